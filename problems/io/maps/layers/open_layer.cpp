#include "io/maps/layers/open_layer.hpp"

#include <fmt/format.h>

#include <array>
#include <filesystem>

#include "io/gdal/tool.hpp"
#include "io/geometry/coordinate_system.hpp"
#include "io/text/words.hpp"
#include "support/text.hpp"

namespace treeroute {
namespace {

struct GdalFormat {
  std::string_view ending;
  /// Stands among the file's first bytes, so that a table with such a name is still read as one.
  std::string_view sign;
  std::string_view driver;
  const char* name;
};

constexpr std::array<GdalFormat, 11> kGdalFormats{{{".gpkg", "SQLite format 3", "GPKG", "a GeoPackage"},
                                                   {".shp", "\x27\x0A", "ESRI Shapefile", "a Shapefile"},
                                                   {".shp.zip", "PK", "ESRI Shapefile", "a Shapefile"},
                                                   {".fgb", "fgb", "FlatGeobuf", "a FlatGeobuf file"},
                                                   {".kml", "<", "LIBKML", "a KML file"},
                                                   {".kmz", "PK", "LIBKML", "a KMZ file"},
                                                   {".osm", "<", "OSM", "an OpenStreetMap extract"},
                                                   {".pbf", "OSMHeader", "OSM", "an OpenStreetMap extract"},
                                                   {".xlsx", "PK", "XLSX", "a workbook"},
                                                   {".xls", "\xD0\xCF\x11\xE0", "XLS", "a workbook"},
                                                   {".ods", "PK", "ODS", "a workbook"}}};

const GdalFormat* gdal_format(const std::string& path) {
  const std::string name = lower_case(path);
  std::error_code ignored;
  for (const GdalFormat& format : kGdalFormats) {
    if (name.size() < format.ending.size() || name.substr(name.size() - format.ending.size()) != format.ending)
      continue;
    if (!std::filesystem::is_regular_file(path, ignored)) return nullptr;
    std::string start;
    file_source(path)->append_to(start);
    return start.substr(0, 32).find(format.sign) == std::string::npos ? nullptr : &format;
  }
  return nullptr;
}

/// GDAL gives a file to the first driver that knows its content, and some follow paths or addresses that they find
/// there. So every driver is left out but the format's own and the two that write our text.
std::string other_drivers(const GdalFormat& format) {
  const std::string listing = gdal_output({"ogr2ogr", "--formats"}, format.name);
  std::string others;
  for (std::string_view rest = listing; !rest.empty();) {
    const std::string_view line = take_until(rest);
    const std::string_view driver = trimmed(line.substr(0, line.find(" -")));
    const bool needed = driver == format.driver || driver == "GeoJSON" || driver == "CSV";
    if (!needed && line.find(" -") != std::string_view::npos) others.append(driver).append(",");
  }
  return others;
}

struct GdalLayer {
  std::string name;
  std::string geometry = "None";
  bool empty = false;
  std::string system;
};

/// "EPSG:25832" where the text ends in such a code, and otherwise the text.
std::string system_of_wkt(const std::string& text) {
  if (text == "(unknown)" || text.rfind("ENGCRS", 0) == 0 || text.find("[\"Undefined") < text.find(',')) return "";
  const std::size_t id = text.rfind("\n    ID[\"EPSG\",");
  if (id == std::string::npos) return text;
  const std::size_t start = text.find(',', id) + 1;
  return system_code(text.substr(start, text.find(']', start) - start));
}

std::vector<GdalLayer> list_layers(const std::string& path, const GdalFormat& format, const std::string& skipped) {
  std::vector<std::string> words{"ogrinfo", "-ro", "-so", "-al", "-nomd", "-noextent", path};
  if (format.driver == "OSM") words.emplace_back("-nocount");
  const std::string listing = gdal_output(words, format.name, "", skipped);
  std::vector<GdalLayer> layers;
  for (std::string_view rest = listing; !rest.empty();) {
    const std::string_view line = take_until(rest);
    if (line.rfind("Layer name: ", 0) == 0) layers.emplace_back().name = line.substr(12);
    if (layers.empty()) continue;
    if (line.rfind("Geometry: ", 0) == 0 || line.rfind("Geometry (", 0) == 0) layers.back().geometry = line;
    if (line == "Feature Count: 0") layers.back().empty = true;
    if (line != "Layer SRS WKT:" || rest.empty()) continue;
    std::string text(take_until(rest));
    while (rest.rfind(' ', 0) == 0) text.append("\n").append(take_until(rest));
    layers.back().system = system_of_wkt(text);
  }
  return layers;
}

bool layer_is(const GdalLayer& layer, std::string_view geometry) {
  return layer.geometry.find(geometry) != std::string::npos;
}

GdalLayer choose_layer(const std::vector<GdalLayer>& layers, const std::string& wanted, LayerUse use) {
  const std::vector<std::string> names = names_in(layers);
  std::vector<std::string> filled;
  std::vector<std::string> fitting;
  for (const GdalLayer& layer : layers) {
    if (layer.empty) continue;
    filled.push_back(layer.name);
    const bool lines = layer_is(layer, "Line") || layer_is(layer, "Curve");
    if (layer_is(layer, "Unknown") || (!layer_is(layer, "None") && lines == (use == LayerUse::kEdges))) {
      fitting.push_back(layer.name);
    }
  }
  if (!wanted.empty()) return layers[choose("layer", wanted, names)];
  if (fitting.empty()) fitting = filled;
  if (fitting.empty()) throw InputError("the file is empty");
  if (fitting.size() == 1) return layers[choose("layer", fitting[0], names)];
  for (std::string& name : fitting) name = shown(name);
  throw InputError(fmt::format("the file holds the layers or sheets {}; {} NAME chooses one", fmt::join(fitting, ", "),
                               layer_option(use, "layer")));
}

/// ogr2ogr numbers a sheet's columns in a first line, above the sheet's own titles.
class WithoutFirstLine : public ByteSource {
 public:
  explicit WithoutFirstLine(std::unique_ptr<ByteSource> source) : source_(std::move(source)) {}

  bool append_to(std::string& bytes) override {
    const std::size_t start = bytes.size();
    while (source_->append_to(bytes)) {
      const std::size_t end = skipping_ ? bytes.find('\n', start) : 0;
      if (skipping_) bytes.erase(start, end == std::string::npos ? end : end + 1 - start);
      skipping_ = end == std::string::npos;
      if (bytes.size() > start) return true;
    }
    return false;
  }

 private:
  std::unique_ptr<ByteSource> source_;
  bool skipping_ = true;
};

void imply_osm_options(LayerUse use, LayerOptions& options) {
  if (!options.layer.empty() || use == LayerUse::kSinks) return;
  options.layer = use == LayerUse::kEdges ? "lines" : "multipolygons";
  if (options.where.empty()) options.where = use == LayerUse::kEdges ? "highway" : "building";
}

struct ConvertedLayer {
  std::string name;
  std::string system;
  std::unique_ptr<ByteSource> bytes;
};

ConvertedLayer convert_layer(const std::string& given, const GdalFormat& format, const std::string& encoding,
                             LayerUse use, LayerOptions& options) {
  // An absolute path is neither an option, an address nor a driver's prefix.
  const std::string path = std::filesystem::absolute(given).string();
  if (path.rfind("/vsi", 0) == 0) throw InputError("GDAL would take this path for a virtual one; move the file");
  const std::string skipped = other_drivers(format);
  if (format.driver == "OSM") imply_osm_options(use, options);
  const std::vector<GdalLayer> layers = list_layers(path, format, skipped);
  const GdalLayer layer = choose_layer(layers, options.layer, use);
  if (layer.name.rfind('-', 0) == 0) throw InputError("ogr2ogr would take the layer's name for an option; rename it");
  const bool table = layer_is(layer, "None");
  std::vector<std::string> words{"ogr2ogr", "-f", table ? "CSV" : "GeoJSON", "/vsistdout/", path, layer.name};
  if (table) words.insert(words.end(), {"-lco", "STRING_QUOTING=IF_NEEDED"});
  if (!table) words.insert(words.end(), {"-preserve_fid", "-dim", "XY", "-nlt", "CONVERT_TO_LINEAR"});
  if (!encoding.empty() && format.driver == "ESRI Shapefile")
    words.insert(words.end(), {"-oo", "ENCODING=" + encoding});
  std::unique_ptr<ByteSource> bytes = gdal_source({words, format.name, skipped, ""});
  if (table && format.driver != "GPKG") bytes = std::make_unique<WithoutFirstLine>(std::move(bytes));
  return {layers.size() == 1 ? given : fmt::format("{} ({})", given, shown(layer.name)), layer.system,
          std::move(bytes)};
}

}  // namespace

std::string layer_option(LayerUse use, std::string_view option) {
  if (use == LayerUse::kEdges) return fmt::format("--{}{}", option == "where" ? "edges-" : "", option);
  return fmt::format("--{}-{}",
                     use == LayerUse::kSinks    ? "sinks"
                     : use == LayerUse::kCables ? "cables"
                                                : "terminals",
                     option);
}

LayerInput open_layer(const std::string& path, const std::string& encoding, LayerUse use, const LayerOptions& options) {
  LayerOptions implied = options;
  std::optional<ConvertedLayer> layer;
  try {
    if (const GdalFormat* const format = gdal_format(path)) {
      layer = convert_layer(path, *format, encoding, use, implied);
    } else if (!options.layer.empty()) {
      throw InputError(fmt::format("this is no file of layers or sheets, as {} needs", layer_option(use, "layer")));
    }
  } catch (const InputError& error) {
    throw InputError(fmt::format("{}: {}", path, error.what()));
  }
  if (!layer) return {TextInput::open(path, encoding), use, options, std::nullopt};
  return {TextInput(layer->name, std::move(layer->bytes)), use, implied, layer->system};
}

}  // namespace treeroute
