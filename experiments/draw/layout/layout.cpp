#include "draw/layout/layout.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <functional>

#include "graph/disjoint_sets.hpp"
#include "graph/shortest_paths.hpp"
#include "support/ranges.hpp"

namespace treeroute {
namespace {

/// The median length of the edges whose ends are both placed.
double typical_edge_length(const Network& network, const std::vector<Point>& points) {
  std::vector<double> lengths;
  for (int edge = 0; edge < network.edge_count(); ++edge) {
    const Point& from = points[network.u(edge)];
    const Point& to = points[network.v(edge)];
    const double length = std::hypot(from.x - to.x, from.y - to.y);
    if (length > 0) lengths.push_back(length);
  }
  return lengths.empty() ? 1e-3 : quantile(std::move(lengths), 0.5);
}

/// Gives each node that has no position the mean of its neighbours', and then a small step aside, so that a leaf does
/// not hide under its one neighbour. Returns how many it placed.
std::size_t place_among_neighbours(const Network& network, std::vector<Point>& points) {
  const double step = 0.25 * typical_edge_length(network, points);
  const auto settle = [&](int node) {
    Point sum{0, 0};
    int count = 0;
    for (const Arc& arc : network.arcs(node)) {
      if (!points[arc.head].known()) continue;
      sum = {sum.x + points[arc.head].x, sum.y + points[arc.head].y};
      ++count;
    }
    points[node] = {sum.x / count, sum.y / count};
  };
  std::vector<int> order;
  for (int node = 0; node < network.node_count(); ++node) {
    if (points[node].known()) order.push_back(node);
  }
  const std::size_t given = order.size();
  for (std::size_t at = 0; at < order.size(); ++at) {
    for (const Arc& arc : network.arcs(order[at])) {
      if (points[arc.head].known()) continue;
      settle(arc.head);
      order.push_back(arc.head);
    }
  }
  for (int round = 0; round < 30; ++round) std::for_each(order.begin() + given, order.end(), settle);
  constexpr double kGoldenAngle = 2.39996;
  for (std::size_t at = given; at < order.size(); ++at) {
    points[order[at]].x += step * std::cos(kGoldenAngle * static_cast<double>(at));
    points[order[at]].y += step * std::sin(kGoldenAngle * static_cast<double>(at));
  }
  return order.size() - given;
}

/// Draws the farthest nodes in toward the rest, which a few very long edges would otherwise crowd into a corner.
std::vector<Point> rein_in(std::vector<Point> points) {
  const auto quantile = [&](double share, const auto& measure) {
    std::vector<double> values;
    for (const Point& point : points) {
      if (point.known()) values.push_back(measure(point));
    }
    return treeroute::quantile(std::move(values), share);
  };
  const Point centre{quantile(0.5, std::mem_fn(&Point::x)), quantile(0.5, std::mem_fn(&Point::y))};
  const auto radius = [&](const Point& point) { return std::hypot(point.x - centre.x, point.y - centre.y); };
  // Nodes that are spread evenly over a square all lie within this, and stay where they are.
  const double free = 1.4 * quantile(0.9, radius);
  const double band = 0.25 * free;
  for (Point& point : points) {
    if (!(radius(point) > free) || band == 0) continue;
    const double beyond = radius(point) - free;
    const double factor = (free + band * beyond / (band + beyond)) / radius(point);
    point = {centre.x + factor * (point.x - centre.x), centre.y + factor * (point.y - centre.y)};
  }
  return points;
}

/// Sinks that no path joins are laid out as though one did, long enough to keep their parts apart.
std::vector<Point> lay_out_around(const Network& network, const std::vector<int>& sinks) {
  if (sinks.size() == 1) return stress_layout(network, sinks.front());
  double reach = 0;
  for (const PathLabel& path : shortest_paths(network, sinks))
    reach = std::max(reach, path.source == kNone ? 0 : path.distance);
  std::vector<WeightedEdge> edges = network.edges();
  DisjointSets parts(network.node_count(), edges);
  for (const int sink : sinks) {
    if (parts.unite(sinks.front(), sink)) edges.push_back({sinks.front(), sink, std::min(2 * reach, kMaxExactCost)});
  }
  return stress_layout({network.node_count(), std::move(edges)}, sinks.front());
}

}  // namespace

bool has_useful_coordinates(const Dataset& dataset) {
  const std::vector<Point>& points = dataset.points;
  const auto first = std::find_if(points.begin(), points.end(), std::mem_fn(&Point::known));
  const auto elsewhere = [&](const Point& point) {
    return point.known() && (point.x != first->x || point.y != first->y);
  };
  if (first == points.end()) return false;
  if (dataset.geographic) return true;
  return std::any_of(first, points.end(), elsewhere) &&
         2 * std::count_if(first, points.end(), std::mem_fn(&Point::known)) >= points.size();
}

Layout lay_out(const Dataset& dataset, const std::vector<int>& sinks, bool ignore_coordinates) {
  if (!ignore_coordinates && has_useful_coordinates(dataset)) {
    Layout layout{dataset.points, dataset.geographic, true, ""};
    const std::size_t placed = place_among_neighbours(*dataset.network, layout.points);
    if (placed > 0) layout.note = fmt::format("Nodes with no coordinates, drawn among their neighbours: {}.", placed);
    if (std::all_of(sinks.begin(), sinks.end(), [&](int sink) { return layout.points[sink].known(); })) return layout;
  }
  return {rein_in(lay_out_around(*dataset.network, sinks)), false, false,
          "Not a map: nodes are placed by their distances in the network."};
}

}  // namespace treeroute
