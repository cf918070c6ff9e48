#pragma once

#include <vector>

#include "support/deadline.hpp"

namespace treeroute {

/// A way to join some distinct terminals, which are numbered from 0.
struct Hyperedge {
  std::vector<int> terminals;
  double cost;
};

struct ComponentLp {
  /// Proven: no choice of hyperedges that connects the terminals costs less.
  double bound = 0;
  /// By hyperedge: the sum of its variables over all heads.
  std::vector<double> values;
  /// False if the deadline or GLPK stopped it before every cut was met.
  bool solved = false;
};

/// The directed component relaxation, by cutting planes. Each hyperedge has a variable for each choice of its head, and
/// every set of terminals without terminal 0 must hold a tail, but not the head, of a total of 1. The hyperedges must
/// connect the terminals.
ComponentLp solve_component_lp(int terminal_count, const std::vector<Hyperedge>& hyperedges, const Deadline& deadline);

}  // namespace treeroute
