#include "io/maps/files/open_layer.hpp"

#include <fmt/format.h>

#include <filesystem>

#include "io/maps/files/layer_file.hpp"
#include "io/maps/layers/filter.hpp"
#include "io/maps/layers/table_layer.hpp"
#include "io/maps/osm/osm.hpp"
#include "io/roles/titles/word_lists.hpp"
#include "io/text/words.hpp"
#include "support/ranges.hpp"

namespace treeroute {
namespace {

std::string first_piece(ByteSource& source) {
  std::string start;
  source.append_to(start);
  return start;
}

/// The members that may be the layer: the maps, or failing those the tables and networks.
std::vector<std::string> layer_members(const ZipArchive& archive, bool all) {
  std::vector<std::string> maps;
  std::vector<std::string> tables;
  for (const ZipArchive::Member& member : archive.members()) {
    const std::filesystem::path name(member.name);
    // macOS adds a hidden twin of each file.
    if (name.filename().string().rfind('.', 0) == 0 || member.name.find("..") != std::string::npos) continue;
    const std::string ending = lower_case(name.extension().string());
    if (is_listed(" .shp .gpkg .fgb .dxf .tab .mif .geojson .kml .osm ", ending)) maps.push_back(member.name);
    if (is_listed(" .csv .tsv .json .stp .graphml .lgf .gr .vrp .tsp ", ending)) tables.push_back(member.name);
  }
  if (all || maps.empty()) maps.insert(maps.end(), tables.begin(), tables.end());
  if (maps.empty() && archive.members().size() == 1) maps.push_back(archive.members()[0].name);
  return maps;
}

LayerInput open_member(LayerFile file, const ZipArchive& archive) {
  archive.check_size();
  const std::vector<std::string> members = layer_members(archive, !file.options.layer.empty());
  if (members.empty()) throw InputError("the zip archive holds no map, table or network that is read");
  std::vector<std::string> names;
  for (const std::string& member : members) {
    const std::string stem = std::filesystem::path(member).stem();
    names.push_back(among(names, stem) ? member : stem);
  }
  // The name of a layer may be that of a member, or of a layer or folder within the only map.
  const std::vector<std::string> maps = layer_members(archive, false);
  const bool within = maps.size() == 1 && !among(names, file.options.layer);
  const int chosen = within ? 0 : file.choose_layer(names, names);
  std::vector<std::string> notes;
  if (file.options.layer.empty())
    notes.push_back(as_detail(fmt::format("{}: its member {} is read", file.path, shown(members[chosen]))));
  if (!within) file.options.layer.clear();
  file.archive = &archive;
  file.member = members[chosen];
  const ZipArchive::Member& member = *archive.find(file.member);
  std::optional<LayerInput> input = open_with_gdal(file, first_piece(*archive.open(member)));
  if (!input)
    input.emplace(LayerInput{TextInput(file.path, archive.open(member), file.encoding), file.use, file.options});
  input->notes.insert(input->notes.begin(), notes.begin(), notes.end());
  return std::move(*input);
}

/// Nothing for a file that is text by itself.
std::optional<LayerInput> open_container(const LayerFile& file) {
  std::error_code ignored;
  if (file.path == "-" || !std::filesystem::is_regular_file(file.path, ignored)) return std::nullopt;
  const std::string start = first_piece(*file_source(file.path));
  if (start.rfind("PK\3\4", 0) == 0) {
    const ZipArchive archive(file.path);
    std::optional<LayerInput> sheet = open_workbook(file, archive);
    return sheet ? std::move(*sheet) : open_member(file, archive);
  }
  if (start.substr(0, 32).find("\tOSMHeader") != std::string::npos && start[0] == '\0') {
    LayerInput input{TextInput(file.path, memory_source("")), file.use, file.options};
    input.pbf_path = file.path;
    return input;
  }
  if (file.ending() == ".yaml" || file.ending() == ".yml")
    throw InputError("YAML is not read; save the data as a CSV table or as GeoJSON");
  return open_with_gdal(file, start);
}

}  // namespace

LayerInput open_layer(const std::string& path, const std::string& encoding, LayerUse use, const LayerOptions& options) {
  std::optional<LayerInput> opened;
  try {
    opened = open_container({path, use, options, encoding});
  } catch (const InputError& error) {
    // An error in the text of a layer has its name already.
    const std::string_view message = error.what();
    if (message.rfind(path + ": ", 0) == 0 || message.rfind(path + " (", 0) == 0) throw;
    throw InputError(fmt::format("{}: {}", path, message));
  }
  LayerInput input = opened ? std::move(*opened) : LayerInput{TextInput::open(path, encoding), use, options};
  input.text.located([&] {
    if (input.options.layer.empty() || map_format(input) == "kml" || map_format(input) == "osm") return;
    throw InputError(fmt::format("this is no file of layers or sheets, as {} needs", layer_option(use, "layer")));
  });
  return input;
}

std::string map_format(LayerInput& input) {
  const std::string_view start = input.text.peek();
  if (!input.pbf_path.empty() || starts_as_osm(start)) return "osm";
  if (starts_as_kml(start)) return "kml";
  return starts_as_geojson(start) ? "geojson" : "";
}

LayerSystem read_features(LayerInput& input, const ReadOptions& options, Draft& draft, const FeatureHandler& handle) {
  const std::string named = input.use == LayerUse::kEdges ? lower_case(options.format) : "";
  const std::string format = is_listed(" geojson kml osm ", named) ? named : map_format(input);
  if (format == "osm") return read_osm_features(input, draft, handle);
  const FeatureStream stream = format == "geojson" ? geojson_features(input)
                               : format == "kml"   ? kml_features(input, draft)
                                                   : table_features(input, options, draft);
  FeatureFilter filter(input);
  LayerSystem system = stream([&](const Feature& feature) {
    if (filter.passes(feature)) handle(feature);
  });
  filter.finish(draft);
  return system;
}

}  // namespace treeroute
