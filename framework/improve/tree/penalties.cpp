#include "improve/tree/penalties.hpp"

namespace treeroute {
namespace {

/// The range of a penalty, in units.
constexpr double kLeastPenalty = 0.01;
constexpr double kMostPenalty = 1e7;
constexpr double kFirstSupplyPenalty = 0.1;

}  // namespace

PenaltyControl::PenaltyControl(const CoreGraph& graph, FlowPrice& price, double unit)
    : graph_(graph), price_(price), unit_(unit > 0 ? unit : 1), usual_demand_(usual_demand(price.instance())) {
  price.overload_penalty = unit_ / usual_demand_;
  price.crossing_penalty = unit_;
  for (FlowPrice::Sink& sink : price.sinks) {
    sink.supply_penalty = kFirstSupplyPenalty * unit_ / usual_demand_;
    sink.feeder_penalty = unit_;
  }
}

bool PenaltyControl::adapt(const FlowTree& tree, double rise, double fall, double tolerated) {
  bool keeps_all = true;
  const auto adapt_one = [&](double& penalty, double unit, double excess, double allowed) {
    penalty = std::clamp(excess > allowed ? penalty * rise : penalty / fall, kLeastPenalty * unit, kMostPenalty * unit);
    keeps_all = keeps_all && excess <= 0;
  };
  const bool disjoint = price_.instance().rules.disjoint;
  double overload = 0;
  for (int node = 0; node < graph_.node_count(); ++node) {
    const FlowTree::Node& at = tree.nodes[node];
    if (const int number = graph_.real_sink(node); number != kNone) {
      FlowPrice::Sink& sink = price_.sinks[number];
      const bool is_open = at.parent == CoreGraph::kSink;
      const Amount feeders = !is_open ? 0 : disjoint ? at.branches : 1;
      adapt_one(sink.supply_penalty, unit_ / usual_demand_, is_open && at.demand > sink.supply ? 1 : 0, 0);
      adapt_one(sink.feeder_penalty, unit_, feeders > sink.feeders ? 1 : 0, 0);
    } else if (disjoint && at.edge != kNone) {
      overload += static_cast<double>(price_.overload(at.edge, at.demand)) / usual_demand_;
    }
  }
  adapt_one(price_.overload_penalty, unit_ / usual_demand_, overload, tolerated);
  adapt_one(price_.crossing_penalty, unit_, tree.crossings ? tree.crossings->count() : 0, tolerated);
  return keeps_all;
}

}  // namespace treeroute
