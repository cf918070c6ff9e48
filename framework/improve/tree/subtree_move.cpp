#include "improve/tree/subtree_move.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

namespace treeroute {

/// The least of costs that each have this Gumbel noise added is a draw by their Boltzmann weights.
inline double SubtreeMove::noise(double temperature) {
  constexpr std::size_t kQuantiles = 256;
  static const std::array<double, kQuantiles> quantiles = [] {
    std::array<double, kQuantiles> values{};
    for (std::size_t index = 0; index < kQuantiles; ++index)
      values[index] = std::log(-std::log((static_cast<double>(index) + 0.5) / kQuantiles));
    return values;
  }();
  return temperature * quantiles[random_.next() % kQuantiles];
}

inline void SubtreeMove::free_key_path() {
  old_cost_ = 0;
  for (old_end_ = top_;; labels_[old_end_].freed = stamp_) {
    const FlowTree::Node& at = nodes_[old_end_];
    old_cost_ += price_(at.edge, at.weight, demand_) + tree_.crossing_cost(price_, at.edge);
    ++steps_;
    if (tree_.is_key(old_end_ = at.parent)) break;
  }
  old_cost_ += tree_.feeder_cost(graph_, price_, old_end_, 0);
}

inline void SubtreeMove::follow_old_way(int most_edges) {
  most_saved_ = 0;
  for (int node = old_end_;; node = nodes_[node].parent, ++steps_) {
    Label& label = labels_[node];
    const FlowTree::Node& at = nodes_[node];
    label.followed = stamp_;
    label.onward = -most_saved_;
    label.meeting = node;
    most_demand_ = at.demand;
    if (node == CoreGraph::kSink || most_edges-- == 0) return;
    most_saved_ += price_(at.edge, at.weight, at.demand) - price_(at.edge, at.weight, at.demand - demand_);
  }
}

/// The nodes near the top, each at the cost of turning the edges to it round.
inline void SubtreeMove::list_inside(std::size_t most_nodes) {
  const auto enter = [&](int node, double distance) {
    Label& label = labels_[node];
    label.reached = label.followed = stamp_;
    label.from = kNone;
    label.distance = distance;
    label.onward = kInfinity;
    least_distance_ = std::min(least_distance_, distance);
    inside_.push_back(node);
  };
  inside_.clear();
  least_distance_ = 0;
  enter(top_, 0);
  for (std::size_t index = 0; index < inside_.size() && inside_.size() < most_nodes; ++index) {
    const int node = inside_[index];
    if (nodes_[node].branches == 2 && tree_.is_served[node]) continue;
    steps_ += graph_.arcs(node).size();
    for (const Arc& arc : graph_.arcs(node)) {
      if (nodes_[arc.head].edge != arc.edge) continue;
      const Amount below = nodes_[arc.head].demand;
      const double turned = labels_[node].distance +
                            (price_(arc.edge, arc.weight, demand_ - below) - price_(arc.edge, arc.weight, below));
      if (turned - most_saved_ <= to_beat_) enter(arc.head, turned);
    }
  }
}

inline void SubtreeMove::relax_arcs(int node) {
  const double reached = labels_[node].distance;
  const Span<Arc> arcs = graph_.arcs(node);
  steps_ += 4 + arcs.size();
  for (int index = 0; index < arcs.size(); ++index) {
    const Arc& arc = arcs[index];
    double distance = reached + price_(arc.edge, arc.weight, demand_);
    if (distance - most_saved_ >= to_beat_) continue;
    if (has_rules_) {
      distance += tree_.crossing_cost(price_, arc.edge);
      if (distance - most_saved_ >= to_beat_ || !graph_.may_leave(node, arc)) continue;
    }
    Label& label = labels_[arc.head];
    // The frontier rounds its keys, so a settled node can still be offered a hair's gain.
    if (label.reached == stamp_ && (label.distance <= distance || label.from == kNone || label.settled == stamp_))
      continue;
    label.reached = stamp_;
    label.distance = distance;
    label.from = node;
    label.arc = index;
    frontier_.push(distance - least_distance_, arc.head);
    steps_ += 2;
  }
}

/// Returns the start's `onward`. That is infinite inside the subtree, and where the two ways do not meet within reach.
inline double SubtreeMove::follow_new_way(int start, std::size_t most_edges) {
  way_.clear();
  int node = start;
  // Demands rise toward the sink, so a way that carries more than the old one's end has passed it.
  for (; labels_[node].followed != stamp_ && node != CoreGraph::kSink && nodes_[node].demand <= most_demand_ &&
         way_.size() < most_edges;
       node = nodes_[node].parent)
    way_.push_back(node);
  steps_ += 4 + 2 * way_.size();
  const bool meets = labels_[node].followed == stamp_;
  const int meeting = meets ? labels_[node].meeting : kNone;
  double onward = meets ? labels_[node].onward : kInfinity;
  for (auto step = way_.rbegin(); step != way_.rend(); ++step) {
    const FlowTree::Node& at = nodes_[*step];
    if (onward < kInfinity)
      onward += price_(at.edge, at.weight, at.demand + demand_) - price_(at.edge, at.weight, at.demand);
    Label& label = labels_[*step];
    label.followed = stamp_;
    label.onward = onward;
    label.meeting = meeting;
  }
  return onward;
}

inline bool SubtreeMove::is_unchanged(int end) const {
  const Label& label = labels_[end];
  return label.from == top_ && graph_.arcs(top_)[label.arc].edge == nodes_[top_].edge;
}

inline void SubtreeMove::hang_from(int end) {
  const int meeting = labels_[end].meeting;
  for (int node = old_end_; node != meeting; node = nodes_[node].parent, ++steps_) nodes_[node].demand -= demand_;
  for (int node = end; node != meeting; node = nodes_[node].parent, ++steps_) nodes_[node].demand += demand_;
  for (int node = nodes_[top_].parent; node != old_end_;) {
    const int parent = nodes_[node].parent;
    tree_.replace(std::exchange(node, parent), {});
  }
  if (tree_.crossings) tree_.crossings->lift(nodes_[top_].edge);
  --nodes_[old_end_].branches;
  ++nodes_[end].branches;

  // The new path, back from its end.
  FlowTree::Node hung;
  int node = end;
  for (;; nodes_[node] = hung) {
    const Label& label = labels_[node];
    const Arc& arc = graph_.arcs(label.from)[label.arc];
    hung = {node, arc.edge, static_cast<float>(arc.weight), 1, demand_};
    if (tree_.crossings) tree_.crossings->lay(arc.edge);
    if (labels_[node = label.from].from == kNone) break;
  }
  // The edges from its start up to the old top turn round.
  ++nodes_[node].branches;
  --nodes_[top_].branches;
  for (;;) {
    hung.branches = nodes_[node].branches;
    const FlowTree::Node old = std::exchange(nodes_[node], hung);
    if (node == top_) return;
    hung = {std::exchange(node, old.parent), old.edge, old.weight, 0, demand_ - old.demand};
  }
}

double SubtreeMove::attempt(int top, double temperature, int more_reach) {
  if (graph_.is_terminus(top)) return 0;
  if (++stamp_ == 0) {
    labels_.assign(labels_.size(), {});
    stamp_ = 1;
  }
  steps_ += 20;
  top_ = top;
  demand_ = nodes_[top].demand;
  free_key_path();
  const int reach = random_.long_tailed(reach_) + more_reach;
  to_beat_ = old_cost_ + noise(temperature);
  follow_old_way(reach);
  list_inside(reach / 8 + 2);

  frontier_.clear();
  for (const int node : inside_) relax_arcs(node);
  int best_end = kNone;
  double best_cost = 0;
  for (int left = reach + static_cast<int>(inside_.size()); left > 0 && !frontier_.empty();) {
    const int node = frontier_.pop();
    Label& label = labels_[node];
    if (std::exchange(label.settled, stamp_) == stamp_) continue;
    if (label.distance - most_saved_ >= to_beat_) break;
    --left;
    if (nodes_[node].parent == kNone || label.freed == stamp_) {
      relax_arcs(node);
      continue;
    }
    const double cost = label.distance + follow_new_way(node, 2 * static_cast<std::size_t>(reach)) +
                        tree_.feeder_cost(graph_, price_, node, node == old_end_ ? 0 : 1);
    const double drawn = cost + noise(temperature);
    if (drawn >= to_beat_) continue;
    to_beat_ = drawn;
    best_end = node;
    best_cost = cost;
  }
  if (best_end == kNone || is_unchanged(best_end)) return 0;
  hang_from(best_end);
  return best_cost - old_cost_;
}

}  // namespace treeroute
