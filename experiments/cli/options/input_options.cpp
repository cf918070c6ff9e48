#include "cli/options/input_options.hpp"

#include <fmt/format.h>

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

void declare_input_options(Arguments& arguments) {
  arguments.repeated("sink", "ID",
                     "The sink; repeat it for several. Default: all that the file marks, else its first terminal.");
  arguments.option("terminals", "FILE|all",
                   "A table of node and demand, a layer of buildings, or every node at demand 1.");
  arguments.flag("drop-unreachable", "Leave out the terminals that no path joins to a sink.");
  for (const MapOption& option : map_options()) {
    option.repeats ? arguments.repeated(option.name, option.value_name, option.help)
                   : arguments.option(option.name, option.value_name, option.help);
  }
  declare_format_options(arguments);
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
  for (const MapOption& option : map_options()) {
    if (!arguments.has(option.name)) continue;
    for (const std::string& value :
         option.repeats ? arguments.texts(option.name) : std::vector{arguments.text(option.name)}) {
      option.set(options.map, value);
    }
  }
  return options;
}

Dataset read_input(const std::string& path, const Arguments& arguments) {
  Dataset dataset = read_dataset(path, input_options(arguments));
  for (const std::string& note : dataset.notes) arguments.note(note);
  return dataset;
}

}  // namespace treeroute
