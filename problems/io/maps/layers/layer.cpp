#include "io/maps/layers/layer.hpp"

#include <fmt/format.h>

namespace treeroute {

std::string layer_option(LayerUse use, std::string_view option) {
  if (use == LayerUse::kEdges) return fmt::format("--{}{}", option == "where" ? "edges-" : "", option);
  if (use == LayerUse::kArea) return fmt::format("--area-{}", option);
  return fmt::format("--{}-{}",
                     use == LayerUse::kSinks      ? "sinks"
                     : use == LayerUse::kCables   ? "cables"
                     : use == LayerUse::kExisting ? "existing"
                                                  : "terminals",
                     option);
}

const Feature::Property* Feature::find(std::string_view key) const {
  for (const Property& property : properties) {
    if (property.name == key) return &property;
  }
  return nullptr;
}

std::string_view Feature::value(std::string_view key) const {
  if (const Property* const property = find(key)) return property->text;
  return key == "id" ? std::string_view(id) : std::string_view();
}

std::string common_system(const std::string& first, std::string_view second) {
  if (first.empty()) return std::string(second);
  if (first != second && system_code(first) != system_code(second))
    throw InputError("the file names two coordinate systems");
  return first;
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
