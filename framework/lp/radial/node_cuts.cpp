#include <numeric>
#include <set>

#include "lp/radial/cuts.hpp"
#include "lp/radial/tuning.hpp"

namespace treeroute {
namespace {

/// Keeps the most violated of some rows at one node. Each says that the arcs that leave, with one function of their
/// loads as coefficients, add up to as much as those that enter, with another.
class NodeRowChoice {
 public:
  NodeRowChoice(RadialSeparation& separation, int node) : separation_(separation), node_(node) {}

  template <class Leaving, class Entering>
  void offer(const Leaving& leaving, const Entering& entering) {
    double violation = 0;
    for (const LoadSupport::Use& use : separation_.support.entering[node_]) violation += use.value * entering(use);
    for (const LoadSupport::Use& use : separation_.support.leaving[node_]) violation -= use.value * leaving(use);
    if (violation <= worst_) return;
    worst_ = violation;
    const auto negated = [&](const LoadColumns::Load& load) { return -entering(load); };
    row_ = separation_.row(0).add_leaving(node_, leaving).add_entering(node_, negated).take();
  }
  void finish() {
    if (!row_.terms.empty()) separation_.rows.push_back(std::move(row_));
  }

 private:
  RadialSeparation& separation_;
  int node_;
  double worst_ = kRadialTuning.least_violation;
  LinearRow row_;
};

}  // namespace

std::vector<LoadMultiplier> load_multipliers(const LoadColumns& columns) {
  std::vector<LoadMultiplier> multipliers;
  for (Amount denominator = 2; columns.has_single_loads() && denominator <= columns.largest_load(); ++denominator) {
    for (Amount numerator = 1; numerator < denominator; ++numerator) {
      if (std::gcd(numerator, denominator) == 1) multipliers.push_back({numerator, denominator});
    }
  }
  return multipliers;
}

void separate_nodes(RadialSeparation& separation) {
  using Load = LoadColumns::Load;
  const LoadColumns& columns = separation.columns;
  const std::vector<LoadMultiplier> fractions = load_multipliers(columns);
  for (int node = 0; node < columns.network().node_count(); ++node) {
    const std::vector<LoadSupport::Use>& entering = separation.support.entering[node];
    if (node == columns.instance().sink || entering.empty()) continue;
    const Amount own = columns.required_demand(node);
    std::vector<LoadMultiplier> multipliers = columns.is_sink(node) ? std::vector<LoadMultiplier>() : fractions;
    // The uses of one arc follow each other.
    for (auto use = entering.begin(); use != entering.end();) {
      NodeRowChoice choice(separation, node);
      for (const int from = use->tail; use != entering.end() && use->tail == from; ++use) {
        const Amount least = use->low;
        choice.offer([&](const Load& load) { return load.head != from && load.high - own >= least ? 1.0 : 0.0; },
                     [&](const Load& load) { return load.tail == from && load.low >= least ? 1.0 : 0.0; });
        if (least > 0) multipliers.push_back({1, least});
      }
      choice.finish();
    }
    NodeRowChoice choice(separation, node);
    for (const LoadMultiplier& multiplier : multipliers) {
      const auto rounded = [&](Amount load) {
        const Amount whole = load * multiplier.numerator / multiplier.denominator;
        return static_cast<double>(whole);
      };
      choice.offer([&](const Load& load) { return rounded(load.high - own); },
                   [&](const Load& load) { return rounded(load.low); });
    }
    choice.finish();
  }
}

void separate_connections(RadialSeparation& separation, const Deadline& deadline) {
  const LoadColumns& columns = separation.columns;
  std::vector<Source> sources;
  for (const Terminal& terminal : columns.instance().terminals)
    sources.push_back({terminal.node, 1 - separation.support.forgone[terminal.node]});
  const ArcLayer& layer = separation.arcs;
  std::set<NodeSet> seen;
  for (const auto& [source, set] : layer.starved_sets(separation.support.arc_values, sources, deadline)) {
    if (!seen.insert(set).second) continue;
    LoadRow row = separation.row(1).add(columns.forgone_column(sources[source].node), 1);
    for (const Term& arc : layer.leaving(set, 1).terms) row.add_arc(arc.index, LoadRow::each(1));
    separation.rows.push_back(row.take());
  }
}

}  // namespace treeroute
