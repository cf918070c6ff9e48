#include "improve/tree/penalties.hpp"

namespace treeroute {
namespace {

/// The range of a penalty, in units.
constexpr double kLeastPenalty = 0.01;
constexpr double kMostPenalty = 1e7;
/// With less, a sink that has had room for a while would take over the whole of its neighbour's demand.
constexpr double kLeastSupplyPenalty = 0.5;
constexpr double kStrictPenalty = 4;

}  // namespace

PenaltyControl::PenaltyControl(const CoreGraph& graph, FlowPrice& price, double unit, bool starts_strict,
                               bool softens_steps)
    : graph_(graph), price_(price), unit_(unit > 0 ? unit : 1), demand_unit_(unit_ / usual_demand(price.instance())) {
  price.overload_penalty = (starts_strict ? kStrictPenalty : 1) * demand_unit_;
  if (softens_steps) price.step_penalty = price.overload_penalty;
  price.crossing_penalty = unit_;
  for (FlowPrice::Sink& sink : price.sinks) {
    sink.supply_penalty = kLeastSupplyPenalty * demand_unit_;
    sink.feeder_penalty = unit_;
  }
}

bool PenaltyControl::adapt(const FlowTree& tree, double rise, double fall, double tolerated) {
  const auto adapt_one = [&](double& penalty, bool is_broken, double unit, double least = kLeastPenalty) {
    penalty = std::clamp(is_broken ? penalty * rise : penalty / fall, least * unit, kMostPenalty * unit);
  };
  const bool disjoint = price_.instance().rules.disjoint;
  bool sinks_hold = true;
  double overload = 0;
  int undersized = 0;
  for (int node = 0; node < graph_.node_count(); ++node) {
    const FlowTree::Node& at = tree.nodes[node];
    if (const int number = graph_.real_sink(node); number != kNone) {
      FlowPrice::Sink& sink = price_.sinks[number];
      const bool is_open = at.parent == CoreGraph::kSink;
      const bool lacks_supply = is_open && at.demand > sink.supply;
      const bool lacks_feeders = is_open && (disjoint ? at.branches : 1) > sink.feeders;
      adapt_one(sink.supply_penalty, lacks_supply, demand_unit_, kLeastSupplyPenalty);
      adapt_one(sink.feeder_penalty, lacks_feeders, unit_);
      sinks_hold = sinks_hold && !lacks_supply && !lacks_feeders;
    } else if (disjoint && at.edge != kNone) {
      overload += static_cast<double>(price_.overload(at.edge, at.demand)) * demand_unit_ / unit_;
      undersized += price_.on_smaller_cable(at.weight, at.demand) == price_(at.edge, at.weight, at.demand) ? 1 : 0;
    }
  }
  const int crossings = tree.crossings ? tree.crossings->count() : 0;
  adapt_one(price_.overload_penalty, overload > tolerated, demand_unit_);
  adapt_one(price_.crossing_penalty, crossings > tolerated, unit_);
  if (price_.step_penalty < kInfinity) adapt_one(price_.step_penalty, undersized > tolerated, demand_unit_);
  return sinks_hold && overload == 0 && crossings == 0;
}

}  // namespace treeroute
