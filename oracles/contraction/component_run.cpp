#include "contraction/component_run.hpp"

#include <algorithm>
#include <cmath>

#include "common/path.hpp"
#include "graph/voronoi.hpp"
#include "steiner/finish.hpp"

namespace treeroute {
namespace {

/// Offers trees that weigh at most the MST of the nodes' metric closure, which is what the proofs bound.
/// False if the deadline left no time for one.
bool span_nodes(const SteinerQuery& query, std::vector<int> nodes, Incumbent& best) {
  const Network& network = query.network();
  const std::vector<int>& terminals = query.terminal_ids();
  std::sort(nodes.begin(), nodes.end());
  nodes.erase(std::unique(nodes.begin(), nodes.end()), nodes.end());
  const auto grown = path_tree(network, nodes, terminals.front(), best.deadline_sparing(0.3));
  if (!grown) return false;
  best.offer(prune_leaves(network, *grown, terminals));
  if (!best.deadline_sparing(1.5).expired())
    best.offer(prune_leaves(network, mehlhorn_tree(network, nodes), terminals));
  return true;
}

std::vector<int> key_nodes(const SteinerQuery& query, const std::vector<int>& tree) {
  std::vector<int> nodes = query.terminal_ids();
  std::vector<int> degree(query.network().node_count(), 0);
  for (const int edge : tree) {
    for (const int end : {query.network().u(edge), query.network().v(edge)}) {
      if (++degree[end] == 3) nodes.push_back(end);
    }
  }
  return nodes;
}

}  // namespace

double restricted_ratio(int k) {
  const int r = std::ilogb(k);
  return 1 + static_cast<double>(1 << r) / (r * (1 << r) + k - (1 << r));
}

ComponentRun::ComponentRun(const SteinerQuery& query, int k)
    : query_(query), best_(query), closure_(static_cast<int>(query.terminal_ids().size())) {
  const Network& network = query.network();
  const std::vector<int>& terminals = query.terminal_ids();
  if (best_.deadline_sparing(3).expired()) return;
  closure_tree_ = minimum_spanning_forest(static_cast<int>(terminals.size()),
                                          region_bridges(network, shortest_paths(network, terminals)));
  for (const Candidate& edge : closure_tree_) closure_.link(edge.u, edge.v, edge.weight);
  // Each step leaves time for the next, so that a run that is cut short still gains from its work.
  Pacer leg_pacer(deadline().share(0.7));
  const Legs legs(network, terminals, closure_tree_, leg_pacer);
  Pacer list_pacer(deadline().share(0.75));
  components_ = full_components(network, terminals, legs, closure_, k, list_pacer);
  listed_in_time_ = !leg_pacer.late(0) && !list_pacer.late(0);
}

bool ComponentRun::span(std::vector<int> centres) {
  centres.insert(centres.end(), query_.terminal_ids().begin(), query_.terminal_ids().end());
  const bool spanned = span_nodes(query_, std::move(centres), best_);
  // Centres that the tree does not fork at only hold it back, and paths that meet have made new forks.
  constexpr int kMostRespans = 5;
  for (int round = 0; round < kMostRespans && !deadline().expired(); ++round) {
    const double before = best_.cost();
    span_nodes(query_, key_nodes(query_, best_.edges()), best_);
    if (best_.cost() == before) break;
  }
  return spanned;
}

SteinerTree ComponentRun::answer(double ratio, bool in_time) const {
  if (!in_time || !listed_in_time_) return best_.answer_cut_short();
  return components_.complete ? best_.answer(ratio) : best_.answer_cut_short("at the memory limit");
}

}  // namespace treeroute
