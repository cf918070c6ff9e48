#include "lp/radial/radial_program.hpp"

#include <numeric>

#include "lp/radial/cuts.hpp"
#include "lp/radial/rounding.hpp"
#include "lp/radial/tuning.hpp"
#include "lp/solver/tuning.hpp"

namespace treeroute {
namespace {

/// By node: the most that its arc and its prize can cost, of what is within a budget.
std::vector<double> dearest_by_node(const LoadColumns& columns, double budget) {
  std::vector<double> dearest(columns.network().node_count(), 0);
  for (int column = columns.first_load_column(); column < columns.count(); ++column) {
    const LoadColumns::Load& load = columns.load(column);
    if (load.cost <= budget) dearest[load.tail] = std::max(dearest[load.tail], load.cost);
  }
  for (int node = 0; node < columns.network().node_count(); ++node) {
    if (columns.is_optional(node) && columns.prize(node) <= budget) dearest[node] += columns.prize(node);
  }
  return dearest;
}

double dearest_column(const LoadColumns& columns, double budget) {
  const std::vector<double> dearest = dearest_by_node(columns, budget);
  return *std::max_element(dearest.begin(), dearest.end());
}

/// Well above, so that no tolerance brings a design up to it.
double cost_above_all_designs(const LoadColumns& columns) {
  double sum = 1;
  for (const double cost : dearest_by_node(columns, kInfinity)) sum += cost;
  return 2 * sum;
}

CutProblem with_largest_cables(const LoadColumns& columns) {
  CutProblem problem{columns.network(), columns.instance().sink, {}, std::max<Amount>(columns.largest_load(), 1)};
  for (int node = 0; node < columns.network().node_count(); ++node) {
    if (columns.is_required(node)) problem.terminals.push_back({node, columns.demand(node)});
  }
  return problem;
}

}  // namespace

RadialProgram::RadialProgram(const LoadColumns& columns, Gap& gap)
    : BoundingProgram(dearest_column(columns, gap.cost()), gap, cost_above_all_designs(columns)),
      columns_(columns),
      arcs_(columns.network(), columns.instance().sink, 0, usable_arcs_),
      largest_cables_(with_largest_cables(columns)),
      capacity_sets_(largest_cables_, arcs_) {
  const Instance& instance = columns.instance();
  add_columns();
  for (int node = 0; node < columns.network().node_count(); ++node) {
    if (node != instance.sink) add_node_rows(node);
  }
  if (!instance.site || !instance.site->no_crossings) return;
  std::vector<int> edges(columns.network().edge_count());
  std::iota(edges.begin(), edges.end(), 0);
  crossings_.emplace(instance, edges);
}

void RadialProgram::add_columns() {
  const Network& network = columns_.network();
  const double limit = cutoff();
  const auto add = [&](bool possible, double cost, bool likely) {
    usable_.push_back(possible && cost < limit ? 1 : 0);
    lp_.add_column(usable_.back() != 0 ? cost : 0, usable_.back(), likely);
  };
  for (int edge = 0; edge < network.edge_count(); ++edge) add(true, 0, false);
  // By node: the heaviest of its likely arcs.
  std::vector<double> reach;
  for (int node = 0; node < network.node_count(); ++node) {
    add(columns_.is_optional(node), columns_.prize(node), true);
    std::vector<double> weights{kInfinity};
    for (const Arc& arc : network.arcs(node)) weights.push_back(arc.weight);
    std::sort(weights.begin(), weights.end());
    reach.push_back(weights[std::min<std::size_t>(kRadialTuning.likely_arcs, weights.size()) - 1]);
  }
  for (int column = columns_.first_load_column(); column < columns_.count(); ++column) {
    const LoadColumns::Load& load = columns_.load(column);
    const bool is_last = column + 1 == columns_.first_column(load.arc + 1);
    add(true, load.cost, network.weight(load.arc / 2) <= reach[load.tail] || (is_last && columns_.is_sink(load.head)));
  }
}

void RadialProgram::add_node_rows(int node) {
  using Load = LoadColumns::Load;
  const int forgone = columns_.forgone_column(node);
  // One arc leaves a served terminal, and at most one leaves any node.
  if (columns_.is_terminal(node)) lp_.add_constraint(row(1).add_leaving(node, LoadRow::each(1)).add(forgone, 1).take());
  lp_.add_constraint(row(-1).add_leaving(node, LoadRow::each(-1)).take());
  // Its load is what enters and the node's own demand. GLPK's tolerances suit coefficients near 1, and a power of two
  // scales them exactly.
  const double scale = std::ldexp(1, -std::ilogb(std::max<Amount>(columns_.largest_load(), 1)));
  const auto balance = [&](double factor, Amount Load::*leaving, Amount Load::*entering) {
    const double demand = factor * static_cast<double>(columns_.demand(node));
    lp_.add_constraint(
        row(demand)
            .add_leaving(node, [&](const Load& load) { return factor * static_cast<double>(load.*leaving); })
            .add_entering(node, [&](const Load& load) { return -factor * static_cast<double>(load.*entering); })
            .add(forgone, demand)
            .take());
  };
  balance(scale, &Load::high, &Load::low);
  const SinkTerms* terms = columns_.sink_terms(node);
  if (terms == nullptr) {
    balance(-scale, &Load::low, &Load::high);
  } else if (terms->feeders < columns_.network().arcs(node).size()) {
    const auto feeders = static_cast<double>(terms->feeders);
    lp_.add_constraint(row(0).add_leaving(node, LoadRow::each(feeders)).add_entering(node, LoadRow::each(-1)).take());
  }
}

// To branch on one load of one arc would change little, so the columns of whole edges are tied to those. That waits
// until the cuts at the root have ruled out most edges.
void RadialProgram::link_edges() {
  std::vector<int> edges;
  for (int edge = 0; edge < columns_.network().edge_count(); ++edge) {
    if (usable_[edge] == 0 || row(0).add_edge(edge, 1).take().terms.empty()) continue;
    edges.push_back(edge);
    for (const double sign : {1, -1}) lp_.add_constraint(row(0).add_edge(edge, sign).add(edge, -sign).take());
  }
  lp_.enter_columns(edges);
}

std::vector<NodeSet> RadialProgram::overfull_sets(const LoadSupport& support, bool thorough, const Deadline& deadline) {
  if (largest_cables_.most_copies() == 1 || largest_cables_.most_copies() > kLpTuning.most_copies) return {};
  // An arc to a common root carries any number of cables' loads.
  std::vector<double> values = support.arc_values;
  for (int edge = columns_.instance().first_sink_edge; edge < columns_.network().edge_count(); ++edge)
    values[2 * static_cast<std::size_t>(edge)] = static_cast<double>(largest_cables_.most_copies());
  std::vector<NodeSet> sets;
  for (auto& [set, row] : capacity_sets_.separate(values, thorough, deadline)) sets.push_back(std::move(set));
  return sets;
}

int RadialProgram::separate(bool thorough, const Deadline& deadline) {
  usable_arcs_.assign(2 * static_cast<std::size_t>(columns_.network().edge_count()), 0);
  for (int column = columns_.first_load_column(), end = columns_.count(); column < end; ++column) {
    if (usable_[column] != 0) usable_arcs_[columns_.load(column).arc] = 1;
  }
  RadialSeparation separation{columns_, usable_, arcs_, LoadSupport(columns_, lp_.values())};
  separate_nodes(separation);
  separate_connections(separation, deadline);
  separate_sets(separation, overfull_sets(separation.support, thorough, deadline),
                thorough ? kRadialTuning.thorough_growths : 1, random_, deadline);
  if (crossings_) separate_crossings(separation, *crossings_);
  return add_cuts(std::move(separation.rows));
}

void RadialProgram::search(const std::function<void(Design)>& offer, const Deadline& deadline) {
  SearchHooks hooks;
  hooks.round = [&](bool /*whole*/) {
    if (!offer) return;
    const LoadSupport support(columns_, lp_.values());
    if (auto design = rounded_design(columns_, support, crossings_ ? &*crossings_ : nullptr)) offer(std::move(*design));
  };
  run_cutting_planes(*this, hooks, deadline, Patience::kWhileGaining);
  if (closed() || deadline.expired()) return;
  link_edges();
  branch_and_cut(*this, hooks, columns_.first_load_column(), deadline);
}

}  // namespace treeroute
