#include "reduce/bypass.hpp"

#include <algorithm>
#include <array>

#include "graph/min_heap.hpp"
#include "reduce/terminal_chains.hpp"
#include "reduce/tuning.hpp"
#include "support/marks.hpp"

namespace treeroute {
namespace {

constexpr int kMostBypassedEdges = 4;

class ForkTest {
 public:
  ForkTest(const Kernel& kernel, Pacer& pacer)
      : network_(kernel.network()),
        pacer_(pacer),
        chains_(network_, kernel.terminals()),
        distance_(network_.node_count()),
        reached_(network_.node_count()) {}

  void run(Verdict& verdict) {
    // A bypass keeps the bottleneck distances among all other nodes, so only its neighbours must wait.
    std::vector<bool> waits(network_.node_count(), false);
    for (int node = 0; node < network_.node_count() && !pacer_.late(); ++node) {
      const Span<Arc> arcs = network_.arcs(node);
      if (waits[node] || chains_.is_terminal(node) || arcs.size() < 3 || arcs.size() > kMostBypassedEdges) continue;
      double star = 0;
      for (const Arc& arc : arcs) star += arc.weight;
      if (star >= kMaxExactCost) continue;
      for (int from = 0; from < arcs.size(); ++from) {
        for (int to = 0; to < from; ++to)
          links_[from][to] = links_[to][from] = chains_.bottleneck(arcs[from].head, arcs[to].head);
      }
      for (int from = 0; from < arcs.size(); ++from) search_around(node, from, star);
      if (may_fork(arcs)) continue;
      std::vector<std::pair<int, int>> pairs;
      for (int from = 0; from < arcs.size(); ++from) {
        for (int to = 0; to < from; ++to) {
          const bool beaten = links_[from][to] < (arcs[from].weight + arcs[to].weight) * (1 - 1e-12);
          if (!beaten) pairs.emplace_back(arcs[from].edge, arcs[to].edge);
        }
      }
      if (static_cast<int>(pairs.size()) > arcs.size()) continue;
      verdict.bypasses.insert(verdict.bypasses.end(), pairs.begin(), pairs.end());
      for (const Arc& arc : arcs) {
        verdict.fates[arc.edge] = Fate::kDrop;
        waits[arc.head] = true;
      }
    }
  }

 private:
  /// Lowers the links of one neighbour to the lengths of the paths that a short search finds without the node.
  void search_around(int node, int from, double radius) {
    const Span<Arc> arcs = network_.arcs(node);
    reached_.clear();
    heap_.clear();
    reached_.add(arcs[from].head);
    heap_.push(distance_[arcs[from].head] = 0, arcs[from].head);
    int scanned = 0;
    while (!heap_.empty()) {
      const auto [length, near] = heap_.pop();
      if (length > distance_[near]) continue;
      if ((scanned += network_.arcs(near).size()) > kReductionTuning.detour_arcs) break;
      for (const Arc& arc : network_.arcs(near)) {
        const double through = length + arc.weight;
        if (through > radius || arc.head == node) continue;
        if (reached_.add(arc.head) || through < distance_[arc.head])
          heap_.push(distance_[arc.head] = through, arc.head);
      }
    }
    pacer_.late(std::min(scanned, kReductionTuning.detour_arcs));
    for (int to = 0; to < arcs.size(); ++to) {
      if (to == from || !reached_.has(arcs[to].head)) continue;
      links_[from][to] = links_[to][from] = std::min(links_[from][to], distance_[arcs[to].head]);
    }
  }

  /// True if some star of three edges or more is lighter than the MST of its ends.
  bool may_fork(Span<Arc> arcs) const {
    for (unsigned chosen = 0; chosen < 1U << arcs.size(); ++chosen) {
      if (__builtin_popcount(chosen) < 3) continue;
      double star = arcs[__builtin_ctz(chosen)].weight;
      double spanning = 0;
      for (unsigned left = chosen & (chosen - 1); left != 0;) {
        std::pair<double, int> nearest{kInfinity, __builtin_ctz(left)};
        for (unsigned from = chosen & ~left; from != 0; from &= from - 1) {
          for (unsigned to = left; to != 0; to &= to - 1) {
            nearest = std::min(nearest, {links_[__builtin_ctz(from)][__builtin_ctz(to)], __builtin_ctz(to)});
          }
        }
        spanning += nearest.first;
        star += arcs[nearest.second].weight;
        left ^= 1U << nearest.second;
      }
      if (star < spanning) return true;
    }
    return false;
  }

  const Network& network_;
  Pacer& pacer_;
  const TerminalChains chains_;
  /// Upper bounds on the bottleneck distances between the neighbours.
  std::array<std::array<double, kMostBypassedEdges>, kMostBypassedEdges> links_{};
  std::vector<double> distance_;
  Marks reached_;
  MinHeap heap_;
};

}  // namespace

void bypass_needless_forks(const Kernel& kernel, Verdict& verdict, Pacer& pacer) {
  ForkTest(kernel, pacer).run(verdict);
}

}  // namespace treeroute
