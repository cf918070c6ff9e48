#include "common/totals.hpp"

#include "model/routes.hpp"

namespace treeroute {

std::vector<SinkLoad> sink_loads(const Problem& problem, const Design& design) {
  std::vector<SinkLoad> loads;
  for (const int sink : problem.instance.sinks()) loads.push_back({sink});
  // Whole units of the finest decimal place add up without rounding, so 0.1 and 0.2 make 0.3.
  int places = 0;
  for (const Decimal& demand : problem.demands) places = std::max(places, demand.places());
  const long double unit = std::pow(10.0L, places);
  std::vector<long double> units(loads.size(), 0);
  const std::vector<int> roots = design.roots_of_links();
  for (int route = 0; route < design.route_count(); ++route) {
    const int root = roots[design.stops(route)[0].link];
    ++loads[root].routes;
    for (const Stop& stop : design.stops(route)) {
      const Decimal& demand = problem.demands[stop.terminal];
      const std::optional<Amount> exact = demand.scaled(places);
      ++loads[root].terminals;
      units[root] += exact ? *exact : demand.to_double() * unit;
    }
  }
  for (std::size_t root = 0; root < loads.size(); ++root) loads[root].demand = static_cast<double>(units[root] / unit);
  if (!problem.instance.rules.disjoint) {
    for (SinkLoad& load : loads) load.feeders = load.routes;
    return loads;
  }
  RouteWalker walker(design);
  for (int route = 0; route < design.route_count(); ++route) {
    for (const int link : walker.links(route))
      loads[roots[link]].feeders += design.is_root(design.link(link).next) ? 1 : 0;
  }
  return loads;
}

std::vector<int> unserved_terminals(const Instance& instance, const Design& design) {
  const std::vector<bool> served = design.served(instance.terminal_count());
  std::vector<int> terminals;
  for (int terminal = 0; terminal < instance.terminal_count(); ++terminal) {
    if (!served[terminal]) terminals.push_back(terminal);
  }
  return terminals;
}

LongestWay longest_way(const Instance& instance, const Design& design) {
  std::vector<double> ways(design.link_count(), 0);
  for (int index = 0; index < design.link_count(); ++index) {
    const Link& link = design.link(index);
    if (!design.is_root(index)) ways[index] = ways[link.next] + instance.network->weight(link.edge);
  }
  LongestWay longest;
  for (int route = 0; route < design.route_count(); ++route) {
    for (const auto& [terminal, link] : design.stops(route)) {
      if (longest.terminal == kNone || ways[link] > longest.length) longest = {terminal, ways[link]};
    }
  }
  return longest;
}

const char* name_of(Work work) {
  return work == Work::kTrench ? "trench" : work == Work::kDuct ? "duct" : "reuse";
}

std::vector<EdgeBill> edge_bills(const Instance& instance, const Installation& installation) {
  const auto is_priced = [](const EdgeTerms& terms) { return terms.trench > 0; };
  const Tariff& tariff = instance.rules.tariff;
  const bool has_ducts =
      instance.edge_terms &&
      (tariff.trench() > 0 || std::any_of(instance.edge_terms->begin(), instance.edge_terms->end(), is_priced));
  std::vector<EdgeBill> bills;
  bills.reserve(installation.edges.size());
  for (const auto& [edge, load, copies] : installation.edges) {
    const std::vector<Amount> mix = installation.mix(bills.size(), instance);
    double price = 0;
    for (std::size_t cable = 0; cable < mix.size(); ++cable)
      price += static_cast<double>(mix[cable]) * tariff.cables()[cable].cost;
    const Work work = copies == 0                               ? Work::kReuse
                      : has_ducts && instance.trench(edge) == 0 ? Work::kDuct
                                                                : Work::kTrench;
    const double weight = instance.network->weight(edge);
    bills.push_back({work, work == Work::kTrench ? weight * instance.trench(edge) : 0, weight * price});
  }
  return bills;
}

Materials materials(const Instance& instance, const Installation& installation) {
  const Tariff& tariff = instance.rules.tariff;
  const std::vector<EdgeBill> bills = edge_bills(instance, installation);
  std::map<Work, long double> lengths;
  long double trench_cost = 0;
  std::vector<long double> laid(tariff.cables().size(), 0);
  for (std::size_t row = 0; row < installation.edges.size(); ++row) {
    const int edge = installation.edges[row].edge;
    const long double weight = instance.network->weight(edge);
    const std::vector<Amount> mix = installation.mix(row, instance);
    lengths[bills[row].work] += weight;
    if (bills[row].work == Work::kTrench) trench_cost += weight * instance.trench(edge);
    for (std::size_t cable = 0; cable < mix.size(); ++cable) laid[cable] += weight * mix[cable];
  }
  const auto length = [&](Work work) { return static_cast<double>(lengths[work]); };
  Materials totals{
      {length(Work::kTrench), static_cast<double>(trench_cost)}, {}, length(Work::kDuct), length(Work::kReuse)};
  for (std::size_t cable = 0; cable < laid.size(); ++cable) {
    totals.cables.push_back(
        {static_cast<double>(laid[cable]), static_cast<double>(laid[cable] * tariff.cables()[cable].cost)});
  }
  return totals;
}

}  // namespace treeroute
