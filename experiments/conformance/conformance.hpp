#pragma once

#include <functional>
#include <string>

#include "conformance/trials.hpp"
#include "steiner/query.hpp"

namespace treeroute {

struct CheckSettings {
  /// As the user gave them, without the defaults.
  OracleOptions options;
  int trials = 200;
  std::uint64_t seed = 1;
  /// The time limit of a small trial.
  double seconds = 1;
  /// The side of the grid on which the deadline must cut the work short.
  int grid_side = 200;
  /// How long after its deadline an answer counts as missing. With none, the oracle runs in this process, untimed.
  std::optional<double> patience = 2;
};

struct Nonconformity {
  Trial trial;
  std::string reason;
};

/// Puts an oracle through the trials, some with no time at all. Each answer must be a Steiner tree, given in time,
/// whose ratio and lower bound are true. Returns the first fault, shrunk. Throws InputError for a bad option.
std::optional<Nonconformity> check_conformance(const SteinerOracle& oracle, const CheckSettings& settings);

/// The task's text, computed in a forked copy of this process, which must have no other thread. If the copy crashes
/// or takes more than `seconds`, the text says so instead. An InputError is passed on.
std::string run_isolated(const std::function<std::string()>& task, double seconds);

}  // namespace treeroute
