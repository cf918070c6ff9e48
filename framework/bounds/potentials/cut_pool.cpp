#include "bounds/potentials/cut_pool.hpp"

#include <unordered_set>

#include "bounds/potentials/tuning.hpp"
#include "graph/min_heap.hpp"
#include "support/marks.hpp"
#include "support/pacer.hpp"

namespace treeroute {
namespace {

/// Grows a set from a terminal, always by the node that adds least to the copies that leave it beyond its demand.
class CutGrower {
 public:
  CutGrower(const CutProblem& problem, const std::vector<float>& copies, std::vector<PricedCut>& cuts)
      : problem_(problem),
        network_(problem.network),
        copies_(copies),
        cuts_(cuts),
        nodes_(network_.node_count()),
        met_(network_.node_count()),
        inside_(network_.node_count()) {
    for (const PricedCut& cut : cuts) known_.insert(cut.key);
    for (const auto& [node, demand] : problem.terminals) nodes_[node].demand = demand;
    for (int node = 0; node < network_.node_count(); ++node) {
      nodes_[node].slack = -static_cast<float>(problem.fill(nodes_[node].demand));
      for (const Arc& arc : network_.arcs(node)) nodes_[node].slack += copies[arc_from(node, arc)];
    }
  }

  /// Adds the most violated of the growing sets for each number of copies, and returns the arcs that it scanned.
  int grow(int seed, Random& random) {
    if (nodes_[seed].visits >= potential_tuning::kSetsPerTerminal) return 1;
    members_.clear();
    met_.clear();
    inside_.clear();
    frontier_.clear();
    frontier_.push(nodes_[seed].added = nodes_[seed].slack, seed);
    std::vector<Prefix> found;
    Amount demand = 0;
    double slack = 0;
    int scanned = 0;
    while (!frontier_.empty() && members_.size() < potential_tuning::kMostSetNodes &&
           slack < potential_tuning::kMostSetSlack && problem_.fill(demand) < potential_tuning::kMostSetCopies) {
      const int node = frontier_.pop().item;
      if (!inside_.add(node)) continue;
      members_.push_back(node);
      ++nodes_[node].visits;
      demand += nodes_[node].demand;
      slack += nodes_[node].added;
      const Amount needed = problem_.copies(demand);
      const Prefix prefix{members_.size(), needed, static_cast<double>(needed) - problem_.fill(demand) - slack};
      if (needed > 1 && prefix.violation > potential_tuning::kLeastViolation) {
        if (found.empty() || found.back().copies < needed) found.push_back(prefix);
        if (prefix.violation > found.back().violation) found.back() = prefix;
      }
      scanned += reach_from(node, random);
    }
    for (const Prefix& prefix : found) add_cut(prefix);
    return scanned;
  }

 private:
  struct Node {
    Amount demand = 0;
    /// The copies that leave it beyond its demand, and what it would add to those of the set.
    float slack = 0;
    float added = 0;
    int visits = 0;
  };
  /// The first members of the set.
  struct Prefix {
    std::size_t size;
    Amount copies;
    double violation;
  };

  int reach_from(int node, Random& random) {
    constexpr double kTieBreak = 0.01;
    for (const Arc& arc : network_.arcs(node)) {
      const int outward = arc_from(node, arc);
      const float between = copies_[outward] + copies_[outward ^ 1];
      if (between <= 0 || arc.head == problem_.root || inside_.has(arc.head)) continue;
      Node& other = nodes_[arc.head];
      other.added = (met_.add(arc.head) ? other.slack : other.added) - between;
      frontier_.push(other.added + kTieBreak * random.unit(), arc.head);
    }
    return network_.arcs(node).size();
  }

  void add_cut(const Prefix& prefix) {
    const Span<int> members(members_.data(), members_.data() + prefix.size);
    std::uint64_t key = 0;
    for (const int node : members) key ^= Random(node).next();
    if (!known_.insert(key).second) return;
    inside_.clear();
    for (const int node : members) inside_.add(node);
    PricedCut& cut = cuts_.emplace_back(PricedCut{{}, prefix.copies, key});
    for (const int node : members) {
      for (const Arc& arc : network_.arcs(node)) {
        if (!inside_.has(arc.head)) cut.arcs.push_back(arc_from(node, arc));
      }
    }
  }

  const CutProblem& problem_;
  const Network& network_;
  const std::vector<float>& copies_;
  std::vector<PricedCut>& cuts_;
  std::unordered_set<std::uint64_t> known_;
  std::vector<Node> nodes_;
  std::vector<int> members_;
  Marks met_;
  Marks inside_;
  MinHeap frontier_;
};

}  // namespace

void renew_cuts(const CutProblem& problem, const std::vector<float>& copies, Random& random, const Deadline& deadline,
                std::vector<PricedCut>& cuts) {
  for (PricedCut& cut : cuts) cut.idle_searches = cut.price > 0 ? 0 : cut.idle_searches + 1;
  const auto is_idle = [](const PricedCut& cut) { return cut.idle_searches >= potential_tuning::kMostIdleSearches; };
  cuts.erase(std::remove_if(cuts.begin(), cuts.end(), is_idle), cuts.end());

  CutGrower grower(problem, copies, cuts);
  std::vector<Terminal> seeds = problem.terminals;
  // Shuffling only neighbours varies the sets, and keeps those that follow each other near in memory.
  constexpr int kShuffleReach = 256;
  for (int at = 1; at < static_cast<int>(seeds.size()); ++at)
    std::swap(seeds[at], seeds[at - random.below(at % kShuffleReach + 1)]);
  // Every set that is grown could pass through one node of high degree, so the work has a limit too.
  constexpr std::int64_t kMostScansAnEdge = 32;
  std::int64_t credit = kMostScansAnEdge * problem.network.edge_count();
  Pacer pacer(deadline);
  for (const Terminal& seed : seeds) {
    const int scanned = grower.grow(seed.node, random);
    if ((credit -= scanned) < 0 || pacer.late(scanned)) break;
  }
}

}  // namespace treeroute
