#include "improve/common/excess.hpp"

#include <fmt/format.h>

#include "geometry/crossings.hpp"
#include "model/limits.hpp"
#include "model/merged_sinks.hpp"

namespace treeroute {
namespace {

/// The breaches of a design's limits: their sum, and the worst of each kind in words.
class Breaches {
 public:
  Breaches(const Instance& instance, const CostedDesign& design) : instance_(instance), usual_(usual_demand(instance)) {
    if (instance.has_sink_limits()) check_sinks(design.design);
    if (instance.rules.disjoint) check_edges(design.design);
    if (instance.forbids_crossings()) check_crossings(design.installation);
  }

  double excess = 0;
  std::vector<std::string> causes;

 private:
  std::string name(int node) const { return (*instance_.names)[node]; }
  std::string shown(Amount demand) const { return instance_.unscaled(demand).to_string(); }

  void check_sinks(const Design& design) {
    const std::vector<SinkUse> uses = sink_uses(instance_, design);
    double worst = 0;
    std::string cause;
    for (int sink = 0; sink < static_cast<int>(uses.size()); ++sink) {
      const SinkTerms& terms = instance_.sink_terms[sink];
      const double over = sink_excess(terms, uses[sink], usual_);
      excess += over;
      if (over <= worst) continue;
      worst = over;
      cause = "sink " + name(instance_.network->opposite(instance_.first_sink_edge + sink, instance_.sink)) +
              (uses[sink].demand > terms.supply
                   ? fmt::format(" serves {}, over its supply of {}", shown(uses[sink].demand), shown(terms.supply))
                   : fmt::format(" has {} feeders, over its limit of {}", uses[sink].feeders, terms.feeders));
    }
    if (worst > 0) causes.push_back(cause);
  }

  void check_edges(const Design& design) {
    std::vector<Amount> demands(design.link_count(), 0);
    for (int route = 0; route < design.route_count(); ++route) {
      for (const Stop& stop : design.stops(route)) demands[stop.link] += instance_.terminals[stop.terminal].demand;
    }
    Amount worst = 0;
    std::string cause;
    for (int index = design.link_count() - 1; index > Design::kRoot; --index) {
      const auto [node, edge, next] = design.link(index);
      demands[next] += demands[index];
      const Amount over =
          instance_.is_sink_edge(edge) ? 0 : demands[index] - disjoint_capacity(instance_.rules, instance_.built(edge));
      excess += static_cast<double>(std::max<Amount>(0, over)) / usual_;
      if (over <= worst) continue;
      worst = over;
      cause = fmt::format("an edge at node {} carries {}, over its capacity of {}", name(node), shown(demands[index]),
                          shown(demands[index] - over));
    }
    if (worst > 0) causes.push_back(cause);
  }

  void check_crossings(const Installation& installation) {
    std::vector<int> edges;
    edges.reserve(installation.edges.size());
    for (const InstalledEdge& installed : installation.edges) edges.push_back(installed.edge);
    Crossings crossings(instance_, edges);
    for (const int edge : edges) crossings.lay(edge);
    excess += crossings.count();
    if (crossings.count() > 0) causes.push_back(fmt::format("cables cross, in {} places", crossings.count()));
  }

  const Instance& instance_;
  double usual_;
};

}  // namespace

CostedDesign checked(const Instance& instance, Design design) {
  CostedDesign result =
      costed(instance, instance.has_common_root() ? split_by_feeder(instance, design) : std::move(design));
  if (instance.has_common_root() || instance.rules.disjoint) result.excess = Breaches(instance, result).excess;
  return result;
}

std::string describe_excess(const Instance& instance, const CostedDesign& design) {
  return fmt::format("{}", fmt::join(Breaches(instance, design).causes, "; "));
}

}  // namespace treeroute
