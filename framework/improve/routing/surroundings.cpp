#include "improve/routing/surroundings.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <tuple>

#include "graph/min_heap.hpp"
#include "graph/voronoi.hpp"

namespace treeroute {
namespace {

class Surveyor {
 public:
  Surveyor(const Terrain& terrain, const SharedRoutes& shared, Random& random)
      : terrain_(terrain), network_(*terrain.instance.network), shared_(shared), random_(random) {}

  Surroundings survey(const std::vector<int>& routes, const CandidateEdges& candidates) {
    copy_routes(routes);
    found_.chosen.assign(found_.edges.size(), true);
    explore(candidates);
    if (shared_.pools) choose_trunks();
    std::vector<int> degree(found_.nodes.size(), 0);
    for (std::size_t edge = 0; edge < found_.ends.size(); ++edge) {
      for (const int end : {found_.ends[edge].u, found_.ends[edge].v}) degree[end] += found_.chosen[edge] ? 1 : 0;
    }
    on_routes_ = found_.nodes.size() - static_cast<int>(std::count(degree.begin(), degree.end(), 0));
    if (candidates.thin) {
      choose_corridors(degree);
    } else {
      found_.chosen.assign(found_.edges.size(), true);
    }
    if (candidates.allowed.empty()) add_ways_to_sink();
    return std::move(found_);
  }

 private:
  int terminal_count() const { return static_cast<int>(found_.terminals.size()); }

  int add_edge(int edge, int from, int to, double weight) {
    const int number = found_.edges.add(edge);
    if (number == static_cast<int>(found_.ends.size()))
      found_.ends.push_back({from, to, terrain_.instance.is_sink_edge(edge) ? 0 : weight});
    found_.chosen.resize(found_.edges.size());
    return number;
  }

  void copy_routes(const std::vector<int>& routes) {
    found_.nodes.add(terrain_.instance.sink);
    for (const int route : routes) {
      for (const Stop& stop : shared_.routes[route]) found_.nodes.add(shared_.links.link(stop.link).node);
    }
    for (const int route : routes) {
      if (shared_.pools) found_.nodes.add(hub_above(shared_.links, shared_.routes[route].front().link));
    }
    found_.ends_of_routes = found_.nodes.size();
    LocalIndex links;
    links.add(Design::kRoot);
    std::vector<int> path;
    for (const int route : routes) {
      for (const auto& [terminal, start] : shared_.routes[route]) {
        int link = start;
        for (; links.find(link) == kNone; link = shared_.links.link(link).next) path.push_back(link);
        for (link = links.find(link); !path.empty(); path.pop_back()) {
          const Link& step = shared_.links.link(path.back());
          const int node = found_.nodes.add(step.node);
          const int edge = step.edge < 0
                               ? step.edge
                               : add_edge(step.edge, node, found_.routes.link(link).node, network_.weight(step.edge));
          found_.routes.add_link(node, edge, link);
          link = links.add(path.back());
        }
        found_.routes.add_stop(terminal_count(), link);
        found_.terminals.push_back(terminal);
      }
      found_.routes.end_route();
    }
  }

  /// Dijkstra's search from the terminals, for a multiple of their share of the nodes.
  void explore(const CandidateEdges& candidates) {
    constexpr double kNodeShares = 1.7;
    const double share = 1.0 * terminal_count() / terrain_.instance.terminal_count();
    auto left =
        static_cast<std::int64_t>(kNodeShares * share * std::min(network_.node_count(), candidates.edges + 1)) + 50;
    std::vector<double> distance(found_.nodes.size(), kInfinity);
    MinHeap heap;
    for (int node = 1; node <= terminal_count(); ++node) heap.push(distance[node] = 0, node);
    while (!heap.empty() && left > 0) {
      const auto [reached, node] = heap.pop();
      if (reached > distance[node]) continue;
      --left;
      for (const Arc& arc : terrain_.graph.arcs(found_.nodes.item(node))) {
        if (!candidates.allowed.empty() && !candidates.allowed[arc.edge]) continue;
        const int head = found_.nodes.add(arc.head);
        distance.resize(found_.nodes.size(), kInfinity);
        add_edge(arc.edge, node, head, arc.weight);
        if (head != 0 && reached + arc.weight < distance[head]) heap.push(distance[head] = reached + arc.weight, head);
      }
    }
  }

  /// Chooses a path from a node, whose next edge `onward` gives, until it meets an earlier one.
  template <class Onward>
  void choose_path(int node, std::vector<bool>& walked, Onward onward) {
    for (walked.resize(found_.nodes.size()); node != 0 && !walked[node]; walked.resize(found_.nodes.size())) {
      walked[node] = true;
      const int edge = onward(found_.nodes.item(node));
      if (edge == kNone) return;
      const int next = found_.nodes.add(network_.opposite(edge, found_.nodes.item(node)));
      const int number = add_edge(edge, std::exchange(node, next), next, network_.weight(edge));
      found_.chosen[number] = true;
    }
  }

  /// Chooses all flow among the nodes so far, and a way on to the sink for it and the hubs.
  void choose_trunks() {
    const auto downstream = [&](int node) {
      const Arc* arc = random_.pick_if(network_.arcs(node), [&](const Arc& out) {
        return directed(shared_.uses[out.edge].flow, node, out.head) > 0;
      });
      return arc != nullptr ? arc->edge : kNone;
    };
    std::vector<bool> walked;
    for (int edge = 0, known = found_.edges.size(); edge < known; ++edge) {
      if (shared_.uses[found_.edges.item(edge)].flow == 0) continue;
      found_.chosen[edge] = true;
      for (const int end : {found_.ends[edge].u, found_.ends[edge].v}) choose_path(end, walked, downstream);
    }
    for (int node = 1; node < found_.ends_of_routes; ++node) choose_path(node, walked, downstream);
  }

  /// The sources grow sparser from round to round, and so the paths between them longer.
  void choose_corridors(const std::vector<int>& degree) {
    const Network around(found_.nodes.size(), found_.ends);
    for (int round = 0; round < 3; ++round) {
      const double samples = round == 0 ? 1.0 * terminal_count() / on_routes_ : 0;
      std::vector<int> sources;
      for (int node = 0; node < around.node_count(); ++node) {
        const bool is_key = node < found_.ends_of_routes || degree[node] > 2;
        if ((is_key || degree[node] > 0) && random_.chance(is_key ? std::pow(0.5, round) : samples))
          sources.push_back(node);
      }
      choose_bridges(around, shortest_paths(around, sources));
    }
  }

  /// Chooses the shortest path between every two sources whose Voronoi regions touch.
  void choose_bridges(const Network& around, const ShortestPaths& nearest) {
    std::vector<Candidate> bridges = region_bridges(around, nearest);
    std::sort(bridges.begin(), bridges.end(), [](const Candidate& a, const Candidate& b) {
      return std::tie(a.u, a.v, a.weight, a.label) < std::tie(b.u, b.v, b.weight, b.label);
    });
    std::vector<bool> walked(around.node_count(), false);
    for (std::size_t i = 0; i < bridges.size(); ++i) {
      if (i > 0 && bridges[i].u == bridges[i - 1].u && bridges[i].v == bridges[i - 1].v) continue;
      const int edge = bridges[i].label;
      found_.chosen[edge] = true;
      for (int node : {around.u(edge), around.v(edge)}) {
        for (; nearest[node].edge != kNone && !walked[node]; node = around.opposite(nearest[node].edge, node)) {
          walked[node] = true;
          found_.chosen[nearest[node].edge] = true;
        }
      }
    }
  }

  /// From the terminals in random order, until the paths have brought in a quarter as many nodes as the routes have.
  void add_ways_to_sink() {
    std::vector<int> starts(terminal_count());
    std::iota(starts.begin(), starts.end(), 1);
    random_.shuffle(starts);
    const double most = found_.nodes.size() + on_routes_ / 4.0;
    std::vector<bool> walked;
    for (const int start : starts) {
      if (found_.nodes.size() > most) break;
      choose_path(start, walked, [&](int node) { return terrain_.from_sink[node].edge; });
    }
  }

  const Terrain& terrain_;
  const Network& network_;
  const SharedRoutes& shared_;
  Random& random_;
  Surroundings found_;
  /// The number of the routes' nodes.
  int on_routes_ = 0;
};

}  // namespace

Surroundings surroundings_of(const Terrain& terrain, const SharedRoutes& shared, const std::vector<int>& routes,
                             const CandidateEdges& candidates, Random& random) {
  return Surveyor(terrain, shared, random).survey(routes, candidates);
}

}  // namespace treeroute
