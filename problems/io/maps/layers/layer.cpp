#include "io/maps/layers/layer.hpp"

#include <fmt/format.h>

#include <set>

#include "io/text/numbers.hpp"
#include "io/text/words.hpp"
#include "support/text.hpp"

namespace treeroute {
namespace {

/// KEY or KEY=VALUE. It remembers a few keys and values, to say what else there is if nothing passes.
class FeatureFilter {
 public:
  explicit FeatureFilter(std::string_view where) : key_(trimmed(where.substr(0, where.find('=')))) {
    if (where.find('=') != std::string_view::npos) wanted_ = trimmed(where.substr(where.find('=') + 1));
    if (wanted_) number_ = try_number(*wanted_);
  }

  bool passes(const Feature& feature) {
    if (key_.empty()) return true;
    const std::string_view value = feature.value(key_);
    if (wanted_ ? value == *wanted_ || (number_ && try_number(value) == number_) : !value.empty()) return true;
    if (!value.empty() && values_.size() < kRemembered) values_.emplace(value);
    for (const auto& property : feature.properties) {
      if (values_.empty() && keys_.size() < kRemembered) keys_.insert(property.first);
    }
    return false;
  }

  std::string advice() const {
    if (values_.empty()) return did_you_mean(key_, {keys_.begin(), keys_.end()});
    return did_you_mean(wanted_.value_or(""), {values_.begin(), values_.end()});
  }

 private:
  static constexpr std::size_t kRemembered = 200;

  std::string key_;
  std::optional<std::string> wanted_;
  std::optional<double> number_;
  std::set<std::string> keys_;
  std::set<std::string> values_;
};

}  // namespace

std::string_view Feature::value(std::string_view key) const {
  for (const auto& [name, text] : properties) {
    if (name == key) return text;
  }
  return key == "id" ? std::string_view(id) : std::string_view();
}

LayerSystem read_features(const LayerInput& input, const FeatureStream& stream, Draft& draft,
                          const FeatureHandler& handle) {
  FeatureFilter filter(input.options.where);
  std::int64_t all = 0;
  std::int64_t kept = 0;
  LayerSystem system = stream([&](const Feature& feature) {
    ++all;
    if (!filter.passes(feature)) return;
    ++kept;
    handle(feature);
  });
  if (all == 0) throw InputError("the layer has no features");
  const std::string option = layer_option(input.use, "where") + " " + shown(input.options.where);
  if (kept == 0) throw InputError(fmt::format("{} keeps none of the {} features{}", option, all, filter.advice()));
  if (kept < all) draft.note(fmt::format("{}: {} keeps {} of the {} features", input.text.name(), option, kept, all));
  return system;
}

std::optional<CoordinateSystem> named_system(const LayerInput& input, const LayerSystem& layer) {
  if (!input.options.crs.empty()) return coordinate_system(system_code(input.options.crs));
  if (input.converted_from && !input.converted_from->empty()) return coordinate_system(*input.converted_from);
  if (input.converted_from || layer.named.empty()) return std::nullopt;
  try {
    return coordinate_system(system_code(layer.named));
  } catch (const InputError& error) {
    throw InputError(fmt::format("{}; {} overrules the file", error.what(), layer_option(input.use, "crs")));
  }
}

void refuse_degrees(const MapBox& box, LayerUse use) {
  const Point point = box.low.on_earth() ? box.high : box.low;
  throw InputError(
      fmt::format("the coordinates reach {},{}, which is no longitude and latitude; {}{} names another system", point.x,
                  point.y, box.on_earth_if_swapped() ? "the two seem to be swapped, as longitude comes first; " : "",
                  layer_option(use, "crs")));
}

}  // namespace treeroute
