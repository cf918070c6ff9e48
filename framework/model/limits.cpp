#include "model/limits.hpp"

namespace treeroute {

double usual_demand(const Instance& instance) {
  Amount total = 0;
  for (const Terminal& terminal : instance.terminals) total += terminal.demand;
  return std::max(1.0, static_cast<double>(total) / std::max(1, instance.terminal_count()));
}

std::vector<int> sinks_of_links(const Instance& instance, const Design& design) {
  std::vector<int> sinks(design.link_count(), kNone);
  for (int index = Design::kRoot + 1; index < design.link_count(); ++index) {
    const Link& link = design.link(index);
    sinks[index] = link.next == Design::kRoot ? link.edge - instance.first_sink_edge : sinks[link.next];
  }
  return sinks;
}

std::vector<SinkUse> sink_uses(const Instance& instance, const Design& design) {
  const std::vector<int> sinks = sinks_of_links(instance, design);
  std::vector<SinkUse> uses(instance.sink_terms.size());
  for (int route = 0; route < design.route_count(); ++route) {
    SinkUse& use = uses[sinks[design.stops(route)[0].link]];
    ++use.feeders;
    for (const Stop& stop : design.stops(route)) use.demand += instance.terminals[stop.terminal].demand;
  }
  return uses;
}

}  // namespace treeroute
