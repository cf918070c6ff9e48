#include <fmt/format.h>

#include <utility>

#include "draw/drawings.hpp"
#include "draw/gis/features.hpp"
#include "io/text/json.hpp"

namespace treeroute {

void write_geojson(AtomicFile& file, const Picture& picture, std::vector<std::string>& notes) {
  const Scene& scene = picture.scene();
  file << fmt::format(R"({{"type": "FeatureCollection", "name": {}, )", json_text(scene.title));
  if (!scene.dataset->scope.empty()) file << fmt::format(R"("scope": {}, )", json_text(scene.dataset->scope));
  file << R"("features": [)";
  const char* separator = "\n";
  list_features(picture, true, notes, [&](const DrawnFeature& feature) {
    file << std::exchange(separator, ",\n")
         << feature.json(fmt::format(R"("kind": "{}", {}, "{}": "{}")", feature.kind, feature.properties,
                                     feature.is_point() ? "marker-color" : "stroke", feature.colour));
  });
  file << "\n]}\n";
}

}  // namespace treeroute
