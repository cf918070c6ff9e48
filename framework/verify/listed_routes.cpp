#include <fmt/format.h>

#include <unordered_map>

#include "verify/verifier.hpp"

namespace treeroute {
namespace {

/// Turns one listed route after another into links, sharing those that an earlier route has made.
class ListedRoutes {
 public:
  explicit ListedRoutes(const Instance& instance)
      : instance_(instance),
        network_(*instance.network),
        at_(network_.node_count()),
        design_(Design::rooted_at(instance.sinks())) {}

  void add(int index, const Route& route) {
    sink_ = design_.link(route.sink).node;
    for (const int edge : route.edges) {
      for (const int end : {network_.u(edge), network_.v(edge)}) {
        ++at_[end].degree;
        at_[end].edges ^= edge;
      }
    }
    for (const int terminal : route.terminals) {
      const int node = instance_.terminals[terminal].node;
      if (at_[node].degree == 0) throw Fault(fmt::format("route {} misses its terminal {}", index, name(node)));
      at_[node].is_stop = true;
    }
    const std::vector<int> order = peel_leaves(index, route);
    at_[sink_].link = route.sink;
    for (auto node = order.rbegin(); node != order.rend(); ++node) {
      const int edge = at_[*node].edges;
      const int next = at_[network_.opposite(edge, *node)].link;
      const auto [known, fresh] = links_.try_emplace(std::int64_t{next} << 32 | edge, design_.link_count());
      if (fresh) design_.add_link(*node, edge, next);
      at_[*node].link = known->second;
    }
    for (const int terminal : route.terminals) design_.add_stop(terminal, at_[instance_.terminals[terminal].node].link);
    design_.end_route();
    for (const int node : order) at_[node] = {};
    at_[sink_] = {};
  }

  Design finish() { return std::move(design_); }

 private:
  struct NodeState {
    int degree = 0;
    int edges = 0;  // The exclusive or of the incident edges: at a leaf, its one edge.
    int link = kNone;
    bool is_stop = false;
  };

  std::string name(int node) const { return (*instance_.names)[node]; }

  /// The nodes other than the sink, leaves first. Only a tree through the sink is used up by removing such leaves.
  std::vector<int> peel_leaves(int index, const Route& route) {
    std::vector<int> order;
    for (const int edge : route.edges) {
      for (const int end : {network_.u(edge), network_.v(edge)}) {
        if (at_[end].degree != 1 || end == sink_) continue;
        if (!at_[end].is_stop) {
          throw Fault(
              fmt::format("route {} has a branch that ends at {}, which is not its terminal", index, name(end)));
        }
        order.push_back(end);
      }
    }
    std::size_t peeled = 0;
    for (; peeled < order.size() && at_[order[peeled]].degree == 1; ++peeled) {
      const int edge = at_[order[peeled]].edges;
      const int next = network_.opposite(edge, order[peeled]);
      at_[next].edges ^= edge;
      if (--at_[next].degree == 1 && next != sink_) order.push_back(next);
    }
    if (peeled != route.edges.size() || peeled != order.size()) {
      throw Fault(fmt::format("route {} is not a tree through the sink", index));
    }
    return order;
  }

  const Instance& instance_;
  const Network& network_;
  std::vector<NodeState> at_;
  std::unordered_map<std::int64_t, int> links_;  // By next link and edge.
  Design design_;
  int sink_ = kNone;  // Of the route in hand.
};

}  // namespace

Design design_of_listed_routes(const Instance& instance, const std::vector<Route>& routes) {
  ListedRoutes listed(instance);
  for (int index = 0; index < static_cast<int>(routes.size()); ++index) listed.add(index, routes[index]);
  return listed.finish();
}

}  // namespace treeroute
