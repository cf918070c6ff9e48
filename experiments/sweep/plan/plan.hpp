#pragma once

#include "options/table.hpp"
#include "sweep/plan/reference.hpp"

namespace treeroute {

/// An instance of a sweep, with what the reference tables say about it.
struct SweepInstance {
  InstanceSource source;
  std::vector<ReferenceRow> references;
};

/// One run of a sweep.
struct Job : RunOptions {
  std::shared_ptr<const SweepInstance> instance;
  /// Changes when the content of the files that its options name does.
  std::string content;
  /// The columns that are known before the run. The id stands for all that decides its result.
  ResultRow row;
};

/// Every run of the sets, once each, in an order that is the same on every machine. A setting that a run has no use
/// for, such as kappa in cnd, is not varied for it. Throws InputError for any faulty setting, or a set with no run.
std::vector<Job> plan_sweep(const std::vector<RunSet>& sets);

}  // namespace treeroute
