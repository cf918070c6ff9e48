#include "exact/route_model.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "graph/disjoint_sets.hpp"
#include "relaxation/ticks.hpp"

namespace treeroute {
namespace {

/// An amount in a row about `capacity`, scaled so that the capacity is near 1. It is rounded up, which keeps a row
/// valid.
double scaled_amount(Amount amount, Amount capacity) {
  return std::ldexp(-rounded_down(-static_cast<long double>(amount)), -std::ilogb(static_cast<double>(capacity)));
}

}  // namespace

std::int64_t RouteModel::size(const Instance& instance) {
  const std::int64_t terminals = instance.terminal_count();
  const std::int64_t members = instance.rules.unit == LoadUnit::kTrees ? terminals * (terminals + 1) / 2 : 0;
  return (2 * terminals + 1) * instance.network->edge_count() + members;
}

RouteModel::RouteModel(const Instance& instance, CutProgram& program)
    : instance_(instance),
      program_(program),
      lp_(program.lp()),
      first_spare_(lp_.column_count()),
      is_terminal_(instance.network->node_count(), 0) {
  const Network& network = *instance.network;
  const Amount most_load = has_trees() ? instance.terminal_count() : program.problem().total_demand();
  for (int edge = 0; edge < network.edge_count(); ++edge) {
    const bool affordable = network.weight(edge) < program.cutoff();
    lp_.add_column(network.weight(edge), affordable ? static_cast<double>(instance.rules.copies(most_load)) : 0, true);
    for (const int arc : {2 * edge, 2 * edge + 1}) {
      usable_.push_back(affordable && arc_tail(network, arc) != instance.sink ? 1 : 0);
    }
  }
  for (const Terminal& terminal : instance.terminals) is_terminal_[terminal.node] = 1;

  std::vector<int> order(instance.terminals.size());
  std::iota(order.begin(), order.end(), 0);
  std::stable_sort(order.begin(), order.end(),
                   [&](int a, int b) { return instance.terminals[a].demand > instance.terminals[b].demand; });
  for (std::size_t first = 0; first < order.size(); ++first) add_route(order, first);
  if (has_trees()) add_assignment_rows();
  for (int edge = 0; edge < network.edge_count(); ++edge) add_copy_rows(edge);
}

void RouteModel::add_route(const std::vector<int>& order, std::size_t first) {
  routes_.push_back({ArcLayer(*instance_.network, instance_.sink, lp_.column_count(), usable_), {}});
  PossibleRoute& route = routes_.back();
  for (const char usable : usable_) lp_.add_column(0, usable, true);
  if (!has_trees()) {
    route.members.push_back({order[first], kNone});
    add_path_rows(route);
    return;
  }
  const Amount kappa = instance_.rules.route_capacity;
  const Amount room = kappa - instance_.terminals[order[first]].demand;
  const int exists = lp_.add_column(0, 1, true);
  route.members.push_back({order[first], exists});
  LinearRow within_kappa{{{exists, scaled_amount(room, kappa)}}, 0};
  for (std::size_t next = first + 1; next < order.size(); ++next) {
    const Amount demand = instance_.terminals[order[next]].demand;
    if (demand > room) continue;
    const int joins = lp_.add_column(0, 1, true);
    route.members.push_back({order[next], joins});
    within_kappa.terms.push_back({joins, scaled_amount(-demand, kappa)});
    lp_.add_constraint({{{exists, 1}, {joins, -1}}, 0});
  }
  lp_.add_constraint(std::move(within_kappa));
}

void RouteModel::add_path_rows(const PossibleRoute& route) {
  const Network& network = *instance_.network;
  for (int node = 0; node < network.node_count(); ++node) {
    if (node == instance_.sink || network.arcs(node).empty()) continue;
    LinearRow flow{{}, node == instance_.terminals[route.members.front().terminal].node ? 1.0 : 0.0};
    for (const Arc& arc : network.arcs(node)) {
      route.arcs.add_term(flow, arc_from(node, arc), 1);
      route.arcs.add_term(flow, arc_from(node, arc) ^ 1, -1);
    }
    lp_.add_constraint(std::move(flow));
  }
}

void RouteModel::add_assignment_rows() {
  std::vector<LinearRow> served(instance_.terminals.size(), LinearRow{{}, 1});
  const Amount demand = program_.problem().total_demand();
  const Amount fewest_trees = demand == 0 ? 1 : (demand - 1) / instance_.rules.route_capacity + 1;
  LinearRow enough_trees{{}, static_cast<double>(fewest_trees)};
  for (const PossibleRoute& route : routes_) {
    enough_trees.terms.push_back({route.members.front().column, 1});
    for (const auto& [terminal, column] : route.members) served[terminal].terms.push_back({column, 1});
  }
  lp_.add_constraint(std::move(enough_trees));
  for (LinearRow& row : served) {
    lp_.add_constraint(row);
    row.least = -1;
    for (Term& term : row.terms) term.coefficient = -1;
    lp_.add_constraint(std::move(row));
  }
}

void RouteModel::add_copy_rows(int edge) {
  const auto copies_times = [&](double coefficient) {
    LinearRow row{{{first_spare_ + edge, coefficient}}, 0};
    for (const int arc : {2 * edge, 2 * edge + 1}) program_.arcs().add_term(row, arc, coefficient);
    return row;
  };
  const Amount lambda = instance_.rules.copy_capacity;
  LinearRow capacity = copies_times(scaled_amount(lambda, lambda));
  for (const PossibleRoute& route : routes_) {
    const Amount load = has_trees() ? 1 : instance_.terminals[route.members.front().terminal].demand;
    LinearRow alone = copies_times(1);
    for (const int arc : {2 * edge, 2 * edge + 1}) {
      route.arcs.add_term(capacity, arc, scaled_amount(-load, lambda));
      route.arcs.add_term(alone, arc, -static_cast<double>(instance_.rules.copies(load)));
    }
    if (load == 0 || load % lambda != 0) lp_.add_constraint(std::move(alone));
  }
  lp_.add_constraint(std::move(capacity));
}

LinearRow RouteModel::connection(const PossibleRoute& route, const Member& member, const NodeSet& set) const {
  LinearRow row = route.arcs.leaving(set, 0);
  row.terms.push_back({member.column, -1});
  return row;
}

int RouteModel::separate(const Deadline& deadline) {
  if (!has_trees()) return 0;
  const std::vector<double>& values = lp_.values();
  std::vector<LinearRow> rows;
  for (const PossibleRoute& route : routes_) {
    if (values[route.members.front().column] < LazyProgram::kViolation || deadline.expired()) continue;
    std::vector<Source> sources;
    for (const auto& [terminal, column] : route.members) {
      sources.push_back({instance_.terminals[terminal].node, values[column]});
    }
    for (const auto& [member, set] : route.arcs.starved_sets(values, sources, deadline)) {
      rows.push_back(connection(route, route.members[member], set));
    }
    for (LinearRow& row : route.arcs.node_rows(values, is_terminal_, true)) rows.push_back(std::move(row));
  }
  return program_.add_cuts(std::move(rows));
}

std::vector<Route> RouteModel::routes() const {
  const Network& network = *instance_.network;
  const auto chosen = [&](int column) { return column == kNone || lp_.values()[column] > 0.5; };
  std::vector<Route> routes;
  std::vector<int> visits(instance_.terminals.size(), 0);
  for (const PossibleRoute& possible : routes_) {
    Route route;
    DisjointSets joined(network.node_count());
    for (int arc = 0; arc < 2 * network.edge_count(); ++arc) {
      if (!chosen(possible.arcs.column(arc))) continue;
      if (joined.unite(network.u(arc / 2), network.v(arc / 2))) route.edges.push_back(arc / 2);
    }
    Amount demand = 0;
    for (const auto& [terminal, column] : possible.members) {
      if (!chosen(column)) continue;
      if (joined.find(instance_.terminals[terminal].node) != joined.find(instance_.sink)) return {};
      route.terminals.push_back(terminal);
      demand += instance_.terminals[terminal].demand;
      ++visits[terminal];
    }
    if (demand > instance_.rules.route_capacity) return {};
    if (!route.terminals.empty()) routes.push_back(std::move(route));
  }
  if (std::count(visits.begin(), visits.end(), 1) != instance_.terminal_count()) return {};
  return routes;
}

}  // namespace treeroute
