#include <fmt/format.h>

#include <algorithm>

#include "io/text/words.hpp"
#include "io/writers/writers.hpp"
#include "support/text.hpp"

namespace treeroute {
namespace {

void write_stp_terminals(AtomicFile& file, const Dataset& dataset) {
  const std::vector<NodeDemand>& terminals = dataset.terminals;
  file << fmt::format("SECTION Terminals\nTerminals {}\n", terminals.size());
  // With prizes, a file that has no root leaves its choice open.
  for (const int sink : dataset.prizes.empty() ? dataset.sinks : dataset.effective_sinks())
    file << fmt::format("Root {}\n", sink + 1);
  for (const NodeDemand& terminal : terminals) {
    const auto prize = dataset.prizes.find(terminal.node);
    file << (prize == dataset.prizes.end()
                 ? fmt::format("T {}\n", terminal.node + 1)
                 : fmt::format("TP {} {}\n", terminal.node + 1, format_number(prize->second)));
  }
  file << "END\n\n";
  const auto unit = [](const NodeDemand& terminal) { return terminal.demand == Decimal(1); };
  if (std::all_of(terminals.begin(), terminals.end(), unit)) return;
  file << "SECTION Demands\n";
  for (const auto& [node, demand] : terminals) file << fmt::format("D {} {}\n", node + 1, demand.to_string());
  file << "END\n\n";
}

void write_stp_coordinates(AtomicFile& file, const std::vector<Point>& points) {
  if (points.empty()) return;
  file << "SECTION Coordinates\n";
  for (std::size_t node = 0; node < points.size(); ++node) {
    if (!points[node].known()) continue;
    file << fmt::format("DD {} {} {}\n", node + 1, format_number(points[node].x), format_number(points[node].y));
  }
  file << "END\n\n";
}

void write_stp_names(AtomicFile& file, const NodeNames& names) {
  int numbered = 0;
  while (numbered < names.size() && names[numbered] == std::to_string(numbered + 1)) ++numbered;
  if (numbered == names.size()) return;
  file << "SECTION Names\n";
  for (int node = 0; node < names.size(); ++node) file << fmt::format("N {} {}\n", node + 1, c_quoted(names[node]));
  file << "END\n\n";
}

}  // namespace

void write_stp(AtomicFile& file, const Dataset& dataset) {
  const Network& network = *dataset.network;
  file << "33D32945 STP File, STP Format Version 1.0\n\n";
  if (dataset.optimum) {
    file << fmt::format("SECTION Comment\nRemark \"The optimum of ctr is {}\"\nEND\n\n",
                        format_number(*dataset.optimum));
  }
  file << fmt::format("SECTION Graph\nNodes {}\nEdges {}\n", network.node_count(), network.edge_count());
  for (int edge = 0; edge < network.edge_count(); ++edge) {
    file << fmt::format("E {} {} {}\n", network.u(edge) + 1, network.v(edge) + 1, format_number(network.weight(edge)));
  }
  file << "END\n\n";
  write_stp_terminals(file, dataset);
  if (dataset.kappa || dataset.lambda) {
    file << "SECTION Capacities\n";
    if (dataset.kappa) file << "Kappa " << dataset.kappa->to_string() << "\n";
    if (dataset.lambda) file << "Lambda " << dataset.lambda->to_string() << "\n";
    file << "END\n\n";
  }
  write_stp_coordinates(file, dataset.points);
  write_stp_names(file, *dataset.names);
  if (dataset.geographic || !dataset.scope.empty() || !plane_code(dataset).empty()) {
    file << "SECTION Properties\n";
    if (dataset.geographic) file << "Geographic\n";
    if (!plane_code(dataset).empty()) file << "Crs " << dataset.crs << "\n";
    if (!dataset.scope.empty()) file << "Scope " << c_quoted(dataset.scope) << "\n";
    file << "END\n\n";
  }
  file << "EOF\n";
}

}  // namespace treeroute
