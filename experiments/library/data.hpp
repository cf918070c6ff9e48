#pragma once

#include <treeroute/plan.hpp>

#include <mutex>

#include "model/routes.hpp"
#include "options/run.hpp"
#include "options/spelling.hpp"

// What the classes of plan.hpp hide.

namespace treeroute {

struct Request::Data {
  GivenOptions options;
  Spelling spelling;
  std::vector<CatalogueCable> cables;
  std::shared_ptr<const SteinerOracle> oracle;
  std::function<void(const SolveProgress&)> progress;
  StopToken stop;
};

struct Input::Data {
  Dataset dataset;
  /// Empty for a network in memory.
  std::string path;
  /// The other files that it was read from.
  std::vector<std::string> files;
  double seconds = 0;
};

struct Plan::Data {
  std::shared_ptr<const Input::Data> input;
  Spelling spelling;
  Problem problem;
  Settings settings;
  Result result;
  SolutionFacts facts;
  /// The files that no output may replace.
  std::vector<std::string> inputs;
  mutable std::mutex mutex;
  mutable std::optional<RouteWalker> walker;
};

}  // namespace treeroute
