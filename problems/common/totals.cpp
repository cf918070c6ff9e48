#include "common/totals.hpp"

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
  return loads;
}

Materials materials(const Instance& instance, const Installation& installation) {
  const Tariff& tariff = instance.rules.tariff;
  long double dug = 0;
  std::vector<long double> laid(tariff.cables().size(), 0);
  for (std::size_t row = 0; row < installation.edges.size(); ++row) {
    const long double weight = instance.network->weight(installation.edges[row].edge);
    const std::vector<Amount> mix = installation.mix(row, instance);
    dug += weight;
    for (std::size_t cable = 0; cable < mix.size(); ++cable) laid[cable] += weight * mix[cable];
  }
  const auto material = [](long double length, double price) {
    return Material{static_cast<double>(length), static_cast<double>(length * price)};
  };
  Materials totals{material(dug, tariff.trench()), {}};
  for (std::size_t cable = 0; cable < laid.size(); ++cable) {
    totals.cables.push_back(material(laid[cable], tariff.cables()[cable].cost));
  }
  return totals;
}

}  // namespace treeroute
