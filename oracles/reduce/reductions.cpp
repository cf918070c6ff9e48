#include "reduce/reductions.hpp"

#include <algorithm>

#include "graph/min_heap.hpp"
#include "reduce/bypass.hpp"
#include "reduce/terminal_chains.hpp"
#include "reduce/tuning.hpp"
#include "support/marks.hpp"
#include "support/pacer.hpp"

namespace treeroute {
namespace {

/// Drops an edge if its ends are linked by a chain of terminals in which no step is longer. The steps run along
/// shortest paths to terminals and the bridges of their MST. Those edges all stay, which makes ties safe.
void drop_by_bottleneck(const Kernel& kernel, Verdict& verdict, Pacer& pacer) {
  const Network& network = kernel.network();
  const TerminalChains chains(network, kernel.terminals());
  for (int edge = 0; edge < network.edge_count() && !pacer.late(); ++edge) {
    const int u = network.u(edge);
    const int v = network.v(edge);
    if (chains.nearest()[u].edge == edge || chains.nearest()[v].edge == edge) continue;
    if (chains.bottleneck(u, v) <= network.weight(edge)) verdict.fates[edge] = Fate::kDrop;
  }
  for (const Candidate& bridge : chains.bridges()) verdict.fates[bridge.label] = Fate::kKeep;
}

/// Drops an edge if a short search among the edges still kept finds another path between its ends that is no longer.
void drop_by_detour(const Kernel& kernel, Verdict& verdict, Pacer& pacer) {
  const Network& network = kernel.network();
  std::vector<double> distance(network.node_count());
  Marks reached(network.node_count());
  MinHeap heap;
  for (int start = 0; start < network.node_count() && !pacer.late(kReductionTuning.detour_arcs); ++start) {
    const Span<Arc> own = network.arcs(start);
    if (own.size() > kReductionTuning.detour_arcs) continue;
    double radius = 0;
    reached.clear();
    heap.clear();
    for (const Arc& arc : own) {
      if (verdict.fates[arc.edge] == Fate::kDrop) continue;
      radius = std::max(radius, arc.weight);
      reached.add(arc.head);
      heap.push(distance[arc.head] = arc.weight, arc.head);
    }
    for (int scanned = 0; !heap.empty();) {
      const auto [length, node] = heap.pop();
      if (length > distance[node]) continue;
      if (length >= radius || (scanned += network.arcs(node).size()) > kReductionTuning.detour_arcs) break;
      for (const Arc& arc : network.arcs(node)) {
        const double through = length + arc.weight;
        // A step that adds nothing could let two edges stand in for each other.
        if (through > radius || through == length || arc.head == start || verdict.fates[arc.edge] == Fate::kDrop)
          continue;
        const bool fresh = reached.add(arc.head);
        if (!fresh && through > distance[arc.head]) continue;
        if (const int direct = network.find_edge(start, arc.head); direct != kNone) verdict.fates[direct] = Fate::kDrop;
        if (fresh || through < distance[arc.head]) heap.push(distance[arc.head] = through, arc.head);
      }
    }
  }
}

/// A tree must leave each terminal, and each terminal's Voronoi region. If a path to another terminal is no longer
/// than every other edge of such a cut, the path's own edge in the cut is fixed.
void fix_short_links(const Kernel& kernel, Verdict& verdict, Pacer& pacer) {
  struct Exits {
    Candidate nearest{kInfinity, 0, 0, kNone};  // The shortest bridge.
    Candidate lightest = nearest;               // The bridge with the lightest edge.
    double first = kInfinity;
    double second = kInfinity;
  };
  const Network& network = kernel.network();
  const ShortestPaths nearest = shortest_paths(network, kernel.terminals());
  if (pacer.late(network.edge_count())) return;
  std::vector<Exits> regions(kernel.terminals().size());
  for (const Candidate& bridge : region_bridges(network, nearest)) {
    const double weight = network.weight(bridge.label);
    for (Exits* exits : {&regions[bridge.u], &regions[bridge.v]}) {
      if (bridge.weight < exits->nearest.weight) exits->nearest = bridge;
      exits->second = std::min(exits->second, std::max(exits->first, weight));
      if (weight < exits->first) exits->lightest = bridge;
      exits->first = std::min(exits->first, weight);
    }
  }
  // A contraction leaves the cuts of other regions as they were, so with ties too the tests there still hold.
  std::vector<bool> touched(regions.size(), false);
  const auto fix = [&](int edge) {
    verdict.fates[edge] = Fate::kFix;
    touched[nearest[network.u(edge)].source] = touched[nearest[network.v(edge)].source] = true;
  };
  for (int region = 0; region < static_cast<int>(regions.size()); ++region) {
    const Exits& exits = regions[region];
    if (touched[region]) continue;
    if (exits.lightest.weight <= exits.second) {
      fix(exits.lightest.label);
      continue;
    }
    int edge = exits.nearest.label;
    int node = nearest[network.u(edge)].source == region ? network.u(edge) : network.v(edge);
    for (; nearest[node].edge != kNone; node = network.opposite(edge, node)) edge = nearest[node].edge;
    const auto no_rival = [&](const Arc& arc) { return arc.edge == edge || arc.weight >= exits.nearest.weight; };
    if (std::all_of(network.arcs(node).begin(), network.arcs(node).end(), no_rival)) fix(edge);
  }
}

void fix_free_edges(const Kernel& kernel, Verdict& verdict, Pacer& /*pacer*/) {
  for (int edge = 0; edge < kernel.network().edge_count(); ++edge) {
    if (kernel.network().weight(edge) == 0) verdict.fates[edge] = Fate::kFix;
  }
}

}  // namespace

const std::vector<AlternativeTest>& alternative_tests() {
  static const std::vector<AlternativeTest> tests{fix_free_edges, drop_by_bottleneck, drop_by_detour, fix_short_links,
                                                  bypass_needless_forks};
  return tests;
}

void reduce_by_alternatives(Kernel& kernel, const Deadline& deadline) {
  Pacer pacer(deadline);
  const auto size = [&] { return kernel.network().node_count() + kernel.network().edge_count(); };
  for (double before = kInfinity; size() < kReductionTuning.idle_round * before;) {
    before = size();
    for (const auto test : alternative_tests()) {
      if (!kernel.open() || deadline.expired()) return;
      Verdict verdict(kernel.network());
      test(kernel, verdict, pacer);
      if (!verdict.empty() && !deadline.expired()) kernel.apply(verdict);
    }
  }
}

void drop_by_dual(const Network& network, const CutDual& dual, double limit, Verdict& verdict) {
  const ReducedDistances distances = reduced_distances(network, dual);
  const double gap = limit - dual.bound + 1e-15 * std::abs(limit);
  std::vector<bool> usable(network.edge_count(), false);
  for (int node = 0; node < network.node_count(); ++node) {
    if (node == dual.root()) continue;
    for (const Arc& arc : network.arcs(node)) {
      const double least =
          distances.from_leaves[node] + dual.reduced_costs[arc_from(node, arc)] + distances.to_root[arc.head];
      if (least <= gap && least < kInfinity) usable[arc.edge] = true;
    }
  }
  for (int edge = 0; edge < network.edge_count(); ++edge) {
    if (!usable[edge]) verdict.fates[edge] = Fate::kDrop;
  }
}

}  // namespace treeroute
