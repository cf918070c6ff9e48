#include "bounds/bounds.hpp"
#include "bounds/layers/layered_bound.hpp"
#include "bounds/own_arcs.hpp"
#include "bounds/potentials/potential_search.hpp"
#include "relaxation/contraction.hpp"
#include "relaxation/level_sets.hpp"
#include "relaxation/potentials.hpp"

namespace treeroute {
namespace {

/// The work that an effort may spend. A round of the potential search counts one for each edge.
struct QuickBudget {
  double fixed_rounds;
  /// The improvement, beside which the bound runs, takes time for each terminal.
  double rounds_a_terminal;
  /// The second round gains most, so it is played, in haste, at any size where a terminal has no more edges than this.
  double edges_a_terminal;
  /// The arcs that an ascent may scan for each edge, if that is more than kLeastAscentWork.
  std::int64_t scans_an_edge;
  /// The edges that an ascent may be set up for, if the levels have left it little to gain.
  double edges_for_an_ascent;
};
/// By QuickEffort.
constexpr QuickBudget kQuickBudgets[] = {
    {10'000, 0, 0, 2, 300'000}, {1'600'000, 6, 25, 40, kInfinity}, {0, 0, 0, 40, kInfinity}};
constexpr std::int64_t kLeastAscentWork = 4'000'000;
/// A round whose ascent scans more than that, and more than this for each edge, counts as several. So it is on streets.
constexpr std::int64_t kScansInARound = 8;
/// Later rounds each gain about a thousandth, and are left to the strong bound.
constexpr double kMostQuickRounds = 10;
/// The first answer to the guess often falls below it, so small networks get one more.
constexpr int kFewestQuickRounds = 3;
/// On this many edges those rounds take as long as kLeastAscentWork, so every effort can afford them.
constexpr int kEdgesForRounds = 64'000;
/// The layers get an ascent for each round that the effort affords. With fewer than these they do not gain.
constexpr double kFewestQuickAscents = 8;
constexpr double kMostQuickAscents = 50;

class QuickBound {
 public:
  QuickBound(const CutProblem& problem, const ShortestPaths& from_sink, const QuickBudget& budget,
             const Deadline& deadline, Gap& gap)
      : problem_(problem),
        from_sink_(from_sink),
        ticks_(problem, from_sink),
        budget_(budget),
        edges_(problem.network.edge_count()),
        ascent_work_(std::max(kLeastAscentWork, budget.scans_an_edge * edges_)),
        deadline_(deadline),
        gap_(gap) {}

  void raise() {
    if (problem_.most_copies() == 1) return ascend(false);
    const double levels =
        ticks_.length(level_set_gain(problem_, ticks_, distance_potentials(ticks_, from_sink_), deadline_));
    prove(levels);
    // An ascent gains less than a tree weighs, so the work is in proportion to that.
    const double tree = (1 + problem_.trench) * shortest_paths_weight(problem_, from_sink_, deadline_);
    const double promise = tree < levels ? tree / levels : 1;
    if (edges_ > budget_.edges_for_an_ascent) {
      if (promise == 1) ascend(false);
      return;
    }
    const auto terminals = static_cast<double>(problem_.terminals.size());
    const auto rounds = [&](double rounds_a_terminal) {
      const double work = budget_.fixed_rounds + rounds_a_terminal * terminals;
      return static_cast<int>(std::min(kMostQuickRounds, promise * work / edges_));
    };
    const int fewest = edges_ <= kEdgesForRounds                        ? kFewestQuickRounds
                       : edges_ <= budget_.edges_a_terminal * terminals ? 2
                                                                        : 0;
    int count = std::max(rounds(budget_.rounds_a_terminal), fewest);
    if (problem_.single_routes || count < 2) ascend(true);
    if (own_arcs_lead_) count = rounds(0);
    if (count >= (own_arcs_lead_ ? kFewestQuickRounds : 2)) search(count);
  }

 private:
  void prove(double bound) { gap_.raise_bound(problem_.scaled(bound)); }

  /// One ascent, from the guessed potentials or from none.
  void ascend(bool from_guess) {
    if (!has_time_for((from_guess ? kSearchWork : kFillWork) * edges_, deadline_)) return;
    std::vector<double> potentials;
    if (from_guess) potentials = guess_potentials(problem_, ticks_, from_sink_, deadline_);
    DualAscent ascent(problem_, ticks_);
    if (from_guess) {
      potentials = fit_potentials(problem_, ticks_, std::move(potentials), ascent.reduced_costs(), deadline_);
      ascent.raise_levels(potentials, deadline_);
    }
    const double levels = ascent.bound();
    ascent.run(ascent_work_, deadline_);
    prove(ascent.bound());
    if (!from_guess || !problem_.single_routes) return;
    const double own_arcs = own_arc_bound(problem_, potentials, ascent.reduced_costs(), deadline_);
    own_arcs_lead_ = own_arcs > levels;
    if (own_arcs_lead_) prove((ascent.bound() + (own_arcs - levels)) * (1 - 0x1p-49));
  }

  void search(int rounds) {
    if (!has_time_for(kBuildWork * edges_, deadline_)) return;
    const Contraction contraction(problem_, from_sink_);
    const CutProblem& smaller = contraction.problem();
    // On a tree the levels have solved the relaxation, unless there is a trench.
    if (smaller.network.edge_count() < smaller.network.node_count() && smaller.trench == 0) return;
    PotentialSearch game(smaller, contraction.from_root(), ascent_work_);
    const auto usual_work = static_cast<double>(std::max(kLeastAscentWork, kScansInARound * edges_));
    for (double played = 0, last = 1; played + last <= rounds && game.can_go_on(); played += last) {
      prove(game.play(deadline_, rounds < kFewestQuickRounds));
      last = std::max(1.0, static_cast<double>(game.last_work()) / usual_work);
      if (game.rounds() > kFewestQuickRounds + 1 && game.late_gain() == 0) return;
    }
  }

  const CutProblem& problem_;
  const ShortestPaths& from_sink_;
  const Ticks ticks_;
  const QuickBudget& budget_;
  const int edges_;
  const std::int64_t ascent_work_;
  const Deadline& deadline_;
  Gap& gap_;
  /// True if own arcs have beaten the ascent. The search does not know them, and needs many rounds to catch up.
  bool own_arcs_lead_ = false;
};

}  // namespace

void raise_quick_cut_bound(const CutProblem& problem, const ShortestPaths& from_sink, const Deadline& deadline,
                           Gap& gap, QuickEffort effort) {
  gap.raise_bound(problem.scaled(distance_sum(problem, from_sink)));
  const auto is_free = [&](const Terminal& terminal) { return from_sink[terminal.node].distance == 0; };
  if (deadline.expired() || std::all_of(problem.terminals.begin(), problem.terminals.end(), is_free)) return;
  QuickBound(problem, from_sink, kQuickBudgets[static_cast<int>(effort)], deadline, gap).raise();
}

void raise_quick_bound(const Instance& instance, const ShortestPaths& from_sink, const Deadline& deadline, Gap& gap,
                       QuickEffort effort) {
  raise_quick_cut_bound(priced_cut_problem(instance, from_sink), from_sink, deadline, gap, effort);
  const int edges = instance.network->edge_count();
  const double ascents = std::min(kQuickBudgets[static_cast<int>(effort)].fixed_rounds / edges, kMostQuickAscents);
  if (ascents >= kFewestQuickAscents && LayeredBound::applies(instance) && has_time_for(kBuildWork * edges, deadline))
    gap.raise_bound(LayeredBound(instance, deadline).with_ascents(ascents, deadline));
}

}  // namespace treeroute
