#include "bounds/bounds.hpp"
#include "bounds/layers/layered_bound.hpp"
#include "bounds/potentials/potential_search.hpp"
#include "lp/branch_and_cut.hpp"
#include "relaxation/contraction.hpp"

namespace treeroute {
namespace {

/// The search gives way to cutting planes once doubling its rounds has closed less than this share of the gap. If
/// those do not overtake it within their share of the time, it goes on until it closes less than the second. The
/// improvement then gains more from the time.
constexpr double kSlowSearch = 0.05;
constexpr double kStalledSearch = 0.025;
constexpr double kTimeToOvertake = 0.1;
/// If they are still below this share of its bound by then, they would not catch up, and the time is left to others.
constexpr double kHopelessShare = 0.7;
/// The first rounds swing too much to be judged.
constexpr int kFewestStrongRounds = 12;
/// Where the price has layers, the potentials first get at most this share of the time.
constexpr double kShareBeforeLayers = 0.4;

void search_while_it_gains(const CutProblem& problem, PotentialSearch& search, double share, const Deadline& deadline,
                           Gap& gap) {
  while (search.can_go_on() && !gap.closed()) {
    const double bound = problem.scaled(search.play(deadline));
    gap.raise_bound(bound);
    const double gain = problem.scaled(search.late_gain());
    if (search.rounds() >= kFewestStrongRounds && gain <= share * (gap.cost() - bound)) return;
  }
}

}  // namespace

void raise_cut_bound(const CutProblem& problem, const ShortestPaths& from_root, const Deadline& deadline, Gap& gap) {
  PotentialSearch search(problem, from_root, kUnlimitedWork);
  search_while_it_gains(problem, search, kSlowSearch, deadline, gap);
  if (gap.closed()) return;
  if (!CutProgram::fits(problem, deadline))
    return search_while_it_gains(problem, search, kStalledSearch, deadline, gap);

  CutProgram program(problem, from_root, deadline, gap);
  const int columns = program.lp().column_count();
  if (search.can_go_on()) {
    const double searched = gap.bound();
    run_cutting_planes(program, {}, deadline.share(kTimeToOvertake), Patience::kWhileGaining);
    if (gap.bound() == searched) {
      search_while_it_gains(problem, search, kStalledSearch, deadline, gap);
      if (program.lp().bound() < kHopelessShare * searched) return;
    }
  }
  if (!gap.closed()) branch_and_cut(program, {}, columns, deadline);
}

void raise_ascent_bound(const CutProblem& problem, const ShortestPaths& from_root, const Deadline& deadline, Gap& gap) {
  PotentialSearch search(problem, from_root, kUnlimitedWork);
  search_while_it_gains(problem, search, kSlowSearch, deadline, gap);
}

void raise_strong_bound(const Instance& instance, const ShortestPaths& from_sink, const Installation& known,
                        const Deadline& deadline, Gap& gap) {
  gap.lower_cost(known.cost);
  if (gap.closed() || deadline.expired()) return;
  const CutProblem whole = priced_cut_problem(instance, from_sink);
  if (!has_time_for(kBuildWork * whole.network.edge_count(), deadline.share(0.5))) {
    return raise_ascent_bound(whole, from_sink, deadline, gap);
  }
  const Contraction contraction(whole, from_sink);
  const CutProblem& problem = contraction.problem();
  if (problem.terminals.empty()) return;
  if (!LayeredBound::applies(instance)) return raise_cut_bound(problem, contraction.from_root(), deadline, gap);
  PotentialSearch search(problem, contraction.from_root(), kUnlimitedWork);
  search_while_it_gains(problem, search, kSlowSearch, deadline.share(kShareBeforeLayers), gap);
  const double searched = gap.bound();
  if (!gap.closed() && has_time_for(kBuildWork * instance.network->edge_count(), deadline))
    LayeredBound(instance, deadline).raise_in_time(deadline, gap);
  if (gap.bound() == searched) search_while_it_gains(problem, search, kStalledSearch, deadline, gap);
}

}  // namespace treeroute
