#include "lp/cuts/arc_layer.hpp"

#include <optional>

#include "lp/solver/tuning.hpp"

namespace treeroute {

LinearRow ArcLayer::leaving(const NodeSet& set, double least) const {
  LinearRow row{{}, least};
  for (int node = 0; node < network_.node_count(); ++node) {
    if (set[node] == 0) continue;
    for (const Arc& arc : network_.arcs(node)) {
      if (set[arc.head] == 0) add_term(row, arc_from(node, arc), 1);
    }
  }
  return row;
}

std::vector<std::int64_t> ArcLayer::capacities(const std::vector<double>& values, int extra) const {
  std::vector<std::int64_t> units(usable_.size(), 0);
  for (int arc = 0; arc < static_cast<int>(units.size()); ++arc) {
    if (usable(arc)) units[arc] = static_cast<std::int64_t>(values[column(arc)] * ArcFlows::kOne + 0.25) + extra;
  }
  return units;
}

std::vector<std::pair<int, NodeSet>> ArcLayer::starved_sets(const std::vector<double>& values,
                                                            const std::vector<Source>& sources,
                                                            const Deadline& deadline) const {
  std::vector<std::int64_t> units = capacities(values, 0);
  ArcFlows support(network_, root_, units);
  // One more unit on every arc makes the minimum cut the one of fewest arcs, which is the stronger row.
  std::optional<ArcFlows> padded;

  NodeSet served(network_.node_count(), 0);
  const auto serve = [&](int start) {
    served[start] = 1;
    for (std::vector<int> stack{start}; !stack.empty();) {
      const int node = stack.back();
      stack.pop_back();
      for (const Arc& arc : network_.arcs(node)) {
        if (served[arc.head] != 0 || units[arc_from(node, arc) ^ 1] < ArcFlows::kOne) continue;
        served[arc.head] = 1;
        stack.push_back(arc.head);
      }
    }
  };
  serve(root_);

  std::vector<std::pair<int, NodeSet>> sets;
  std::size_t bytes = 0;
  for (int source = 0; source < static_cast<int>(sources.size()); ++source) {
    if (sets.size() >= kLpTuning.most_starved_sets || bytes > kLpTuning.most_separation_bytes) break;
    const auto [node, need] = sources[source];
    const double enough = (need - 10 * LazyProgram::kViolation) * ArcFlows::kOne;
    if (served[node] != 0 || enough <= 0) continue;
    if (deadline.expired()) break;
    if (static_cast<double>(support.cut_from(node)) >= enough) {
      if (need >= 1) serve(node);
      continue;
    }
    if (!padded) padded.emplace(network_, root_, capacities(values, 1));
    // Filling each cut that is found makes the next one disjoint from it.
    for (int nested = 0; nested < kLpTuning.most_nested_cuts && static_cast<double>(padded->cut_from(node)) < enough;
         ++nested) {
      sets.emplace_back(source, padded->source_side());
      const LinearRow cut = leaving(sets.back().second, 0);
      for (const Term& term : cut.terms) padded->set_capacity(term.index - first_column_, ArcFlows::kOne);
      if (cut.terms.empty() || deadline.expired()) return sets;
      bytes += cut.terms.size() * sizeof(Term);
    }
    if (sets.empty()) sets.emplace_back(source, support.source_side());
  }
  return sets;
}

std::vector<LinearRow> ArcLayer::node_rows(const std::vector<double>& values, const NodeSet& terminals,
                                           bool tree) const {
  std::vector<LinearRow> rows;
  for (int node = 0; node < network_.node_count(); ++node) {
    if (node == root_) continue;
    const Span<Arc> arcs = network_.arcs(node);
    double out = 0;
    double in = 0;
    for (const Arc& arc : arcs) {
      out += values[column(arc_from(node, arc))];
      in += values[column(arc_from(node, arc) ^ 1)];
    }
    const auto add_row = [&](double least, const auto& out_coefficient, const auto& in_coefficient) {
      LinearRow& row = rows.emplace_back(LinearRow{{}, least});
      for (const Arc& arc : arcs) {
        if (out_coefficient(arc) != 0) add_term(row, arc_from(node, arc), out_coefficient(arc));
        if (in_coefficient(arc) != 0) add_term(row, arc_from(node, arc) ^ 1, in_coefficient(arc));
      }
    };
    const std::size_t most_rows = rows.size() + kLpTuning.most_rows_a_node;
    const auto all = [](int coefficient) { return [=](const Arc&) { return coefficient; }; };
    if (tree && out > 1 + kLpTuning.least_node_violation) add_row(-1, all(-1), all(0));
    if (tree && terminals[node] == 0 && out > in + kLpTuning.least_node_violation) add_row(0, all(-1), all(1));
    for (const Arc& one : arcs) {
      if (rows.size() >= most_rows) break;
      const double both_ways = values[column(2 * one.edge)] + values[column(2 * one.edge + 1)];
      const auto minus_one = [&](const Arc& arc) { return arc.edge == one.edge ? -1 : 0; };
      const auto others = [&](const Arc& arc) { return arc.edge == one.edge ? 0 : 1; };
      if (both_ways > out + kLpTuning.least_node_violation) add_row(0, others, minus_one);
      if (terminals[node] == 0 && both_ways > in + kLpTuning.least_node_violation) add_row(0, minus_one, others);
    }
  }
  return rows;
}

}  // namespace treeroute
