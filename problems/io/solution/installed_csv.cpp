#include <fmt/format.h>

#include <algorithm>

#include "io/bytes/atomic_file.hpp"
#include "io/csv/csv.hpp"
#include "io/solution/write_solution.hpp"
#include "io/text/unicode.hpp"
#include "support/text.hpp"

namespace treeroute {

void write_installed_csv(const std::string& path, const Problem& problem, const Installation& installation) {
  const Instance& instance = problem.instance;
  const Network& network = *instance.network;
  const NodeNames& names = *instance.names;
  AtomicFile file(path);
  const auto plain = [&](const InstalledEdge& installed) {
    return is_ascii(names[network.u(installed.edge)]) && is_ascii(names[network.v(installed.edge)]);
  };
  std::string header = "from,to,copies,load,unit_cost,cost";
  if (problem.has_prices()) header += ",length,trench_cost,cable_cost";
  for (const CatalogueCable& cable : problem.cables) header += "," + csv_name(cable.name);
  if (problem.length_unit) header += ",length_unit";
  if (!is_ascii(header) || !std::all_of(installation.edges.begin(), installation.edges.end(), plain)) {
    file << kSpreadsheetUtf8Mark;
  }
  file << header << "\n";
  for (const auto& [edge, load, copies] : installation.edges) {
    const double weight = network.weight(edge);
    const double cost = instance.cost(edge, load);
    file << fmt::format("{},{},{},{},{},{}", csv_name(names[network.u(edge)]), csv_name(names[network.v(edge)]), copies,
                        instance.unscaled_load(load).to_string(), format_number(weight), format_number(cost));
    if (problem.has_prices()) {
      file << fmt::format(",{},{},{}", format_number(weight), format_number(instance.trench_cost(edge, load)),
                          format_number(instance.cable_cost(edge, load)));
    }
    if (!problem.cables.empty()) file << fmt::format(",{}", fmt::join(instance.new_cables(edge, load), ","));
    if (problem.length_unit) file << "," << problem.length_unit->name;
    file << "\n";
  }
  file.commit();
}

}  // namespace treeroute
