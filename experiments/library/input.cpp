#include <fmt/format.h>

#include "library/checked_graph.hpp"
#include "library/data.hpp"

namespace treeroute {

Input::Input(GraphData graph, const Request& request) : Input(std::move(graph), {}, request) {}

Input::Input(GraphData graph, const GraphColumns& columns, const Request& request) {
  const Stopwatch watch;
  const GivenOptions& given = request.data_->options;
  Dataset dataset = request.data_->spelling.in_errors_of(
      [&] { return complete_graph(checked_graph(std::move(graph), columns), run_options(given).reading); });
  data_ = std::make_shared<Data>(Data{std::move(dataset), "", given.files(), watch.seconds()});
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
