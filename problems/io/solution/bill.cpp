#include "io/solution/bill.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "common/readable.hpp"
#include "io/bytes/atomic_file.hpp"
#include "io/csv/csv.hpp"
#include "io/solution/edge_places.hpp"
#include "io/text/unicode.hpp"

namespace treeroute {
namespace {

void write_sheet(const std::string& path, const std::string& text) {
  AtomicFile file(path);
  if (!is_ascii(text)) file << kSpreadsheetUtf8Mark;
  file << text;
  file.commit();
}

std::string cable_titles(const Problem& problem) {
  std::string titles;
  for (const CatalogueCable& cable : problem.cables) titles += "," + csv_name(cable.name);
  return titles;
}

/// The point halfway along an edge, to about a decimetre on a map.
std::string place_cells(const Dataset& dataset, int edge) {
  const Point middle = middle_of(dataset, edge);
  if (!middle.known()) return ",,";
  if (dataset.geographic) return fmt::format(",{:.6f},{:.6f}", std::remainder(middle.x, 360), middle.y);
  return fmt::format(",{:.2f},{:.2f}", middle.x, middle.y);
}

/// One row of the totals.
struct BillSum {
  double length = 0;
  double trench_cost = 0;
  double cable_cost = 0;
  /// Of each of the tariff's cables.
  std::vector<double> cable_lengths = {};

  double cost() const { return trench_cost + cable_cost; }
  void add(double weight, const EdgeBill& bill, const std::vector<Amount>& mix) {
    length += weight;
    trench_cost += bill.trench_cost;
    cable_cost += bill.cable_cost;
    cable_lengths.resize(mix.size());
    for (std::size_t cable = 0; cable < mix.size(); ++cable)
      cable_lengths[cable] += weight * static_cast<double>(mix[cable]);
  }
};

}  // namespace

void write_bill(const std::string& path, const Dataset& dataset, const Problem& problem,
                const Installation& installation) {
  const Instance& instance = problem.instance;
  const Network& network = *instance.network;
  const NodeNames& names = *instance.names;
  const bool has_streets = !dataset.streets.empty();
  const bool has_places =
      !dataset.points.empty() && (dataset.street_map || (dataset.geographic && !dataset.from_points));
  std::string text = "from,to,copies,load,unit_cost,cost";
  if (problem.has_prices()) text += ",length,trench_cost,cable_cost";
  text += cable_titles(problem);
  if (problem.length_unit) text += ",length_unit";
  if (instance.edge_terms) text += ",work,built";
  if (has_streets) text += ",street";
  if (has_places) text += dataset.geographic ? ",lon,lat" : ",x,y";
  text += "\n";
  const StreetFinder finder(dataset);
  const std::vector<EdgeBill> bills = edge_bills(instance, installation);
  for (std::size_t row = 0; row < bills.size(); ++row) {
    const auto [edge, load, copies] = installation.edges[row];
    const EdgeBill& bill = bills[row];
    const std::string weight = readable(network.weight(edge));
    text += fmt::format("{},{},{},{},{},{}", csv_name(names[network.u(edge)]), csv_name(names[network.v(edge)]), copies,
                        instance.unscaled_load(load).to_string(), weight, readable(bill.cost()));
    if (problem.has_prices())
      text += fmt::format(",{},{},{}", weight, readable(bill.trench_cost), readable(bill.cable_cost));
    if (!problem.cables.empty()) text += fmt::format(",{}", fmt::join(installation.mix(row, instance), ","));
    if (problem.length_unit) text += fmt::format(",{}", problem.length_unit->name);
    if (instance.edge_terms)
      text += fmt::format(",{},{}", name_of(bill.work), instance.unscaled_load(instance.built(edge)).to_string());
    if (has_streets) text += "," + csv_name(finder.street_of(edge));
    if (has_places) text += place_cells(dataset, edge);
    text += "\n";
  }
  write_sheet(path, text);
}

void write_totals(const std::string& path, const Dataset& dataset, const Problem& problem,
                  const Installation& installation) {
  const Instance& instance = problem.instance;
  BillSum all;
  all.cable_lengths.resize(problem.cables.size());
  std::map<std::string, BillSum> by_street;
  const StreetFinder finder(dataset);
  const std::vector<EdgeBill> bills = edge_bills(instance, installation);
  for (std::size_t row = 0; row < bills.size(); ++row) {
    const int edge = installation.edges[row].edge;
    const std::vector<Amount> mix = installation.mix(row, instance);
    all.add(instance.network->weight(edge), bills[row], mix);
    if (!dataset.streets.empty())
      by_street[finder.street_of(edge)].add(instance.network->weight(edge), bills[row], mix);
  }

  std::string text = "by,name,length,cost,trench_cost,cable_cost" + cable_titles(problem) + "\n";
  const auto add_part = [&](const char* by, const std::string& name, const std::string& length, double cost) {
    text += fmt::format("{},{},{},{},,{}\n", by, csv_name(name), length, readable(cost),
                        std::string(problem.cables.size(), ','));
  };
  const auto add_sum = [&](const char* by, const std::string& name, const BillSum& sum, double cost) {
    text += fmt::format("{},{},{},{},{},{}", by, csv_name(name), readable(sum.length), readable(cost),
                        readable(sum.trench_cost), readable(sum.cable_cost));
    for (std::size_t cable = 0; cable < problem.cables.size(); ++cable)
      text += "," + readable(sum.cable_lengths[cable]);
    text += "\n";
  };
  const Materials totals = materials(instance, installation);
  if (totals.trench.cost > 0) add_part("trench", "", readable(totals.trench.length), totals.trench.cost);
  for (std::size_t cable = 0; cable < totals.cables.size(); ++cable)
    add_part("cable", problem.cables.empty() ? "" : problem.cables[cable].name, readable(totals.cables[cable].length),
             totals.cables[cable].cost);
  if (installation.opening > 0) add_part("sinks", "", "", installation.opening);
  if (installation.forgone > 0) add_part("forgone", "", "", installation.forgone);
  add_sum("total", "", all, installation.cost);
  std::vector<std::pair<std::string, BillSum>> streets(by_street.begin(), by_street.end());
  std::stable_sort(streets.begin(), streets.end(),
                   [](const auto& a, const auto& b) { return a.second.cost() > b.second.cost(); });
  for (const auto& [name, sum] : streets) add_sum("street", name.empty() ? "(no name)" : name, sum, sum.cost());
  write_sheet(path, text);
}

}  // namespace treeroute
