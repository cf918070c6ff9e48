#include "io/installed_csv.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "io/atomic_file.hpp"
#include "io/csv/csv.hpp"
#include "io/text/unicode.hpp"
#include "support/text.hpp"

namespace treeroute {

void write_installed_csv(const std::string& path, const Instance& instance, const Installation& installation) {
  const Network& network = *instance.network;
  const NodeNames& names = *instance.names;
  AtomicFile file(path);
  const auto plain = [&](const InstalledEdge& installed) {
    return is_ascii(names[network.u(installed.edge)]) && is_ascii(names[network.v(installed.edge)]);
  };
  if (!std::all_of(installation.edges.begin(), installation.edges.end(), plain)) file << kSpreadsheetUtf8Mark;
  file << "from,to,copies,load,unit_cost,cost\n";
  for (const auto& [edge, load, copies] : installation.edges) {
    const double weight = network.weight(edge);
    file << fmt::format("{},{},{},{},{},{}\n", csv_name(names[network.u(edge)]), csv_name(names[network.v(edge)]),
                        copies, instance.unscaled_load(load).to_string(), format_number(weight),
                        format_number(weight * static_cast<double>(copies)));
  }
  file.commit();
}

}  // namespace treeroute
