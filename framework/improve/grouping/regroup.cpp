#include "improve/grouping/regroup.hpp"

#include <algorithm>
#include <numeric>

#include "improve/grouping/group_moves.hpp"
#include "improve/grouping/relieve.hpp"
#include "improve/tuning.hpp"
#include "support/parallel.hpp"

namespace treeroute {
namespace {

/// One region's part of a pass.
struct GroupTask {
  std::vector<int> terminals;
  Effort allowed;
  /// How many of its groups may go.
  int spare = 0;
  /// The factor on the stiffness that overload has built up.
  double pressure = 1;
  Effort taken{0, 0};
};

class Regrouping {
 public:
  Regrouping(Grouping grouping, const Bins& bins, Groups groups, Budget& budget, int threads, Random& random)
      : grouping_(std::move(grouping)),
        bins_(bins),
        budget_(budget),
        threads_(threads),
        random_(random),
        count_(grouping_.neighbours.size()),
        groups_(std::move(groups)),
        best_(groups_),
        units_(groups_.list()),
        point_of_(count_),
        worths_(count_) {
    measure_scales();
    // Where trunks are most of the cost, room in a group is worth its terminals' share of one.
    for (const std::vector<int>& members : units_) {
      double exits = 0;
      for (const int terminal : members) exits += grouping_.exits[terminal] / static_cast<double>(members.size());
      for (const int terminal : members) worths_[terminal] = exits / static_cast<double>(grouping_.capacity);
    }
  }

  Groups run() {
    keep_if_best();
    const double work = budget_.left().as_work(kTuning.work_per_group_move) / count_;
    hottest_ =
        kTuning.group_hot * std::min(1.0, std::pow(work / kTuning.work_for_group_heat, kTuning.group_heat_power));
    worth_steps_ = std::min(kTuning.worth_steps, std::pow(work / kTuning.work_for_worth_step, 2));
    unit_stiffness_ *= std::clamp(work / kTuning.work_for_stiffness, kTuning.least_stiffness, 1.0);
    budget_.in_passes(kTuning.group_pass_work * count_, kTuning.work_per_group_move, kTuning.fewest_group_passes,
                      kTuning.most_group_passes,
                      [&](double from, double to, Effort effort) { return pass(from, to, effort); });
    return std::move(best_);
  }

 private:
  void measure_scales() {
    constexpr int kTypicalNeighbour = 5;
    double tree = 0;
    double spread = 0;
    double mean_size = 0;
    for (int terminal = 0; terminal < count_; ++terminal) {
      const Span<Neighbour> near = grouping_.neighbours.of(terminal);
      spread +=
          scales_.emplace_back(near.empty() ? 0 : near[std::min(near.size() - 1, kTypicalNeighbour)].length) / count_;
      tree += groups_.up(terminal).length;
      mean_size += static_cast<double>(grouping_.sizes[terminal]) / count_;
    }
    double scale = (tree + spread) / static_cast<double>(count_ - units_.size() + 1);
    if (scale == 0) scale = 1;
    for (double& own : scales_) own = scale * (1 + (spread > 0 ? kTuning.local_heat * (own / spread - 1) : 0));
    unit_stiffness_ = scale / std::max(mean_size * mean_size, 1.0);
  }

  std::vector<GroupTask> share_out(Effort effort) {
    const int wanted =
        std::min<int>(count_ / kTuning.group_region_terminals, units_.size() / kTuning.group_region_groups);
    std::vector<GroupTask> tasks;
    std::vector<std::pair<double, int>> slack;
    double spare = 1e-9;
    int listed = 0;
    for (const std::vector<int>& region : split_into_regions(grouping_.neighbours, units_, wanted, random_)) {
      GroupTask& task = tasks.emplace_back();
      for (const int unit : region) {
        for (const int terminal : units_[unit]) {
          task.terminals.push_back(terminal);
          point_of_[terminal] = static_cast<int>(task.terminals.size());
        }
      }
      const int before = std::exchange(listed, listed + static_cast<int>(task.terminals.size()));
      task.allowed = effort.part(1.0 * before / count_, 1.0 * listed / count_);
      task.pressure = pressure_;
      const double full = static_cast<double>(size_of(task.terminals)) / static_cast<double>(grouping_.capacity);
      spare += slack.emplace_back(static_cast<double>(region.size()) - full, slack.size()).first;
    }
    // While overload is cheap, too few groups would seem best. So those that may go are dealt to the emptiest regions.
    std::sort(slack.rbegin(), slack.rend());
    for (const auto& [own, task] : slack) {
      spare -= tasks[task].spare = static_cast<int>(std::max(0.0, std::min(std::ceil(own), std::floor(spare))));
    }
    return tasks;
  }

  Effort pass(double from, double to, Effort effort) {
    std::vector<GroupTask> tasks = share_out(effort);
    const std::uint64_t seed = random_.next();
    for_each_in_parallel(threads_, static_cast<int>(tasks.size()), [&](int index) {
      if (static_cast<int>(tasks[index].terminals.size()) > kTuning.group_region_most_terminals || budget_.must_stop())
        return;
      anneal(tasks[index], from, to, Random(Random(seed + index).next()));
    });
    Effort taken{0, 10.0 * count_};
    pressure_ = 1;
    for (const GroupTask& task : tasks) {
      taken += task.taken;
      pressure_ *= std::pow(task.pressure, 1.0 * static_cast<double>(task.terminals.size()) / count_);
    }
    // A region cannot shed overload that it has as a whole.
    const bool is_last = to == 1 || budget_.must_stop();
    if (is_last || (to > kTuning.relieve_from && tasks.size() > 1)) taken.work += relieve(grouping_, groups_);
    units_ = groups_.list();
    if (is_last || to > kTuning.focus_from) {
      keep_if_best();
      if (to < 1) inflate_unpackable();
    }
    return taken;
  }

  void anneal(GroupTask& task, double from, double to, Random random) {
    const std::vector<int>& terminals = task.terminals;
    Partition partition(grouping_, groups_, terminals, point_of_, worths_);
    const std::vector<Partition::Group>& groups = partition.groups();
    Overload overload{grouping_.capacity, 0};
    GroupMoves moves(partition, overload, task.spare, random);
    // A region that is the whole instance can tell at once when it has the best groups yet.
    const bool whole = partition.size() == count_ && bins_.never_fail();
    const double margin = kTuning.margin * static_cast<double>(groups.size()) / partition.size();
    std::vector<int> overloaded;
    for (double done = from; task.taken.share_of(task.allowed) < 1 && !budget_.must_stop();) {
      const double heat =
          hottest_ * std::pow(kTuning.group_cooling, done) * (done > kTuning.quench_from ? kTuning.quench : 1);
      overload.stiffness =
          task.pressure * unit_stiffness_ * kTuning.soft * std::pow(kTuning.stiff / kTuning.soft, done);
      if (partition.size() < count_ && done > kTuning.focus_from) moves.forbid_new_groups();
      const double attention = kTuning.focus * static_cast<double>(overloaded.size());
      const double focus = done < kTuning.focus_from ? 0 : attention / (attention + static_cast<double>(groups.size()));
      const double last_move =
          std::min(task.allowed.moves, task.taken.moves + 50 + 2.0 * static_cast<double>(groups.size()));
      for (; task.taken.moves < last_move; ++task.taken.moves) {
        int point = 1 + random.below(terminals.size());
        if (focus > 0 && random.chance(focus)) {
          const std::vector<int>& members = groups[random.pick(overloaded)].tree.members;
          if (!members.empty()) point = random.pick(members);
        }
        const double scale = scales_[terminals[point - 1]];
        const double allowance = -heat * scale * std::log(static_cast<float>(1 - random.unit()));
        if (moves.attempt(point, allowance, margin * scale) && whole) keep_if_best(partition, terminals);
      }
      task.taken.work = partition.work();
      const double before = std::exchange(done, from + (to - from) * task.taken.share_of(task.allowed));
      overloaded = partition.adapt_worths(overload.stiffness * std::min(0.5, (done - before) * worth_steps_));
      const double target = std::max(0.0, 1 - done / kTuning.feasible_by) * static_cast<double>(groups.size());
      const double error = std::clamp((static_cast<double>(overloaded.size()) - target) / (target + 0.5), -1.0, 1.0);
      const double rate = target > 0 ? kTuning.pressure_rate : kTuning.last_pressure_rate;
      task.pressure = std::max(1.0, task.pressure * std::exp(error * rate * (done - before)));
    }
    partition.store(terminals, groups_);
    for (int point = 1; point <= partition.size(); ++point)
      worths_[terminals[point - 1]] = groups[partition[point].group].worth;
  }

  Amount size_of(const std::vector<int>& members) const {
    Amount size = 0;
    for (const int terminal : members) size += grouping_.sizes[terminal];
    return size;
  }

  /// Overloads each group that does not fit the bins, unless the sum of the sizes could overflow.
  void inflate_unpackable() {
    if (grouping_.capacity > kMaxAmount / count_) return;
    for (const std::vector<int>& members : units_) {
      const Amount size = size_of(members);
      if (size > grouping_.capacity || bins_.hold(members)) continue;
      grouping_.sizes[random_.pick(members)] += grouping_.capacity - size + 1;
    }
  }

  /// A group that does not fit the bins pays for a second way to the sink.
  void keep_if_best() {
    double cost = 0;
    for (const std::vector<int>& members : units_) {
      if (size_of(members) > grouping_.capacity) return;
      double exit = kInfinity;
      for (const int terminal : members) {
        exit = std::min(exit, grouping_.exits[terminal]);
        cost += groups_.up(terminal).length;
      }
      cost += bins_.hold(members) ? exit : 2 * exit;
    }
    if (cost >= best_cost_) return;
    best_cost_ = cost;
    best_ = groups_;
  }

  void keep_if_best(const Partition& partition, const std::vector<int>& terminals) {
    double cost = 0;
    for (const Partition::Group& group : partition.groups()) {
      if (group.size > grouping_.capacity) return;
      cost += group.tree.length;
    }
    if (cost >= best_cost_ * (1 - 1e-9)) return;
    best_cost_ = cost;
    partition.store(terminals, best_);
  }

  Grouping grouping_;
  const Bins& bins_;
  Budget& budget_;
  int threads_;
  Random& random_;
  int count_;
  Groups groups_;
  Groups best_;
  double best_cost_ = kInfinity;
  Units units_;
  std::vector<int> point_of_;
  /// By terminal: its group's worth, and the typical edge there.
  std::vector<double> worths_;
  std::vector<double> scales_;
  double unit_stiffness_ = 0;
  double hottest_ = 0;
  double worth_steps_ = 0;
  double pressure_ = 1;
};

}  // namespace

Groups regroup(Grouping grouping, const Bins& bins, Groups groups, Budget& budget, int threads, Random& random) {
  return Regrouping(std::move(grouping), bins, std::move(groups), budget, threads, random).run();
}

}  // namespace treeroute
