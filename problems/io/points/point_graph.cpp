#include "io/points/point_graph.hpp"

#include <fmt/format.h>
#include <nanoflann.hpp>

#include <algorithm>
#include <numeric>

#include "graph/disjoint_sets.hpp"

namespace treeroute {
namespace {

constexpr int kNearNeighbours = 16;
using NodePairs = std::vector<std::pair<int, int>>;

/// A k-d tree over some of the nodes.
class PointIndex {
 public:
  PointIndex(const std::vector<Position>& positions, const std::vector<int>& nodes)
      : cloud_(positions, nodes), nodes_(nodes), tree_(3, cloud_) {}

  /// Calls visit(node, squared distance) for up to `count` nodes that are nearest to `centre` and within `bound`.
  template <class Visit>
  void nearest(const Position& centre, int count, double bound, const Visit& visit) const {
    std::array<std::uint32_t, kNearNeighbours + 1> found{};
    std::array<double, kNearNeighbours + 1> squares{};
    nanoflann::KNNResultSet<double, std::uint32_t> result(count);
    result.init(found.data(), squares.data());
    squares[count - 1] = bound;  // The search prunes by the last entry.
    tree_.findNeighbors(result, centre.data(), {});
    for (std::size_t i = 0; i < result.size(); ++i) visit(nodes_[found[i]], squares[i]);
  }

 private:
  struct Cloud {
    Cloud(const std::vector<Position>& all, const std::vector<int>& nodes) {
      for (const int node : nodes) positions.push_back(all[node]);
    }
    std::size_t kdtree_get_point_count() const { return positions.size(); }
    double kdtree_get_pt(std::size_t point, std::size_t axis) const { return positions[point][axis]; }
    template <class Box>
    bool kdtree_get_bbox(Box& /*box*/) const {
      return false;
    }

    std::vector<Position> positions;
  };

  Cloud cloud_;
  const std::vector<int>& nodes_;
  nanoflann::KDTreeSingleIndexAdaptor<nanoflann::L2_Simple_Adaptor<double, Cloud>, Cloud, 3> tree_;
};

/// One node for each place. The others there are joined to it, and so cannot crowd out its neighbours.
std::vector<int> distinct_places(const std::vector<Position>& positions, NodePairs& pairs) {
  std::vector<int> order(positions.size());
  std::iota(order.begin(), order.end(), 0);
  std::stable_sort(order.begin(), order.end(), [&](int a, int b) { return positions[a] < positions[b]; });
  std::vector<int> places;
  for (const int node : order) {
    if (!places.empty() && positions[places.back()] == positions[node]) {
      pairs.emplace_back(places.back(), node);
    } else {
      places.push_back(node);
    }
  }
  return places;
}

/// Joins each place to its nearest neighbours, and adds what those edges lack of a minimum spanning tree, so that
/// clusters are joined where they are closest. The tree is grown by Boruvka's method.
class NeighbourGraph {
 public:
  NeighbourGraph(const std::vector<Position>& positions, NodePairs& pairs)
      : positions_(positions), pairs_(pairs), places_(distinct_places(positions, pairs)), parts_(positions.size()) {}

  void build() {
    const PointIndex index(positions_, places_);
    for (const int node : places_) {
      index.nearest(positions_[node], kNearNeighbours + 1, kInfinity, [&](int other, double square) {
        if (other != node) near_.push_back({node, other, square});
      });
    }
    for (const WeightedEdge& edge : near_) pairs_.emplace_back(edge.u, edge.v);
    while (number_parts() > 1) {
      const std::vector<double> unseen = links_among_neighbours();
      // A search of all points is dear, so it waits until the neighbours settle few parts.
      int settled = 0;
      for (std::size_t part = 0; part < links_.size(); ++part) settled += links_[part].weight <= unseen[part] ? 1 : 0;
      const bool search = 4 * settled < links_.size();
      if (search) search_links(unseen);
      for (std::size_t part = 0; part < links_.size(); ++part) {
        const auto [from, to, square] = links_[part];
        if ((search || square <= unseen[part]) && parts_.unite(from, to)) pairs_.emplace_back(from, to);
      }
    }
  }

 private:
  int number_parts() {
    part_.assign(positions_.size(), kNone);
    int count = 0;
    for (const int node : places_) {
      int& number = part_[parts_.find(node)];
      if (number == kNone) number = count++;
      part_[node] = number;
    }
    links_.assign(count, {kNone, kNone, kInfinity});
    return count;
  }

  /// Sets each part's link to its shortest listed edge to another. Returns how short an unlisted one could be.
  std::vector<double> links_among_neighbours() {
    std::vector<double> unseen(links_.size(), kInfinity);
    for (std::size_t at = 0; at < near_.size(); ++at) {
      const WeightedEdge& edge = near_[at];
      const int part = part_[edge.u];
      if (part != part_[edge.v] && edge.weight < links_[part].weight) links_[part] = edge;
      const bool farthest = at + 1 == near_.size() || near_[at + 1].u != edge.u;
      if (farthest) unseen[part] = std::min(unseen[part], edge.weight);
    }
    return unseen;
  }

  /// Two parts differ in some bit of their numbers, so a search across each bit finds every part's nearest foreign
  /// point without a look at its own.
  void search_links(const std::vector<double>& unseen) {
    for (std::size_t bit = 1; bit < links_.size(); bit *= 2) {
      std::array<std::vector<int>, 2> sides;
      for (const int node : places_) sides[(part_[node] & bit) != 0 ? 1 : 0].push_back(node);
      for (const int side : {0, 1}) {
        const PointIndex index(positions_, sides[1 - side]);
        for (const int node : sides[side]) {
          WeightedEdge& link = links_[part_[node]];
          if (link.weight <= unseen[part_[node]]) continue;
          index.nearest(positions_[node], 1, link.weight, [&](int other, double square) {
            link = {node, other, square};
          });
        }
      }
    }
  }

  const std::vector<Position>& positions_;
  NodePairs& pairs_;
  std::vector<int> places_;
  DisjointSets parts_;
  std::vector<int> part_;
  std::vector<WeightedEdge> near_;   // By place, nearest first. Weights here are squared distances.
  std::vector<WeightedEdge> links_;  // The shortest known edge out of each part.
};

/// Where sinks are limited or cost something, the nearest may not be the one to use. So a point is joined to as many
/// sinks as neighbours, unless there are so many points that this would slow a run that has no use for them.
int sinks_a_point(int points, int sinks) {
  constexpr int kMostSinkEdges = 200'000;
  return std::clamp(kMostSinkEdges / points, 1, std::min(sinks, kNearNeighbours));
}

NodePairs near_pairs(const Metric& metric, const std::vector<int>& sinks, int near_sinks) {
  const std::vector<Position>& positions = metric.positions;
  NodePairs pairs;
  NeighbourGraph(positions, pairs).build();
  std::vector<std::pair<double, int>> by_distance(sinks.size());
  for (int node = 0; node < static_cast<int>(positions.size()); ++node) {
    for (int at = 0; at < static_cast<int>(sinks.size()); ++at)
      by_distance[at] = {metric.distance(node, sinks[at]), at};
    std::partial_sort(by_distance.begin(), by_distance.begin() + near_sinks, by_distance.end());
    for (int rank = 0; rank < near_sinks; ++rank) {
      if (const int sink = sinks[by_distance[rank].second]; node != sink) pairs.emplace_back(node, sink);
    }
  }
  for (auto& [from, to] : pairs) {
    if (from > to) std::swap(from, to);
  }
  std::sort(pairs.begin(), pairs.end());
  pairs.erase(std::unique(pairs.begin(), pairs.end()), pairs.end());
  return pairs;
}

}  // namespace

void connect_points(Draft& draft, const std::vector<int>& sinks) {
  if (!draft.metric) return;
  const Metric& metric = *draft.metric;
  const int count = draft.nodes.size();
  for (int node = 0; node < count; ++node) {
    const Position& at = metric.positions[node];
    if (std::all_of(at.begin(), at.end(), [](double value) { return std::abs(value) <= 1e15; })) continue;
    throw InputError(fmt::format("node '{}' has a coordinate beyond the limit of 10^15", draft.nodes[node]));
  }
  if (count <= kMaxCompletePoints) {
    draft.edges.reserve(count * (count - 1) / 2);
    for (int from = 0; from < count; ++from) {
      for (int to = from + 1; to < count; ++to) draft.add_edge(from, to, metric.distance(from, to));
    }
    return;
  }
  const int near_sinks = sinks_a_point(count, static_cast<int>(sinks.size()));
  const NodePairs pairs = near_pairs(metric, sinks, near_sinks);
  std::string which = sinks.size() > 1 ? "nearest sink" : "sink";
  if (near_sinks > 1) which = fmt::format("{} nearest sinks", near_sinks);
  draft.expect_edges(pairs.size());
  for (const auto& [from, to] : pairs) draft.add_edge(from, to, metric.distance(from, to));
  draft.narrow_scope(
      fmt::format("cost and bound refer to a near-neighbour graph of the {} points (each joined to its {} nearest and "
                  "to the {}; {} edges), not to the complete graph",
                  count, kNearNeighbours, which, pairs.size()));
}

}  // namespace treeroute
