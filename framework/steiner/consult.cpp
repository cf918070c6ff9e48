#include "steiner/consult.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "graph/disjoint_sets.hpp"
#include "steiner/finish.hpp"
#include "steiner/registry.hpp"

namespace treeroute {
namespace {

std::vector<int> edges_if_tree(const SteinerTree& answer, const SteinerQuery& query, const NodeNames& names) {
  const Network& network = query.network();
  DisjointSets components(network.node_count());
  std::vector<int> edges;
  edges.reserve(answer.edges.size());
  for (const Graph::Edge& given : answer.edges) {
    const int edge = Graph::id(given);
    if (edge < 0 || edge >= network.edge_count()) throw RunError("its tree has an edge that is not in the graph");
    if (!components.unite(network.u(edge), network.v(edge))) {
      throw RunError(fmt::format("its answer is not a tree: edge {}-{} repeats or closes a cycle",
                                 names[network.u(edge)], names[network.v(edge)]));
    }
    edges.push_back(edge);
  }
  const int root = components.find(query.terminal_ids().front());
  for (const int terminal : query.terminal_ids()) {
    if (components.find(terminal) != root) {
      throw RunError(fmt::format("its tree does not connect terminal {}", names[terminal]));
    }
  }
  for (const int edge : edges) {
    if (components.find(network.u(edge)) != root) {
      throw RunError(fmt::format("its answer is not a tree: edge {}-{} lies apart from the terminals",
                                 names[network.u(edge)], names[network.v(edge)]));
    }
  }
  return edges;
}

/// No tree weighs less than a true bound, so one sweep for Mehlhorn's tree exposes a claim that is far off.
void check_claims_against_mehlhorn(const CheckedTree& tree, const SteinerQuery& query) {
  const SteinerQuery again(query.network(), query.terminal_ids(), query.seed(), query.deadline());
  std::vector<int> edges;
  for (const Graph::Edge& edge : find_oracle("mehlhorn")->solve(again).edges) edges.push_back(Graph::id(edge));
  const double weight = query.network().weight_of(edges);
  const double most = weight * (1 + 1e-9);
  if (tree.ratio && tree.cost / *tree.ratio > most) {
    throw RunError(fmt::format("it claims the ratio {}, but its tree weighs {} and Mehlhorn's {}", *tree.ratio,
                               tree.cost, weight));
  }
  if (tree.lower_bound > most) {
    throw RunError(
        fmt::format("it claims the lower bound {}, but Mehlhorn's tree weighs {}", tree.lower_bound, weight));
  }
}

CheckedTree check_answer(SteinerTree answer, const SteinerQuery& query, const NodeNames& names) {
  CheckedTree tree;
  tree.edges = prune_leaves(query.network(), edges_if_tree(answer, query, names), query.terminal_ids());
  tree.cost = query.network().weight_of(tree.edges);
  tree.ratio = answer.ratio;
  tree.details = std::move(answer.details);
  if (answer.ratio) {
    if (!(*answer.ratio >= 1 && std::isfinite(*answer.ratio))) {
      throw RunError(fmt::format("it claims the ratio {}, which is not a finite number of at least 1", *answer.ratio));
    }
    // The quotient is rounded down, as it may not be exact.
    tree.lower_bound = *answer.ratio == 1 ? tree.cost : std::nextafter(tree.cost / *answer.ratio, 0.0);
  }
  if (answer.lower_bound) {
    if (!(*answer.lower_bound <= tree.cost * (1 + 1e-9))) {
      throw RunError(
          fmt::format("its lower bound {} exceeds its own tree's weight {}", *answer.lower_bound, tree.cost));
    }
    tree.lower_bound = std::clamp(*answer.lower_bound, tree.lower_bound, tree.cost);
  }
  if (tree.lower_bound > 0 && !query.reached_own_oracle()) check_claims_against_mehlhorn(tree, query);
  return tree;
}

}  // namespace

CheckedTree consult(const SteinerOracle& oracle, const SteinerQuery& query, const NodeNames& names) {
  if (query.terminal_ids().size() < 2) return {{}, 0, oracle.info().ratio, 0, {}};
  try {
    return check_answer(oracle.solve(query), query, names);
  } catch (const std::bad_alloc&) {
    throw;
  } catch (const InputError& error) {
    throw InputError(fmt::format("oracle '{}': {}", oracle.info().name, error.what()));
  } catch (const std::exception& error) {
    throw RunError(fmt::format("oracle '{}' failed: {}", oracle.info().name, error.what()));
  } catch (...) {
    throw RunError(
        fmt::format("oracle '{}' failed: it threw something that is not a std::exception", oracle.info().name));
  }
}

}  // namespace treeroute
