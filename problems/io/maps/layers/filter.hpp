#pragma once

#include <set>

#include "io/maps/layers/layer.hpp"

namespace treeroute {

/// One value of --edges-where or its like: KEY, !KEY, KEY=A,B or KEY!=A,B.
struct FeatureCondition {
  /// Throws an InputError if the text names no key.
  explicit FeatureCondition(std::string_view text);

  bool holds(const Feature& feature) const;

  std::string key;
  /// Empty for any value. Since a value may hold a comma, the whole list is one too.
  std::vector<std::string> values;
  bool negated = false;
};

/// Keeps the features that meet every condition. Those that list values for one key count as one list.
class FeatureFilter {
 public:
  explicit FeatureFilter(const LayerInput& input);

  const std::vector<FeatureCondition>& conditions() const { return conditions_; }
  bool passes(const Feature& feature);
  /// Notes how many features passed. If none did, throws an InputError that says what else there is.
  void finish(Draft& draft) const;

 private:
  const LayerInput& input_;
  std::vector<FeatureCondition> conditions_;
  std::int64_t seen_ = 0;
  std::int64_t kept_ = 0;
  // For advice: the last condition that a feature failed, a few of its key's values, and a few other keys.
  std::size_t failed_ = 0;
  std::set<std::string> values_;
  std::set<std::string> keys_;
};

}  // namespace treeroute
