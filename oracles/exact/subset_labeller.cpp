#include "exact/subset_labeller.hpp"

#include <algorithm>

#include "support/ranges.hpp"

namespace treeroute {
namespace {

/// A graph with more edges a node than this has no small separators, and searching for them costs much.
constexpr int kMostEdgesANodeToSeparate = 8;

}  // namespace

SubsetLabeller::SubsetLabeller(const Network& network, const std::vector<int>& terminals, const RemainderBound& bound,
                               const std::vector<SubtreeLabel>& labels, double limit)
    : network_(network),
      terminals_(terminals),
      bound_(bound),
      labels_(labels),
      margin_(1e-12 * std::min(limit, network.mean_weight() * network.edge_count())),
      limit_(limit + margin_),
      position_(network.node_count(), kNone),
      states_(network.node_count()),
      radius_(network.node_count()),
      blocked_(network.node_count()),
      seen_(network.node_count()),
      flooded_(network.node_count()),
      width_(network.node_count()) {
  for (int terminal = 0; terminal < static_cast<int>(terminals.size()); ++terminal) {
    position_[terminals[terminal]] = terminal;
  }
}

void SubsetLabeller::offer(int node, double cost, int first, int second) {
  State& state = states_[node];
  if (state.cost == kInfinity) reached_.push_back(node);
  if (cost < state.cost) state = {cost, 0, first, second};
}

/// Dijkstra's search from the offers, for as long as a live subtree waits. Dead ones still beat heavier live ones.
/// False if none lives.
bool SubsetLabeller::spread(const TerminalSet& set, const RemainderBound::Split& split) {
  int waiting = 0;
  const auto judge = [&](int node) {
    State& state = states_[node];
    state.room = limit_ - state.cost - bound_.remainder(split, node);
    state.alive = state.room >= 0;
    waiting += state.alive ? 1 : 0;
    work_ += 10;
  };
  for (const int node : reached_) judge(node);
  if (waiting == 0) return false;
  heap_.clear();
  for (const int node : reached_) heap_.push(states_[node].cost, node);
  bool any = false;
  // A terminal outside the set is a separator by itself.
  for (double way_out = kInfinity; waiting > 0 && heap_.top().key <= way_out;) {
    const auto [cost, node] = heap_.pop();
    State& state = states_[node];
    if (std::exchange(state.settled, true)) continue;
    settled_.push_back(node);
    waiting -= state.alive ? 1 : 0;
    any = any || state.alive;
    if (position_[node] != kNone && !set.has(position_[node])) way_out = std::min(way_out, cost + margin_);
    work_ += 30 + 3 * network_.arcs(node).size();
    for (const Arc& arc : network_.arcs(node)) {
      State& next = states_[arc.head];
      const double through = cost + arc.weight;
      if (through >= next.cost || through > way_out) continue;
      if (next.cost == kInfinity) reached_.push_back(arc.head);
      waiting -= next.alive ? 1 : 0;
      next = {through, 0, kNone, -2 - arc.edge};
      if (state.alive) judge(arc.head);
      heap_.push(through, arc.head);
    }
  }
  return any;
}

/// The nodes that all live subtrees hold, each with the least of its longest stretches. Extensions only add to those.
void SubsetLabeller::find_shared_nodes() {
  shared_.clear();
  bool first = true;
  for (const int top : settled_) {
    const State& state = states_[top];
    if (!state.alive || state.second < 0) continue;
    seen_.clear();
    pending_ = {{state.first, 0, 0}, {state.second, 0, 0}};
    while (!pending_.empty()) {
      Reach reach = pending_.back();
      pending_.pop_back();
      for (;; work_ += 5) {
        const SubtreeLabel& label = labels_[reach.label];
        if (seen_.add(label.node)) {
          if (first) shared_.push_back(label.node);
          radius_[label.node] = first ? reach.longest : std::min(radius_[label.node], reach.longest);
        }
        if (label.second == kNone) break;
        if (label.second >= 0) pending_.push_back({label.second, 0, reach.longest});
        const double stretch = label.second >= 0 ? 0 : reach.stretch + network_.weight(-2 - label.second);
        reach = {label.first, stretch, std::max(reach.longest, stretch)};
      }
    }
    remove_where(shared_, [&](int node) { return !seen_.has(node) || radius_[node] <= margin_; });
    if (shared_.empty()) return;
    first = false;
  }
}

/// If the rest of the tree came nearer to a shared node than its radius, that link could replace the stretch.
void SubsetLabeller::block_near_shared_nodes() {
  blocked_.clear();
  heap_.clear();
  for (const int node : shared_) {
    blocked_.add(node);
    heap_.push(-radius_[node], node);
  }
  while (!heap_.empty()) {
    const auto [key, node] = heap_.pop();
    if (-key < radius_[node]) continue;
    work_ += 30 + 3 * network_.arcs(node).size();
    for (const Arc& arc : network_.arcs(node)) {
      const double left = -key - arc.weight;
      if (left > margin_ && (blocked_.add(arc.head) || left > radius_[arc.head])) {
        radius_[arc.head] = left;
        heap_.push(-left, arc.head);
      }
    }
  }
}

/// The rest of the tree can use the node only if the subtree costs no more than this.
double SubsetLabeller::level(int node) const {
  if (blocked_.has(node)) return -kInfinity;
  return states_[node].settled ? states_[node].cost : kInfinity;
}

/// Widest paths by level from a terminal outside the set. Returns the level at which all of those are connected.
double SubsetLabeller::flood_from_outside(const TerminalSet& set) {
  flooded_.clear();
  seen_.clear();
  const auto flood = [&](int start) {
    const double width = level(start);
    flooded_.add(start);
    queue_.assign(1, start);
    for (std::size_t next = 0; next < queue_.size(); ++next) {
      width_[queue_[next]] = width;
      work_ += 5 + 3 * network_.arcs(queue_[next]).size();
      for (const Arc& arc : network_.arcs(queue_[next])) {
        if (!seen_.add(arc.head) || level(arc.head) < width) continue;
        flooded_.add(arc.head);
        queue_.push_back(arc.head);
      }
    }
  };
  int outsider = 0;
  while (set.has(outsider)) ++outsider;
  seen_.add(terminals_[outsider]);
  if (level(terminals_[outsider]) == kInfinity) flood(terminals_[outsider]);
  for (auto node = settled_.rbegin(); node != settled_.rend(); ++node) {
    if (seen_.has(*node) && !flooded_.has(*node) && !blocked_.has(*node)) flood(*node);
  }
  double least = kInfinity;
  for (; outsider < static_cast<int>(terminals_.size()); ++outsider) {
    const int node = terminals_[outsider];
    if (!set.has(outsider)) least = std::min(least, flooded_.has(node) ? width_[node] : -kInfinity);
  }
  return least;
}

std::int64_t SubsetLabeller::finish(const TerminalSet& set, std::vector<SubtreeLabel>& out) {
  const RemainderBound::Split split = bound_.split(set);
  work_ = 10 * static_cast<std::int64_t>(terminals_.size());
  settled_.clear();
  if (spread(set, split)) {
    find_shared_nodes();
    block_near_shared_nodes();
    bool hopeless = false;
    for (std::size_t terminal = 0; terminal < terminals_.size(); ++terminal) {
      hopeless = hopeless || (!set.has(terminal) && blocked_.has(terminals_[terminal]));
    }
    hopeless = hopeless || std::none_of(settled_.begin(), settled_.end(),
                                        [&](int node) { return states_[node].alive && !blocked_.has(node); });
    const bool separate = !hopeless && network_.edge_count() <= kMostEdgesANodeToSeparate * network_.node_count();
    const double widest = separate ? flood_from_outside(set) : kInfinity;
    for (const int node : settled_) {
      State& state = states_[node];
      const bool cut_off = separate && (!flooded_.has(node) || state.cost > std::min(widest, width_[node]) + margin_);
      state.alive = state.alive && !hopeless && !cut_off && !blocked_.has(node) &&
                    (state.second >= kNone || states_[predecessor(node)].alive);
    }
    remove_where(settled_, [&](int node) { return !states_[node].alive; });
    std::sort(settled_.begin(), settled_.end());
    int place = static_cast<int>(out.size());
    for (const int node : settled_) states_[node].place = place++;
    for (const int node : settled_) {
      const State& state = states_[node];
      const double excess = split.has_root ? 0 : state.cost - bound_.paid(split, node);
      out.push_back({state.cost, node, state.second < kNone ? states_[predecessor(node)].place : state.first,
                     state.second, static_cast<float>(state.room), static_cast<float>(excess)});
    }
  }
  for (const int node : reached_) states_[node] = {};
  reached_.clear();
  return work_;
}

}  // namespace treeroute
