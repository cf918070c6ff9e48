#include "improve/search.hpp"

#include "bounds/relaxed_copies.hpp"
#include "improve/common/tuning.hpp"
#include "support/pacer.hpp"
#include "support/parallel.hpp"

namespace treeroute {

Search::Search(const Instance& instance, const ShortestPaths& from_sink, const RootedTree& tree, std::uint64_t seed,
               int threads, Gap& gap, std::function<void()> tick)
    : instance_(instance),
      from_sink_(from_sink),
      tree_(tree),
      threads_(threads),
      gap_(gap),
      tick_(std::move(tick)),
      random_(seed) {}

bool Search::prepare(const Deadline& deadline) {
  if (instance_.terminals.empty() || deadline.expired()) return false;
  if (context_) return true;
  if (!has_time_for(kSearchWork * instance_.network->edge_count() + kBuildWork * instance_.terminal_count(), deadline))
    return false;
  context_.emplace(instance_, from_sink_, tree_, threads_);
  return true;
}

void Search::find_guide(const Budget& budget, const Deadline& deadline) {
  if (context_->guide || instance_.rules.disjoint || instance_.rules.has_one_route() || groups_are_exact(instance_))
    return;
  const double rounds = kTuning.relaxation_share * budget.left().as_work(kTuning.work_per_group_move) /
                        (threads_ * kTuning.round_work_per_edge * instance_.network->edge_count());
  if (rounds < kTuning.fewest_rounds) return;
  context_->copies = relaxed_copies(instance_, from_sink_, kTuning.relaxed_fill, kTuning.fewest_rounds / 2,
                                    static_cast<int>(std::min<double>(rounds, kTuning.most_rounds)),
                                    deadline.share(kTuning.relaxation_share), budget.must_stop);
  if (context_->copies.empty() || budget.must_stop()) return;
  context_->guide.emplace(instance_, context_->copies, threads_);
  groups_ = Groups();  // Their lengths were measured on other edges.
}

double Search::quick_work() const {
  const double count = instance_.terminal_count();
  return std::min(
      kTuning.quick_most_work_per_terminal * count + kTuning.quick_most_work_per_edge * instance_.network->edge_count(),
      std::max(kTuning.quick_base_work, kTuning.quick_work_per_terminal * count));
}

std::uint64_t Search::moves_for_a_start() const {
  return static_cast<std::uint64_t>(kTuning.moves_before_exact * instance_.terminal_count());
}

std::function<bool()> Search::stop_test(const Deadline& deadline, bool if_proven) const {
  return [this, deadline, if_proven] {
    tick_();
    return deadline.expired() || (if_proven && gap_.closed());
  };
}

CostedDesign Search::quick(CostedDesign best, const Deadline& deadline) {
  // A bound from another thread may arrive at any time. Only with whole costs is nothing left to gain after its proof.
  Budget budget({kInfinity, quick_work()}, deadline, stop_test(deadline, gap_.has_whole_costs()), threads_,
                random_.fork());
  if (budget.must_stop() || !prepare(deadline)) return best;
  best = run_cycle(*context_, std::move(best), CycleStart::kFirst, groups_, budget, gap_);
  pace_ = budget.pace;
  return best;
}

CostedDesign Search::run(CostedDesign best, const Deadline& deadline, std::optional<std::uint64_t> moves) {
  if ((!moves && gap_.closed()) || !prepare(deadline)) return best;
  Budget budget({moves ? static_cast<double>(*moves) : kInfinity, kInfinity}, deadline, stop_test(deadline, !moves),
                threads_, random_.fork());
  budget.pace = pace_;
  find_guide(budget, deadline);
  // Threads that the regions cannot keep busy run cycles of their own.
  const int copies = threads_ / std::clamp(instance_.terminal_count() / kTuning.group_region_terminals, 1, threads_);
  double work = quick_work();
  const double longest =
      std::max(work, kTuning.longest_cycle * instance_.terminal_count() * instance_.network->node_count());
  bool was_last = false;
  for (int round = 0; !budget.is_used_up(); ++round) {
    work = std::min(longest, kTuning.cycle_growth * work);
    const double left = budget.left().as_work(kTuning.work_per_group_move);
    const bool is_last = left < std::min(kTuning.last_cycle * work, kTuning.last_full_cycle * longest);
    // Where time is too short for the longest cycles, all those before the last take a small part of it.
    if (left < longest) work = std::min(work, left / kTuning.cycle_growth);
    // Until cycles have their full length, grouping gains more from going on than from a new start.
    std::vector<Groups> groups(copies);
    if (work < longest) groups[0] = std::move(groups_);
    std::vector<CostedDesign> found(copies, best);
    std::vector<Budget> budgets;
    budgets.reserve(copies);
    for (int copy = 0; copy < copies; ++copy)
      budgets.push_back(budget.beside(copy, copies, is_last ? kInfinity : work));
    run_in_parallel(copies, [&](int copy) {
      // What a last cycle leaves of the time is too little for another start.
      const bool afresh = !was_last && ((round + copy) % 2 == 0 || (is_last && copy == 0));
      // Where cycles have their full length, some go without the guide, which may hide the best design.
      const bool guided = context_->guide && (work < longest || budgets[copy].random.chance(0.5));
      const CycleStart start = !afresh ? CycleStart::kOnward : guided ? CycleStart::kGuided : CycleStart::kAfresh;
      found[copy] = run_cycle(*context_, std::move(found[copy]), start, groups[copy], budgets[copy], gap_);
    });
    groups_ = std::move(groups[0]);
    was_last = is_last;
    for (int copy = 0; copy < copies; ++copy) {
      budget.absorb(budgets[copy]);
      best.keep_cheaper(std::move(found[copy]));
    }
  }
  pace_ = budget.pace;
  moves_ += static_cast<std::uint64_t>(budget.spent.moves);
  return best;
}

}  // namespace treeroute
