#include "lp/radial/load_columns.hpp"

#include <numeric>

#include "lp/radial/tuning.hpp"

namespace treeroute {

std::optional<LoadColumns> LoadColumns::of(const Instance& instance) {
  if (2 * std::int64_t{instance.network->edge_count()} > kRadialTuning.most_columns) return std::nullopt;
  LoadColumns columns(instance);
  // Loads are coefficients, which must be exact.
  if (static_cast<double>(columns.total_demand_) >= kMaxExactCost) return std::nullopt;
  const auto cables = static_cast<int>(instance.rules.tariff.cables().size());
  const int few = std::min(kRadialTuning.most_single_loads, cables * kRadialTuning.single_loads_a_cable);
  if (columns.largest_load_ <= few && columns.list_loads(true)) return columns;
  return columns.list_loads(false) ? std::optional(std::move(columns)) : std::nullopt;
}

LoadColumns::LoadColumns(const Instance& instance)
    : instance_(&instance),
      first_load_(first_load_column()),
      demands_(network().node_count(), 0),
      prizes_(demands_.size(), -1),
      sink_terms_(demands_.size(), nullptr) {
  for (const Terminal& terminal : instance.terminals) unit_ = std::gcd(unit_, terminal.demand);
  unit_ = std::max<Amount>(unit_, 1);
  for (int terminal = 0; terminal < instance.terminal_count(); ++terminal) {
    const auto [node, demand] = instance.terminals[terminal];
    prizes_[node] = instance.prize(terminal);
    total_demand_ += demands_[node] = demand / unit_;
    least_demand_ = std::min(least_demand_, demands_[node]);
  }
  Amount most_built = 0;
  for (int edge = 0; edge < network().edge_count(); ++edge) {
    most_built = std::max(most_built, instance.built(edge));
    if (!instance.is_sink_edge(edge)) continue;
    sink_terms_[network().opposite(edge, instance.sink)] = &instance.sink_terms[edge - instance.first_sink_edge];
  }
  const Rules& rules = instance.rules;
  largest_load_ = std::min(total_demand_, rules.route_capacity / unit_);
  if (rules.unit == LoadUnit::kDemand && rules.tariff.laying() == Tariff::Laying::kOneCable)
    largest_load_ = std::min(largest_load_, (most_built + rules.tariff.largest_capacity()) / unit_);
}

double LoadColumns::cost(int edge, Amount load) const {
  const Amount counted = instance_->rules.unit == LoadUnit::kDemand ? load * unit_ : 1;
  return instance_->price(edge, counted) == kInfinity ? kInfinity : instance_->cost(edge, counted);
}

bool LoadColumns::list_loads(bool singly) {
  has_single_loads_ = singly;
  loads_.clear();
  first_of_arc_ = {0};
  for (int arc = 0; arc < 2 * network().edge_count(); ++arc) {
    add_loads(arc);
    if (count() > kRadialTuning.most_columns) return false;
    first_of_arc_.push_back(static_cast<int>(loads_.size()));
  }
  return true;
}

// Some best design has no edge that serves nobody, so an arc carries at least one terminal's demand.
void LoadColumns::add_loads(int arc) {
  const int edge = arc / 2;
  const int tail = arc_tail(network(), arc);
  const int head = arc_head(network(), arc);
  const auto supply = [&](int sink) { return std::min(total_demand_, sink_terms_[sink]->supply / unit_); };
  if (is_sink(tail)) {
    if (head == instance_->sink) loads_.push_back({arc, tail, head, 0, supply(tail), network().weight(edge)});
    return;
  }
  Amount most = largest_load_ - required_demand(head);
  if (sink_terms_[head] != nullptr) most = std::min(most, supply(head));
  for (Amount low = std::max(required_demand(tail), least_demand_); low <= most;) {
    const double step = cost(edge, low);
    if (step == kInfinity || count() > kRadialTuning.most_columns) return;
    Amount high = low;
    for (Amount beyond = most + 1; !has_single_loads_ && beyond - high > 1;) {
      const Amount middle = high + (beyond - high) / 2;
      (cost(edge, middle) == step ? high : beyond) = middle;
    }
    loads_.push_back({arc, tail, head, low, high, step});
    low = high + 1;
  }
}

}  // namespace treeroute
