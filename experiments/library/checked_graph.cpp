#include "library/checked_graph.hpp"

#include <fmt/format.h>

#include "support/text.hpp"

namespace treeroute {
namespace {

NodeNames checked_names(const GraphData& graph) {
  if (graph.node_count <= 0) throw InputError("the network has no nodes");
  for (const std::size_t size : {graph.names.size(), graph.places.size()}) {
    if (size != 0 && size != graph.node_count) throw InputError("names and places must be given for all nodes or none");
  }
  if (graph.names.empty()) return NodeNames::numbered(graph.node_count, 0);
  NodeNames names;
  for (const std::string& name : graph.names) {
    const int next = names.size();
    if (names.add(name) != next) throw InputError(fmt::format("two nodes are named '{}'", name));
  }
  return names;
}

/// A missing number passes, and so does any on a loop, which is never used.
void check_edge_number(const char* what, double number, const WeightedEdge& edge, const NodeNames& names) {
  if (edge.u == edge.v || !(number < 0 || number > kMaxExactCost)) return;
  throw InputError(fmt::format("the {} of edge {} to {} is {}, not a number from 0 to 2^53", what, names[edge.u],
                               names[edge.v], number));
}

void take_rates(const std::vector<double>& rates, CheckedGraph& graph) {
  const auto has_weight = [](const WeightedEdge& edge) { return !std::isnan(edge.weight); };
  for (std::size_t at = 0; at < rates.size(); ++at) {
    WeightedEdge& edge = graph.edges[at];
    check_edge_number("rate", rates[at], edge, graph.nodes);
    edge.weight *= rates[at];
    check_edge_number("weight times the rate", edge.weight, edge, graph.nodes);
  }
  if (rates.empty() || std::any_of(graph.edges.begin(), graph.edges.end(), has_weight)) return;
  throw InputError("a rate multiplies a weight, but no edge has both");
}

void take_demands(const std::vector<double>& demands, CheckedGraph& graph) {
  if (!graph.dataset.terminals.empty()) throw InputError("give the terminals or a column of demands, not both");
  std::vector<TerminalDemand> terminals;
  for (int node = 0; node < graph.nodes.size(); ++node) {
    if (demands[node] != 0 && !std::isnan(demands[node])) terminals.emplace_back(node, format_number(demands[node]));
  }
  graph.dataset.terminals = checked_terminals(terminals, graph.nodes);
}

/// A role that GraphColumns may hold.
struct GraphRole {
  const char* name;
  bool of_edges;
  /// Checks the numbers, one an edge or one a node, and stores them.
  void (*take)(const std::vector<double>& numbers, CheckedGraph& graph);
};

const std::vector<GraphRole>& graph_roles() {
  static const std::vector<GraphRole> roles{{"rate", true, &take_rates}, {"demand", false, &take_demands}};
  return roles;
}

std::vector<std::string> graph_role_names(bool of_edges) {
  std::vector<std::string> names;
  for (const GraphRole& role : graph_roles()) {
    if (role.of_edges == of_edges) names.emplace_back(role.name);
  }
  return names;
}

}  // namespace

std::vector<std::string> Input::edge_roles() {
  return graph_role_names(true);
}

std::vector<std::string> Input::node_roles() {
  return graph_role_names(false);
}

int checked_node(int node, const NodeNames& names) {
  if (node >= 0 && node < names.size()) return node;
  throw InputError(fmt::format("there is no node number {}: the network has {} nodes", node, names.size()));
}

std::vector<NodeDemand> checked_terminals(const std::vector<TerminalDemand>& given, const NodeNames& names) {
  std::vector<NodeDemand> terminals;
  terminals.reserve(given.size());
  std::vector<bool> listed(names.size(), false);
  for (const auto& [node, text] : given) {
    if (listed[checked_node(node, names)]) throw InputError(fmt::format("terminal {} is listed twice", names[node]));
    listed[node] = true;
    const std::string what = "the demand of terminal " + names[node];
    terminals.push_back({node, Decimal::parse(text, what)});
    if (terminals.back().demand.is_infinite()) throw InputError(what + " is infinite");
  }
  return terminals;
}

CheckedGraph checked_graph(GraphData graph, const GraphColumns& columns) {
  CheckedGraph checked;
  Dataset& dataset = checked.dataset;
  const NodeNames& names = checked.nodes = checked_names(graph);
  dataset.terminals = checked_terminals(graph.terminals, names);
  std::vector<bool> is_sink(names.size(), false);
  for (const int sink : graph.sinks) {
    if (!is_sink[checked_node(sink, names)]) dataset.sinks.push_back(sink);
    is_sink[sink] = true;
  }
  checked.edges.reserve(graph.edges.size());
  for (const auto& [u, v, weight] : std::exchange(graph.edges, {})) {
    checked.edges.push_back({checked_node(u, names), checked_node(v, names), weight});
    check_edge_number("weight", weight, checked.edges.back(), names);
  }
  for (const auto& [x, y] : graph.places) dataset.points.push_back(std::isfinite(x + y) ? Point{x, y} : Point{});
  dataset.geographic = graph.geographic;
  checked.epsg = graph.epsg;
  for (const auto& [name, numbers] : columns) {
    const GraphRole& role = graph_roles()[choose("role", name, names_in(graph_roles()))];
    const std::size_t size = role.of_edges ? checked.edges.size() : names.size();
    if (numbers.size() != size) {
      throw InputError(fmt::format("the column '{}' has {} numbers for {} {}", name, numbers.size(), size,
                                   role.of_edges ? "edges" : "nodes"));
    }
    role.take(numbers, checked);
  }
  return checked;
}

}  // namespace treeroute
