#include <fmt/format.h>

#include <array>
#include <filesystem>

#include "io/gdal/tool.hpp"
#include "io/maps/files/layer_file.hpp"
#include "io/options/question.hpp"
#include "io/text/words.hpp"
#include "support/text.hpp"

namespace treeroute {
namespace {

struct GdalFormat {
  std::string_view ending;
  /// Stands early in the file, in any case, so that a table with such a name is still read as one.
  std::string_view sign;
  std::string_view driver;
  const char* name;
  /// The bytes in which the sign is sought.
  std::size_t reach = 32;
};

constexpr std::array<GdalFormat, 7> kGdalFormats{{{".gpkg", "sqlite format 3", "GPKG", "a GeoPackage"},
                                                  {".shp", "\x27\x0A", "ESRI Shapefile", "a Shapefile"},
                                                  {".fgb", "fgb", "FlatGeobuf", "a FlatGeobuf file"},
                                                  {".dxf", "section", "DXF", "a DXF drawing", 4096},
                                                  {".tab", "!table", "MapInfo File", "a MapInfo table"},
                                                  {".mif", "version", "MapInfo File", "a MapInfo file"},
                                                  {".xls", "\xD0\xCF\x11\xE0", "XLS", "a workbook"}}};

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
  std::string key_column;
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
  const std::vector<std::string> words{"ogrinfo", "-ro", "-so", "-al", "-nomd", "-noextent", path};
  const std::string listing = gdal_output(words, format.name, "", skipped);
  std::vector<GdalLayer> layers;
  for (std::string_view rest = listing; !rest.empty();) {
    const std::string_view line = take_until(rest);
    if (line.rfind("Layer name: ", 0) == 0) layers.emplace_back().name = line.substr(12);
    if (layers.empty()) continue;
    if (line.rfind("Geometry: ", 0) == 0 || line.rfind("Geometry (", 0) == 0)
      layers.back().geometry = line.substr(line.rfind(':'));
    if (line.rfind("FID Column = ", 0) == 0) layers.back().key_column = line.substr(13);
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

/// The layers whose geometry suits the use, or failing those all that are not empty.
std::vector<std::string> fitting_layers(const std::vector<GdalLayer>& layers, LayerUse use) {
  std::vector<std::string> filled;
  std::vector<std::string> fitting;
  for (const GdalLayer& layer : layers) {
    if (layer.empty) continue;
    filled.push_back(layer.name);
    const bool lines = (layer_is(layer, "Line") || layer_is(layer, "Curve") || layer_is(layer, "Circular")) &&
                       !layer_is(layer, "Polygon");
    const bool suits = use == LayerUse::kArea ? layer_is(layer, "Polygon") : lines == wants_lines(use);
    const bool shapes_fit = layer_is(layer, "Unknown") || layer_is(layer, "Collection") || suits;
    if (use == LayerUse::kCables ? layer_is(layer, "None") : !layer_is(layer, "None") && shapes_fit)
      fitting.push_back(layer.name);
  }
  return fitting.empty() ? filled : fitting;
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

/// The first piece of a file, and its size.
std::pair<std::string, std::uint64_t> start_and_size(ByteSource& source) {
  std::string start;
  source.append_to(start);
  std::uint64_t size = start.size();
  for (std::string piece; source.append_to(piece); piece.clear()) size += piece.size();
  return {start, size};
}

/// GDAL reads as many features as the .dbf has rows, and does without one, in silence.
void check_shapefile(const LayerFile& file) {
  const std::unique_ptr<ByteSource> index = file.sibling(".shx");
  if (!index) throw InputError("the Shapefile's .shx file is missing; keep all its parts in one folder");
  const std::unique_ptr<ByteSource> table = file.sibling(".dbf");
  // Streets and areas need no properties, unless an option names one.
  if (!table && (file.use == LayerUse::kEdges || file.use == LayerUse::kArea)) return;
  if (!table)
    throw InputError(
        "the Shapefile's .dbf file, with its ids and demands, is missing; keep all its parts in one folder");
  constexpr std::uint64_t kIndexHeader = 100;
  constexpr std::uint64_t kIndexEntry = 8;
  const std::uint64_t shapes = (std::max(start_and_size(*index).second, kIndexHeader) - kIndexHeader) / kIndexEntry;
  auto [header, size] = start_and_size(*table);
  header.resize(12);
  const auto field = [&bytes = header](int first, int length) {
    std::uint64_t value = 0;
    while (length-- > 0) value = value << 8 | static_cast<unsigned char>(bytes[first + length]);
    return value;
  };
  const std::uint64_t room = (size - std::min(size, field(8, 2))) / std::max<std::uint64_t>(1, field(10, 2));
  const std::uint64_t rows = std::min(field(4, 4), room);
  if (rows == shapes) return;
  throw InputError(
      fmt::format("the Shapefile has {} shapes, but its .dbf file has {} rows; one part is truncated or "
                  "belongs to another layer",
                  shapes, rows));
}

/// A drawing's header names a unit, but often only the one that its template had.
void check_drawing_unit(const LayerFile& file, std::string_view start) {
  const std::size_t at = start.find("$INSUNITS");
  if (at == std::string_view::npos || !file.options.crs.empty() || file.use != LayerUse::kEdges) return;
  Words words(start.substr(at));
  words.next();
  words.next();
  const std::string_view code = words.next();
  const std::string unit = code == "2" ? "feet" : code == "4" ? "millimetres" : code == "5" ? "centimetres" : "";
  if (!unit.empty()) ask("the drawing's header says " + unit, {{unit, "--crs " + unit}, {"metres", "--crs metres"}});
}

std::string sql_name(const std::string& name) {
  std::string quoted = "\"";
  for (const char letter : name) quoted.append(letter == '"' || letter == '\\' ? "\\" : "") += letter;
  return quoted + '"';
}

LayerInput convert_layer(const LayerFile& file, const GdalFormat& format) {
  // An absolute path is neither an option, an address nor a driver's prefix.
  std::string path = std::filesystem::absolute(file.path).string();
  if (path.rfind("/vsi", 0) == 0) throw InputError("GDAL would take this path for a virtual one; move the file");
  if (file.archive != nullptr) path = "/vsizip/{" + path + "}/" + file.member;
  const std::string skipped = other_drivers(format);
  const std::vector<GdalLayer> layers = list_layers(path, format, skipped);
  const int chosen = file.choose_layer(names_in(layers), fitting_layers(layers, file.use));
  const GdalLayer& layer = layers[chosen];
  if (layer.name.rfind('-', 0) == 0) throw InputError("ogr2ogr would take the layer's name for an option; rename it");
  const bool table = layer_is(layer, "None");
  std::vector<std::string> words{"ogr2ogr", "-f", table ? "CSV" : "GeoJSON", "/vsistdout/", path};
  if (table && !layer.key_column.empty() && layer.key_column != "fid") {
    words.insert(words.end(),
                 {"-dialect", "OGRSQL", "-sql",
                  fmt::format("SELECT FID AS {}, * FROM {}", sql_name(layer.key_column), sql_name(layer.name))});
  } else {
    words.push_back(layer.name);
  }
  if (table) words.insert(words.end(), {"-lco", "STRING_QUOTING=IF_NEEDED"});
  if (!table) words.insert(words.end(), {"-preserve_fid", "-dim", "XY", "-nlt", "CONVERT_TO_LINEAR"});
  if (!file.encoding.empty() && format.driver == "ESRI Shapefile")
    words.insert(words.end(), {"-oo", "ENCODING=" + file.encoding});
  std::unique_ptr<ByteSource> bytes = gdal_source({words, format.name, skipped, ""});
  if (format.driver == "XLS") bytes = std::make_unique<WithoutFirstLine>(std::move(bytes));
  LayerInput input = file.input(names_in(layers), chosen, std::move(bytes));
  // The other formats have one layer, with no name of its own.
  if (format.driver != "GPKG" && format.driver != "XLS") input.notes.clear();
  input.converted_from = layer.system;
  input.key_column = layer.key_column;
  input.drawing = format.driver == "DXF";
  return input;
}

}  // namespace

std::optional<LayerInput> open_with_gdal(const LayerFile& file, std::string_view start) {
  for (const GdalFormat& format : kGdalFormats) {
    if (file.ending() != format.ending ||
        lower_case(start.substr(0, format.reach)).find(format.sign) == std::string::npos)
      continue;
    if (format.driver == "ESRI Shapefile") check_shapefile(file);
    if (format.driver == "DXF") check_drawing_unit(file, start);
    return convert_layer(file, format);
  }
  return std::nullopt;
}

}  // namespace treeroute
