#include "io/maps/map_options.hpp"

#include <fmt/format.h>
#include <treeroute/error.hpp>

#include "io/maps/geometry/coordinate_system.hpp"
#include "io/maps/places/places.hpp"
#include "io/text/numbers.hpp"

namespace treeroute {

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
