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

/// Sums of binary fractions, such as 0.1 + 0.2, are rounded to the places that they hold exactly.
Decimal exact_amount(double number) {
  constexpr int kMostPlaces = 9;
  const std::string text = format_number(number);
  const std::string rounded = fmt::format("{:.{}f}", number, kMostPlaces);
  return Decimal::parse(rounded.size() < text.size() ? rounded : text, "amount");
}

void take_trenches(const std::vector<double>& prices, CheckedGraph& graph) {
  graph.dataset.edge_terms.resize(prices.size());
  for (std::size_t at = 0; at < prices.size(); ++at) {
    check_edge_number("trench price", prices[at], graph.edges[at], graph.nodes);
    if (prices[at] >= 0) graph.dataset.edge_terms[at].trench = prices[at];
  }
}

void take_built(const std::vector<double>& capacities, CheckedGraph& graph) {
  graph.dataset.edge_terms.resize(capacities.size());
  for (std::size_t at = 0; at < capacities.size(); ++at) {
    if (capacities[at] != kInfinity) check_edge_number("built capacity", capacities[at], graph.edges[at], graph.nodes);
    if (capacities[at] > 0) graph.dataset.edge_terms[at].built = exact_amount(capacities[at]);
  }
}

/// The nodes that have a number, with it. Infinity passes.
std::map<int, double> node_numbers(const char* what, const std::vector<double>& numbers, const NodeNames& names) {
  std::map<int, double> given;
  for (int node = 0; node < names.size(); ++node) {
    const double number = numbers[node];
    if (number < 0 || (number > kMaxExactCost && number != kInfinity))
      throw InputError(fmt::format("the {} of node {} is {}, not a number from 0 to 2^53", what, names[node], number));
    if (number >= 0) given.emplace(node, std::abs(number));
  }
  return given;
}

void take_prizes(const std::vector<double>& prizes, CheckedGraph& graph) {
  graph.dataset.prizes = node_numbers("prize", prizes, graph.nodes);
  // The demands, whose role comes first, have made no terminals.
  if (!graph.dataset.terminals.empty()) return;
  for (const auto& [node, prize] : graph.dataset.prizes) {
    if (prize > 0) graph.dataset.terminals.push_back({node, Decimal(1)});
  }
}

void take_openings(const std::vector<double>& costs, CheckedGraph& graph) {
  for (const auto& [node, cost] : node_numbers("opening cost", costs, graph.nodes))
    graph.dataset.sink_terms[node].opening = cost;
}

void take_supplies(const std::vector<double>& supplies, CheckedGraph& graph) {
  for (const auto& [node, supply] : node_numbers("supply", supplies, graph.nodes))
    graph.dataset.sink_terms[node].supply = exact_amount(supply);
}

void take_feeders(const std::vector<double>& counts, CheckedGraph& graph) {
  for (const auto& [node, count] : node_numbers("number of feeders", counts, graph.nodes)) {
    if (count != std::floor(count))
      throw InputError(
          fmt::format("the number of feeders of node {} is {}, which is not whole", graph.nodes[node], count));
    graph.dataset.sink_terms[node].feeders = exact_amount(count).scaled(0);
  }
}

/// A role that GraphColumns may hold.
struct GraphRole {
  const char* name;
  bool of_edges;
  /// Checks the numbers, one an edge or one a node, and stores them.
  void (*take)(const std::vector<double>& numbers, CheckedGraph& graph);
};

const std::vector<GraphRole>& graph_roles() {
  static const std::vector<GraphRole> roles{{"rate", true, &take_rates},       {"trench", true, &take_trenches},
                                            {"built", true, &take_built},      {"demand", false, &take_demands},
                                            {"prize", false, &take_prizes},    {"opening", false, &take_openings},
                                            {"supply", false, &take_supplies}, {"feeders", false, &take_feeders}};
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
