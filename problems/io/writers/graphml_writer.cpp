#include <fmt/format.h>

#include "io/text/xml.hpp"
#include "io/writers/writers.hpp"
#include "support/text.hpp"

namespace treeroute {
namespace {

/// An id may hold no bracket.
std::string_view graphml_id(std::string_view name) {
  return name.substr(0, name.find('['));
}

std::string graphml_key(std::string_view name, std::string_view owner, std::string_view type) {
  return fmt::format("  <key id=\"{}\" for=\"{}\" attr.name=\"{}\" attr.type=\"{}\"/>\n", graphml_id(name), owner, name,
                     type);
}

std::string graphml_data(std::string_view key, std::string_view value) {
  return value.empty() ? "" : fmt::format("<data key=\"{}\">{}</data>", graphml_id(key), escape_markup(value));
}

}  // namespace

void write_graphml(AtomicFile& file, const Dataset& dataset) {
  const Network& network = *dataset.network;
  const NodeNames& names = *dataset.names;
  const std::vector<WrittenColumn> columns = node_columns(dataset);
  const auto attributes = graph_attributes(dataset);
  file << "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<graphml xmlns=\"http://graphml.graphdrawing.org/xmlns\">\n";
  for (const auto& attribute : attributes) file << graphml_key(attribute.first, "graph", "string");
  for (const WrittenColumn& column : columns) file << graphml_key(column.name, "node", column.whole ? "int" : "double");
  const std::vector<WrittenColumn> terms = edge_columns(dataset);
  for (const WrittenColumn& column : terms) file << graphml_key(column.name, "edge", "double");
  if (has_curves(dataset)) file << graphml_key("geometry", "edge", "string");
  file << graphml_key("weight", "edge", "double") << "  <graph edgedefault=\"undirected\">\n";
  for (const auto& [name, value] : attributes) file << "    " << graphml_data(name, value) << "\n";
  for (int node = 0; node < names.size(); ++node) {
    file << "    <node id=\"" << escape_markup(names[node]) << "\">";
    for (const WrittenColumn& column : columns) file << graphml_data(column.name, column.value(node));
    file << "</node>\n";
  }
  for (int edge = 0; edge < network.edge_count(); ++edge) {
    file << fmt::format("    <edge source=\"{}\" target=\"{}\">", escape_markup(names[network.u(edge)]),
                        escape_markup(names[network.v(edge)]))
         << graphml_data("weight", format_number(network.weight(edge)));
    for (const WrittenColumn& column : terms) file << graphml_data(column.name, column.value(edge));
    file << graphml_data("geometry", course_text(dataset, edge)) << "</edge>\n";
  }
  file << "  </graph>\n</graphml>\n";
}

}  // namespace treeroute
