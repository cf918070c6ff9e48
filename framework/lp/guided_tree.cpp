#include "lp/guided_tree.hpp"

#include "relaxation/arc_searches.hpp"
#include "steiner/finish.hpp"

namespace treeroute {

std::vector<int> guided_tree(const CutProblem& problem, const std::vector<double>& arc_values,
                             const Deadline& deadline) {
  // A trace of the weight remains, to choose among arcs of full value.
  const auto length = [&](int arc, double weight) {
    return arc_values[arc] > 1 - 1e-6 ? weight * 0x1p-80 : weight * (1 - arc_values[arc]);
  };
  std::vector<int> terminals = problem.terminal_nodes();
  terminals.push_back(problem.root);
  auto edges = grow_arborescence(problem.network, terminals, problem.root, deadline, length);
  if (!edges || !has_time_for(kFillWork * problem.network.edge_count(), deadline)) return {};
  for (int& arc : *edges) arc /= 2;
  return finish_tree(problem.network, *edges, terminals);
}

}  // namespace treeroute
