#include "io/maps/layers/filter.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "io/text/numbers.hpp"
#include "io/text/words.hpp"
#include "support/text.hpp"

namespace treeroute {

FeatureCondition::FeatureCondition(std::string_view text) {
  const std::size_t equals = text.find('=');
  std::string_view name = trimmed(text.substr(0, equals));
  if (equals != std::string_view::npos && ends_in(name, "!")) {
    negated = true;
    name.remove_suffix(1);
  } else if (name.substr(0, 1) == "!") {
    negated = true;
    name.remove_prefix(1);
  }
  key = trimmed(name);
  if (key.empty()) throw InputError(fmt::format("the filter {} names no key", text));
  if (equals == std::string_view::npos) return;
  std::string_view list = trimmed(text.substr(equals + 1));
  values.emplace_back(list);
  if (list.find(',') == std::string_view::npos) return;
  while (!list.empty()) values.emplace_back(trimmed(take_until(list, ",")));
}

bool FeatureCondition::holds(const Feature& feature) const {
  const std::string_view value = feature.value(key);
  const std::optional<double> number = values.empty() ? std::nullopt : try_number(value);
  const auto matches = [&](const std::string& wanted) {
    return value == wanted || (wanted == "*" && !value.empty()) || (number && try_number(wanted) == number);
  };
  return negated != (values.empty() ? !value.empty() : std::any_of(values.begin(), values.end(), matches));
}

FeatureFilter::FeatureFilter(const LayerInput& input) : input_(input) {
  for (const std::string& text : input.options.where) {
    FeatureCondition added(text);
    const auto lists = [&](const FeatureCondition& condition) {
      return condition.key == added.key && !condition.negated && !condition.values.empty();
    };
    const auto same = lists(added) ? std::find_if(conditions_.begin(), conditions_.end(), lists) : conditions_.end();
    if (same == conditions_.end()) {
      conditions_.push_back(std::move(added));
    } else {
      same->values.insert(same->values.end(), added.values.begin(), added.values.end());
    }
  }
}

bool FeatureFilter::passes(const Feature& feature) {
  constexpr std::size_t kRemembered = 200;
  ++seen_;
  std::size_t at = 0;
  while (at < conditions_.size() && conditions_[at].holds(feature)) ++at;
  if (at == conditions_.size()) return ++kept_ > 0;
  if (kept_ > 0 || at < failed_) return false;
  if (at > failed_) values_.clear();
  failed_ = at;
  const std::string_view value = feature.value(conditions_[at].key);
  if (!value.empty() && values_.size() < kRemembered) values_.emplace(value);
  for (const Feature::Property& property : feature.properties) {
    if (values_.empty() && keys_.size() < kRemembered) keys_.insert(property.name);
  }
  return false;
}

void FeatureFilter::finish(Draft& draft) const {
  if (seen_ == 0) throw InputError("the layer has no features");
  std::string option = layer_option(input_.use, "where");
  for (const std::string& text : input_.options.where) option += " " + shown(text);
  if (kept_ == seen_) return;
  if (kept_ > 0)
    return draft.note(
        as_detail(fmt::format("{}: {} keeps {} of the {} features", input_.text.name(), option, kept_, seen_)));
  const FeatureCondition& failed = conditions_[failed_];
  std::string advice;
  if (values_.empty()) {
    advice = did_you_mean(failed.key, {keys_.begin(), keys_.end()});
  } else if (!failed.negated) {
    advice = did_you_mean(failed.values.back(), {values_.begin(), values_.end()});
  }
  throw InputError(fmt::format("{} keeps none of the {} features{}", option, seen_, advice));
}

}  // namespace treeroute
