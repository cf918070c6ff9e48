#include "io/maps/map_options.hpp"

#include <fmt/format.h>
#include <treeroute/error.hpp>

#include "io/maps/geometry/coordinate_system.hpp"
#include "io/maps/places/places.hpp"
#include "io/text/numbers.hpp"

namespace treeroute {
namespace {

template <LayerOptions MapOptions::*layer, std::string LayerOptions::*field>
void set_layer_option(MapOptions& options, const std::string& value) {
  options.*layer.*field = value;
}

}  // namespace

const std::vector<MapOption>& map_options() {
  static const std::vector<MapOption> options{
      {"sink-at", "X,Y", "A sink at this place, in the network's coordinates, longitude first. May be repeated.",
       [](MapOptions& map, const std::string& value) { map.sinks_at.push_back(value); }, true},
      {"sinks", "FILE", "A layer or table of sinks.",
       [](MapOptions& map, const std::string& value) { map.sinks_file = value; }},
      {"edges-where", "KEY[=VALUE]", "Keep the streets that have this value, or any value but null.",
       set_layer_option<&MapOptions::edges, &LayerOptions::where>},
      {"terminals-where", "KEY[=VALUE]", "The same for a layer of terminals.",
       set_layer_option<&MapOptions::terminals, &LayerOptions::where>},
      {"sinks-where", "KEY[=VALUE]", "The same for a layer of sinks.",
       set_layer_option<&MapOptions::sinks, &LayerOptions::where>},
      {"snap", "METRES", "A line's end this near to another line joins it. Default: 0.5.",
       [](MapOptions& map, const std::string& value) { map.snap = value; }},
      {"max-drop", "METRES",
       "A terminal farther than this from a street is an error, or with --drop-unreachable is left out.",
       [](MapOptions& map, const std::string& value) { map.max_drop = value; }},
      {"layer", "NAME", "The network's layer or sheet, in a file that holds several.",
       set_layer_option<&MapOptions::edges, &LayerOptions::layer>},
      {"terminals-layer", "NAME", "The same for the terminals.",
       set_layer_option<&MapOptions::terminals, &LayerOptions::layer>},
      {"sinks-layer", "NAME", "The same for the sinks.", set_layer_option<&MapOptions::sinks, &LayerOptions::layer>},
      {"cables-layer", "NAME", "The same for the cables.", set_layer_option<&MapOptions::cables, &LayerOptions::layer>},
      {"crs", "SYSTEM", "The network's coordinates: EPSG:CODE, degrees, metres or feet. Default: what the file says.",
       set_layer_option<&MapOptions::edges, &LayerOptions::crs>},
      {"terminals-crs", "SYSTEM", "The same for the terminals.",
       set_layer_option<&MapOptions::terminals, &LayerOptions::crs>},
      {"sinks-crs", "SYSTEM", "The same for the sinks.", set_layer_option<&MapOptions::sinks, &LayerOptions::crs>},
  };
  return options;
}

void check_map_options(const MapOptions& options) {
  if (!options.snap.empty()) parse_weight(options.snap, "--snap");
  if (!options.max_drop.empty()) parse_weight(options.max_drop, "--max-drop");
  for (const std::string& place : options.sinks_at) parse_place(place);
  for (const LayerOptions* layer : {&options.edges, &options.terminals, &options.sinks}) {
    if (!layer->crs.empty()) system_code(layer->crs);
    if (layer->where.rfind('=', 0) == 0) throw InputError(fmt::format("the filter {} names no key", layer->where));
  }
}

}  // namespace treeroute
