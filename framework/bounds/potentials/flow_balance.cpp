#include "bounds/potentials/flow_balance.hpp"

#include <array>

#include "bounds/potentials/tuning.hpp"

namespace treeroute {
namespace {

using potentials::kFlowStep;
using potentials::kOverstep;

/// Goes beyond a target. The offset rounds away a value that dies down, before it is denormal and very slow.
inline float overstep(float value, float target) {
  constexpr float kOffset = 0x1p-10F;
  return (value + kOverstep * (target - value) + kOffset) - kOffset;
}

/// By node: the weight of its third lightest edge, or of its heaviest if it has fewer. 0 at the root.
std::vector<double> local_weights(const CutProblem& problem) {
  std::vector<double> weights(problem.network.node_count(), 0);
  for (int node = 0; node < problem.network.node_count(); ++node) {
    std::array<Arc, 3> lightest{};
    const Span<Arc> arcs = problem.network.arcs(node);
    const auto lighter = [](const Arc& a, const Arc& b) { return a.weight < b.weight; };
    const auto* end = std::partial_sort_copy(arcs.begin(), arcs.end(), lightest.begin(), lightest.end(), lighter);
    if (node != problem.root && !arcs.empty()) weights[node] = (end - 1)->weight;
  }
  return weights;
}

/// By node: the copies that its shortest path starts with, if all demand takes those.
std::vector<double> path_loads(const CutProblem& problem, const ShortestPaths& from_root) {
  const Network& network = problem.network;
  const auto parent = [&](int node) { return network.opposite(from_root[node].edge, node); };
  std::vector<double> loads(network.node_count(), 0);
  for (const auto& [node, demand] : problem.terminals) loads[node] = problem.fill(demand);
  std::vector<int> children(network.node_count(), 0);
  for (int node = 0; node < network.node_count(); ++node) {
    if (from_root[node].edge != kNone) ++children[parent(node)];
  }
  for (int leaf = 0; leaf < network.node_count(); ++leaf) {
    for (int node = leaf; children[node] == 0 && from_root[node].edge != kNone; node = parent(node)) {
      children[node] = kNone;
      loads[parent(node)] += loads[node];
      --children[parent(node)];
    }
  }
  return loads;
}

}  // namespace

FlowBalance::FlowBalance(const CutProblem& problem, const Ticks& ticks, const ShortestPaths& from_root,
                         const std::vector<double>& heights)
    : problem_(problem),
      horizon_(ticks.horizon()),
      edges_(list_edges(problem, horizon_, from_root)),
      clusters_(problem.network.node_count(), problem.root, conductors(edges_)),
      demands_(heights.size(), 0),
      heights_(heights),
      foreseen_(heights.size()),
      surplus_(clusters_.size(), 0) {
  for (double& height : heights_) height /= horizon_;
  for (const auto& [node, demand] : problem.terminals) demands_[node] = static_cast<float>(problem.fill(demand));
}

std::vector<FlowBalance::Edge> FlowBalance::list_edges(const CutProblem& problem, double horizon,
                                                       const ShortestPaths& from_root) {
  constexpr double kLeastSpan = 1e-9;
  const Network& network = problem.network;
  const std::vector<double> local = local_weights(problem);
  const std::vector<double> loads = path_loads(problem, from_root);
  std::vector<Edge> edges;
  edges.reserve(network.edge_count());
  for (int edge = 0; edge < network.edge_count(); ++edge) {
    const int u = arc_tail(network, 2 * edge);
    const int v = network.opposite(edge, u);
    const double weight = std::min(network.weight(edge), horizon);
    const double span =
        std::max(kLeastSpan, std::min(weight, potentials::kMostSpan * std::max(local[u], local[v])) / horizon);
    const double flow = from_root[u].edge == edge ? loads[u] : from_root[v].edge == edge ? -loads[v] : 0;
    const double spans = weight / horizon / span;
    edges.push_back(
        {u, v, static_cast<float>(flow), static_cast<float>(1 / span), static_cast<float>(spans), {}, false});
  }
  return edges;
}

std::vector<Conductor> FlowBalance::conductors(const std::vector<Edge>& edges) {
  std::vector<Conductor> conductors;
  conductors.reserve(edges.size());
  for (const Edge& edge : edges) conductors.push_back({edge.u, edge.v, kFlowStep * edge.per_span});
  return conductors;
}

void FlowBalance::expect(const std::vector<float>& tree_copies, const std::vector<float>& unpaid, float elasticity) {
  elasticity_ = elasticity;
  for (int arc = 0; arc < static_cast<int>(unpaid.size()); ++arc) {
    Edge& edge = edges_[arc / 2];
    const double paid = std::max(0.0, problem_.network.weight(arc / 2) - unpaid[arc]) / horizon_;
    edge.unpaid_copies[arc % 2] = tree_copies[arc] - elasticity * static_cast<float>(paid) * edge.per_span;
  }
}

void FlowBalance::find_cuts(const Deadline& deadline) {
  std::vector<float> copies(2 * edges_.size());
  for (std::size_t arc = 0; arc < copies.size(); ++arc) {
    const Edge& edge = edges_[arc / 2];
    const float flow = arc % 2 == 0 ? edge.flow : -edge.flow;
    copies[arc] = std::max(0.0F, edge.in_cut ? cut_arcs_[arc].copies : std::max(flow, edge.unpaid_copies[arc % 2]));
  }
  renew_cuts(problem_, copies, random_, deadline, cuts_);

  // The steps are Pock and Chambolle's diagonal ones, by which an arc in many cuts and those cuts share the damping.
  std::vector<float> cut_counts(copies.size(), 0);
  for (Edge& edge : edges_) edge.in_cut = false;
  for (const PricedCut& cut : cuts_) {
    for (const int arc : cut.arcs) {
      ++cut_counts[arc];
      edges_[arc / 2].in_cut = true;
    }
  }
  cut_arcs_.resize(copies.size());
  for (std::size_t arc = 0; arc < copies.size(); ++arc) {
    cut_arcs_[arc] = {copies[arc], potentials::kCopyStep / std::sqrt(std::max(1.0F, cut_counts[arc])), 0};
  }
  cut_steps_.clear();
  for (const PricedCut& cut : cuts_) {
    float conductance = 0;
    for (const int arc : cut.arcs) conductance += cut_arcs_[arc].step * cut_counts[arc] * edges_[arc / 2].per_span;
    cut_steps_.push_back(1 / conductance);
  }
}

inline float FlowBalance::settle(const Edge& edge, int side, float wanted, float step) const {
  const float spans_paid = (wanted - edge.unpaid_copies[side]) / (elasticity_ + step);
  return std::max(0.0F, wanted - step * std::min(std::max(spans_paid, 0.0F), edge.spans));
}

/// The copies of both arcs follow their cuts. Where that leaves too few for the flow, the two settle together.
float FlowBalance::settle_in_cut(int edge, int side, float wanted_flow) {
  float flow = wanted_flow;
  for (const int end : {0, 1}) {
    CutArc& arc = cut_arcs_[2 * edge + end];
    const float wanted = arc.copies + arc.step * edges_[edge].per_span * arc.paid;
    float copies = settle(edges_[edge], end, wanted, arc.step);
    if (end == side && copies < wanted_flow) {
      const float share = arc.step / (arc.step + kFlowStep);
      flow = copies = settle(edges_[edge], end, share * wanted_flow + (1 - share) * wanted, share * kFlowStep);
    }
    arc.copies = overstep(arc.copies, copies);
    arc.paid = 0;
  }
  return flow;
}

void FlowBalance::move_prices() {
  for (std::size_t index = 0; index < cuts_.size(); ++index) {
    PricedCut& cut = cuts_[index];
    auto missing = static_cast<float>(cut.copies);
    for (const int arc : cut.arcs) missing -= cut_arcs_[arc].copies;
    const float rise = std::max(-cut.price, cut_steps_[index] * missing);
    if (rise == 0 && cut.price == 0) continue;
    for (const int arc : cut.arcs) cut_arcs_[arc].paid += cut.price + 2 * rise;
    // Overstepping 0 would leave an idle cut's price swinging about it for ever.
    cut.price = std::max(0.0F, cut.price + kOverstep * rise);
  }
}

void FlowBalance::sweep() {
  move_prices();
  clusters_.surplus_to_rise(surplus_);
  for (std::size_t node = 0; node < heights_.size(); ++node) {
    foreseen_[node] = heights_[node] + 2 * surplus_[node];
    heights_[node] += kOverstep * surplus_[node];
    surplus_[node] = demands_[node];
  }
  for (int index = 0; index < static_cast<int>(edges_.size()); ++index) {
    Edge& edge = edges_[index];
    const auto descent = static_cast<float>(foreseen_[edge.u] - foreseen_[edge.v]);
    const float wanted = edge.flow + kFlowStep * edge.per_span * descent;
    const int side = wanted < 0 ? 1 : 0;
    const float flow =
        edge.in_cut ? settle_in_cut(index, side, std::abs(wanted)) : settle(edge, side, std::abs(wanted), kFlowStep);
    edge.flow = overstep(edge.flow, std::copysign(flow, wanted));
    surplus_[edge.u] -= edge.flow;
    surplus_[edge.v] += edge.flow;
  }
}

std::vector<double> FlowBalance::heights() const {
  std::vector<double> heights = heights_;
  for (double& height : heights) height *= horizon_;
  return heights;
}

}  // namespace treeroute
