#pragma once

#include <optional>
#include <string>

#include "model/design.hpp"
#include "problem.hpp"

namespace treeroute {

/// A solution file that has passed the verifier.
struct StoredSolution {
  /// The problem, sinks, capacities, prices and terms are those that the file names. It has no plan.
  Problem problem;
  Design design;
  Installation installation;
  /// As the file claims it. The verifier can only tell that it does not exceed the cost.
  double lower_bound = 0;
};

/// Reads a solution of the dataset and verifies it. Throws InputError if the file is not a solution file, and Fault if
/// the solution is infeasible or misreports itself. A file of version 3 that names no `terms` takes those of `asked`.
StoredSolution read_solution(const std::string& path, const Dataset& dataset, const ProblemOptions& asked = {});

}  // namespace treeroute
