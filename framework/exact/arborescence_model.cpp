#include "exact/arborescence_model.hpp"

namespace treeroute {

ArborescenceModel::ArborescenceModel(const Instance& instance, CutProgram& program)
    : instance_(instance), program_(program) {
  for (int node = 0; node < instance.network->node_count(); ++node) {
    LinearRow at_most_one{{}, -1};
    for (const Arc& arc : instance.network->arcs(node)) program.arcs().add_term(at_most_one, arc_from(node, arc), -1);
    if (!at_most_one.terms.empty()) program.lp().add_constraint(std::move(at_most_one));
  }
}

std::vector<Route> ArborescenceModel::branches() const {
  const Network& network = *instance_.network;
  const std::vector<double>& values = program_.lp().values();
  std::vector<Route> branches;
  std::vector<int> branch_at(network.node_count(), kNone);
  std::vector<int> reached{instance_.sink};
  for (std::size_t i = 0; i < reached.size(); ++i) {
    const int node = reached[i];
    for (const Arc& arc : network.arcs(node)) {
      if (arc.head == instance_.sink || branch_at[arc.head] != kNone) continue;
      if (values[program_.arcs().column(arc_from(node, arc) ^ 1)] <= 0.5) continue;
      if (node == instance_.sink) branches.emplace_back();
      branch_at[arc.head] = node == instance_.sink ? static_cast<int>(branches.size()) - 1 : branch_at[node];
      branches[branch_at[arc.head]].edges.push_back(arc.edge);
      reached.push_back(arc.head);
    }
  }
  for (int terminal = 0; terminal < instance_.terminal_count(); ++terminal) {
    const int branch = branch_at[instance_.terminals[terminal].node];
    if (branch != kNone) branches[branch].terminals.push_back(terminal);
  }
  return branches;
}

Amount ArborescenceModel::demand_of(const Route& route) const {
  Amount demand = 0;
  for (const int terminal : route.terminals) demand += instance_.terminals[terminal].demand;
  return demand;
}

int ArborescenceModel::separate() {
  const Network& network = *instance_.network;
  std::vector<LinearRow> rows;
  for (const Route& branch : branches()) {
    const Amount demand = demand_of(branch);
    if (demand <= instance_.rules.route_capacity) continue;
    NodeSet set(network.node_count(), 0);
    for (const int edge : branch.edges) set[network.u(edge)] = set[network.v(edge)] = 1;
    set[instance_.sink] = 0;
    rows.push_back(program_.arcs().leaving(set, static_cast<double>(program_.problem().copies(demand))));
  }
  return program_.add_cuts(std::move(rows));
}

std::vector<Route> ArborescenceModel::routes() const {
  std::vector<Route> routes;
  std::size_t served = 0;
  for (Route& branch : branches()) {
    if (demand_of(branch) > instance_.rules.route_capacity) return {};
    served += branch.terminals.size();
    if (!branch.terminals.empty()) routes.push_back(std::move(branch));
  }
  if (served < instance_.terminals.size()) return {};
  return routes;
}

}  // namespace treeroute
