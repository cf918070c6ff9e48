#include <algorithm>
#include <utility>

#include "graph/common_ancestors.hpp"
#include "graph/min_heap.hpp"
#include "graph/voronoi.hpp"
#include "steiner/finish.hpp"
#include "steiner/moves/key_tree.hpp"
#include "steiner/moves/moves.hpp"
#include "support/marks.hpp"
#include "support/pacer.hpp"
#include "support/ranges.hpp"

namespace treeroute {
namespace {

/// Every shortest link between pieces of the tree is a bridge of the Voronoi diagram of the tree's vertices. A move
/// takes the bridges that it leaves alone from tables, and repairs only the regions of the vertices that it removes.
class KeyPathPass {
 public:
  KeyPathPass(const Network& network, const KeyTree& tree, Pacer& pacer)
      : network_(network), tree_(tree), pacer_(pacer), freed_(network.node_count()) {}

  /// Edges that connect the terminals for less, or none.
  std::vector<int> run() {
    draw_regions();
    if (pacer_.late(network_.edge_count())) return {};
    file_bridges();
    for (int key = 1; key < tree_.size() && !pacer_.late(); ++key) {
      if (!tree_.is_key(key)) continue;
      rate_exchange(key);
      if (tree_.is_fork(key)) rate_elimination(key);
    }
    return moves_.empty() ? std::vector<int>() : make_moves();
  }

 private:
  struct Move {
    double gain;
    std::vector<int> paths;  // The key vertices whose paths go. Of several, the first goes too.
    std::vector<std::pair<int, int>> ends;
    std::vector<int> edges;
  };

  void draw_regions() {
    std::vector<int> nodes(tree_.size());
    for (int vertex = 0; vertex < tree_.size(); ++vertex) nodes[vertex] = tree_.node(vertex);
    nearest_ = shortest_paths(network_, nodes);
    repaired_.resize(network_.node_count());
    first_in_region_.assign(tree_.size(), kNone);
    next_in_region_.resize(network_.node_count());
    for (int node = 0; node < network_.node_count(); ++node) {
      const int region = nearest_[node].source;
      if (region != kNone) next_in_region_[node] = std::exchange(first_in_region_[region], node);
    }
  }

  void file_bridges() {
    double limit = 0;
    for (int key = 1; key < tree_.size(); ++key) {
      limit = std::max(limit, tree_.is_fork(key) ? tree_.star_length(key) : tree_.path_length(key));
    }
    bridges_ = region_bridges(network_, nearest_, limit);
    const auto in_tree = [&](const Candidate& b) { return tree_.parent_edge(b.v) == b.label; };
    remove_where(bridges_, in_tree);
    if (pacer_.late(network_.edge_count())) return;
    std::stable_sort(bridges_.begin(), bridges_.end(),
                     [](const auto& a, const auto& b) { return a.weight < b.weight; });
    past_path_ = shortest_escapes([&](int key) { return tree_.top(key); });
    past_parent_ = shortest_escapes([&](int key) { return tree_.top(tree_.above(key)); });
    const CommonAncestors ancestors(tree_);
    first_across_.assign(tree_.size(), kNone);
    next_across_.resize(bridges_.size());
    for (int index = 0; index < static_cast<int>(bridges_.size()) && !pacer_.late(); ++index) {
      const Candidate& bridge = bridges_[index];
      if (tree_.in_subtree(bridge.v, bridge.u)) continue;
      const int fork = ancestors.lowest(bridge.u, bridge.v);
      if (bridge.weight < tree_.star_length(fork)) next_across_[index] = std::exchange(first_across_[fork], index);
    }
  }

  /// For each key vertex, the shortest bridge from its subtree to outside the subtree of the vertex fence(key).
  template <class Fence>
  std::vector<int> shortest_escapes(Fence fence) {
    std::vector<int> escapes(tree_.size(), kNone);
    std::vector<int> waiting(tree_.size(), 0);  // Leads to the nearest key at or above that has no escape yet.
    for (int vertex = 1; vertex < tree_.size(); ++vertex) {
      waiting[vertex] = tree_.is_key(vertex) ? vertex : tree_.above(vertex);
    }
    for (int index = 0; index < static_cast<int>(bridges_.size()) && !pacer_.late(); ++index) {
      const Candidate& bridge = bridges_[index];
      for (int key : {bridge.u, bridge.v}) {
        for (const int far = bridge.u ^ bridge.v ^ key;; waiting[key] = tree_.above(key)) {
          while (waiting[key] != key) key = waiting[key] = waiting[waiting[key]];
          if (key == 0 || tree_.in_subtree(far, fence(key))) break;
          escapes[key] = index;
        }
      }
    }
    return escapes;
  }

  void rate_exchange(int key) {
    paths_ = below_ = {key};
    links_.clear();
    if (past_path_[key] != kNone) links_.push_back(bridges_[past_path_[key]]);
    rate(tree_.path_length(key));
  }

  void rate_elimination(int fork) {
    paths_ = {fork};
    links_.clear();
    for (int key = fork + 1; key < tree_.subtree_end(fork); key = tree_.subtree_end(key)) {
      while (!tree_.is_key(key)) ++key;
      paths_.push_back(key);
      if (past_parent_[key] != kNone) links_.push_back(bridges_[past_parent_[key]]);
    }
    below_.assign(paths_.begin() + 1, paths_.end());
    for (int index = first_across_[fork]; index != kNone; index = next_across_[index]) {
      links_.push_back(bridges_[index]);
    }
    rate(tree_.star_length(fork));
  }

  /// 0 for a vertex above the move, 1 + its position in below_ for one in a subtree, and kNone for one that goes.
  int piece_of(int vertex) const {
    if (!tree_.in_subtree(vertex, tree_.top(paths_.front()))) return 0;
    const int after = static_cast<int>(std::upper_bound(below_.begin(), below_.end(), vertex) - below_.begin());
    return after > 0 && tree_.in_subtree(vertex, below_[after - 1]) ? after : kNone;
  }

  template <class Visit>
  void for_each_removed(const std::vector<int>& paths, Visit visit) const {
    if (paths.size() > 1) visit(paths.front());
    for (const int key : paths) {
      for (int vertex = tree_.top(key); vertex < key; ++vertex) visit(vertex);
    }
  }

  const PathLabel& label(int node) const { return freed_.has(node) ? repaired_[node] : nearest_[node]; }

  /// Gives the regions of the removed vertices to their neighbours, and adds the new bridges to links_.
  void repair(double budget) {
    freed_.clear();
    orphans_.clear();
    for_each_removed(paths_, [&](int vertex) {
      for (int node = first_in_region_[vertex]; node != kNone; node = next_in_region_[node]) {
        freed_.add(node);
        repaired_[node] = {budget, kNone, kNone};
        if (nearest_[node].distance < budget) orphans_.push_back(node);
      }
    });
    for (const int node : orphans_) {
      PathLabel& own = repaired_[node];
      for (const auto& [head, edge, weight] : network_.arcs(node)) {
        const double through = nearest_[head].distance + weight;
        if (through < own.distance && !freed_.has(head)) own = {through, edge, nearest_[head].source};
      }
      if (own.source != kNone) heap_.push(own.distance, node);
    }
    while (!heap_.empty() && !pacer_.late()) {
      const auto [distance, node] = heap_.pop();
      if (distance > repaired_[node].distance) continue;
      pacer_.late(network_.arcs(node).size());
      const int source = repaired_[node].source;
      const int piece = piece_of(source);
      for (const auto& [head, edge, weight] : network_.arcs(node)) {
        const PathLabel& other = label(head);
        if (distance + weight < other.distance && freed_.has(head)) {
          repaired_[head] = {distance + weight, edge, source};
          heap_.push(distance + weight, head);
        } else if (const double length = distance + weight + other.distance; length < budget) {
          const bool settled = other.distance <= distance || !freed_.has(head);
          if (settled && piece_of(other.source) != piece) links_.push_back({length, source, other.source, edge});
        }
      }
    }
  }

  void rate(double removed) {
    repair(removed);
    std::size_t useful = 0;
    for (const Candidate& link : links_) {
      const Candidate between{link.weight, piece_of(link.u), piece_of(link.v), link.label};
      if (link.weight < removed && between.u != kNone && between.v != kNone) links_[useful++] = between;
    }
    links_.resize(useful);
    if (useful < below_.size() || pacer_.late()) return;
    const std::vector<Candidate> chosen = minimum_spanning_forest(static_cast<int>(below_.size()) + 1, links_);
    double gain = removed;
    for (const Candidate& link : chosen) gain -= link.weight;
    if (chosen.size() < below_.size() || gain <= kLeastSaving * removed) return;
    Move move{gain, paths_, {}, {}};
    for (const Candidate& link : chosen) {
      move.ends.emplace_back(label(network_.u(link.label)).source, label(network_.v(link.label)).source);
      move.edges.push_back(link.label);
      for (int node : {network_.u(link.label), network_.v(link.label)}) {
        for (; label(node).edge != kNone; node = network_.opposite(move.edges.back(), node)) {
          move.edges.push_back(label(node).edge);
        }
      }
    }
    moves_.push_back(std::move(move));
  }

  /// Best first. A move still holds if the cycles that its links close are whole, and no link ends on what it removes.
  std::vector<int> make_moves() {
    std::stable_sort(moves_.begin(), moves_.end(), [](const Move& a, const Move& b) { return a.gain > b.gain; });
    std::vector<bool> cut(tree_.size(), false);  // By the vertex below the edge.
    std::vector<bool> pinned(tree_.size(), false);
    const auto climbs = [&](int from, int other) {
      for (; !tree_.in_subtree(other, from); from = tree_.parent(tree_.top(from))) {
        if (cut[tree_.top(from)] || pacer_.late()) return false;
        if (tree_.in_subtree(other, tree_.top(from))) break;
      }
      return true;
    };
    std::vector<int> edges;
    for (const Move& move : moves_) {
      bool holds = true;
      for_each_removed(move.paths, [&](int vertex) { holds = holds && !pinned[vertex]; });
      for (const auto& [u, v] : move.ends) holds = holds && climbs(u, v) && climbs(v, u);
      if (!holds) continue;
      for (const int key : move.paths) std::fill(cut.begin() + tree_.top(key), cut.begin() + key + 1, true);
      for (const auto& [u, v] : move.ends) pinned[u] = pinned[v] = true;
      edges.insert(edges.end(), move.edges.begin(), move.edges.end());
    }
    if (edges.empty()) return edges;
    for (int vertex = 1; vertex < tree_.size(); ++vertex) {
      if (!cut[vertex]) edges.push_back(tree_.parent_edge(vertex));
    }
    return edges;
  }

  const Network& network_;
  const KeyTree& tree_;
  Pacer& pacer_;
  ShortestPaths nearest_;  // A source is a vertex of the tree.
  std::vector<int> first_in_region_;
  std::vector<int> next_in_region_;
  std::vector<Candidate> bridges_;
  std::vector<int> past_path_;
  std::vector<int> past_parent_;
  std::vector<int> first_across_;  // By vertex: the bridges between two of its subtrees.
  std::vector<int> next_across_;
  std::vector<Move> moves_;

  // The move that is being rated.
  std::vector<int> paths_;
  std::vector<int> below_;
  std::vector<Candidate> links_;
  Marks freed_;
  std::vector<int> orphans_;
  ShortestPaths repaired_;
  MinHeap heap_;
};

}  // namespace

bool exchange_key_paths(const Network& network, const std::vector<int>& terminals, int root, std::vector<int>& tree,
                        const Deadline& deadline) {
  const KeyTree keys(network, terminals, tree, root);
  if (deadline.expired()) return false;
  Pacer pacer(deadline);
  const std::vector<int> edges = KeyPathPass(network, keys, pacer).run();
  if (edges.empty()) return false;
  std::vector<int> better = finish_tree(network, edges, terminals);
  if (network.weight_of(better) >= network.weight_of(tree)) return false;
  tree = std::move(better);
  return true;
}

}  // namespace treeroute
