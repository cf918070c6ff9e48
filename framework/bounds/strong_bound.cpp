#include "bounds/bounds.hpp"
#include "bounds/contraction.hpp"
#include "bounds/dual_ascent.hpp"
#include "bounds/pacing.hpp"
#include "bounds/potentials/distance_potentials.hpp"
#include "bounds/potentials/potential_search.hpp"
#include "lp/branch_and_cut.hpp"

namespace treeroute {
namespace {

/// Beyond this many edges, the flows of the potential search take too long and too much memory.
constexpr int kMostEdgesForFlows = 600'000;
/// Up to this many nodes, cutting planes overtake the potential search within seconds, so it gets only a start.
constexpr int kNodesForEarlyCuts = 1'500;
constexpr int kRoundsBeforeEarlyCuts = 20;
constexpr double kTimeBeforeEarlyCuts = 0.2;

}  // namespace

void raise_ascent_bound(const CutProblem& problem, const ShortestPaths& from_root, const Deadline& deadline, Gap& gap) {
  if (!has_time_for(problem.network, kSweepSecondsAnEdge, deadline)) return;
  const Ticks ticks(problem, from_root);
  ascend_from_distances(problem, ticks, from_root, kUnlimitedWork, deadline, gap);
  if (gap.closed() || problem.network.edge_count() > kMostEdgesForFlows) return;
  if (problem.network.node_count() <= kNodesForEarlyCuts) {
    search_potentials(problem, ticks, kRoundsBeforeEarlyCuts, deadline.share(kTimeBeforeEarlyCuts), gap);
  } else {
    search_potentials(problem, ticks, std::numeric_limits<int>::max(), deadline, gap);
  }
}

void raise_strong_bound(const Instance& instance, const ShortestPaths& from_sink, const Installation& known,
                        const Deadline& deadline, Gap& gap) {
  gap.lower_cost(known.cost);
  if (gap.closed() || deadline.expired() || !instance.rules.tariff.counts_copies()) return;
  const CutProblem whole = cut_problem(instance);
  if (!has_time_for(whole.network, kBuildSecondsAnEdge, deadline.share(0.5))) {
    raise_ascent_bound(whole, from_sink, deadline, gap);
    return;
  }
  const Contraction contraction(whole);
  const CutProblem& problem = contraction.problem();
  if (problem.terminals.empty()) return;
  const ShortestPaths from_root = shortest_paths(problem.network, {problem.root});
  raise_ascent_bound(problem, from_root, deadline, gap);
  if (gap.closed() || !CutProgram::fits(problem, deadline)) return;
  CutProgram program(problem, from_root, deadline, gap);
  branch_and_cut(program, {}, program.lp().column_count(), deadline);
}

}  // namespace treeroute
