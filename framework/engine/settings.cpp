#include "engine/settings.hpp"

#include "steiner/registry.hpp"
#include "support/text.hpp"

namespace treeroute {
namespace {

const std::vector<std::string> kAlgorithmNames{"cover", "last", "exact", "unit", "savings"};
const std::vector<std::string> kImprovementNames{"none", "quick", "search"};
const std::vector<std::string> kBoundNames{"quick", "strong"};

}  // namespace

Algorithm algorithm_named(const std::string& name) {
  return static_cast<Algorithm>(choose("algorithm", name, kAlgorithmNames));
}

Improvement improvement_named(const std::string& name) {
  return static_cast<Improvement>(choose("improvement", name, kImprovementNames));
}

BoundEffort bound_named(const std::string& name) {
  return static_cast<BoundEffort>(choose("bound", name, kBoundNames));
}

const std::string& name_of(Algorithm algorithm) {
  return kAlgorithmNames[static_cast<int>(algorithm)];
}

const std::string& name_of(Improvement improvement) {
  return kImprovementNames[static_cast<int>(improvement)];
}

const std::string& name_of(BoundEffort bound) {
  return kBoundNames[static_cast<int>(bound)];
}

std::shared_ptr<const SteinerOracle> chosen_oracle(const Settings& settings) {
  return settings.own_oracle ? settings.own_oracle : find_oracle(settings.oracle);
}

void check_settings(const Settings& settings) {
  if (settings.iterations && settings.improvement != Improvement::kSearch) {
    throw InputError("--iterations limits the search, so it needs --improve search");
  }
  if (settings.start && settings.improvement == Improvement::kOff) {
    throw InputError("--improve none gives the algorithm's own output, so --start contradicts it");
  }
}

}  // namespace treeroute
