#include "io/draft/bends.hpp"

#include <algorithm>
#include <functional>
#include <numeric>
#include <tuple>

#include "common/parallel_edges.hpp"
#include "io/geometry/shape.hpp"

namespace treeroute {
namespace {

bool point_precedes(const Point& a, const Point& b) {
  return std::tie(a.x, a.y) < std::tie(b.x, b.y);
}

template <class First, class Second>
bool course_precedes(First first, First first_end, Second second, Second second_end) {
  return std::lexicographical_compare(first, first_end, second, second_end, point_precedes);
}

/// Values that are not empty are first made one for each mark.
template <class Value>
void remove_marked(std::vector<Value>& values, const std::vector<bool>& removed) {
  if (values.empty()) return;
  values.resize(removed.size());
  std::size_t count = 0;
  for (std::size_t at = 0; at < removed.size(); ++at) {
    if (removed[at]) continue;
    if (count < at) values[count] = std::move(values[at]);
    ++count;
  }
  values.resize(count);
}

}  // namespace

void add_course(Draft& draft, std::string_view wkt) {
  MapShape shape;
  try {
    read_wkt(wkt, shape);
  } catch (const InputError&) {
    return;  // The edge has its weight without it, and is drawn straight.
  }
  if (shape.parts.size() != 1 || shape.parts[0].kind != MapShape::Kind::kLine || shape.points.size() < 3) return;
  draft.bends.resize(draft.edges.size());
  draft.bends.back() = std::move(shape.points);
}

void settle_courses(Draft& draft) {
  draft.points.resize(draft.bends.empty() ? draft.points.size() : draft.nodes.size());
  for (std::size_t edge = 0; edge < draft.bends.size(); ++edge) {
    std::vector<Point>& course = draft.bends[edge];
    if (course.empty()) continue;
    // Exporters round the nodes' and the lines' coordinates differently.
    const auto meets = [&](const Point& end, int node) {
      const Point& place = draft.points[node];
      return std::hypot(end.x - place.x, end.y - place.y) <= 1e-6 * std::hypot(place.x, place.y);
    };
    const auto miss = [&](const Point& end) {
      return std::hypot(end.x - draft.points[draft.edges[edge].u].x, end.y - draft.points[draft.edges[edge].u].y);
    };
    if (miss(course.back()) < miss(course.front())) std::reverse(course.begin(), course.end());
    const bool fits = meets(course.front(), draft.edges[edge].u) && meets(course.back(), draft.edges[edge].v);
    course = fits ? std::vector<Point>(course.begin() + 1, course.end() - 1) : std::vector<Point>();
  }
}

void remove_edges(Draft& draft, const std::vector<bool>& removed) {
  remove_marked(draft.edges, removed);
  remove_marked(draft.bends, removed);
  remove_marked(draft.off_ground, removed);
  remove_marked(draft.edge_terms, removed);
}

std::vector<int> remove_twins(Draft& draft) {
  draft.bends.resize(draft.edges.size());
  for (std::size_t edge = 0; edge < draft.edges.size(); ++edge) {
    auto& [from, to, weight] = draft.edges[edge];
    std::vector<Point>& bends = draft.bends[edge];
    if (from < to || (from == to && !course_precedes(bends.rbegin(), bends.rend(), bends.begin(), bends.end())))
      continue;
    std::swap(from, to);
    std::reverse(bends.begin(), bends.end());
  }
  const auto precedes = [&](int a, int b) {
    const auto ends = [&](int edge) { return std::pair(draft.edges[edge].u, draft.edges[edge].v); };
    if (ends(a) != ends(b)) return ends(a) < ends(b);
    return course_precedes(draft.bends[a].begin(), draft.bends[a].end(), draft.bends[b].begin(), draft.bends[b].end());
  };
  std::vector<int> order(draft.edges.size());
  std::iota(order.begin(), order.end(), 0);
  std::stable_sort(order.begin(), order.end(), precedes);
  std::vector<bool> removed(draft.edges.size(), false);
  std::vector<int> courses(draft.edges.size());
  for (std::size_t at = 0, first = 0; at < order.size(); ++at) {
    if (precedes(order[first], order[at])) first = at;
    courses[order[at]] = order[first];
    const GivenEdgeTerms terms = draft.terms_of(order[at]);
    if (at == first || !terms.built.is_zero() || !(terms == draft.terms_of(order[first]))) continue;
    double& weight = draft.edges[order[first]].weight;
    weight = std::min(weight, draft.edges[order[at]].weight);
    removed[order[at]] = true;
  }
  remove_edges(draft, removed);
  remove_marked(courses, removed);
  return courses;
}

void build_network(Draft& draft) {
  if (draft.points.empty()) draft.bends.clear();
  // Whether a graph's coordinates are degrees may be said only after its edges.
  for (std::vector<Point>& bends : draft.bends) {
    if (draft.geographic && !std::all_of(bends.begin(), bends.end(), std::mem_fn(&Point::on_earth))) bends.clear();
  }
  split_parallel_edges(draft, draft.nodes, draft.edges);
  if (draft.bends.empty() && draft.edge_terms.empty()) {
    draft.network = std::make_shared<Network>(draft.nodes.size(), std::move(draft.edges));
    return;
  }
  if (!draft.bends.empty()) draft.bends.resize(draft.edges.size());
  std::vector<int> kept;
  draft.network = std::make_shared<Network>(draft.nodes.size(), draft.edges, &kept);
  std::vector<bool> removed(draft.edges.size(), true);
  for (const int edge : kept) removed[edge] = false;
  for (std::size_t edge = 0; draft.street_map && edge < draft.edges.size(); ++edge) {
    if (!removed[edge]) continue;
    std::vector<Point>& line = draft.spare_lines.emplace_back(std::move(draft.bends[edge]));
    line.insert(line.begin(), draft.points[draft.edges[edge].u]);
    line.push_back(draft.points[draft.edges[edge].v]);
  }
  remove_edges(draft, removed);
}

}  // namespace treeroute
