#include "bounds/potentials/flow_balance.hpp"

#include "bounds/potentials/tuning.hpp"

namespace treeroute {
namespace {

using potential_tuning::kOverstep;

/// Goes beyond a target. The offset rounds away a value that dies down, before it is denormal and very slow.
inline float overstep(float value, float target) {
  constexpr float kOffset = 0x1p-10F;
  return (value + kOverstep * (target - value) + kOffset) - kOffset;
}

/// The copies that an arc settles at, if a step of this size has pushed them to `wanted`. It has no branch to guess.
inline float settle(float wanted, float step, float unpaid_copies, float elasticity, float spans) {
  float paid = (wanted - unpaid_copies) * (1 / (elasticity + step));
  paid = paid < spans ? paid : spans;
  const float copies = wanted - step * 0.5F * (paid + std::abs(paid));
  return 0.5F * (copies + std::abs(copies));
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
                         const std::vector<double>& potentials, float flow_step)
    : problem_(problem),
      horizon_(ticks.horizon()),
      flow_step_(flow_step),
      edges_(list_edges(problem, horizon_, from_root)),
      clusters_(problem.network.node_count(), problem.root, conductors()),
      demands_(potentials.size(), 0),
      potentials_(potentials),
      foreseen_(potentials.size()),
      surplus_(clusters_.size(), 0) {
  for (double& potential : potentials_) potential /= horizon_;
  for (const auto& [node, demand] : problem.terminals) demands_[node] = static_cast<float>(problem.fill(demand));
}

FlowBalance::Edges FlowBalance::list_edges(const CutProblem& problem, double horizon, const ShortestPaths& from_root) {
  constexpr double kLeastSpan = 1e-9;
  const Network& network = problem.network;
  const std::vector<double> local = local_weights(problem);
  const std::vector<double> loads = path_loads(problem, from_root);
  const std::vector<float> zeros(network.edge_count(), 0);
  Edges edges{std::vector<std::array<int, 2>>(zeros.size()), zeros, zeros, zeros, {zeros, zeros}};
  for (int edge = 0; edge < network.edge_count(); ++edge) {
    const int u = arc_tail(network, 2 * edge);
    const int v = network.opposite(edge, u);
    const double weight = std::min(network.weight(edge), horizon);
    const double span =
        std::max(kLeastSpan, std::min(weight, potential_tuning::kMostSpan * std::max(local[u], local[v])) / horizon);
    const double flow = from_root[u].edge == edge ? loads[u] : from_root[v].edge == edge ? -loads[v] : 0;
    edges.ends[edge] = {u, v};
    edges.flows[edge] = static_cast<float>(flow);
    edges.per_span[edge] = static_cast<float>(1 / span);
    edges.spans[edge] = static_cast<float>(weight / horizon / span);
  }
  return edges;
}

std::vector<Conductor> FlowBalance::conductors() const {
  std::vector<Conductor> conductors;
  conductors.reserve(edges_.size());
  for (int edge = 0; edge < edges_.size(); ++edge)
    conductors.push_back({edges_.ends[edge][0], edges_.ends[edge][1], flow_step_ * edges_.per_span[edge]});
  return conductors;
}

void FlowBalance::expect(const std::vector<float>& tree_copies, const std::vector<float>& unpaid, float elasticity) {
  elasticity_ = elasticity;
  for (int arc = 0; arc < static_cast<int>(unpaid.size()); ++arc) {
    const double paid = std::max(0.0, problem_.network.weight(arc / 2) - unpaid[arc]) / horizon_;
    edges_.unpaid_copies[arc % 2][arc / 2] =
        tree_copies[arc] - elasticity * static_cast<float>(paid) * edges_.per_span[arc / 2];
  }
}

void FlowBalance::find_cuts(const Deadline& deadline) {
  std::vector<float> copies(2 * edges_.size());
  for (std::size_t arc = 0; arc < copies.size(); ++arc) {
    const float flow = edges_.flows[arc / 2];
    copies[arc] = std::max({0.0F, arc % 2 == 0 ? flow : -flow, edges_.unpaid_copies[arc % 2][arc / 2]});
  }
  for (const int edge : cut_edges_) {
    for (const int arc : {2 * edge, 2 * edge + 1}) copies[arc] = std::max(0.0F, cut_arcs_[arc].copies);
  }
  renew_cuts(problem_, copies, random_, deadline, cuts_);

  // The steps are Pock and Chambolle's diagonal ones, by which an arc in many cuts and those cuts share the damping.
  std::vector<float> cut_counts(copies.size(), 0);
  for (const PricedCut& cut : cuts_) {
    for (const int arc : cut.arcs) ++cut_counts[arc];
  }
  cut_edges_.clear();
  for (int edge = 0; edge < edges_.size(); ++edge) {
    if (cut_counts[2 * edge] + cut_counts[2 * edge + 1] > 0) cut_edges_.push_back(edge);
  }
  cut_arcs_.resize(copies.size());
  for (std::size_t arc = 0; arc < copies.size(); ++arc) {
    cut_arcs_[arc] = {copies[arc], potential_tuning::kCopyStep / std::sqrt(std::max(1.0F, cut_counts[arc])), 0};
  }
  cut_steps_.clear();
  for (const PricedCut& cut : cuts_) {
    float conductance = 0;
    for (const int arc : cut.arcs) conductance += cut_arcs_[arc].step * cut_counts[arc] * edges_.per_span[arc / 2];
    cut_steps_.push_back(1 / conductance);
  }
}

/// The copies of both arcs follow their cuts. Where that leaves too few for the flow, the two settle together.
float FlowBalance::settle_in_cut(int edge, int side, float wanted_flow) {
  float flow = wanted_flow;
  for (const int end : {0, 1}) {
    CutArc& arc = cut_arcs_[2 * edge + end];
    const float wanted = arc.copies + arc.step * edges_.per_span[edge] * arc.paid;
    const float unpaid = edges_.unpaid_copies[end][edge];
    float copies = settle(wanted, arc.step, unpaid, elasticity_, edges_.spans[edge]);
    if (end == side && copies < wanted_flow) {
      const float share = arc.step / (arc.step + flow_step_);
      flow = copies = settle(share * wanted_flow + (1 - share) * wanted, share * flow_step_, unpaid, elasticity_,
                             edges_.spans[edge]);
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

void FlowBalance::iterate() {
  move_prices();
  clusters_.surplus_to_rise(surplus_);
  for (std::size_t node = 0; node < potentials_.size(); ++node) {
    foreseen_[node] = potentials_[node] + 2 * surplus_[node];
    potentials_[node] += kOverstep * surplus_[node];
    surplus_[node] = demands_[node];
  }
  // Each step is taken on a block of edges, which lets the compiler work on several at once.
  constexpr int kBlock = 256;
  std::array<float, kBlock> wanted;
  std::array<float, kBlock> settled;
  auto in_cut = cut_edges_.begin();
  for (int first = 0; first < edges_.size(); first += kBlock) {
    const int last = std::min(first + kBlock, edges_.size());
    for (int edge = first; edge < last; ++edge) {
      wanted[edge - first] = static_cast<float>(foreseen_[edges_.ends[edge][0]] - foreseen_[edges_.ends[edge][1]]);
    }
    for (int edge = first; edge < last; ++edge) {
      const float flow = wanted[edge - first] =
          edges_.flows[edge] + flow_step_ * edges_.per_span[edge] * wanted[edge - first];
      const float forward = edges_.unpaid_copies[0][edge];
      const float backward = edges_.unpaid_copies[1][edge];
      settled[edge - first] =
          settle(std::abs(flow), flow_step_, flow < 0 ? backward : forward, elasticity_, edges_.spans[edge]);
    }
    for (; in_cut != cut_edges_.end() && *in_cut < last; ++in_cut) {
      const float flow = wanted[*in_cut - first];
      settled[*in_cut - first] = settle_in_cut(*in_cut, flow < 0 ? 1 : 0, std::abs(flow));
    }
    for (int edge = first; edge < last; ++edge) {
      edges_.flows[edge] = overstep(edges_.flows[edge], std::copysign(settled[edge - first], wanted[edge - first]));
    }
    for (int edge = first; edge < last; ++edge) {
      const float flow = edges_.flows[edge];
      surplus_[edges_.ends[edge][0]] -= flow;
      surplus_[edges_.ends[edge][1]] += flow;
    }
  }
}

std::vector<double> FlowBalance::potentials() const {
  std::vector<double> potentials = potentials_;
  for (double& potential : potentials) potential *= horizon_;
  return potentials;
}

}  // namespace treeroute
