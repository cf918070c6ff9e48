#include "improve/search.hpp"

#include <thread>

#include "improve/cycle.hpp"
#include "improve/tuning.hpp"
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

Search::~Search() = default;

bool Search::prepare(const Deadline& deadline) {
  if (instance_.terminals.empty() || deadline.expired()) return false;
  if (cycle_) return true;
  if (!has_time_for(kSearchWork * instance_.network->edge_count() + kBuildWork * instance_.terminal_count(), deadline))
    return false;
  cycle_ = std::make_unique<Cycle>(instance_, from_sink_, tree_, threads_, gap_);
  return true;
}

double Search::quick_work() const {
  const double count = instance_.terminal_count();
  return std::min(
      kTuning.quick_most_work_per_terminal * count + kTuning.quick_most_work_per_edge * instance_.network->edge_count(),
      kTuning.quick_base_work + kTuning.quick_work_per_terminal * count);
}

std::uint64_t Search::moves_for_a_start() const {
  return static_cast<std::uint64_t>(kTuning.moves_before_exact * instance_.terminal_count());
}

std::function<bool()> Search::stop_test(const Deadline& deadline, bool if_proven) const {
  return [this, deadline, if_proven, caller = std::this_thread::get_id()] {
    if (std::this_thread::get_id() == caller) tick_();
    return deadline.expired() || (if_proven && gap_.closed());
  };
}

CostedDesign Search::quick(CostedDesign best, const Deadline& deadline) {
  // A bound from another thread may arrive at any time. Only with whole costs is nothing left to gain after its proof.
  const std::function<bool()> must_stop = stop_test(deadline, gap_.has_whole_costs());
  Random random(random_.next());
  if (must_stop() || !prepare(deadline)) return best;
  Budget budget({kInfinity, quick_work()}, deadline, pace_, must_stop);
  best = cycle_->run(std::move(best), Cycle::kFirst, budget, threads_, random);
  pace_ = budget.pace();
  return best;
}

CostedDesign Search::run(CostedDesign best, const Deadline& deadline, std::optional<std::uint64_t> moves) {
  if ((!moves && gap_.closed()) || !prepare(deadline)) return best;
  Budget budget({moves ? static_cast<double>(*moves) : kInfinity, kInfinity}, deadline, pace_,
                stop_test(deadline, !moves));
  // Threads that the regions cannot keep busy run cycles of their own.
  const int copies = threads_ / std::clamp(instance_.terminal_count() / kTuning.group_region_terminals, 1, threads_);
  double work = quick_work();
  for (int round = 0; !budget.is_used_up(); ++round) {
    work = std::min(std::max(quick_work(), kTuning.longest_cycle * std::pow(instance_.terminal_count(), 2)),
                    kTuning.cycle_growth * work);
    const bool is_last = budget.left().as_work(kTuning.work_per_group_move) < kTuning.last_cycle * work;
    std::vector<CostedDesign> found(copies, best);
    std::vector<Budget> budgets;
    budgets.reserve(copies);
    for (int copy = 0; copy < copies; ++copy)
      budgets.push_back(budget.beside(copy, copies, is_last ? kInfinity : work));
    const std::uint64_t seed = random_.next();
    run_in_parallel(copies, [&](int copy) {
      Random random(Random(seed + copy).next());
      const Cycle::Start start = (round + copy) % 2 == 0 || (is_last && copy == 0) ? Cycle::kAfresh : Cycle::kOnward;
      found[copy] = cycle_->run(std::move(found[copy]), start, budgets[copy], threads_ / copies, random);
    });
    for (int copy = 0; copy < copies; ++copy) {
      budget.absorb(budgets[copy]);
      best.keep_cheaper(std::move(found[copy]));
    }
  }
  pace_ = budget.pace();
  moves_ += static_cast<std::uint64_t>(budget.spent().moves);
  return best;
}

}  // namespace treeroute
