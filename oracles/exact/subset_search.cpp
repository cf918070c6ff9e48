#include "exact/subset_search.hpp"

#include <utility>

#include "common/key_index.hpp"
#include "exact/proof_tuning.hpp"
#include "exact/remainder_bound.hpp"
#include "graph/min_heap.hpp"
#include "graph/shortest_paths.hpp"
#include "support/pacer.hpp"

namespace treeroute {
namespace {

class SubsetSearch {
 public:
  SubsetSearch(const Network& network, const std::vector<int>& terminals, double limit, const Deadline& deadline)
      : network_(network),
        terminals_(terminals),
        count_(static_cast<int>(terminals.size())),
        limit_(limit),
        pacer_(deadline),
        remainder_(network, terminals, deadline),
        position_(network.node_count(), kNone),
        distance_(static_cast<std::size_t>(network.node_count()) * count_),
        settled_(network.node_count()) {
    for (int terminal = 0; terminal < count_ && !pacer_.late(network.edge_count()); ++terminal) {
      position_[terminals[terminal]] = terminal;
      const ShortestPaths paths = shortest_paths(network, {terminals[terminal]});
      for (int node = 0; node < network.node_count(); ++node) {
        distance_[node * count_ + terminal] = paths[node].distance;
      }
    }
  }

  SubsetOutcome run(std::int64_t work_limit) {
    if (pacer_.late()) return {};
    TerminalSet everything;
    for (int terminal = 1; terminal < count_; ++terminal) {
      TerminalSet single;
      single.flip(terminal);
      everything.flip(terminal);
      remainder_.gather(single);
      propose(terminals_[terminal], single, {0, kNone, kNone}, remainder_.at(terminals_[terminal]));
    }
    while (!heap_.empty()) {
      const auto [key, label] = heap_.pop();
      if (work_ > work_limit || heap_.size() + labels_.size() > kProofTuning.most_labels || pacer_.late(50))
        return {key, {}};
      if (std::exchange(labels_[label].done, true)) continue;
      const auto [number, node] = label_index_[label];
      const TerminalSet set{set_index_[number]};
      if (node == terminals_.front() && set.words == everything.words) return {key, edges_of(label)};
      const double cost = labels_[label].cost;
      if (dominated(number, cost)) continue;
      note_way_out(node, number, cost);
      if (node != terminals_.front()) extend(label, node, set, cost);
      merge(label, node, number, cost);
      // A merge that was cut short has left out labels, whose keys may be as low as this one.
      if (pacer_.late(0)) return {key, {}};
    }
    return {kInfinity, {}};
  }

 private:
  /// The lightest known tree that gathers a set at a node: an earlier label and an edge, or two earlier labels.
  struct Label {
    double cost;
    int first;
    int second;  // An edge e is written -2 - e.
    bool done = false;
  };
  struct Settled {
    TerminalSet others;  // Without the node's own terminal.
    double excess;       // The cost less the reliefs.
    int label;
  };

  /// A way out joins a set of terminals to one outside it. A subtree for the set that weighs more is in no optimal
  /// tree.
  bool dominated(int set, double cost) const { return cost > ways_out_[set] * (1 + 1e-12); }

  void note_way_out(int node, int number, double cost) {
    const TerminalSet set{set_index_[number]};
    work_ += count_;
    for (int terminal = 0; terminal < count_; ++terminal) {
      const double total = cost + distance_[node * count_ + terminal];
      if (total < ways_out_[number] && !set.has(terminal)) ways_out_[number] = total;
    }
  }

  int number_of(const TerminalSet& set) {
    const int number = set_index_.add(set.words);
    ways_out_.resize(set_index_.size(), kInfinity);
    return number;
  }

  void propose(int node, const TerminalSet& set, const Label& label, double remainder) {
    if (label.cost + remainder > limit_) return;
    work_ += 40;
    const int number = number_of(set);
    if (dominated(number, label.cost)) return;
    const int index = label_index_.add({number, node});
    if (index == static_cast<int>(labels_.size())) {
      labels_.push_back(label);
    } else if (label.cost < labels_[index].cost && !labels_[index].done) {
      labels_[index] = label;
    } else {
      return;
    }
    heap_.push(label.cost + remainder, index);
  }

  void extend(int label, int node, const TerminalSet& set, double cost) {
    remainder_.gather(set);
    for (const auto& [head, edge, weight] : network_.arcs(node)) {
      const int terminal = position_[head];
      const Label longer{cost + weight, label, -2 - edge};
      if (terminal <= 0) {
        propose(head, set, longer, remainder_.at(head));
      } else if (!set.has(terminal)) {
        TerminalSet larger = set;
        larger.flip(terminal);
        remainder_.gather(larger);
        propose(head, larger, longer, remainder_.at(head));
        remainder_.gather(set);
      }
    }
    work_ += 10 * network_.arcs(node).size();
    pacer_.late(network_.arcs(node).size());
  }

  void merge(int label, int node, int number, double cost) {
    const TerminalSet set{set_index_[number]};
    Settled own{set, cost, label};
    if (position_[node] > 0) own.others.flip(position_[node]);
    own.others.for_each([&](int terminal) { own.excess -= remainder_.relief(node, terminal); });
    const double room = limit_ - remainder_.ceiling(node) - own.excess;
    for (const Settled& other : settled_[node]) {
      if (other.others.meets(own.others) || other.excess > room) continue;
      const TerminalSet both = set | other.others;
      const Label joined{cost + labels_[other.label].cost, label, other.label};
      work_ += 20;
      if (pacer_.late(4)) return;
      const int other_number = label_index_[other.label][0];
      if (dominated(other_number, labels_[other.label].cost)) continue;
      remainder_.gather(both);
      propose(node, both, joined, remainder_.at(node));
    }
    work_ += static_cast<std::int64_t>(settled_[node].size()) / 2;
    pacer_.late(static_cast<long>(settled_[node].size()) / 8);
    if (own.others.meets(own.others)) settled_[node].push_back(own);
  }

  std::vector<int> edges_of(int label) const {
    std::vector<int> edges;
    for (std::vector<int> pending{label}; !pending.empty();) {
      const int part = pending.back();
      pending.pop_back();
      if (part < kNone) edges.push_back(-2 - part);
      if (part > kNone) pending.insert(pending.end(), {labels_[part].first, labels_[part].second});
    }
    return edges;
  }

  const Network& network_;
  const std::vector<int>& terminals_;
  const int count_;
  const double limit_;
  Pacer pacer_;
  std::int64_t work_ = 0;
  RemainderBound remainder_;
  std::vector<int> position_;
  std::vector<double> distance_;  // By node, then terminal.
  KeyIndex<std::array<std::uint64_t, 2>> set_index_;
  std::vector<double> ways_out_;
  KeyIndex<std::array<int, 2>> label_index_;  // A set's number and a node.
  std::vector<Label> labels_;
  std::vector<std::vector<Settled>> settled_;
  MinHeap heap_;
};

}  // namespace

bool subsets_fit(const Network& network, const std::vector<int>& terminals) {
  return terminals.size() <= TerminalSet::kCapacity &&
         terminals.size() * network.node_count() <= kProofTuning.most_table_entries;
}

SubsetOutcome search_subsets(const Network& network, const std::vector<int>& terminals, double limit, std::int64_t work,
                             const Deadline& deadline) {
  return SubsetSearch(network, terminals, limit, deadline).run(work);
}

}  // namespace treeroute
