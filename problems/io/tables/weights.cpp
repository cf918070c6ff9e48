#include "io/tables/weights.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "io/draft/bends.hpp"
#include "io/tables/terms.hpp"
#include "io/text/numbers.hpp"
#include "io/text/words.hpp"

namespace treeroute {
namespace {

bool lacks_weight(const WeightedEdge& edge) {
  return std::isnan(edge.weight);
}

/// Moves each node that has no position to the mean of its neighbours, if a path joins it to a node that has one.
void estimate_positions(const Draft& draft, Metric& metric) {
  std::vector<WeightedEdge> links;
  for (const WeightedEdge& edge : draft.edges) {
    if (!draft.points[edge.u].known() || !draft.points[edge.v].known()) links.push_back({edge.u, edge.v, 0});
  }
  const Network network(draft.nodes.size(), std::move(links));
  std::vector<bool> reached(network.node_count(), false);
  std::vector<int> order;
  for (int node = 0; node < network.node_count(); ++node) {
    reached[node] = draft.points[node].known();
    if (reached[node]) order.push_back(node);
  }
  const std::size_t given = order.size();
  for (std::size_t next = 0; next < order.size(); ++next) {
    for (const Arc& arc : network.arcs(order[next])) {
      if (!reached[arc.head]) order.push_back(arc.head);
      reached[arc.head] = true;
    }
  }
  // In breadth-first order, each node has a placed neighbour already in the first sweep.
  constexpr int kSweeps = 100;
  for (int sweep = 0; sweep < kSweeps; ++sweep) {
    for (std::size_t next = given; next < order.size(); ++next) {
      Position sum{};
      int count = 0;
      for (const Arc& arc : network.arcs(order[next])) {
        const Position& neighbour = metric.positions[arc.head];
        if (std::isnan(neighbour[0])) continue;
        for (int axis = 0; axis < 3; ++axis) sum[axis] += neighbour[axis];
        ++count;
      }
      metric.positions[order[next]] = {sum[0] / count, sum[1] / count, sum[2] / count};
    }
  }
}

void measure_edges(Draft& draft, bool estimate) {
  check_not_degrees(draft);
  Metric metric = draft.measure_points();
  draft.note(fmt::format("{}, so each costs {}", draft.no_weights, metric.description()));
  const auto unplaced = std::count_if(draft.points.begin(), draft.points.end(), [](Point at) { return !at.known(); });
  if (estimate && unplaced > 0) {
    estimate_positions(draft, metric);
    draft.narrow_scope(fmt::format(
        "cost and bound use estimated lengths: {} nodes with no coordinates are placed among their neighbours",
        unplaced));
  }
  for (WeightedEdge& edge : draft.edges) edge.weight = metric.distance(edge.u, edge.v);
}

[[noreturn]] void refuse_unweighted(const Draft& draft, const WeightedEdge& edge, std::int64_t count) {
  constexpr std::string_view kRemedy = "--missing-weight COST gives such edges a cost, and 'drop' leaves them out";
  if (!draft.no_weights.empty() && draft.points.empty()) {
    throw InputError(draft.no_weights + "; --missing-weight 1 gives every edge the weight 1");
  }
  const std::string subject =
      fmt::format("the weight of edge {} to {} is missing", shown(draft.nodes[edge.u]), shown(draft.nodes[edge.v]));
  const std::string others = count > 1 ? fmt::format(" ({} edges in all)", count) : "";
  if (draft.no_weights.empty()) throw InputError(fmt::format("{}{}; {}", subject, others, kRemedy));
  throw InputError(fmt::format(
      "{}, as node {} has no coordinates{}; --missing-weight estimate places such nodes among their neighbours, {}",
      subject, shown(draft.nodes[draft.points[edge.u].known() ? edge.v : edge.u]), others, kRemedy));
}

void add_weighted_edge(Draft& draft, int from, int to, const Roles& roles, Row& row, std::int64_t line) {
  if (!roles.has(Role::kReverse) && !roles.has(Role::kRate)) {
    return draft.add_edge(from, to, row.number(roles[Role::kWeight]), line);
  }
  double weight = NAN;
  bool closed = false;
  for (const Role direction : {Role::kWeight, Role::kReverse}) {
    const std::string_view text = row.number(roles[direction]);
    const double value = try_number(text).value_or(0);
    const bool shut = roles.has(Role::kReverse) && (value < 0 || std::isinf(value));
    closed = closed || shut;
    if (!shut && !text.empty()) weight = std::fmin(weight, parse_weight(text));
  }
  if (closed && std::isnan(weight)) return draft.note("edges that are closed in both directions are left out");
  if (roles.has(Role::kRate)) {
    const std::string_view rate = row.number(roles[Role::kRate]);
    weight *= rate.empty() ? NAN : parse_weight(rate, "rate") * roles.rate_factor;
    if (weight > kMaxExactCost)
      throw InputError("the weight times the rate is above 2^53, the largest that is held exactly");
  }
  if (std::isnan(weight)) return draft.add_edge(from, to, "", line);
  draft.add_edge(from, to, weight);
}

}  // namespace

void add_edge_row(Draft& draft, int from, int to, const Roles& roles, Row& row, std::int64_t line) {
  const std::size_t edge = draft.edges.size();
  add_weighted_edge(draft, from, to, roles, row, line);
  if (draft.edges.size() > edge && (roles.has(Role::kTrench) || roles.has(Role::kBuilt)))
    draft.set_edge_terms(edge, read_edge_terms(roles, row));
}

void fill_weights(Draft& draft, const std::string& missing_weight, TextInput& input) {
  if (draft.unweighted_lines.empty()) return;
  std::vector<WeightedEdge>& edges = draft.edges;
  const bool measured = !draft.no_weights.empty() && !draft.points.empty();
  if (measured) measure_edges(draft, missing_weight == "estimate");
  const std::int64_t count = std::count_if(edges.begin(), edges.end(), lacks_weight);
  if (count == 0) return;
  if (missing_weight.empty() || missing_weight == "estimate") {
    const auto first = std::find_if(edges.begin(), edges.end(), lacks_weight);
    input.blame(draft.unweighted_lines[measured ? first - edges.begin() : 0]);
    refuse_unweighted(draft, *first, count);
  }
  if (missing_weight == "drop") {
    std::vector<bool> lacking(edges.size());
    std::transform(edges.begin(), edges.end(), lacking.begin(), lacks_weight);
    remove_edges(draft, lacking);
    draft.narrow_scope(fmt::format("cost and bound refer to the network without its {} unweighted edges", count));
    return;
  }
  const double weight = parse_weight(missing_weight);
  for (WeightedEdge& edge : edges) edge.weight = lacks_weight(edge) ? weight : edge.weight;
  draft.note(fmt::format("{} edges that have no weight cost {} each", count, missing_weight));
}

}  // namespace treeroute
