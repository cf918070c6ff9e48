#pragma once

#include "improve/routing/path_finder.hpp"

namespace treeroute {

/// The steps of a move that change pooled trunks. They take flow off edges, which leaves a surplus at one end and a
/// lack at the other, and join those again.
class TrunkEditor {
 public:
  TrunkEditor(const Region& region, RouteForest& forest, PathFinder& finder, Random& random)
      : region_(region), forest_(forest), loads_(forest.loads()), finder_(finder), random_(random) {}

  /// Takes up to so many trunks off an edge.
  void thin(int edge, Amount most) {
    const auto count = static_cast<int>(std::clamp<Amount>(loads_.flow(edge), -most, most));
    if (count != 0) forest_.send(std::min(region_.chains[edge].from, region_.chains[edge].to), edge, -count);
  }

  /// Lets the trunks follow the routes that were cut: they leave those edges too, where that saves a copy. Then each
  /// gap widens, for a random number of edges.
  void loosen() {
    for (; !forest_.vacated.empty(); forest_.vacated.pop_back()) {
      const int edge = forest_.vacated.back();
      const int flow = std::abs(loads_.flow(edge));
      if (flow == 0 || loads_.step(edge) > 0) continue;
      if (const Amount wanted = loads_.overhang(edge); wanted <= flow) thin(edge, wanted);
    }
    for (std::size_t index = 0, count = loads_.uneven().size(); index < count; ++index) {
      const int node = loads_.uneven()[index];
      if (loads_.surplus(node) == 0) continue;
      retract(node, random_.long_tailed(region_.tuning.retraction) - static_cast<int>(region_.tuning.retraction));
    }
  }

  /// Sends each surplus to a node that lacks trunks, or to the sink. False if the cost would pass the ceiling.
  bool send_surplus(double ceiling) {
    for (std::size_t index = 0; index < loads_.uneven().size(); ++index) {
      start_.assign(1, loads_.uneven()[index]);
      for (int count = 0; (count = loads_.surplus(start_[0])) > 0;) {
        const auto end = finder_.find(start_, {kNone, {0, 0, count}}, ceiling);
        if (!end) return false;
        if (end->node != Region::kSink) count = std::min(count, -loads_.surplus(end->node));
        for (int node = end->node, edge = kNone; (edge = finder_.edge_into(node)) != kNone;)
          forest_.send(node = region_.opposite(edge, node), edge, count);
      }
    }
    return true;
  }

  /// Removes the trunks that have no route. False if one leaves the region.
  bool remove_unused() {
    for (std::size_t index = 0; loads_.total_surplus() < 0 && index < loads_.uneven().size(); ++index)
      retract(loads_.uneven()[index], INT32_MAX);
    return loads_.total_surplus() == 0;
  }

  /// Gives a whole route the start of its trunk back, so that it can pick up terminals there. It goes past so many
  /// forks and terminals of other routes, and returns the cell of the next, or kNone.
  int unpool(int route, int passed) {
    int node = forest_.cell(forest_.route(route).root).node;
    for (int steps = 0; node != Region::kSink && steps < kLongestStem; ++steps) {
      const Arc* next =
          random_.pick_if(region_.arcs.of(node), [&](const Arc& arc) { return loads_.outflow(node, arc) > 0; });
      if (next == nullptr || forest_.find_cell(route, node = next->head) != kNone) break;
      const int other = forest_.cell(forest_.extend_stem(route, next->edge)).next_here;
      if (other != kNone && !forest_.is_bare(other) && passed-- == 0) return other;
    }
    return kNone;
  }

 private:
  static constexpr int kLongestStem = 100;

  /// Moves a surplus upstream, or a lack downstream, by taking its trunks back. It goes on while that gains; or even
  /// so, if some trunk has no route, to free its room.
  void retract(int node, int steps) {
    for (int surplus = 0; steps-- > 0 && (surplus = loads_.surplus(node)) != 0;) {
      const Arc* best = nullptr;
      int best_count = 0;
      double least = surplus < 0 && loads_.total_surplus() < 0 ? 1 : 0;
      forest_.work += 2 * region_.arcs.of(node).size();
      for (const Arc& arc : region_.arcs.of(node)) {
        const int count = std::clamp(-loads_.outflow(node, arc), std::min(surplus, 0), std::max(surplus, 0));
        if (count == 0) continue;
        const bool gains = loads_.extra_cost(arc.edge, {0, 0, directed(count, node, arc.head)}) < 0;
        const double rank = random_.unit() - (gains ? 1 : 0);
        if (rank >= least) continue;
        least = rank;
        best = &arc;
        best_count = count;
      }
      if (best == nullptr) return;
      forest_.send(std::exchange(node, best->head), best->edge, best_count);
    }
  }

  const Region& region_;
  RouteForest& forest_;
  const EdgeLoads& loads_;
  PathFinder& finder_;
  Random& random_;
  std::vector<int> start_;
};

}  // namespace treeroute
