#pragma once

#include <treeroute/plan.hpp>

#include "cli/arguments.hpp"
#include "problem.hpp"

namespace treeroute {

struct Request::Data {
  Arguments arguments;
  std::vector<CatalogueCable> cables;
  std::shared_ptr<const SteinerOracle> oracle;
  std::function<void(const SolveProgress&)> progress;
  StopToken stop;
};

struct Input::Data {
  Dataset dataset;
  /// Empty for a network in memory.
  std::string path;
  /// The values of the options that it was read under, which may name more files.
  std::vector<std::string> option_values;
  double seconds = 0;
};

}  // namespace treeroute
