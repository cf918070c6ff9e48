#pragma once

#include <vector>

#include "model/instance.hpp"
#include "support/span.hpp"

namespace treeroute {

/// One step toward the sink: from `node` along `edge` to the node of link `next`.
struct Link {
  int node;
  int edge;
  int next;
};

/// A terminal, as its position in Instance::terminals, and the link at which its path to the sink starts.
struct Stop {
  int terminal;
  int link;
};

/// A set of routes, stored so that they can share paths.
///
/// The links form a tree whose root, link 0, is the sink, and `next` always names an earlier link. A route is the union
/// of its stops' paths to that root. Many links may stand for one node, but no two in the same route.
/// With several sinks the links form a forest: the first links are its roots, one for each sink, and a route has one.
/// A terminal that is left out has no stop.
class Design {
 public:
  static constexpr int kRoot = 0;

  explicit Design(int sink = 0) : links_{{sink, kNone, kNone}} {}
  static Design rooted_at(const std::vector<int>& sinks) {
    Design design(sinks.front());
    for (std::size_t i = 1; i < sinks.size(); ++i) design.add_link(sinks[i], kNone, kNone);
    return design;
  }

  int add_link(int node, int edge, int next) {
    links_.push_back({node, edge, next});
    return link_count() - 1;
  }
  /// Adds a stop to the route that the next end_route() completes.
  void add_stop(int terminal, int link) { stops_.push_back({terminal, link}); }
  void end_route() { route_starts_.push_back(static_cast<int>(stops_.size())); }
  /// Adds another design's routes. `link_of` gives the link here that stands for each of its links.
  void copy_routes(const Design& other, const std::vector<int>& link_of) {
    for (int route = 0; route < other.route_count(); ++route) {
      for (const Stop& stop : other.stops(route)) add_stop(stop.terminal, link_of[stop.link]);
      end_route();
    }
  }

  template <class Number>
  void renumber_terminals(Number number) {
    for (Stop& stop : stops_) stop.terminal = number(stop.terminal);
  }

  int link_count() const { return static_cast<int>(links_.size()); }
  const Link& link(int index) const { return links_[index]; }
  bool is_root(int index) const { return links_[index].next == kNone; }
  /// By link: the root that it leads to, which is also its sink's position among the instance's.
  std::vector<int> roots_of_links() const {
    std::vector<int> roots(links_.size());
    for (int index = 0; index < link_count(); ++index)
      roots[index] = is_root(index) ? index : roots[links_[index].next];
    return roots;
  }
  int route_count() const { return static_cast<int>(route_starts_.size()) - 1; }
  Span<Stop> stops(int route) const {
    return {stops_.data() + route_starts_[route], stops_.data() + route_starts_[route + 1]};
  }
  /// By terminal, of so many.
  std::vector<bool> served(int terminals) const {
    std::vector<bool> marks(terminals, false);
    for (const Stop& stop : stops_) marks[stop.terminal] = true;
    return marks;
  }

 private:
  std::vector<Link> links_;
  std::vector<Stop> stops_;
  std::vector<int> route_starts_{0};
};

/// An edge that some route uses.
struct InstalledEdge {
  int edge;
  Amount load;
  /// Its new cables, of all kinds.
  Amount copies;
};

/// What a design installs, in order of edge, and what that costs.
struct Installation {
  std::vector<InstalledEdge> edges;
  /// Of the edges, and the two parts below.
  double cost = 0;
  /// Empty where each edge has the tariff's own mix. A solution file may choose another for each.
  std::vector<std::vector<Amount>> mixes = {};
  /// The prizes of the terminals that are left out, and the cost of the sinks that are opened.
  double forgone = 0;
  double opening = 0;

  /// How many of each of the tariff's cables are laid anew on edges[row].
  std::vector<Amount> mix(std::size_t row, const Instance& instance) const {
    if (!mixes.empty()) return mixes[row];
    if (instance.rules.tariff.cables().size() == 1) return {edges[row].copies};
    return instance.new_cables(edges[row].edge, edges[row].load);
  }
  WideAmount copies() const {
    WideAmount total = 0;
    for (const InstalledEdge& edge : edges) total += edge.copies;
    return total;
  }
};

}  // namespace treeroute
