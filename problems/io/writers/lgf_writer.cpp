#include <fmt/format.h>

#include <algorithm>

#include "io/text/words.hpp"
#include "io/writers/writers.hpp"
#include "support/text.hpp"

namespace treeroute {
namespace {

std::string lgf_token(const std::string& text) {
  const auto plain = [](char letter) {
    const char lower = lower_letter(letter);
    return (lower >= 'a' && lower <= 'z') || (letter >= '0' && letter <= '9') ||
           std::string_view("_.+-").find(letter) != std::string_view::npos;
  };
  return !text.empty() && std::all_of(text.begin(), text.end(), plain) ? text : c_quoted(text);
}

}  // namespace

void write_lgf(AtomicFile& file, const Dataset& dataset) {
  const Network& network = *dataset.network;
  const NodeNames& names = *dataset.names;
  const std::vector<WrittenColumn> columns = node_columns(dataset);
  file << "@nodes\nlabel";
  for (const WrittenColumn& column : columns) file << "\t" << column.name;
  for (int node = 0; node < names.size(); ++node) {
    file << "\n" << lgf_token(names[node]);
    for (const WrittenColumn& column : columns) file << "\t" << lgf_token(column.value(node));
  }
  // LGF has no last line. With the count before the edges, a truncated copy shows.
  file << fmt::format("\n@attributes\nedge_count {}\n", network.edge_count());
  for (const auto& [name, value] : graph_attributes(dataset)) file << name << " " << lgf_token(value) << "\n";
  std::vector<WrittenColumn> more = edge_columns(dataset);
  if (has_curves(dataset)) more.push_back({"geometry", false, [&](int edge) { return course_text(dataset, edge); }});
  file << "@edges\n\t\tlabel\tcost";
  for (const WrittenColumn& column : more) file << "\t" << column.name;
  for (int edge = 0; edge < network.edge_count(); ++edge) {
    file << fmt::format("\n{}\t{}\t{}\t{}", lgf_token(names[network.u(edge)]), lgf_token(names[network.v(edge)]), edge,
                        format_number(network.weight(edge)));
    for (const WrittenColumn& column : more) file << "\t" << lgf_token(column.value(edge));
  }
  file << "\n";
}

}  // namespace treeroute
