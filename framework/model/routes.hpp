#pragma once

#include <vector>

#include "model/design.hpp"
#include "support/marks.hpp"

namespace treeroute {

/// A route written out in full. Terminals are positions in Instance::terminals.
struct Route {
  std::vector<int> terminals;
  std::vector<int> edges;
  /// Its sink's position among the instance's.
  int sink = 0;
};

/// For one sink. Each route's edges must connect its terminals to the sink. Cycles are broken and useless branches
/// dropped.
Design design_from_routes(const Instance& instance, const std::vector<Route>& routes);

/// Lists the links of one route at a time.
class RouteWalker {
 public:
  explicit RouteWalker(const Design& design) : design_(design), seen_(design.link_count()) {}

  /// Every link of the route but the root, each after its `next`. Valid until the next call.
  const std::vector<int>& links(int route);
  Route route(int route);

 private:
  const Design& design_;
  Marks seen_;
  std::vector<int> links_;
};

/// The loads, copies and cost of a feasible design, in time that does not count shared paths twice.
Installation install(const Instance& instance, const Design& design);

/// A design with what it installs.
struct CostedDesign {
  Design design;
  Installation installation;
  /// How far it is over the limits, as checked() finds. 0 if it is feasible.
  double excess = 0;

  /// Worse than any design.
  static CostedDesign none() { return {Design(), {}, kInfinity}; }

  double cost() const { return excess > 0 ? kInfinity : installation.cost; }
  /// Of two infeasible designs, the one with less excess is better.
  bool beats(const CostedDesign& other) const {
    return excess != other.excess ? excess < other.excess : installation.cost < other.installation.cost;
  }
  void keep_cheaper(CostedDesign other) {
    if (other.beats(*this)) *this = std::move(other);
  }
};

inline CostedDesign costed(const Instance& instance, Design design) {
  Installation installation = install(instance, design);
  return {std::move(design), std::move(installation)};
}

}  // namespace treeroute
