#include "common/mehlhorn.hpp"
#include "graph/min_heap.hpp"
#include "steiner/finish.hpp"
#include "steiner/query.hpp"
#include "support/pacer.hpp"

#include <utility>

namespace treeroute {
namespace {

/// Prim's algorithm on the metric closure of the terminals, which is never stored.
///
/// Each node keeps its distance to the nearest terminal that has joined. When a terminal joins, the search goes on from
/// it and corrects the labels that it improves, so the next terminal to be settled is always the nearest one outside.
class ClosureTree {
 public:
  explicit ClosureTree(const SteinerQuery& query)
      : query_(query),
        network_(query.network()),
        distance_(network_.node_count(), kInfinity),
        via_(network_.node_count(), kNone),
        waiting_(network_.node_count(), false) {}

  /// The union of the shortest paths behind the closure's tree, or nothing at the deadline.
  std::optional<std::vector<int>> paths() {
    for (const int terminal : query_.terminal_ids()) waiting_[terminal] = true;
    join(query_.terminal_ids().front());
    Pacer pacer(query_.deadline());
    for (std::size_t joined = 1; joined < query_.terminal_ids().size();) {
      if (pacer.late()) return std::nullopt;
      const auto [distance, node] = heap_.pop();
      if (distance > distance_[node]) continue;
      if (waiting_[node]) {
        join(node);
        ++joined;
        continue;
      }
      for (const Arc& arc : network_.arcs(node)) {
        if (distance + arc.weight >= distance_[arc.head]) continue;
        via_[arc.head] = arc.edge;
        heap_.push(distance_[arc.head] = distance + arc.weight, arc.head);
      }
    }
    return std::move(edges_);
  }

 private:
  void join(int terminal) {
    // A step is erased once taken: the rest of that path is in the union already.
    for (int node = terminal; via_[node] != kNone; node = network_.opposite(edges_.back(), node)) {
      edges_.push_back(std::exchange(via_[node], kNone));
    }
    waiting_[terminal] = false;
    heap_.push(distance_[terminal] = 0, terminal);
  }

  const SteinerQuery& query_;
  const Network& network_;
  std::vector<double> distance_;
  std::vector<int> via_;
  std::vector<bool> waiting_;
  std::vector<int> edges_;
  MinHeap heap_;
};

class MstOracle : public SteinerOracle {
 public:
  OracleInfo info() const override {
    return {"mst", 2, "Kou, Markowsky and Berman: the MST of the terminals' metric closure"};
  }

  SteinerTree solve(const SteinerProblem& problem) const override {
    const SteinerQuery& query = SteinerQuery::of(problem);
    if (const auto paths = ClosureTree(query).paths()) {
      return SteinerQuery::answer(finish_tree(query.network(), *paths, query.terminal_ids()), 2);
    }
    SteinerTree tree = SteinerQuery::answer(mehlhorn_tree(query.network(), query.terminal_ids()), 2);
    tree.details = {{"stopped", "at the deadline; this is Mehlhorn's tree"}};
    return tree;
  }
};

TREEROUTE_REGISTER_ORACLE(MstOracle);

}  // namespace
}  // namespace treeroute
