#include <algorithm>

#include "io/csv/csv.hpp"
#include "io/text/unicode.hpp"
#include "io/writers/writers.hpp"
#include "support/text.hpp"

namespace treeroute {

/// The edge list, and beside it the table of nodes, so that one file holds everything.
void write_csv(AtomicFile& file, const Dataset& dataset) {
  const Network& network = *dataset.network;
  const NodeNames& names = *dataset.names;
  std::vector<WrittenColumn> columns{{"node", false, [&](int node) { return csv_name(names[node]); }}};
  for (WrittenColumn& column : node_columns(dataset)) columns.push_back(std::move(column));
  for (const auto& [name, value] : graph_attributes(dataset)) {
    if (name == "crs") continue;
    const int row = name == "sink" ? dataset.sinks[0] : 0;
    const std::string field = name == "sink" ? "1" : name == "scope" ? csv_name(value) : value;
    columns.push_back({name, false, [row, field](int node) { return node == row ? field : ""; }});
  }

  int plain = 0;
  while (plain < names.size() && is_ascii(names[plain])) ++plain;
  file << (plain < names.size() ? kSpreadsheetUtf8Mark : "") << "from,to,cost";
  const std::vector<WrittenColumn> terms = edge_columns(dataset);
  for (const WrittenColumn& column : terms) file << "," << column.name;
  for (const WrittenColumn& column : columns) file << "," << column.name;
  file << "\n";
  for (int row = 0; row < std::max(network.edge_count(), names.size()); ++row) {
    if (row < network.edge_count()) {
      file << csv_name(names[network.u(row)]) << "," << csv_name(names[network.v(row)]) << ","
           << format_number(network.weight(row));
    } else {
      file << ",,";
    }
    for (const WrittenColumn& column : terms) file << "," << (row < network.edge_count() ? column.value(row) : "");
    for (const WrittenColumn& column : columns) file << "," << (row < names.size() ? column.value(row) : "");
    file << "\n";
  }
}

}  // namespace treeroute
