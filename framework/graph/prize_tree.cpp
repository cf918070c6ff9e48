#include "graph/prize_tree.hpp"

#include <algorithm>
#include <functional>
#include <numeric>
#include <tuple>
#include <utility>

#include "graph/min_heap.hpp"

namespace treeroute {
namespace {

/// Clusters of nodes grow moats around them, all at the same pace, until their prizes are spent. Two merge when their
/// moats fill an edge between them. Each end of an edge waits in its own cluster for the earliest time that can happen.
class MoatGrowth {
 public:
  MoatGrowth(const std::vector<WeightedEdge>& edges, const std::vector<double>& prizes, int root)
      : edges_(edges), root_(root), clusters_(prizes.size()), versions_(edges.size(), 0) {
    for (std::size_t node = 0; node < prizes.size(); ++node) {
      clusters_[node].parent = static_cast<int>(node);
      clusters_[node].stops = static_cast<int>(node) == root ? 0 : prizes[node];
    }
    for (int edge = 0; edge < static_cast<int>(edges.size()); ++edge) share_out(edge, edges[edge].weight);
    for (std::size_t node = 0; node < prizes.size(); ++node) schedule(static_cast<int>(node));
  }

  /// Returns the edges that merged clusters.
  std::vector<int> run() {
    std::vector<int> forest;
    while (!events_.empty()) {
      const auto [time, index] = events_.pop();
      Cluster& cluster = clusters_[index];
      if (cluster.parent != index || time != cluster.next_event) continue;
      now_ = std::max(now_, time);
      cluster.next_event = kInfinity;
      std::pop_heap(cluster.ends.begin(), cluster.ends.end(), std::greater<>());
      const End end = cluster.ends.back();
      cluster.ends.pop_back();
      if (end.version == versions_[end.edge] && fills(end.edge)) forest.push_back(end.edge);
      for (const int node : {edges_[end.edge].u, edges_[end.edge].v}) schedule(find(node));
    }
    return forest;
  }

  /// The sum of all moats, once run() has returned.
  double dual() const {
    long double sum = closed_moats_;
    for (std::size_t index = 0; index < clusters_.size(); ++index) {
      const Cluster& cluster = clusters_[index];
      if (cluster.parent == static_cast<int>(index)) sum += cluster.stops - cluster.starts;
    }
    return static_cast<double>(sum);
  }

 private:
  /// A gap in an edge counts as filled below this share of the numbers that it was computed from.
  static constexpr double kRoundingShare = 1e-14;

  struct End {
    /// The radius of its cluster at which to look at the edge again.
    double radius;
    int edge;
    int version;

    bool operator>(const End& other) const { return std::tie(radius, edge) > std::tie(other.radius, other.edge); }
  };
  /// A node of a union-find forest. The moats around a node add up to the radii on its way to the top.
  struct Cluster {
    int parent = kNone;
    /// At the top, this is as of the time at which the cluster's own moat starts.
    double radius = 0;
    double starts = 0;
    double stops = 0;
    double next_event = kInfinity;
    std::vector<End> ends;
  };

  double grown(const Cluster& cluster) const { return std::min(now_, cluster.stops) - cluster.starts; }
  double radius(int top) const { return clusters_[top].radius + grown(clusters_[top]); }
  bool grows(int top) const { return now_ < clusters_[top].stops; }

  /// Afterwards the node is the top or one of its children.
  int find(int node) {
    int top = node;
    double above = 0;
    for (; clusters_[top].parent != top; top = clusters_[top].parent) above += clusters_[top].radius;
    while (node != top) {
      above -= std::exchange(clusters_[node].radius, above);
      node = std::exchange(clusters_[node].parent, top);
    }
    return top;
  }
  double moats_around(int node) {
    const int top = find(node);
    return radius(top) + (node == top ? 0 : clusters_[node].radius);
  }

  void wait(int top, const End& end) {
    std::vector<End>& ends = clusters_[top].ends;
    ends.push_back(end);
    std::push_heap(ends.begin(), ends.end(), std::greater<>());
  }

  /// Divides what is left of an edge among the ends that grow. One that does not is due as soon as it does.
  void share_out(int edge, double gap) {
    const int first = find(edges_[edge].u);
    const int second = find(edges_[edge].v);
    const double part = grows(first) && grows(second) ? gap / 2 : gap;
    ++versions_[edge];
    for (const int top : {first, second}) {
      if (top != find(root_)) wait(top, {radius(top) + (grows(top) ? part : 0), edge, versions_[edge]});
    }
  }

  void schedule(int top) {
    Cluster& cluster = clusters_[top];
    if (cluster.ends.empty() || !grows(top)) return;
    const double time = cluster.starts + (cluster.ends.front().radius - cluster.radius);
    if (time >= cluster.stops || time == cluster.next_event) return;
    events_.push(cluster.next_event = time, top);
  }

  bool fills(int edge) {
    const auto [u, v, weight] = edges_[edge];
    if (find(u) == find(v)) return false;
    const double gap = weight - moats_around(u) - moats_around(v);
    if (gap > kRoundingShare * (weight + now_)) {
      share_out(edge, gap);
      return false;
    }
    merge(find(u), find(v));
    return true;
  }

  void merge(int top, int other) {
    if (clusters_[top].ends.size() < clusters_[other].ends.size()) std::swap(top, other);
    const bool has_root = find(root_) == top || find(root_) == other;
    Cluster& kept = clusters_[top];
    Cluster& joined = clusters_[other];
    const double left = std::max(0.0, kept.stops - now_) + std::max(0.0, joined.stops - now_);
    closed_moats_ += grown(kept) + grown(joined);
    kept.radius = radius(top);
    joined.radius = radius(other) - kept.radius;
    joined.parent = top;
    kept.starts = now_;
    kept.stops = has_root ? now_ : now_ + left;
    kept.next_event = kInfinity;
    for (const End& end : std::exchange(joined.ends, {})) {
      if (!has_root && end.version == versions_[end.edge])
        wait(top, {end.radius - joined.radius, end.edge, end.version});
    }
  }

  const std::vector<WeightedEdge>& edges_;
  int root_;
  std::vector<Cluster> clusters_;
  /// By edge: the ends that wait with another number are out of date.
  std::vector<int> versions_;
  MinHeap events_;
  double now_ = 0;
  long double closed_moats_ = 0;
};

}  // namespace

GrownTree grow_prize_tree(const std::vector<WeightedEdge>& edges, const std::vector<double>& prizes, int root) {
  MoatGrowth growth(edges, prizes, root);
  // Each node's edges in the forest, as a linked list of their ends.
  const std::vector<int> forest = growth.run();
  std::vector<int> first(prizes.size(), kNone);
  std::vector<int> next(2 * forest.size());
  for (int end = 0; end < static_cast<int>(next.size()); ++end) {
    const WeightedEdge& edge = edges[forest[end / 2]];
    next[end] = std::exchange(first[end % 2 == 0 ? edge.u : edge.v], end);
  }
  GrownTree tree{{}, growth.dual()};
  const auto branch_out = [&](int node, int parent) {
    for (int end = first[node]; end != kNone; end = next[end]) {
      const int edge = forest[end / 2];
      if (const int child = edges[edge].u ^ edges[edge].v ^ node; child != parent)
        tree.steps.push_back({child, node, edge});
    }
  };
  branch_out(root, kNone);
  // NOLINTNEXTLINE(modernize-loop-convert): the list grows.
  for (std::size_t index = 0; index < tree.steps.size(); ++index)
    branch_out(tree.steps[index].node, tree.steps[index].parent);
  return tree;
}

std::vector<GrownTree::Step> best_subtree(const GrownTree& tree, const std::vector<WeightedEdge>& edges,
                                          std::vector<double> prizes) {
  std::vector<bool> is_cut(prizes.size(), false);
  for (auto step = tree.steps.rbegin(); step != tree.steps.rend(); ++step) {
    const double gain = prizes[step->node] - edges[step->edge].weight;
    is_cut[step->node] = gain <= 0;
    prizes[step->parent] += std::max(0.0, gain);
  }
  std::vector<GrownTree::Step> kept;
  for (const GrownTree::Step& step : tree.steps) {
    if (is_cut[step.parent]) is_cut[step.node] = true;
    if (!is_cut[step.node]) kept.push_back(step);
  }
  return kept;
}

}  // namespace treeroute
