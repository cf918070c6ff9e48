#include "io/maps/line_work.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <functional>
#include <tuple>
#include <utility>

#include "graph/disjoint_sets.hpp"
#include "io/bytes/limits.hpp"
#include "io/geometry/shape.hpp"
#include "io/maps/tuning.hpp"

namespace treeroute {

void LineWork::reserve(std::size_t count) {
  points_.reserve(count);
  flat_.reserve(count);
  nodes_.reserve(count);
  segments_.reserve(count);
  lines_.reserve(count);  // Memory that stays untouched costs nothing.
}

int LineWork::add_vertex(Point point, int node) {
  check_limit(points_.size() + 1, kMaxInputNodes, "vertices");
  points_.push_back(point);
  flat_.push_back(ground_.flat(point));
  nodes_.push_back(node == kNone ? kBend : node);
  return vertex_count() - 1;
}

std::vector<int> LineWork::add_shared_vertices(const std::vector<Point>& points) {
  std::vector<std::tuple<double, double, int>> sorted;
  sorted.reserve(points.size());
  for (const Point& point : points) sorted.emplace_back(point.x, point.y, static_cast<int>(sorted.size()));
  std::sort(sorted.begin(), sorted.end());
  std::vector<int> vertices(points.size());
  for (const auto& [x, y, point] : sorted) {
    const int last = vertex_count() - 1;
    const bool repeated = last >= 0 && same_point(at(last), {x, y});
    if (repeated) pin(last);
    vertices[point] = repeated ? last : add_vertex({x, y});
  }
  return vertices;
}

void LineWork::add_line(const std::vector<int>& vertices, const Line& line, const GivenEdgeTerms& terms) {
  check_limit(segments_.size() + vertices.size(), kMaxInputEdges, "segments");
  for (std::size_t i = 1; i < vertices.size(); ++i) {
    segments_.push_back({vertices[i - 1], vertices[i], static_cast<int>(lines_.size())});
  }
  if (!terms.empty()) {
    terms_.resize(lines_.size());
    terms_.push_back(terms);
  }
  lines_.push_back(line);
  pin(vertices.front());
  pin(vertices.back());
}

void LineWork::trace(const Draft& draft) {
  for (int node = 0; node < draft.nodes.size(); ++node) add_vertex(draft.points[node], node);
  std::vector<int> course;
  for (std::size_t edge = 0; edge < draft.edges.size(); ++edge) {
    course = {draft.edges[edge].u};
    for (const Point& bend : draft.bends[edge]) course.push_back(add_vertex(bend));
    course.push_back(draft.edges[edge].v);
    add_line(course, {draft.edges[edge].weight, 0, edge < draft.off_ground.size() && draft.off_ground[edge]},
             draft.terms_of(edge));
  }
}

void LineWork::bind_twins(const std::vector<int>& courses) {
  std::unordered_map<int, int> first_segments;  // Of the first line on each course.
  for (int id = 0, start = 0, first = 0; id < static_cast<int>(segments_.size()); ++id) {
    if (id == 0 || segments_[id].line != segments_[start].line) {
      start = id;
      first = first_segments.try_emplace(courses[segments_[id].line], id).first->second;
    }
    if (first == start) continue;
    const int twin = first + (id - start);
    next_twin_[id] = std::exchange(next_twin_.try_emplace(twin, twin).first->second, id);
    // Twins pass the same vertices, so that a cut at a bend joins them too.
    segments_[id].from = segments_[twin].from;
    segments_[id].to = segments_[twin].to;
  }
}

Point LineWork::place_on(int segment, double share) const {
  const auto [from, to, line] = segments_[segment];
  return share == 0 ? at(from) : share == 1 ? at(to) : ground_.between(at(from), at(to), share);
}

int LineWork::cut(int segment, double share, int spare) {
  // A cut this near to an end is at the end: the difference is rounding error.
  constexpr double kSameMetres = 1e-6;
  const Point place = place_on(segment, share);
  int vertex = share < 0.5 ? segments_[segment].from : segments_[segment].to;
  if (ground_.metres(place, at(vertex)) > kSameMetres) {
    const auto [entry, is_new] = cuts_.try_emplace({segment, share}, spare == kNone ? vertex_count() : spare);
    if (is_new && spare == kNone) add_vertex(place);
    vertex = entry->second;
    for (auto twin = next_twin_.find(segment); twin != next_twin_.end() && twin->second != segment;
         twin = next_twin_.find(twin->second)) {
      cuts_.try_emplace({twin->second, share}, vertex);
    }
  }
  pin(vertex);
  return vertex;
}

int LineWork::node_at(int vertex, Draft& draft, std::string_view prefix) {
  while (nodes_[vertex] == kPinned) {
    const int count = draft.nodes.size();
    if (draft.add_node(std::string(prefix).append(fmt::format_int(++last_number_).c_str())) < count) continue;
    nodes_[vertex] = count;
    draft.set_point(count, at(vertex));
  }
  return nodes_[vertex];
}

void LineWork::add_runs(const std::vector<int>& course, int id, Draft& draft, std::string_view prefix) {
  const Line& line = lines_[id];
  const auto is_bend = [&](int vertex) { return nodes_[vertex] == kBend; };
  const bool measured = !line.weight || !std::all_of(course.begin() + 1, course.end() - 1, is_bend);
  const std::size_t first_edge = draft.edges.size();
  double total = 0;
  for (std::size_t start = 0, end = 1; end < course.size(); start = end++) {
    std::vector<Point>& bends = draft.bends.emplace_back();
    for (; is_bend(course[end]); ++end) bends.push_back(at(course[end]));
    double metres = 0;
    for (std::size_t i = start; measured && i < end; ++i) metres += ground_.metres(at(course[i]), at(course[i + 1]));
    total += metres;
    const int from = node_at(course[start], draft, prefix);
    draft.add_edge(from, node_at(course[end], draft, prefix), metres);
    if (!terms_.empty()) draft.set_edge_terms(draft.edges.size() - 1, terms_of(id));
  }
  if (line.off_ground) {
    draft.off_ground.resize(first_edge, false);
    draft.off_ground.resize(draft.edges.size(), true);
  }
  if (!line.weight) return;
  for (std::size_t edge = first_edge; edge < draft.edges.size(); ++edge) {
    double& weight = draft.edges[edge].weight;
    weight = *line.weight * (total > 0 ? weight / total : 1.0 / static_cast<double>(draft.edges.size() - first_edge));
    if (std::isnan(weight)) draft.unweighted_lines.push_back(line.source_line);
  }
}

void LineWork::make_edges(Draft& draft, std::string_view prefix, std::vector<double>* middles) {
  draft.edges.clear();
  draft.bends.clear();
  draft.off_ground.clear();
  draft.edge_terms.clear();
  draft.edges.reserve(lines_.size() + cuts_.size());
  draft.bends.reserve(lines_.size() + cuts_.size());
  auto next_cut = cuts_.begin();
  std::vector<int> course;
  double start = 0;
  const auto pass = [&](int vertex, double place) {
    if (middles != nullptr && nodes_[vertex] != kBend) middles->push_back((std::exchange(start, place) + place) / 2);
  };
  for (int id = 0; id < static_cast<int>(segments_.size()); ++id) {
    const Segment& segment = segments_[id];
    course.push_back(segment.from);
    for (; next_cut != cuts_.end() && next_cut->first.first == id; ++next_cut) {
      course.push_back(next_cut->second);
      pass(next_cut->second, id + next_cut->first.second);
    }
    pass(segment.to, id + 1);
    if (id + 1 < static_cast<int>(segments_.size()) && segments_[id + 1].line == segment.line) continue;
    course.push_back(segment.to);
    add_runs(course, segment.line, draft, prefix);
    course.clear();
  }
}

Pieces::Pieces(const Draft& draft, const Ground& ground, const std::vector<WeightedEdge>& links)
    : of_node(draft.nodes.size(), kNone) {
  DisjointSets parts(draft.nodes.size(), draft.edges);
  for (const WeightedEdge& link : links) parts.unite(link.u, link.v);
  std::vector<double> lengths(draft.nodes.size(), 0);
  for (std::size_t edge = 0; edge < draft.edges.size(); ++edge) {
    lengths[parts.find(draft.edges[edge].u)] += edge_metres(draft, edge, ground);
  }
  for (int node = 0; node < draft.nodes.size(); ++node) {
    if (std::exchange(of_node[parts.find(node)], 0) == kNone) first_node.push_back(node);
  }
  std::stable_sort(first_node.begin(), first_node.end(),
                   [&](int a, int b) { return lengths[parts.find(a)] > lengths[parts.find(b)]; });
  for (const int node : first_node) {
    of_node[parts.find(node)] = static_cast<int>(metres.size());
    metres.push_back(lengths[parts.find(node)]);
  }
  for (int node = 0; node < draft.nodes.size(); ++node) of_node[node] = of_node[parts.find(node)];
}

bool Pieces::is_long(std::size_t piece) const {
  return metres[piece] >= kMapTuning.least_sink_piece * metres[0];
}

std::string spelled_length(double metres) {
  if (metres >= 100'000) return fmt::format("{:.0f} km", metres / 1000);
  return fmt::format("{:.{}f} m", metres, metres < 1 ? 2 : 1);
}

Ground ground_of(const Draft& draft) {
  const auto known = std::find_if(draft.points.begin(), draft.points.end(), std::mem_fn(&Point::known));
  return {draft.geographic, draft.metres_per_unit.value_or(1), *known};
}

double edge_metres(const Draft& draft, std::size_t edge, const Ground& ground) {
  Point last = draft.points[draft.edges[edge].u];
  const Point end = draft.points[draft.edges[edge].v];
  if (!last.known() || !end.known()) return 0;
  double metres = 0;
  for (const Point& bend : draft.bends_of(static_cast<int>(edge)))
    metres += ground.metres(std::exchange(last, bend), bend);
  return metres + ground.metres(last, end);
}

}  // namespace treeroute
