#pragma once

#include "cover/approx_ctr.hpp"
#include "engine/scheduler.hpp"
#include "engine/settings.hpp"
#include "steiner/consult.hpp"

namespace treeroute {

/// A verified design and all that is proven about it.
struct Result {
  Design design;
  Installation installation;
  double lower_bound = 0;
  bool optimal = false;
  /// The proven ratio to the optimum, where the oracle and the problem have one.
  std::optional<double> guarantee;
  /// The most that the algorithm can cost with this Steiner tree, where that is proven.
  std::optional<double> certificate;
  CheckedTree tree;
  StepSeconds seconds;
  /// Empty unless the settings ask for a trace.
  std::vector<Gain> gains;
  /// The moves that the search tried.
  std::uint64_t moves = 0;
  bool interrupted = false;
  std::vector<std::string> notes;

  double cost() const { return installation.cost; }
  /// How far the cost may lie above the optimum, as a share of the cost.
  double gap() const { return optimal ? 0 : (cost() - lower_bound) / cost(); }
};

/// The whole path: the oracle's tree, the routes, improvement, bounds and verification.
Result solve_instance(const Instance& instance, const CoverPlan& plan, const Settings& settings);

}  // namespace treeroute
