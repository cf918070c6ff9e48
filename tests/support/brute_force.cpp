#include "support/brute_force.hpp"

#include <cstdint>

namespace treeroute::test {
namespace {

/// Routes the terminals one by one. Each is left out, joins an earlier route, or starts a new one to any sink, along
/// every simple path that ends at its first node on that route. Every set of trees arises so.
class Enumeration {
 public:
  explicit Enumeration(const Instance& instance)
      : instance_(instance),
        network_(*instance.network),
        rules_(instance.rules),
        sinks_(instance.sinks()),
        terms_(instance.sink_terms),
        served_(sinks_.size(), 0),
        routes_(sinks_.size(), 0),
        load_(network_.edge_count(), 0),
        users_(network_.edge_count(), 0),
        toward_sink_(network_.node_count(), kNone) {
    terms_.resize(sinks_.size());
    for (const int sink : sinks_) sink_nodes_ |= bit(sink);
    place(0, 0);
  }

  double best() const { return best_; }

 private:
  struct Tree {
    std::uint64_t nodes;
    Amount demand;
    std::size_t sink;
  };

  static std::uint64_t bit(int node) { return std::uint64_t{1} << node; }
  bool by_demand() const { return rules_.unit == LoadUnit::kDemand; }

  double cost_of(int edge) const {
    const double price = users_[edge] == 0 ? 0 : instance_.price(edge, load_[edge]);
    return price == kInfinity ? price : price * network_.weight(edge);
  }
  /// Returns the change in cost.
  double use(int edge, Amount demand, int sign) {
    const double had = cost_of(edge);
    load_[edge] += sign * (by_demand() ? demand : 1);
    users_[edge] += sign;
    return cost_of(edge) - had;
  }
  /// In a tree whose load is demand, a terminal that joins it at a node adds to the load from there on.
  double use_onward(int node, int sink, Amount demand, int sign) {
    double change = 0;
    for (; by_demand() && node != sink; node = network_.opposite(toward_sink_[node], node))
      change += use(toward_sink_[node], demand, sign);
    return change;
  }

  void place(int terminal, double cost) {
    if (!(cost < best_)) return;
    if (terminal == instance_.terminal_count()) {
      best_ = cost;
      return;
    }
    const auto [node, demand] = instance_.terminals[terminal];
    const std::size_t fresh = trees_.size();
    for (std::size_t sink = 0; sink < sinks_.size(); ++sink) {
      if (demand > terms_[sink].supply - served_[sink] || demand > rules_.route_capacity) continue;
      served_[sink] += demand;
      if (routes_[sink] < terms_[sink].feeders) {
        trees_.push_back({bit(sinks_[sink]), 0, sink});
        const double opening = routes_[sink]++ == 0 ? terms_[sink].opening : 0;
        extend(terminal, fresh, node, 0, cost + opening);
        --routes_[sink];
        trees_.pop_back();
      }
      for (std::size_t tree = 0; tree < fresh && !rules_.has_paths(); ++tree) {
        if (trees_[tree].sink == sink && trees_[tree].demand + demand <= rules_.route_capacity)
          extend(terminal, tree, node, 0, cost);
      }
      served_[sink] -= demand;
    }
    place(terminal + 1, cost + instance_.prize(terminal));
  }

  void extend(int terminal, std::size_t tree, int node, std::uint64_t path, double cost) {
    if (!(cost < best_)) return;
    const Amount demand = instance_.terminals[terminal].demand;
    const Tree before = trees_[tree];
    const int sink = sinks_[before.sink];
    if ((before.nodes & bit(node)) != 0) {
      // Each feeder of disjoint routes is a route of its own.
      if (rules_.disjoint && node == sink && before.nodes != bit(sink)) return;
      trees_[tree] = {before.nodes | path, before.demand + demand, before.sink};
      place(terminal + 1, cost + use_onward(node, sink, demand, 1));
      use_onward(node, sink, demand, -1);
      trees_[tree] = before;
      return;
    }
    for (const Tree& other : trees_) {
      if (rules_.disjoint && ((other.nodes | sink_nodes_) & bit(node)) != 0) return;
    }
    for (const Arc& arc : network_.arcs(node)) {
      if ((path & bit(arc.head)) != 0) continue;
      toward_sink_[node] = arc.edge;
      extend(terminal, tree, arc.head, path | bit(node), cost + use(arc.edge, demand, 1));
      use(arc.edge, demand, -1);
    }
  }

  const Instance& instance_;
  const Network& network_;
  const Rules& rules_;
  const std::vector<int> sinks_;
  std::uint64_t sink_nodes_ = 0;
  /// By sink.
  std::vector<SinkTerms> terms_;
  std::vector<Amount> served_;
  std::vector<Amount> routes_;
  /// By edge.
  std::vector<Amount> load_;
  std::vector<int> users_;
  /// By node, where routes are disjoint.
  std::vector<int> toward_sink_;
  std::vector<Tree> trees_;
  double best_ = kInfinity;
};

}  // namespace

double brute_force_optimum(const Instance& instance) {
  return Enumeration(instance).best();
}

}  // namespace treeroute::test
