#include "improve/search.hpp"

#include "bounds/relaxed_copies.hpp"
#include "improve/anneal_tree.hpp"
#include "improve/grouping/regroup.hpp"
#include "improve/radial_cycle.hpp"
#include "support/pacer.hpp"
#include "support/parallel.hpp"

namespace treeroute {
namespace {

/// Each cycle is this many times longer than the last. So an interrupted search has a recent result, and the short
/// cycles waste little.
constexpr double kCycleGrowth = 8;
/// The share of a radial network's cycles that start from the known design.
constexpr double kRadialFromKnown = 0.3;
constexpr int kMostTriesForFeasibility = 6;

}  // namespace

Search::Search(const Instance& instance, const ShortestPaths& from_sink, const RootedTree& tree, const Tuning& tuning,
               std::uint64_t seed, int threads, Gap& gap, std::function<void()> tick)
    : instance_(instance),
      from_sink_(from_sink),
      tree_(tree),
      tuning_(tuning),
      threads_(threads),
      gap_(gap),
      tick_(std::move(tick)),
      random_(seed) {}

bool Search::prepare(const Deadline& deadline) {
  if (instance_.terminals.empty() || deadline.expired()) return false;
  if (terrain_) return true;
  if (!has_time_for(kSearchWork * instance_.network->edge_count() + kBuildWork * instance_.terminal_count(), deadline))
    return false;
  terrain_.emplace(instance_, from_sink_, tree_, tuning_, threads_);
  starts_ = starts_for(*terrain_);
  return true;
}

void Search::solve_relaxation(const Budget& budget, const Deadline& deadline) {
  // Real copies are seldom full.
  constexpr double kFill = 0.86;
  constexpr double kRoundWorkPerEdge = 80;
  // With fewer rounds it would mislead.
  constexpr int kFewestRounds = 9;
  const Rules& rules = instance_.rules;
  if (!copies_.empty() || rules.disjoint || instance_.has_planning_terms() || rules.tariff.cables().size() > 1 ||
      sees_nearly_all(starts_.front(), instance_))
    return;
  const double rounds = tuning_.relaxation_share * budget.left().as_work(kWorkPerGroupMove) /
                        (threads_ * kRoundWorkPerEdge * instance_.network->edge_count());
  if (rounds < kFewestRounds) return;
  copies_ = relaxed_copies(instance_, from_sink_, kFill, kFewestRounds / 2,
                           static_cast<int>(std::min<double>(rounds, 2 * kFewestRounds)),
                           deadline.share(tuning_.relaxation_share), budget.must_stop);
}

double Search::most_quick_work() const {
  return 3 * tuning_.quick_work_per_terminal * instance_.terminal_count();
}

double Search::quick_work() const {
  const double count = instance_.terminal_count();
  // A small instance has no use for all of it.
  const double enough = 2.5e5 * count + 2000.0 * instance_.network->edge_count();
  // Annealing a tree needs a dozen moves a terminal to settle.
  const double least = starts_.front() == Start::kTree ? most_quick_work() : tuning_.quick_work_per_terminal * count;
  const bool chooses = !instance_.prizes.empty() || instance_.sink_terms.size() > 1;
  return std::min(enough, std::max(tuning_.quick_work, least)) * (chooses ? tuning_.choice_work : 1);
}

std::uint64_t Search::moves_for_a_start() const {
  return std::uint64_t{2000} * instance_.terminals.size();
}

std::function<bool()> Search::stop_test(const Deadline& deadline, bool if_proven) const {
  return [this, deadline, if_proven] {
    tick_();
    return deadline.expired() || (if_proven && gap_.closed());
  };
}

CostedDesign Search::quick(CostedDesign best, const Deadline& deadline) {
  // A bound from another thread may arrive at any time. Only with whole costs is nothing left to gain after its proof.
  const auto must_stop = stop_test(deadline, gap_.has_whole_costs());
  if (must_stop() || !prepare(deadline)) return best;
  const double to_reroute = work_to_reroute(*instance_.network);
  const bool has_trials = starts_.size() > 1 && quick_work() >= to_reroute;
  const double trials = has_trials ? tuning_.trial_share * static_cast<double>(starts_.size()) : 0;
  // Where terminals are dense, rerouting is worth some more work.
  const bool reroutes = to_reroute <= std::max(quick_work(), most_quick_work());
  double work = std::max(quick_work(), reroutes ? to_reroute : 0);
  // A large Steiner tree is near its optimum already, and needs only a few moves for each terminal.
  if (!reroutes && starts_.front() == Start::kTree && is_nearly_unloaded(instance_, best))
    work = std::max(tuning_.quick_work, tuning_.quick_work_per_terminal * instance_.terminal_count()) / 2;
  Budget budget({kInfinity, (1 + trials) * work}, deadline, must_stop, threads_, random_.fork());
  const auto cycle = [&](Start start, Memory& memory, Budget& part) {
    return Cycle{start, nullptr, true, reroutes}.run(*terrain_, best, memory, part, gap_);
  };

  CostedDesign found = CostedDesign::none();
  for (std::size_t index = 0; has_trials && index < starts_.size() && !must_stop(); ++index) {
    const double share = tuning_.trial_share / (1 + trials - tuning_.trial_share * static_cast<double>(index));
    Memory memory;
    CostedDesign tried = budget.on_share(share, [&](Budget& part) { return cycle(starts_[index], memory, part); });
    if (!tried.beats(found)) continue;
    found = std::move(tried);
    memories_[0] = std::move(memory);
    std::swap(starts_.front(), starts_[index]);
  }
  if (!must_stop()) found.keep_cheaper(cycle(starts_.front(), memories_[0], budget));
  pace_ = budget.pace;
  best.keep_cheaper(std::move(found));
  // Without a feasible design there is no answer, so that is worth several more cycles.
  for (int tries = 0; best.excess > 0 && tries < kMostTriesForFeasibility && !must_stop(); ++tries) {
    Budget more({kInfinity, work}, deadline, must_stop, threads_, random_.fork());
    best.keep_cheaper(
        Cycle{tries % 2 == 0 ? Start::kKnown : starts_.front()}.run(*terrain_, best, memories_[0], more, gap_));
  }
  return best;
}

Cycle Search::next_cycle(bool afresh, bool has_full_length, Random& random) const {
  Start start = starts_.front();
  // Recombining gains from all kinds of branches.
  if (has_only_trees(*terrain_)) return {random.chance(kRadialFromKnown) ? Start::kKnown : random.pick(starts_)};
  // Where grouping sees all and routes cannot pass each other, rerouting the known design finds nothing.
  if (!afresh && !(instance_.rules.disjoint && sees_nearly_all(start, instance_))) return {Start::kKnown};
  // Restarts vary, since the best trial and the relaxation may both hide the best design.
  if (has_full_length && random.chance(0.5)) return {random.pick(starts_)};
  if (copies_.empty()) return {start};
  // Where groups beat a tree and the relaxation buys few edges, the tree had too many to choose from.
  const auto is_bought = [&](float copies) { return copies >= tuning_.first_copies; };
  const bool buys_few =
      3 * static_cast<std::size_t>(std::count_if(copies_.begin(), copies_.end(), is_bought)) < copies_.size();
  return {start == Start::kCopyGroups && buys_few ? Start::kGuidedTree : start, &copies_};
}

CostedDesign Search::run(CostedDesign best, const Deadline& deadline, std::optional<std::uint64_t> moves) {
  if ((!moves && gap_.closed()) || !prepare(deadline)) return best;
  Budget budget({moves ? static_cast<double>(*moves) : kInfinity, kInfinity}, deadline, stop_test(deadline, !moves),
                threads_, random_.fork());
  budget.pace = pace_;
  solve_relaxation(budget, deadline);
  // Threads that the regions cannot keep busy run cycles of their own.
  const bool is_one_tree =
      has_only_trees(*terrain_) || (starts_.front() == Start::kTree && sees_nearly_all(Start::kTree, instance_));
  const int regions = is_one_tree ? 1 : instance_.terminal_count() / kGroupRegionTerminals;
  const int count = threads_ / std::clamp(regions, 1, threads_);
  memories_.resize(count);
  double work = quick_work();
  // Recombining gains more from many short cycles than from a few long ones.
  const bool recombines = has_only_trees(*terrain_) && can_group_first(instance_);
  const double longest =
      recombines ? tuning_.branch_cycle_work * instance_.terminal_count()
                 : std::max(work, tuning_.longest_cycle * instance_.terminal_count() * instance_.network->node_count());
  bool was_last = false;
  for (int round = 0; !budget.is_used_up(); ++round) {
    work = std::min(longest, kCycleGrowth * work);
    const double left = budget.left().as_work(has_only_trees(*terrain_) ? kWorkPerTreeMove : kWorkPerGroupMove);
    const bool is_last = left < std::min(kCycleGrowth * work, 3 * longest);
    // Where time is too short for the longest cycles, all those before the last take a small part of it.
    if (left < longest) work = std::min(work, left / kCycleGrowth);
    // Until cycles have their full length, grouping gains more from going on than from a new start.
    for (int index = work < longest ? 1 : 0; index < count; ++index) memories_[index].groups = Groups();
    std::vector<CostedDesign> found(count);
    std::vector<Budget> budgets;
    budgets.reserve(count);
    for (int index = 0; index < count; ++index)
      budgets.push_back(budget.beside(index, count, is_last ? kInfinity : work));
    run_in_parallel(count, [&](int index) {
      // Every other cycle starts afresh, and each where rerouting adds little. What a last cycle leaves of the time is
      // too little for another start.
      const bool is_due = (round + index) % 2 == 0 || (is_last && index == 0) || (is_one_tree && work < longest);
      const bool afresh = is_due && !was_last;
      const Cycle cycle = next_cycle(afresh, work >= longest, budgets[index].random);
      found[index] = cycle.run(*terrain_, best, memories_[index], budgets[index], gap_);
    });
    // Groups of another kind of start would not fit.
    if (work >= longest) memories_[0].groups = Groups();
    was_last = is_last;
    const double moves_before = budget.spent.moves;
    for (int index = 0; index < count; ++index) {
      budget.absorb(budgets[index]);
      best.keep_cheaper(std::move(found[index]));
    }
    // Where only one tree is possible, a cycle has no move to make.
    if (has_only_trees(*terrain_) && budget.spent.moves == moves_before) break;
  }
  pace_ = budget.pace;
  moves_ += static_cast<std::uint64_t>(budget.spent.moves);
  return best;
}

}  // namespace treeroute
