// The rows for reading. Each is a name, a value's name, help, what to store, a default and traits. The readers check
// the texts, before they open a file.
#include "options/table.hpp"

namespace treeroute {

const OptionList& format_options() {
  static const OptionList rows{
      {"weight", "NAME", "The column or attribute that holds the edge costs.",
       [](auto& value, auto& run) { run.reading.weight = value.text; }},
      {"columns", "ROLE=TITLE,...",
       "Overrules what columns or attributes are taken for. The main roles are from, to, weight, node, demand, role, "
       "x, y, lat and lon. The planning terms trench, built, prize, opening, supply and feeders are read only if named "
       "here. A title may be a column's number. Default: as 'inspect' shows.",
       [](auto& value, auto& run) { run.reading.columns += (run.reading.columns.empty() ? "" : ",") + value.text; }, "",
       Option::kRepeats},
      {"units", "ROLE=UNIT,...",
       "Overrules the units in the columns' titles, as in weight=km,demand=kW. The roles are weight, demand, capacity, "
       "built, supply, prize and opening, and price, rate and trench for the length that each pays for.",
       [](auto& value, auto& run) { run.reading.units += (run.reading.units.empty() ? "" : ",") + value.text; }, "",
       Option::kRepeats},
      {"instance", "NAME", "One instance of a file that holds several.",
       [](auto& value, auto& run) { run.reading.instance = value.text; }},
      {"format", "NAME",
       "stp, csv, points, matrix, networkx, mtx, tntp, geojson, wkt, kml, osm, graphml, lgf, dimacs, cmst or vrplib. "
       "Default: "
       "detected from the content.",
       [](auto& value, auto& run) { run.reading.format = value.text; }},
      {"missing-weight", "COST|drop|estimate",
       "For edges with no weight: give them this cost, leave them out, or place nodes that have no coordinates among "
       "their neighbours. Default: an error.",
       [](auto& value, auto& run) { run.reading.missing_weight = value.text; }},
      {"encoding", "NAME", "The code page, such as cp1251. Default: Unicode, else Windows-1252.",
       [](auto& value, auto& run) { run.reading.encoding = value.text; }},
      {"decimal", "point|comma", "The decimal mark, for a table whose numbers do not show it.",
       [](auto& value, auto& run) { run.reading.decimal = value.text; }},
  };
  return rows;
}

const OptionList& map_options() {
  static const OptionList rows{
      {"sink-at", "X,Y", "A sink at this place, in the network's coordinates, longitude first. May be repeated.",
       [](auto& value, auto& run) { run.reading.map.sinks_at.push_back(value.text); }, "", Option::kRepeats},
      {"sinks", "FILE", "A layer or table of sinks.",
       [](auto& value, auto& run) { run.reading.map.sinks_file = value.text; }, "", Option::kReadsFile},
      {"edges-where", "KEY[=VALUE,...]",
       "Keep the streets that have one of these values, or any value but null. KEY!=VALUE,... and !KEY keep the "
       "others. May be repeated.",
       [](auto& value, auto& run) { run.reading.map.edges.where.push_back(value.text); }, "", Option::kRepeats},
      {"terminals-where", "KEY[=VALUE,...]", "The same for a layer of terminals.",
       [](auto& value, auto& run) { run.reading.map.terminals.where.push_back(value.text); }, "", Option::kRepeats},
      {"sinks-where", "KEY[=VALUE,...]", "The same for a layer of sinks.",
       [](auto& value, auto& run) { run.reading.map.sinks.where.push_back(value.text); }, "", Option::kRepeats},
      {"snap", "METRES",
       "A line's end this near to a line joins it; so do its other vertices, up to 0.5 m. Default: 0.5.",
       [](auto& value, auto& run) { run.reading.map.snap = value.text; }},
      {"crossing-lines", "join|apart",
       "Whether lines join where they only cross, as those of a CAD drawing do. Default: apart, unless that is in "
       "doubt.",
       [](auto& value, auto& run) { run.reading.map.crossing_lines = value.text; }},
      {"area", "FILE",
       "For points: polygons that cables stay within, whose holes are obstacles. An edge is the shortest way inside.",
       [](auto& value, auto& run) { run.reading.map.area_file = value.text; }, "", Option::kReadsFile},
      {"area-where", "KEY[=VALUE,...]", "As --edges-where, for the area's polygons.",
       [](auto& value, auto& run) { run.reading.map.area.where.push_back(value.text); }, "", Option::kRepeats},
      {"area-layer", "NAME", "As --layer, for the area.",
       [](auto& value, auto& run) { run.reading.map.area.layer = value.text; }},
      {"area-crs", "SYSTEM", "As --crs, for the area.",
       [](auto& value, auto& run) { run.reading.map.area.crs = value.text; }},
      {"max-drop", "METRES",
       "A terminal farther than this from a street is an error, or with --drop-unreachable is left out.",
       [](auto& value, auto& run) { run.reading.map.max_drop = value.text; }},
      {"trench-table", "FILE",
       "Trench prices by the streets' properties, under a header such as highway,price. A price may be 'forbidden', "
       "and the value 'drop' prices the drops.",
       [](auto& value, auto& run) { run.reading.map.trench_table = value.text; }, "", Option::kReadsFile},
      {"existing", "FILE",
       "A layer of lines that lie in the ground: cables where a feature has a capacity, and otherwise empty ducts. The "
       "GeoJSON of a plan is such a layer. May be repeated.",
       [](auto& value, auto& run) { run.reading.map.existing_files.push_back(value.text); }, "",
       Option::kReadsFile | Option::kRepeats},
      {"existing-where", "KEY[=VALUE,...]", "As --edges-where, for the existing lines.",
       [](auto& value, auto& run) { run.reading.map.existing.where.push_back(value.text); }, "", Option::kRepeats},
      {"existing-layer", "NAME", "As --layer, for the existing lines.",
       [](auto& value, auto& run) { run.reading.map.existing.layer = value.text; }},
      {"existing-crs", "SYSTEM", "As --crs, for the existing lines.",
       [](auto& value, auto& run) { run.reading.map.existing.crs = value.text; }},
      {"layer", "NAME", "The network's layer or sheet, in a file that holds several.",
       [](auto& value, auto& run) { run.reading.map.edges.layer = value.text; }},
      {"terminals-layer", "NAME", "The same for the terminals.",
       [](auto& value, auto& run) { run.reading.map.terminals.layer = value.text; }},
      {"sinks-layer", "NAME", "The same for the sinks.",
       [](auto& value, auto& run) { run.reading.map.sinks.layer = value.text; }},
      {"cables-layer", "NAME", "The same for the cables.",
       [](auto& value, auto& run) { run.reading.map.cables.layer = value.text; }},
      {"crs", "SYSTEM", "The network's coordinates: EPSG:CODE, degrees, metres or feet. Default: what the file says.",
       [](auto& value, auto& run) { run.reading.map.edges.crs = value.text; }},
      {"terminals-crs", "SYSTEM", "The same for the terminals.",
       [](auto& value, auto& run) { run.reading.map.terminals.crs = value.text; }},
      {"sinks-crs", "SYSTEM", "The same for the sinks.",
       [](auto& value, auto& run) { run.reading.map.sinks.crs = value.text; }},
  };
  return rows;
}

// A sweep's ids, which results files store, follow the order of these rows. New ones may go anywhere between them.
const OptionList& input_options() {
  static const OptionList ends{
      {"sink", "ID", "The sink; repeat it for several. Default: all that the file marks, else its first terminal.",
       [](auto& value, auto& run) { run.reading.sinks.push_back(value.text); }, "", Option::kRepeats},
      {"terminals", "FILE|all", "A table of node and demand, a layer of buildings, or every node at demand 1.",
       [](auto& value, auto& run) { run.reading.terminals = value.text; }, "", Option::kReadsFile},
  };
  static const Option drop{"drop-unreachable", "", "Leave out the terminals that no path joins to a sink.",
                           [](auto& /*value*/, auto& run) { run.reading.drop_unreachable = true; }};
  static const OptionList rows = joined_options({ends, format_options(), {drop}, map_options()});
  return rows;
}

}  // namespace treeroute
