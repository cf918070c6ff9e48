#include "improve/branches/branch_pool.hpp"

#include "support/random.hpp"

namespace treeroute {
namespace {

/// Keeps a pool near 50 MiB.
constexpr std::size_t kMostMembers = 1'000'000;

}  // namespace

std::vector<int> branch_tops(const CoreGraph& graph, const FlowTree& tree) {
  const auto is_sink = [&](int node) { return node == CoreGraph::kSink || graph.is_terminus(node); };
  std::vector<int> tops(graph.node_count(), kNone);
  for (int start = 0; start < graph.node_count(); ++start) {
    if (is_sink(start) || tree.nodes[start].parent == kNone) continue;
    int node = start;
    while (tops[node] == kNone && !is_sink(tree.nodes[node].parent)) node = tree.nodes[node].parent;
    if (tops[node] == kNone) tops[node] = node;
    for (int below = start; below != node; below = tree.nodes[below].parent) tops[below] = tops[node];
  }
  return tops;
}

double cost_at(const CoreGraph& graph, const FlowPrice& price, const FlowTree& tree, int node) {
  const FlowTree::Node& at = tree.nodes[node];
  return (at.edge == kNone ? 0 : price(at.edge, at.weight, at.demand)) +
         (graph.has_terminal(node) && !tree.is_served[node] ? graph.prize(node) : 0);
}

std::uint64_t BranchPool::collect(const CoreGraph& graph, const FlowPrice& price, const FlowTree& tree) {
  if (members_.size() > kMostMembers) forget_older_half();
  struct Sums {
    std::uint64_t key = 0;
    double cost = 0;
    int size = 0;
    /// Where its next member goes, if it is to be stored.
    int next = kNone;
  };
  const std::vector<int> tops = branch_tops(graph, tree);
  std::vector<Sums> sums(tops.size());
  for (int node = 0; node < graph.node_count(); ++node) {
    if (tops[node] == kNone) continue;
    const FlowTree::Node& at = tree.nodes[node];
    Sums& sum = sums[tops[node]];
    sum.key += Random(node).next() + (tops[node] == node ? Random(~static_cast<std::uint64_t>(at.edge)).next() : 0);
    const bool is_faulty =
        price.overload(at.edge, at.demand) > 0 || (tree.crossings && tree.crossings->added_by(at.edge) > 0);
    sum.cost += is_faulty ? kInfinity : cost_at(graph, price, tree, node);
    ++sum.size;
  }
  const auto member = [&](int node) { return Member{node, tree.is_served[node], tree.nodes[node]}; };
  for (int top = 0; top < graph.node_count(); ++top) {
    Sums& sum = sums[top];
    if (tops[top] != top || sum.size > kMostNodes || sum.cost == kInfinity) continue;
    const auto [known, is_new] = positions_.try_emplace(sum.key, static_cast<int>(branches_.size()));
    if (is_new) {
      branches_.push_back({kInfinity, static_cast<int>(members_.size()), sum.size});
      members_.resize(members_.size() + sum.size);
    }
    Branch& branch = branches_[known->second];
    if (branch.cost <= sum.cost || branch.size != sum.size) continue;
    branch.cost = sum.cost;
    members_[branch.first] = member(top);
    sum.next = branch.first + 1;
  }
  for (int node = 0; node < graph.node_count(); ++node) {
    if (tops[node] != kNone && tops[node] != node && sums[tops[node]].next != kNone)
      members_[sums[tops[node]].next++] = member(node);
  }
  return 10 * tops.size();
}

void BranchPool::keep(const CoreGraph& graph, const FlowPrice& price, const FlowTree& tree) {
  Amount largest = 0;
  for (int node = 1; node < graph.node_count(); ++node) {
    if (!graph.is_terminus(node)) largest = std::max(largest, tree.nodes[node].demand);
  }
  const double cost = tree.cost(graph, price);
  if (const KeptTree* known = best_within(largest); known != nullptr && known->cost <= cost) return;
  for (auto other = trees_.lower_bound(largest); other != trees_.end() && other->second.cost >= cost;)
    other = trees_.erase(other);
  trees_[largest] = {cost, tree.nodes, tree.is_served};
}

const KeptTree* BranchPool::best_within(Amount capacity) const {
  const auto larger = trees_.upper_bound(capacity);
  return larger == trees_.begin() ? nullptr : &std::prev(larger)->second;
}

void BranchPool::forget_older_half() {
  const int forgotten = static_cast<int>(branches_.size() / 2);
  const int shift = branches_[forgotten].first;
  members_.erase(members_.begin(), members_.begin() + shift);
  branches_.erase(branches_.begin(), branches_.begin() + forgotten);
  for (Branch& branch : branches_) branch.first -= shift;
  for (auto entry = positions_.begin(); entry != positions_.end();)
    entry = (entry->second -= forgotten) < 0 ? positions_.erase(entry) : std::next(entry);
}

}  // namespace treeroute
