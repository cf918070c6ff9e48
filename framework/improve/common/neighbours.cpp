#include "improve/common/neighbours.hpp"

#include <algorithm>
#include <tuple>
#include <utility>

#include "graph/shortest_paths.hpp"
#include "support/marks.hpp"
#include "support/parallel.hpp"

namespace treeroute {
namespace {

/// Dijkstra's method among the terminals, with the open entries in a short sorted list. A terminal ranks by its
/// distance plus `pull` times its gate.
class NearestTerminals {
 public:
  struct Entry {
    double rank;
    Neighbour at;
  };

  NearestTerminals(const Neighbours& steps, const std::vector<double>& gates, double pull, int count)
      : steps_(steps), gates_(gates), pull_(pull), count_(count), seen_(steps.size()), rank_(steps.size()) {}

  /// The first is the terminal itself.
  const std::vector<Entry>& around(int terminal) {
    found_.clear();
    seen_.clear();
    offer({terminal, 0}, 0);
    for (std::size_t next = 0; next < found_.size(); ++next) {
      const auto [rank, from] = found_[next];
      for (const auto& [other, length] : steps_.of(from.terminal)) {
        if (found_.size() > count_ && rank + (1 - pull_) * length >= found_.back().rank) break;
        offer({other, from.length + length}, next + 1);
      }
    }
    return found_;
  }
  bool has(int terminal) const { return seen_.has(terminal); }

 private:
  /// The entries before `settled` stay as they are.
  void offer(Neighbour at, std::size_t settled) {
    const double rank = at.length + pull_ * gates_[at.terminal];
    if (seen_.has(at.terminal) ? rank >= rank_[at.terminal] : found_.size() > count_ && rank >= found_.back().rank)
      return;
    std::size_t place = found_.size();
    if (seen_.has(at.terminal)) {
      while (found_[--place].at.terminal != at.terminal) continue;
      if (place < settled) return;
    } else if (found_.size() <= count_) {
      found_.emplace_back();
    } else if (--place < settled) {
      return;
    } else {
      seen_.remove(found_.back().at.terminal);
    }
    for (; place > settled && found_[place - 1].rank > rank; --place) found_[place] = found_[place - 1];
    found_[place] = {rank_[at.terminal] = rank, at};
    seen_.add(at.terminal);
  }

  const Neighbours& steps_;
  const std::vector<double>& gates_;
  double pull_;
  std::size_t count_;
  Marks seen_;
  std::vector<double> rank_;
  std::vector<Entry> found_;
};

}  // namespace

Neighbours touching_terminals(const Instance& instance, const SearchGraph& graph, const std::vector<int>& anchors,
                              bool alone) {
  const int count = instance.terminal_count();
  // Terminals that share an anchor form a ring, and the first of them has the region. Those at the sink have none.
  std::vector<int> sources{instance.sink};
  std::vector<int> owners{kNone};
  std::vector<int> ring(count);
  std::vector<int> next(instance.network->node_count(), kNone);
  for (int terminal = 0; terminal < count; ++terminal) {
    ring[terminal] = terminal;
    int& owner = next[anchors[terminal]];
    if (owner != kNone) {
      std::swap(ring[owner], ring[terminal]);
    } else if (anchors[terminal] != instance.sink) {
      sources.push_back(anchors[terminal]);
      owners.push_back(owner = terminal);
    }
  }
  const ShortestPaths nearest = shortest_paths(*instance.network, sources);
  const auto region_of = [&](int node) {
    const int source = nearest[node].source;
    return source == kNone || (alone && nearest[node].edge != kNone) ? kNone : owners[source];
  };
  // Each region's nodes, as a linked list.
  std::vector<int> first(count, kNone);
  for (int node = 0; node < static_cast<int>(nearest.size()); ++node) {
    if (const int region = region_of(node); region != kNone) next[node] = std::exchange(first[region], node);
  }

  Neighbours touching;
  std::vector<Neighbour> list;
  std::vector<int> place(count, 0);
  for (int terminal = 0; terminal < count; ++terminal) {
    list.clear();
    if (ring[terminal] != terminal) list.push_back({ring[terminal], 0});
    for (int node = first[terminal]; node != kNone; node = next[node]) {
      for (const Arc& arc : graph.arcs(node)) {
        const int other = region_of(arc.head);
        if (other == kNone || other == terminal) continue;
        const auto length = static_cast<float>(nearest[node].distance + arc.weight + nearest[arc.head].distance);
        if (place[other] >= static_cast<int>(list.size()) || list[place[other]].terminal != other) {
          place[other] = static_cast<int>(list.size());
          list.push_back({other, length});
        }
        list[place[other]].length = std::min(list[place[other]].length, length);
      }
    }
    std::sort(list.begin(), list.end(), [](const Neighbour& a, const Neighbour& b) {
      return std::tie(a.length, a.terminal) < std::tie(b.length, b.terminal);
    });
    touching.add_list(list);
  }
  return touching;
}

Neighbours nearest_terminals(const Neighbours& steps, const std::vector<double>& gates, double pull, int count,
                             int threads, const std::function<bool()>& must_stop) {
  std::vector<Neighbours> parts(threads);
  run_in_parallel(threads, [&](int part) {
    NearestTerminals nearest(steps, gates, pull, count);
    const auto bound = [&](std::int64_t index) { return static_cast<int>(index * steps.size() / threads); };
    for (int terminal = bound(part); terminal < bound(part + 1); parts[part].end_list(), ++terminal) {
      if (count == 0 || must_stop()) continue;
      for (const auto& [rank, at] : nearest.around(terminal)) {
        if (at.terminal != terminal) parts[part].add(at);
      }
      const Span<Neighbour> own = steps.of(terminal);
      for (int index = std::max(0, own.size() - 2); index < own.size(); ++index) {
        if (!nearest.has(own[index].terminal)) parts[part].add(own[index]);
      }
    }
  });
  for (int part = 1; part < threads; ++part) {
    const Neighbours more = std::move(parts[part]);
    for (int terminal = 0; terminal < more.size(); ++terminal) parts[0].add_list(more.of(terminal));
  }
  return std::move(parts[0]);
}

}  // namespace treeroute
