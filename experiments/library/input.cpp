#include <fmt/format.h>

#include "cli/options/options.hpp"
#include "io/draft/draft.hpp"
#include "io/geometry/coordinate_system.hpp"
#include "library/request_data.hpp"
#include "support/deadline.hpp"

namespace treeroute {
namespace {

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

Draft draft_of(GraphData graph) {
  Draft draft;
  const NodeNames& names = draft.nodes = checked_names(graph);
  draft.terminals = checked_terminals(graph.terminals, names);
  std::vector<bool> is_sink(names.size(), false);
  for (const int sink : graph.sinks) {
    if (!is_sink[checked_node(sink, names)]) draft.sinks.push_back(sink);
    is_sink[sink] = true;
  }
  draft.edges.reserve(graph.edges.size());
  for (const auto& [u, v, weight] : graph.edges) {
    if (checked_node(u, names) == checked_node(v, names)) continue;
    if (weight < 0 || weight > kMaxExactCost) {
      throw InputError(
          fmt::format("the weight of edge {} to {} is {}, not a number from 0 to 2^53", names[u], names[v], weight));
    }
    if (std::isnan(weight)) draft.unweighted_lines.push_back(0);
    draft.edges.push_back({u, v, weight});
  }
  if (draft.unweighted_lines.size() == draft.edges.size()) draft.no_weights = "the edges have no weights";
  for (const auto& [x, y] : graph.places) draft.points.push_back(std::isfinite(x + y) ? Point{x, y} : Point{});
  draft.geographic = graph.geographic;
  if (graph.epsg > 0) draft.given_crs = system_code(fmt::format("EPSG:{}", graph.epsg));
  return draft;
}

std::vector<std::string> option_values(const Arguments& arguments) {
  std::vector<std::string> values;
  for (const Arguments::Option& option : arguments.options()) {
    if (option.name != "start") values.insert(values.end(), option.values.begin(), option.values.end());
  }
  return values;
}

}  // namespace

Input::Input(const std::string& path, const Request& request) {
  const Stopwatch watch;
  const Arguments& arguments = request.data_->arguments;
  Dataset dataset = read_dataset(path, input_options(arguments));
  data_ = std::make_shared<Data>(Data{std::move(dataset), path, option_values(arguments), watch.seconds()});
}

Input::Input(GraphData graph, const Request& request) {
  const Stopwatch watch;
  const Arguments& arguments = request.data_->arguments;
  Draft draft = draft_of(std::move(graph));
  Dataset dataset = complete_dataset("the graph", std::move(draft), input_options(arguments));
  data_ = std::make_shared<Data>(Data{std::move(dataset), "", option_values(arguments), watch.seconds()});
}

Input Input::with_terminals(const std::vector<TerminalDemand>& terminals) const {
  Data data = *data_;
  // A sink that was only the first of the old terminals stays the sink.
  if (!data.dataset.terminals.empty()) data.dataset.sinks = data.dataset.effective_sinks();
  data.dataset.terminals = checked_terminals(terminals, *data.dataset.names);
  data.dataset.bare = false;
  Input changed = *this;
  changed.data_ = std::make_shared<Data>(std::move(data));
  return changed;
}

int Input::node_count() const {
  return data_->dataset.names->size();
}

std::string Input::name(int node) const {
  const NodeNames& names = *data_->dataset.names;
  return names[checked_node(node, names)];
}

int Input::node(const std::string& name) const {
  const NodeNames& names = *data_->dataset.names;
  if (const std::optional<int> found = names.find(name)) return *found;
  throw InputError(fmt::format("'{}' is not a node of the network{}", name, names.suggest(name)));
}

}  // namespace treeroute
