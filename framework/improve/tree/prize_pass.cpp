#include "improve/tree/prize_pass.hpp"

#include <cmath>

#include "graph/prize_tree.hpp"

namespace treeroute {
namespace {

/// A way to the sink of this many edges is always summed. On a longer one, the estimate is trusted to this factor.
constexpr int kShortWay = 32;
constexpr double kDoubt = 2;
constexpr std::uint64_t kStepsToGrowAnEdge = 60;

}  // namespace

std::uint64_t PrizePass::run(double prize_factor, double temperature) {
  steps_ = 10 * nodes_.size();
  prizes_.assign(nodes_.size(), 0);
  for (int node = 0; node < graph_.node_count(); ++node) {
    if (!graph_.has_terminal(node)) continue;
    const double draw = random_.unit() + 0x1p-54;
    prizes_[node] = prize_factor * graph_.prize(node) + temperature * std::log(draw / (1 + 0x1p-52 - draw));
  }
  survey();
  grow();
  survey();
  prune();
  return steps_;
}

void PrizePass::survey() {
  order_.assign(1, CoreGraph::kSink);
  ways_.assign(nodes_.size(), {});
  std::vector<int> path;
  for (int start = 1; start < graph_.node_count(); ++start) {
    if (nodes_[start].parent == kNone) continue;
    for (int node = start; node != CoreGraph::kSink && ways_[node].depth == 0; node = nodes_[node].parent)
      path.push_back(node);
    for (; !path.empty(); path.pop_back()) {
      const FlowTree::Node& at = nodes_[order_.emplace_back(path.back())];
      const Amount less = at.demand - at.demand / 4;
      const Amount more = at.demand + at.demand / 4 + 1;
      const double rise = price_(at.edge, at.weight, more) - price_(at.edge, at.weight, less);
      ways_[path.back()] = {ways_[at.parent].depth + 1,
                            ways_[at.parent].rate + rise / static_cast<double>(more - less)};
    }
  }
  steps_ += 10 * order_.size();
}

bool PrizePass::pays(int node, Amount more, double gain) {
  const double estimate = ways_[node].rate * static_cast<double>(more);
  if (ways_[node].depth > kShortWay && gain < (more > 0 ? estimate / kDoubt : estimate * kDoubt)) return false;
  for (int above = node; above != CoreGraph::kSink && (gain >= 0 || more < 0); above = nodes_[above].parent) {
    const FlowTree::Node& at = nodes_[above];
    gain -= price_(at.edge, at.weight, at.demand + more) - price_(at.edge, at.weight, at.demand);
    steps_ += 2;
  }
  if (gain <= 0) return false;
  for (; node != CoreGraph::kSink; node = nodes_[node].parent, ++steps_) nodes_[node].demand += more;
  nodes_[node].demand += more;
  return true;
}

void PrizePass::set_served(int node, bool served) {
  tree_.is_served[node] = served;
  nodes_[node].branches += served ? 2 : -2;
}

/// The edges with an end outside the tree, at their cost for a usual terminal. The whole tree counts as the sink. Each
/// gets an arc, whose head is its end in the tree if it has one.
std::vector<WeightedEdge> PrizePass::edges_outside(std::vector<Arc>& arcs) const {
  const auto usual = static_cast<Amount>(usual_demand(price_.instance()));
  std::vector<WeightedEdge> edges;
  for (int node = 1; node < graph_.node_count(); ++node) {
    if (nodes_[node].parent != kNone) continue;
    for (const Arc& arc : graph_.arcs(node)) {
      const bool is_inside = nodes_[arc.head].parent != kNone;
      if ((!is_inside && arc.head > node) || (is_inside && !graph_.may_leave(node, arc))) continue;
      double cost = price_(arc.edge, arc.weight, 0) + tree_.crossing_cost(price_, arc.edge);
      if (is_inside)
        cost += ways_[arc.head].rate * static_cast<double>(usual) + tree_.feeder_cost(graph_, price_, arc.head, 1);
      edges.push_back({node, is_inside ? CoreGraph::kSink : arc.head, cost});
      arcs.push_back(arc);
    }
  }
  return edges;
}

void PrizePass::grow() {
  // A piece is taken whole or not at all, so half of the passes make smaller ones.
  const double share = random_.chance(0.5) ? 1 : random_.unit();
  std::vector<double> growing(nodes_.size(), 0);
  for (int node = 1; node < graph_.node_count(); ++node) {
    if (tree_.is_served[node] || prizes_[node] <= 0) continue;
    if (nodes_[node].parent == kNone) {
      growing[node] = random_.chance(share) ? prizes_[node] : 0;
    } else if (pays(node, graph_.demand(node), prizes_[node])) {
      set_served(node, true);
    }
  }
  std::vector<Arc> arcs;
  const std::vector<WeightedEdge> edges = edges_outside(arcs);
  const std::vector<GrownTree::Step> steps = grow_prize_tree(edges, growing, CoreGraph::kSink).steps;
  steps_ += kStepsToGrowAnEdge * edges.size();

  // From the leaves up: what each node would be in the tree, and what its subtree would gain. It is cut if that is less
  // than the estimate for its demand, or for a piece's top, less than the sum.
  std::vector<FlowTree::Node> added(nodes_.size());
  std::vector<double> gains(nodes_.size(), 0);
  for (const auto& [node, parent, edge] : steps) {
    const Arc& arc = arcs[edge];
    added[node] = {parent == CoreGraph::kSink ? arc.head : parent, arc.edge, static_cast<float>(arc.weight)};
    ways_[node].rate = ways_[added[node].parent].rate;
    if (growing[node] <= ways_[node].rate * static_cast<double>(graph_.demand(node))) growing[node] = 0;
  }
  for (auto step = steps.rbegin(); step != steps.rend(); ++step) {
    const int node = step->node;
    FlowTree::Node& at = added[node];
    at.demand += growing[node] > 0 ? graph_.demand(node) : 0;
    const double gain =
        gains[node] + growing[node] - price_(at.edge, at.weight, at.demand) - tree_.crossing_cost(price_, at.edge);
    const bool is_top = step->parent == CoreGraph::kSink;
    const bool is_kept = gain > 0 && graph_.may_leave(node, {at.parent, at.edge, 0}) &&
                         (is_top ? pays(at.parent, at.demand, gain - tree_.feeder_cost(graph_, price_, at.parent, 1))
                                 : gain > ways_[node].rate * static_cast<double>(at.demand));
    if (!is_kept) {
      at.parent = kNone;
      continue;
    }
    ++(is_top ? nodes_ : added)[at.parent].branches;
    gains[at.parent] += gain;
    added[at.parent].demand += at.demand;
  }
  for (const GrownTree::Step& step : steps) {
    const FlowTree::Node& at = added[step.node];
    if (at.parent == kNone || nodes_[at.parent].parent == kNone) continue;
    tree_.replace(step.node, at);
    if (growing[step.node] > 0) set_served(step.node, true);
  }
}

void PrizePass::prune() {
  // By node: the prizes in its subtree, less the cost of the edges there.
  std::vector<double> gains(nodes_.size(), 0);
  std::vector<bool> is_dropped(nodes_.size(), false);
  for (auto next = order_.rbegin(); *next != CoreGraph::kSink; ++next) {
    const int node = *next;
    const FlowTree::Node& at = nodes_[node];
    const bool is_passed = tree_.is_served[node] && at.branches > 2 && prizes_[node] < kInfinity;
    if (is_passed && pays(node, -graph_.demand(node), -prizes_[node])) set_served(node, false);
    const double gain = gains[node] + (tree_.is_served[node] ? prizes_[node] : 0) -
                        price_(at.edge, at.weight, at.demand) - tree_.crossing_cost(price_, at.edge);
    // A key path goes as a whole.
    is_dropped[node] = gain < kInfinity && tree_.is_key(at.parent) &&
                       pays(at.parent, -at.demand, tree_.feeder_cost(graph_, price_, at.parent, 0) - gain);
    if (is_dropped[node]) {
      --nodes_[at.parent].branches;
    } else {
      gains[at.parent] += gain;
    }
  }
  for (const int node : order_) {
    if (!is_dropped[node] && nodes_[nodes_[node].parent].parent != kNone) continue;
    tree_.replace(node, {});
    tree_.is_served[node] = false;
  }
  steps_ += 10 * order_.size();
}

}  // namespace treeroute
