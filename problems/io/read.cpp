#include "io/read.hpp"

#include <fmt/format.h>

#include "io/complete.hpp"
#include "io/maps/files/open_layer.hpp"
#include "io/maps/layers/filter.hpp"
#include "io/maps/layers/table_layer.hpp"
#include "io/maps/places/places.hpp"
#include "io/readers/readers.hpp"
#include "io/roles/titles/units.hpp"
#include "io/text/numbers.hpp"
#include "io/text/words.hpp"
#include "support/text.hpp"

namespace treeroute {
namespace {

struct InputFormat {
  const char* name;
  /// Null for a layer of a map.
  Draft (*read)(TextInput&, const ReadOptions&);
  bool takes_weight;
  bool takes_instance;
};

const InputFormat& input_format(const std::string& name) {
  static constexpr std::array<InputFormat, 20> kFormats{{{"stp", &read_stp, false, false},
                                                         {"pace", &read_stp, false, false},
                                                         {"csv", &read_csv, true, false},
                                                         {"tsv", &read_csv, true, false},
                                                         {"points", &read_points_csv, true, false},
                                                         {"matrix", &read_matrix_csv, false, false},
                                                         {"networkx", &read_networkx, true, false},
                                                         {"mtx", &read_matrix_market, false, false},
                                                         {"tntp", &read_tntp, true, false},
                                                         {"graphml", &read_graphml, true, true},
                                                         {"geojson", nullptr, true, false},
                                                         {"wkt", nullptr, true, false},
                                                         {"kml", nullptr, true, false},
                                                         {"osm", nullptr, true, false},
                                                         {"lgf", &read_lgf, true, false},
                                                         {"dimacs", &read_dimacs, false, false},
                                                         {"cmst", &read_cmst, false, true},
                                                         {"orlib", &read_cmst, false, true},
                                                         {"vrplib", &read_vrplib, true, false},
                                                         {"tsplib", &read_vrplib, true, false}}};
  return kFormats[choose("format", lower_case(name), names_in(kFormats))];
}

/// A mistyped option fails before a large file is read.
void check_read_options(const ReadOptions& options) {
  if (!options.format.empty()) input_format(options.format);
  static_cast<void>(ColumnChoices(options));
  check_unit_choices(options.units);
  check_map_options(options.map);
  if (!options.decimal.empty()) choose("decimal mark", options.decimal, {"point", "comma"});
  if (try_number(options.missing_weight)) {
    parse_weight(options.missing_weight, "--missing-weight");
  } else if (!options.missing_weight.empty() && options.missing_weight != "drop" &&
             options.missing_weight != "estimate") {
    throw InputError(fmt::format("--missing-weight {} is not a number, 'drop' or 'estimate'{}",
                                 shown(options.missing_weight),
                                 did_you_mean(options.missing_weight, {"drop", "estimate"})));
  }
}

std::string format_of(LayerInput& layer, const ReadOptions& options) {
  if (!options.format.empty()) return options.format;
  if (std::string map = map_format(layer); !map.empty()) return map;
  const std::string format = detect_format(layer.text.peek());
  return format == "csv" && is_table_of_shapes(layer.text, options) ? "wkt" : format;
}

Draft read_draft(LayerInput& layer, const ReadOptions& options) {
  TextInput& input = layer.text;
  const std::string_view start = input.peek();
  if (trimmed(start).empty() && start.size() < kPieceBytes && layer.pbf_path.empty())
    throw InputError("the file is empty");
  const InputFormat& format = input_format(format_of(layer, options));
  report_file(input, format.name, options);
  Draft draft = format.read == nullptr ? read_map(layer, options) : format.read(input, options);
  input.blame(0);
  draft.notes.insert(draft.notes.begin(), layer.notes.begin(), layer.notes.end());
  if (draft.nodes.size() == 0) throw InputError("the network has no nodes");
  // Only in STP does an empty list of terminals say that there are none.
  draft.bare = format.read != &read_stp && draft.terminals.empty() && draft.sinks.empty() && options.terminals.empty();
  if (!draft.scope.empty()) draft.note(draft.scope);
  if (!format.takes_weight && !options.weight.empty()) draft.note("--weight has no effect on this format");
  if (!format.takes_instance && !options.instance.empty()) draft.note("--instance has no effect on this format");
  return draft;
}

Dataset complete(LayerInput layer, const ReadOptions& options) {
  return complete_draft(layer.text.located([&] { return read_draft(layer, options); }), layer.text, options);
}

}  // namespace

void check_map_options(const MapOptions& options) {
  if (!options.snap.empty()) parse_weight(options.snap, "--snap");
  if (!options.max_drop.empty()) parse_weight(options.max_drop, "--max-drop");
  if (!options.crossing_lines.empty()) choose("--crossing-lines", options.crossing_lines, {"join", "apart"});
  for (const std::string& place : options.sinks_at) parse_place(place);
  for (const LayerOptions* layer :
       {&options.edges, &options.terminals, &options.sinks, &options.area, &options.existing}) {
    if (!layer->crs.empty()) system_code(layer->crs);
    for (const std::string& condition : layer->where) static_cast<void>(FeatureCondition(condition));
  }
}

Dataset complete_dataset(const std::string& name, Draft draft, const ReadOptions& options) {
  check_read_options(options);
  TextInput nothing(name, memory_source(""));
  return complete_draft(std::move(draft), nothing, options);
}

Dataset read_dataset(const std::string& path, const ReadOptions& options) {
  check_read_options(options);
  if (path == "-" && options.terminals == "-") throw InputError("the network and --terminals cannot both be -");
  if (options.map.sinks_file == "-" && (path == "-" || options.terminals == "-"))
    throw InputError("only one input can be -");
  return complete(open_layer(path, options.encoding, LayerUse::kEdges, options.map.edges), options);
}

Dataset parse_dataset(const std::string& name, std::string content, const ReadOptions& options) {
  check_read_options(options);
  return complete(
      {TextInput(name, memory_source(std::move(content)), options.encoding), LayerUse::kEdges, options.map.edges},
      options);
}

}  // namespace treeroute
