#include "improve/branches/recombine.hpp"

#include <algorithm>

#include "graph/min_heap.hpp"
#include "improve/branches/set_partition.hpp"

namespace treeroute {
namespace {

/// An exchange frees from so many to so many branches, and searches for at most so many steps.
constexpr int kFewestFreed = 4;
constexpr int kMostFreed = 16;
constexpr std::uint64_t kStepsAnExchange = 3'000'000;
/// Recombining ends early once each node has been freed about so many times since the last gain.
constexpr int kIdleTurns = 4;

/// Some neighbouring branches, and the nodes outside the tree between them, as a problem of set partitioning. Its
/// columns are the pool's branches within those nodes, and the choice to leave a node out. Its kinds are the sinks.
class BranchExchange final : public SetPartition::Rules {
 public:
  BranchExchange(const CoreGraph& graph, const FlowPrice& price, const BranchPool& pool, FlowTree& tree,
                 std::uint64_t& steps)
      : graph_(graph), price_(price), pool_(pool), tree_(tree), steps_(steps), element_of_(graph.node_count(), kNone) {}

  /// Grows from a node, up to so many branches. Returns true if that takes in all of them.
  bool choose(int start, int most_branches) {
    const std::vector<int> tops = branch_tops(graph_, tree_);
    std::vector<std::pair<int, int>> listed;
    for (int node = 1; node < graph_.node_count(); ++node) {
      if (!graph_.is_terminus(node)) listed.emplace_back(tops[node] == kNone ? node : tops[node], node);
    }
    const Lists<int> pieces(graph_.node_count(), listed);
    const auto add = [&](int node) {
      const Span<int> piece = pieces.of(tops[node] == kNone ? node : tops[node]);
      if (element_of_[node] != kNone || most_branches == 0 ||
          nodes_.size() + piece.size() > SetPartition::kMostElements)
        return;
      if (tops[node] != kNone) --most_branches;
      for (const int member : piece) {
        element_of_[member] = static_cast<int>(nodes_.size());
        nodes_.push_back(member);
      }
    };
    add(start);
    // Nearer neighbours come first.
    MinHeap heap;
    for (std::size_t next = 0; next < nodes_.size() || !heap.empty();) {
      for (; next < nodes_.size(); ++next) {
        for (const Arc& arc : graph_.arcs(nodes_[next]))
          heap.push(arc.weight * (1 + static_cast<double>(next) / 16), arc.head);
      }
      if (!heap.empty()) add(heap.pop().item);
    }
    steps_ += 10 * tops.size() + 200 * nodes_.size();
    return nodes_.size() == listed.size();
  }

  int size() const { return static_cast<int>(nodes_.size()); }

  /// Returns true if the tree is now cheaper.
  bool improve(std::uint64_t most_steps) {
    // More than the rounding of the sums.
    constexpr double kLeastGain = 1e-9;
    SetPartition problem;
    problem.prices = cost_shares();
    double cost = 0;
    std::vector<BranchPool::Member> before;
    for (const int node : nodes_) {
      cost += cost_at(graph_, price_, tree_, node);
      before.push_back({node, tree_.is_served[node], tree_.nodes[node]});
    }
    const Span<BranchPool::Member> old{before.data(), before.data() + before.size()};
    put(old, -1);
    add_columns(problem);
    const std::vector<int> chosen = improve_partition(problem, *this, cost * (1 - kLeastGain), most_steps, steps_);
    for (const int column : chosen) put(columns_[column], 1);
    if (chosen.empty()) put(old, 1);
    for (const Arc& arc : graph_.arcs(CoreGraph::kSink)) {
      if (!graph_.is_terminus(arc.head) || tree_.nodes[arc.head].parent == kNone || tree_.nodes[arc.head].branches > 0)
        continue;
      tree_.replace(arc.head, {});
      --tree_.nodes[CoreGraph::kSink].branches;
    }
    return !chosen.empty();
  }

  bool allows(int column) const override {
    const Span<BranchPool::Member> members = columns_[column];
    if (members.empty()) return true;
    steps_ += members.size();
    const FlowTree::Node& top = members[0].at;
    if (graph_.is_terminus(top.parent) &&
        top.demand > price_.sinks[graph_.real_sink(top.parent)].supply - tree_.nodes[top.parent].demand)
      return false;
    const auto crosses = [&](const BranchPool::Member& one) { return tree_.crossings->added_by(one.at.edge) > 0; };
    return !tree_.crossings || std::none_of(members.begin(), members.end(), crosses);
  }
  bool take(int column) override {
    put(columns_[column], 1);
    return !tree_.crossings || tree_.crossings->count() == 0;
  }
  void give_back(int column) override { put(columns_[column], -1); }

 private:
  Amount feeders_left(int sink) const {
    return price_.sinks[graph_.real_sink(sink)].feeders - tree_.nodes[sink].branches;
  }

  /// Puts whole branches into the tree (1), or takes them out (-1).
  void put(Span<BranchPool::Member> members, int sign) {
    for (const auto& [node, is_served, at] : members) {
      tree_.replace(node, sign > 0 ? at : FlowTree::Node());
      tree_.is_served[node] = sign > 0 && is_served;
      if (at.parent == kNone || element_of_[at.parent] != kNone) continue;
      tree_.nodes[at.parent].branches += sign;
      tree_.nodes[at.parent].demand += sign * at.demand;
      if (at.parent != CoreGraph::kSink) tree_.nodes[CoreGraph::kSink].demand += sign * at.demand;
    }
    steps_ += (tree_.crossings ? 50 : 2) * members.size();
  }

  /// By element: each edge's cost is shared by the nodes that hang from it.
  std::vector<double> cost_shares() const {
    std::vector<int> counts(nodes_.size(), 0);
    std::vector<double> shares(nodes_.size(), 0);
    const auto for_each_above = [&](auto visit) {
      for (const int start : nodes_) {
        for (int node = start; node != kNone && element_of_[node] != kNone; node = tree_.nodes[node].parent)
          visit(start, node);
      }
    };
    for_each_above([&](int /*start*/, int node) { ++counts[element_of_[node]]; });
    for_each_above([&](int start, int node) {
      shares[element_of_[start]] += cost_at(graph_, price_, tree_, node) / counts[element_of_[node]];
    });
    return shares;
  }

  /// The chosen nodes are out of the tree by now.
  void add_columns(SetPartition& problem) {
    std::vector<int> kind_of(graph_.node_count(), kNone);
    for (const Arc& arc : graph_.arcs(CoreGraph::kSink)) {
      if (!graph_.is_terminus(arc.head)) continue;
      const Amount room = feeders_left(arc.head);
      if (room == 0 || room >= static_cast<Amount>(nodes_.size())) continue;
      kind_of[arc.head] = static_cast<int>(problem.limits.size());
      problem.limits.push_back(static_cast<int>(room));
    }
    const auto add = [&](double cost, int kind) {
      problem.elements.end_list();
      problem.costs.push_back(cost);
      problem.kinds.push_back(kind);
    };
    const auto is_chosen = [&](const BranchPool::Member& member) { return element_of_[member.node] != kNone; };
    for (const BranchPool::Branch& branch : pool_.branches()) {
      const Span<BranchPool::Member> members = pool_.members(branch);
      const int sink = members[0].at.parent;
      if (price_.overload(members[0].at.edge, members[0].at.demand) > 0) continue;
      if (tree_.nodes[sink].parent == kNone || (graph_.is_terminus(sink) && feeders_left(sink) == 0) ||
          !std::all_of(members.begin(), members.end(), is_chosen))
        continue;
      columns_.push_back(members);
      if (!allows(static_cast<int>(columns_.size()) - 1)) {
        columns_.pop_back();
        continue;
      }
      for (const BranchPool::Member& member : members) problem.elements.add(element_of_[member.node]);
      add(branch.cost, kind_of[sink]);
    }
    steps_ += 10 * pool_.branches().size();
    for (const int node : nodes_) {
      const double cost = cost_at(graph_, price_, tree_, node);
      if (cost == kInfinity) continue;
      columns_.push_back({nullptr, nullptr});
      problem.elements.add(element_of_[node]);
      add(cost, kNone);
    }
  }

  const CoreGraph& graph_;
  const FlowPrice& price_;
  const BranchPool& pool_;
  FlowTree& tree_;
  std::uint64_t& steps_;
  /// The chosen nodes, and by node its position among them or kNone.
  std::vector<int> nodes_;
  std::vector<int> element_of_;
  std::vector<Span<BranchPool::Member>> columns_;
};

}  // namespace

std::uint64_t recombine(const CoreGraph& graph, const FlowPrice& price, const BranchPool& pool, FlowTree& tree,
                        std::uint64_t most_steps, Random& random, const std::function<bool()>& must_stop) {
  if (graph.node_count() == 1) return 0;
  std::uint64_t steps = 0;
  for (int idle = 0; steps < most_steps && idle < kIdleTurns * graph.node_count() && !must_stop();) {
    BranchExchange exchange(graph, price, pool, tree, steps);
    const bool is_all =
        exchange.choose(random.between(1, graph.node_count() - 1), random.between(kFewestFreed, kMostFreed));
    idle = exchange.improve(kStepsAnExchange) ? 0 : is_all ? INT32_MAX : idle + 1 + exchange.size();
  }
  return steps;
}

}  // namespace treeroute
