#include "improve/terrain.hpp"

#include <algorithm>
#include <numeric>
#include <tuple>
#include <utility>

#include "improve/tuning.hpp"
#include "support/marks.hpp"
#include "support/parallel.hpp"

namespace treeroute {
namespace {

std::vector<bool> essential_edges(const Instance& instance, const ShortestPaths& from_sink, const RootedTree& tree) {
  std::vector<bool> essential(instance.network->edge_count(), false);
  for (int vertex = 1; vertex < tree.size(); ++vertex) essential[tree.parent_edge(vertex)] = true;
  for (const Arc& arc : instance.network->arcs(instance.sink)) essential[arc.edge] = true;
  for (const PathLabel& label : from_sink) {
    if (label.edge != kNone) essential[label.edge] = true;
  }
  return essential;
}

/// Dijkstra's method among the terminals, with the open entries in a short sorted list. A terminal ranks by its
/// distance plus `pull` times its exit.
class NearestTerminals {
 public:
  struct Entry {
    double rank;
    Neighbour at;
  };

  NearestTerminals(const Neighbours& steps, const std::vector<double>& exits, double pull, int count)
      : steps_(steps), exits_(exits), pull_(pull), count_(count), seen_(steps.size()), rank_(steps.size()) {}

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
    const double rank = at.length + pull_ * exits_[at.terminal];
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
  const std::vector<double>& exits_;
  double pull_;
  std::size_t count_;
  Marks seen_;
  std::vector<double> rank_;
  std::vector<Entry> found_;
};

/// Calls list(terminal, nearest, lists) for each terminal, to add its entries.
template <class List>
Neighbours list_in_parallel(int count, int threads, const NearestTerminals& search, List list) {
  std::vector<Neighbours> parts(threads);
  run_in_parallel(threads, [&](int part) {
    NearestTerminals nearest = search;
    const auto bound = [&](std::int64_t index) { return static_cast<int>(index * count / threads); };
    for (int terminal = bound(part); terminal < bound(part + 1); ++terminal) {
      list(terminal, nearest, parts[part]);
      parts[part].end_list();
    }
  });
  for (int part = 1; part < threads; ++part) {
    const Neighbours more = std::move(parts[part]);
    for (int terminal = 0; terminal < more.size(); ++terminal) {
      for (const Neighbour& neighbour : more.of(terminal)) parts[0].add(neighbour);
      parts[0].end_list();
    }
  }
  return std::move(parts[0]);
}

std::vector<int> anchor_nodes(const Instance& instance, const ShortestPaths& from_sink) {
  const Network& network = *instance.network;
  std::vector<bool> is_end(network.node_count(), false);
  is_end[instance.sink] = true;
  for (const Terminal& terminal : instance.terminals) is_end[terminal.node] = true;
  std::vector<int> anchors;
  anchors.reserve(instance.terminals.size());
  for (const Terminal& terminal : instance.terminals) {
    int& node = anchors.emplace_back(terminal.node);
    if (instance.rules.disjoint) continue;
    if (const Span<Arc> arcs = network.arcs(node); arcs.size() > 1) {
      const auto lighter = [](const Arc& a, const Arc& b) { return a.weight < b.weight; };
      const Arc& access = *std::min_element(arcs.begin(), arcs.end(), lighter);
      if (is_end[access.head]) continue;
      const Span<Arc> beyond = network.arcs(access.head);
      const auto is_street = [&](const Arc& arc) { return kTuning.drop_ratio * arc.weight < access.weight; };
      if (std::count_if(beyond.begin(), beyond.begin() + std::min(beyond.size(), kTuning.arcs), is_street) > 1)
        node = access.head;
      continue;
    }
    do {
      node = network.opposite(from_sink[node].edge, node);
    } while (!is_end[node] && network.arcs(node).size() == 2);
  }
  return anchors;
}

std::vector<double> exit_lengths(const Instance& instance, const ShortestPaths& from_sink,
                                 const std::vector<int>& anchors) {
  const Network& network = *instance.network;
  std::vector<double> exits;
  exits.reserve(anchors.size());
  for (const int node : anchors) {
    exits.push_back(instance.rules.disjoint ? network.weight(network.find_edge(node, instance.sink))
                                            : from_sink[node].distance);
  }
  return exits;
}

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
    for (const Neighbour& neighbour : list) touching.add(neighbour);
    touching.end_list();
  }
  return touching;
}

Terrain::Terrain(const Instance& of, const ShortestPaths& paths, const RootedTree& tree, int threads)
    : instance(of),
      from_sink(paths),
      graph(*of.network, kTuning.arcs, essential_edges(of, paths, tree)),
      anchors(anchor_nodes(of, paths)),
      exits(exit_lengths(of, paths, anchors)),
      neighbours(touching_terminals(of, graph, anchors, of.rules.disjoint)),
      cost_scale(0) {
  if (!of.rules.disjoint) {
    const auto list = [&](int terminal, NearestTerminals& nearest, Neighbours& lists) {
      for (const auto& [rank, at] : nearest.around(terminal)) {
        if (at.terminal != terminal) lists.add(at);
      }
      // The farthest that touch are those that lead out of a cluster.
      const Span<Neighbour> own = neighbours.of(terminal);
      for (int index = std::max(0, own.size() - 2); index < own.size(); ++index) {
        if (!nearest.has(own[index].terminal)) lists.add(own[index]);
      }
    };
    neighbours = list_in_parallel(of.terminal_count(), threads, {neighbours, exits, 0, kTuning.neighbours}, list);
  }
  for (int vertex = 1; vertex < tree.size(); ++vertex) cost_scale += of.network->weight(tree.parent_edge(vertex));
  double drops = 0;
  for (int terminal = 0; terminal < of.terminal_count(); ++terminal) {
    for (const Link& step : drop(terminal)) drops += of.network->weight(step.edge);
  }
  cost_scale = std::max(cost_scale - drops, 0.0) / of.terminal_count();
}

std::vector<Link> Terrain::drop(int terminal) const {
  std::vector<Link> steps;
  for (int node = instance.terminals[terminal].node; node != anchors[terminal]; node = steps.back().next) {
    const int direct = instance.network->find_edge(node, anchors[terminal]);
    const int edge = direct != kNone ? direct : from_sink[node].edge;
    steps.push_back({node, edge, instance.network->opposite(edge, node)});
  }
  return steps;
}

Neighbours Terrain::toward_sink(int count, int threads, const std::function<bool()>& must_stop) const {
  const Network& network = *instance.network;
  const auto list = [&](int terminal, NearestTerminals& nearest, Neighbours& lists) {
    if (count == 0 || must_stop()) return;
    for (const auto& [rank, at] : nearest.around(terminal)) {
      if (at.terminal == terminal) continue;
      const int edge = network.find_edge(anchors[terminal], anchors[at.terminal]);
      const auto direct = static_cast<float>(edge == kNone ? kInfinity : network.weight(edge));
      lists.add({at.terminal, instance.rules.disjoint ? direct : std::min(direct, at.length)});
    }
  };
  return list_in_parallel(instance.terminal_count(), threads, {neighbours, exits, kTuning.far_pull, count}, list);
}

}  // namespace treeroute
