// What stands in for the file formats where the library is built alone, with LEMON, GLPK and {fmt}.
#include "common/parallel_edges.hpp"
#include "io/catalogue.hpp"
#include "library/checked_graph.hpp"
#include "options/option_files.hpp"

namespace treeroute {
namespace {

InputError needs_files(const std::string& path) {
  return InputError{"cannot read " + path + ": this library was built without TREEROUTE_BUILD_PROGRAM"};
}

}  // namespace

const OptionList& input_options() {
  static const OptionList none;
  return none;
}

void read_cables(RunOptions& run, const Notify& /*notify*/) {
  throw needs_files(run.cables_file);
}

/// Only files name units.
std::vector<std::string> fit_units(ProblemOptions& /*problem*/, const Dataset& /*dataset*/,
                                   const std::string& /*choices*/) {
  return {};
}

Design read_start(const std::string& path, const Dataset& /*dataset*/, const Problem& /*problem*/) {
  throw needs_files(path);
}

Dataset complete_graph(CheckedGraph graph, const ReadOptions& /*options*/) {
  count_built_once(graph.dataset, graph.edges);
  split_parallel_edges(graph.dataset, graph.nodes, graph.edges);
  std::vector<int> kept;
  graph.dataset.network = std::make_shared<Network>(graph.nodes.size(), std::move(graph.edges), &kept);
  if (std::vector<GivenEdgeTerms>& terms = graph.dataset.edge_terms; !terms.empty()) {
    for (std::size_t edge = 0; edge < kept.size(); ++edge) terms[edge] = terms[kept[edge]];
    terms.resize(kept.size());
  }
  graph.dataset.names = std::make_shared<NodeNames>(std::move(graph.nodes));
  return std::move(graph.dataset);
}

}  // namespace treeroute
