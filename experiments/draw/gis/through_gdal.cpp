// GeoPackage, KML and DXF: each layer is written as GeoJSON to a scratch folder, where ogr2ogr puts them together.
#include <fmt/format.h>
#include <treeroute/error.hpp>

#include <cstdlib>
#include <filesystem>
#include <fstream>

#include "draw/drawings.hpp"
#include "draw/gis/features.hpp"
#include "io/gdal/tool.hpp"
#include "io/geometry/coordinate_system.hpp"

namespace treeroute {
namespace {

class ScratchFolder {
 public:
  ScratchFolder() : path_(std::filesystem::absolute(std::filesystem::temp_directory_path()) / "treeroute-XXXXXX") {
    if (::mkdtemp(path_.data()) == nullptr) throw RunError("cannot make the folder " + path_);
  }
  ScratchFolder(const ScratchFolder&) = delete;
  ScratchFolder& operator=(const ScratchFolder&) = delete;
  ~ScratchFolder() {
    std::error_code ignored;
    std::filesystem::remove_all(path_, ignored);
  }

  std::string file(std::string_view name, std::string_view extension) const {
    return fmt::format("{}/{}.{}", path_, name, extension);
  }

 private:
  std::string path_;
};

std::string layer_of(std::string_view kind) {
  if (kind == "edge") return "cables";
  return std::string(kind) + (kind == "route" || kind == "terminal" || kind == "sink" ? "s" : "");
}

/// KML and DXF keep colours as GDAL's styles. DXF has no properties, and its layers are a field of one table.
std::string members_for(const std::string& format, const DrawnFeature& feature) {
  if (format == "gpkg") return fmt::format(R"({}, "colour": "{}")", feature.properties, feature.colour);
  const std::string style =
      fmt::format(R"x("OGR_STYLE": "PEN(c:{}{})")x", feature.colour, format == "kml" ? ",w:2px" : "");
  if (format == "kml") return feature.properties + ", " + style;
  return fmt::format(R"("Layer": "{}", {})", layer_of(feature.kind), style);
}

/// Gives the names of the layers that have features.
std::vector<std::string> write_layers(const ScratchFolder& folder, const std::string& format, const Picture& picture,
                                      std::vector<std::string>& notes) {
  std::vector<std::string> names;
  std::map<std::string, AtomicFile> layers;
  list_features(picture, false, notes, [&](const DrawnFeature& feature) {
    // In a CAD program, each route would lie on top of its cables once more.
    if (format == "dxf" && feature.kind == "route") return;
    const std::string name = format == "dxf" ? "entities" : layer_of(feature.kind);
    const auto [layer, is_new] = layers.try_emplace(name, folder.file(name, "geojson"));
    if (is_new) names.push_back(name);
    layer->second << (is_new ? R"({"type": "FeatureCollection", "features": [)" : ",") << "\n"
                  << feature.json(members_for(format, feature));
  });
  for (auto& [name, layer] : layers) (layer << "\n]}\n").commit();
  if (names.empty()) throw InputError("there is nothing to draw");
  return names;
}

/// The options that put the layers into their coordinate system.
std::vector<std::string> system_options(const std::string& format, const Scene& scene,
                                        std::vector<std::string>& notes) {
  const Dataset& dataset = *scene.dataset;
  const std::string own = dataset.geographic ? kDegreesCode : dataset.crs;
  if (own.empty()) return {"-a_srs", R"(LOCAL_CS["Undefined Cartesian SRS"])"};
  std::string wanted = format == "kml" ? kDegreesCode : dataset.given_crs.empty() ? own : dataset.given_crs;
  if (format == "dxf" && wanted == kDegreesCode) {
    const Point place = *std::find_if(dataset.points.begin(), dataset.points.end(), std::mem_fn(&Point::known));
    const int zone = std::min(60, static_cast<int>((std::remainder(place.x, 360) + 180) / 6) + 1);
    wanted = fmt::format("EPSG:{}", (place.y < 0 ? 32700 : 32600) + zone);
    notes.push_back(fmt::format("the DXF drawing is in metres, in UTM zone {} ({})", zone, wanted));
  }
  if (wanted == own) return {"-a_srs", own};
  return {"-s_srs", own, "-t_srs", wanted};
}

}  // namespace

void write_through_gdal(AtomicFile& file, const std::string& format, const Picture& picture,
                        std::vector<std::string>& notes) {
  const ScratchFolder folder;
  const std::string purpose = fmt::format("a .{} file", format);
  const std::vector<std::string> system = system_options(format, picture.scene(), notes);
  const std::string package = folder.file("plan", "gpkg");
  const std::string made = folder.file("plan", format);
  for (const std::string& layer : write_layers(folder, format, picture, notes)) {
    std::vector<std::string> words{
        "ogr2ogr", "-f", "GPKG", package, folder.file(layer, "geojson"), "-nln", layer, "-oo", "DATE_AS_STRING=YES"};
    words.insert(words.end(), system.begin(), system.end());
    if (std::filesystem::exists(package)) words.emplace_back("-update");
    gdal_output(words, purpose);
  }
  if (format != "gpkg") gdal_output({"ogr2ogr", "-f", format == "kml" ? "KML" : "DXF", made, package}, purpose);
  std::ifstream bytes(made, std::ios::binary);
  std::string piece(1 << 16, '\0');
  while (bytes.read(piece.data(), static_cast<std::streamsize>(piece.size())).gcount() > 0)
    file << std::string_view(piece.data(), bytes.gcount());
  if (!bytes.eof()) throw RunError("cannot read what GDAL made of " + purpose);
}

}  // namespace treeroute
