#include <fmt/format.h>

#include "cli/options/options.hpp"

namespace treeroute {

void declare_format_options(Arguments& arguments) {
  arguments.option("weight", "NAME", "The column or attribute that holds the edge costs.");
  arguments.repeated("columns", "ROLE=TITLE,...",
                     "Overrules what columns or attributes are taken for. The main roles are from, to, weight, node, "
                     "demand, role, x, y, lat and lon. A title may be a column's number. Default: as 'inspect' shows.");
  arguments.option("instance", "NAME", "One instance of a file that holds several.");
  arguments.option(
      "format", "NAME",
      "stp, csv, points, matrix, networkx, mtx, tntp, geojson, wkt, graphml, lgf, dimacs, cmst or vrplib. Default: "
      "detected from the content.");
  arguments.option("missing-weight", "COST|drop|estimate",
                   "For edges with no weight: give them this cost, leave them out, or place nodes that have no "
                   "coordinates among their neighbours. Default: an error.");
  arguments.option("encoding", "NAME", "The code page, such as cp1251. Default: Unicode, else Windows-1252.");
  arguments.option("decimal", "point|comma", "The decimal mark, for a table whose numbers do not show it.");
}

void declare_map_options(Arguments& arguments) {
  arguments.repeated("sink-at", "X,Y",
                     "A sink at this place, in the network's coordinates, longitude first. May be repeated.");
  arguments.option("sinks", "FILE", "A layer or table of sinks.");
  arguments.option("edges-where", "KEY[=VALUE]", "Keep the streets that have this value, or any value but null.");
  arguments.option("terminals-where", "KEY[=VALUE]", "The same for a layer of terminals.");
  arguments.option("sinks-where", "KEY[=VALUE]", "The same for a layer of sinks.");
  arguments.option("snap", "METRES", "A line's end this near to another line joins it. Default: 0.5.");
  arguments.option("max-drop", "METRES",
                   "A terminal farther than this from a street is an error, or with --drop-unreachable is left out.");
  arguments.option("layer", "NAME", "The network's layer or sheet, in a file that holds several.");
  arguments.option("terminals-layer", "NAME", "The same for the terminals.");
  arguments.option("sinks-layer", "NAME", "The same for the sinks.");
  arguments.option("cables-layer", "NAME", "The same for the cables.");
  arguments.option("crs", "SYSTEM",
                   "The network's coordinates: EPSG:CODE, degrees, metres or feet. Default: what the file says.");
  arguments.option("terminals-crs", "SYSTEM", "The same for the terminals.");
  arguments.option("sinks-crs", "SYSTEM", "The same for the sinks.");
}

// A sweep's ids, which results files store, follow the order of these options.
void declare_input_options(Arguments& arguments) {
  arguments.repeated("sink", "ID",
                     "The sink; repeat it for several. Default: all that the file marks, else its first terminal.");
  arguments.option("terminals", "FILE|all",
                   "A table of node and demand, a layer of buildings, or every node at demand 1.");
  declare_format_options(arguments);
  arguments.flag("drop-unreachable", "Leave out the terminals that no path joins to a sink.");
  declare_map_options(arguments);
}

ReadOptions format_options(const Arguments& arguments) {
  ReadOptions options;
  options.format = arguments.text("format");
  options.weight = arguments.text("weight");
  options.columns = fmt::format("{}", fmt::join(arguments.texts("columns"), ","));
  options.instance = arguments.text("instance");
  options.missing_weight = arguments.text("missing-weight");
  options.encoding = arguments.text("encoding");
  options.decimal = arguments.text("decimal");
  return options;
}

ReadOptions input_options(const Arguments& arguments) {
  ReadOptions options = format_options(arguments);
  options.sinks = arguments.texts("sink");
  options.terminals = arguments.text("terminals");
  options.drop_unreachable = arguments.has("drop-unreachable");
  MapOptions& map = options.map;
  map.edges = {arguments.text("layer"), arguments.text("edges-where"), arguments.text("crs")};
  map.terminals = {arguments.text("terminals-layer"), arguments.text("terminals-where"),
                   arguments.text("terminals-crs")};
  map.sinks = {arguments.text("sinks-layer"), arguments.text("sinks-where"), arguments.text("sinks-crs")};
  map.cables.layer = arguments.text("cables-layer");
  map.sinks_file = arguments.text("sinks");
  map.sinks_at = arguments.texts("sink-at");
  map.snap = arguments.text("snap");
  map.max_drop = arguments.text("max-drop");
  return options;
}

Dataset read_input(const std::string& path, const Arguments& arguments) {
  Dataset dataset = read_dataset(path, input_options(arguments));
  for (const std::string& note : dataset.notes) arguments.note(note);
  return dataset;
}

}  // namespace treeroute
