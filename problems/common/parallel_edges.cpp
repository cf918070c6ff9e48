#include "common/parallel_edges.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <tuple>

namespace treeroute {
namespace {

/// The positions of the edges that join the same two nodes, in order.
using Bundle = std::vector<int>;

/// Those of two edges or more.
std::vector<Bundle> parallel_bundles(const std::vector<WeightedEdge>& edges) {
  std::vector<std::pair<std::pair<int, int>, int>> sorted;
  sorted.reserve(edges.size());
  for (int edge = 0; edge < static_cast<int>(edges.size()); ++edge) {
    if (edges[edge].u != edges[edge].v) sorted.emplace_back(std::minmax(edges[edge].u, edges[edge].v), edge);
  }
  std::sort(sorted.begin(), sorted.end());
  std::vector<Bundle> bundles;
  for (std::size_t at = 1; at < sorted.size(); ++at) {
    if (sorted[at].first != sorted[at - 1].first) continue;
    if (bundles.empty() || bundles.back().back() != sorted[at - 1].second) bundles.push_back({sorted[at - 1].second});
    bundles.back().push_back(sorted[at].second);
  }
  return bundles;
}

bool is_way_back(int edge, int other, const Dataset& dataset, const std::vector<WeightedEdge>& edges) {
  const auto same = [](Point a, Point b) { return a.x == b.x && a.y == b.y; };
  const std::vector<Point>& bends = dataset.bends_of(edge);
  const std::vector<Point>& other_bends = dataset.bends_of(other);
  // A length that is summed from the other end differs in its last digits.
  return edges[edge].u == edges[other].v && dataset.terms_of(edge) == dataset.terms_of(other) &&
         std::abs(edges[edge].weight - edges[other].weight) <= 1e-9 * edges[edge].weight &&
         std::equal(bends.begin(), bends.end(), other_bends.rbegin(), other_bends.rend(), same);
}

/// The edges of a bundle that a design may need, the lightest first.
Bundle needed_edges(Bundle bundle, const Dataset& dataset, const std::vector<WeightedEdge>& edges) {
  // Infinity stands for the problem's trench price, which is not known yet.
  const auto digging = [&](int edge) {
    return edges[edge].weight == 0 ? 0 : edges[edge].weight * dataset.edge_terms[edge].trench.value_or(kInfinity);
  };
  const auto rank = [&](int edge) {
    return std::tuple(edges[edge].weight, digging(edge), dataset.edge_terms[edge].built.is_zero(), edge);
  };
  std::sort(bundle.begin(), bundle.end(), [&](int a, int b) { return rank(a) < rank(b); });
  Bundle needed;
  double least_digging = kInfinity;
  bool has_usual_price = false;
  for (const int edge : bundle) {
    const double cost = digging(edge);
    const bool dominated = cost == kInfinity ? has_usual_price || least_digging == 0 : least_digging <= cost;
    if (!dominated || !dataset.edge_terms[edge].built.is_zero()) needed.push_back(edge);
    least_digging = std::min(least_digging, cost);
    has_usual_price = has_usual_price || cost == kInfinity;
  }
  return needed;
}

/// Gives the place halfway along an edge. Its bends beyond that place move to `rest`.
Point halve_course(Point from, std::vector<Point>& bends, Point to, bool geographic, std::vector<Point>& rest) {
  if (!from.known() || !to.known()) return {};
  const auto step = [&](std::size_t leg) {
    const Point start = leg == 0 ? from : bends[leg - 1];
    const Point end = leg == bends.size() ? to : bends[leg];
    return Point{geographic ? std::remainder(end.x - start.x, 360) : end.x - start.x, end.y - start.y};
  };
  const double east_scale = geographic ? std::cos(from.y * M_PI / 180) : 1;
  const auto length = [&](std::size_t leg) { return std::hypot(east_scale * step(leg).x, step(leg).y); };
  double left = 0;
  for (std::size_t leg = 0; leg <= bends.size(); ++leg) left += length(leg) / 2;
  std::size_t leg = 0;
  for (; leg < bends.size() && left > length(leg); ++leg) left -= length(leg);
  const double share = length(leg) > 0 ? left / length(leg) : 0;
  const Point start = leg == 0 ? from : bends[leg - 1];
  const Point middle{start.x + share * step(leg).x, start.y + share * step(leg).y};
  rest.assign(bends.begin() + leg, bends.end());
  bends.resize(leg);
  return middle;
}

/// `number` is the edge's place in its bundle, from 1.
void split_edge(int edge, std::size_t number, Dataset& dataset, NodeNames& nodes, std::vector<WeightedEdge>& edges) {
  const auto [from, to, weight] = edges[edge];
  std::string name = fmt::format("{}~{}~{}", nodes[from], nodes[to], number);
  while (nodes.find(name)) name += '~';
  const int middle = nodes.add(name);
  const double half = weight == std::floor(weight) ? std::floor(weight / 2) : weight / 2;
  edges[edge] = {from, middle, half};
  edges.push_back({middle, to, weight - half});
  dataset.edge_terms.push_back(dataset.terms_of(edge));
  if (dataset.points.empty()) return;
  std::vector<Point> straight;
  std::vector<Point> rest;
  dataset.points.resize(nodes.size());
  dataset.points[middle] = halve_course(dataset.points[from], dataset.bends.empty() ? straight : dataset.bends[edge],
                                        dataset.points[to], dataset.geographic, rest);
  if (!dataset.bends.empty()) dataset.bends.push_back(std::move(rest));
}

}  // namespace

void count_built_once(Dataset& dataset, std::vector<WeightedEdge>& edges) {
  // Far more than any street has, and few enough to compare in pairs.
  constexpr std::size_t kMostUnpaired = 100;
  if (dataset.edge_terms.empty()) return;
  std::size_t count = 0;
  for (const Bundle& bundle : parallel_bundles(edges)) {
    Bundle unpaired;
    for (const int edge : bundle) {
      if (dataset.terms_of(edge).built.is_zero()) continue;
      const auto first = std::find_if(unpaired.begin(), unpaired.end(),
                                      [&](int other) { return is_way_back(edge, other, dataset, edges); });
      if (first == unpaired.end()) {
        if (unpaired.size() < kMostUnpaired) unpaired.push_back(edge);
        continue;
      }
      edges[edge].weight = edges[*first].weight;
      unpaired.erase(first);
      dataset.edge_terms[edge].built = {};
      ++count;
    }
  }
  if (count == 0) return;
  dataset.notes.push_back(
      fmt::format("edges that are listed in both directions, and whose built capacity counts once: {}", count));
}

void split_parallel_edges(Dataset& dataset, NodeNames& nodes, std::vector<WeightedEdge>& edges) {
  if (dataset.edge_terms.empty()) return;
  dataset.edge_terms.resize(edges.size());
  if (!dataset.bends.empty()) dataset.bends.resize(edges.size());
  const int first_new = nodes.size();
  for (const Bundle& bundle : parallel_bundles(edges)) {
    const Bundle needed = needed_edges(bundle, dataset, edges);
    for (auto edge = needed.begin() + 1; edge != needed.end(); ++edge) {
      const auto place = std::lower_bound(bundle.begin(), bundle.end(), *edge);
      split_edge(*edge, place - bundle.begin() + 1, dataset, nodes, edges);
    }
    // Of equally light edges the network keeps the first, so the needed one takes that position.
    const int kept = needed.front();
    const int first = *std::find_if(bundle.begin(), bundle.end(), [&](int edge) {
      return edges[edge].v < first_new && edges[edge].weight == edges[kept].weight;
    });
    std::swap(edges[first], edges[kept]);
    std::swap(dataset.edge_terms[first], dataset.edge_terms[kept]);
    if (!dataset.bends.empty()) dataset.bends[first].swap(dataset.bends[kept]);
  }
  if (nodes.size() == first_new) return;
  dataset.notes.push_back(fmt::format("parallel edges with other terms get a node at their middle, such as '{}': {}",
                                      nodes[first_new], nodes.size() - first_new));
}

}  // namespace treeroute
