#include "improve/grouping/regroup.hpp"

#include <algorithm>
#include <numeric>

#include "improve/common/tuning.hpp"
#include "improve/grouping/group_moves.hpp"
#include "improve/grouping/relieve.hpp"
#include "support/parallel.hpp"

namespace treeroute {
namespace {

class Regrouping {
 public:
  Regrouping(Grouping grouping, const Bins& bins, Groups start, Budget& budget)
      : grouping_(std::move(grouping)), bins_(bins), budget_(budget), point_of_(count_), worths_(count_) {
    measure_scales(budget.left().as_work(kTuning.work_per_group_move) / count_);
    best_ = groups_ = start.empty() ? savings(grouping_, bias_) : std::move(start);
    units_ = groups_.list();
    // Where trunks are most of the cost, room in a group is worth its terminals' share of one.
    for (const std::vector<int>& members : units_) {
      double exits = 0;
      for (const int terminal : members) exits += grouping_.exits[terminal] / static_cast<double>(members.size());
      for (const int terminal : members) worths_[terminal] = exits / static_cast<double>(grouping_.capacity);
    }
  }

  Groups run() {
    keep_if_best();
    budget_.in_passes(kTuning.group_pass_work * count_, kTuning.work_per_group_move, kTuning.fewest_group_passes,
                      kTuning.most_group_passes,
                      [&](double from, double to, Effort effort) { return pass(from, to, effort); });
    return std::move(best_);
  }

 private:
  /// What a choice between neighbours is worth is the typical difference of their distances.
  void measure_scales(double work) {
    double nearest = 0;
    double typical = 0;
    double mean_size = 0;
    double exits = 0;
    Amount unit = 0;
    for (int terminal = 0; terminal < count_; ++terminal) {
      const Span<Neighbour> near = grouping_.neighbours.of(terminal);
      typical += scales_.emplace_back(near.empty() ? 0 : near[std::min(near.size(), kTuning.typical_rank) - 1].length);
      nearest += near.empty() ? 0 : near[0].length;
      mean_size += static_cast<double>(grouping_.sizes[terminal]) / count_;
      exits += grouping_.exits[terminal];
      unit = std::gcd(unit, grouping_.sizes[terminal]);
    }
    members_ = std::min<double>(count_, static_cast<double>(grouping_.capacity) / (mean_size + 1.0 / count_));
    // A group can stretch toward the sink only as far as its trunk is long. The biased trees of groups that are too
    // large to anneal would never be spanned afresh.
    if (2 * kTuning.group_region_groups * members_ <= kTuning.group_region_most_terminals)
      bias_ = kTuning.savings_bias * (exits < members_ * nearest ? exits / (members_ * nearest) : 1);
    mean_size = std::max(mean_size, 1.0);
    const double scale = typical > 0 ? (typical - 0.9 * nearest) / count_ : 1;
    for (double& own : scales_) own = scale * (typical > 0 ? 0.2 + 0.8 * own * count_ / typical : 1);
    const double grain = std::max({1.0, static_cast<double>(unit), mean_size / kTuning.most_grains});
    const double ease = std::min(1.0, work / kTuning.ample_work);
    hottest_ = kTuning.group_hot * std::sqrt(std::min(1.0, work / kTuning.work_for_group_heat));
    stiffness_ = std::pow(ease, kTuning.stiffness_power) * kTuning.soft * scale / (mean_size * grain);
    trunk_stiffness_ = (1 - ease) * kTuning.soft_for_trunks * mean_size / std::pow(grouping_.capacity, 3);
    worth_steps_ = std::pow(ease, kTuning.steps_power) * kTuning.worth_steps * mean_size / grain;
  }

  Effort pass(double from, double to, Effort effort) {
    const double affordable = kTuning.region_terminals_per_work * effort.as_work(kTuning.work_per_group_move) / count_;
    const double size = std::min({kTuning.roomy_region_groups * members_, kTuning.roomy_region_terminals, affordable,
                                  count_ / kTuning.fewest_roomy_regions});
    std::vector<Share> regions = split_into_regions(grouping_.neighbours, units_,
                                                    std::max(kTuning.group_region_terminals, static_cast<int>(size)),
                                                    kTuning.group_region_groups, effort, budget_.random);
    const int count = static_cast<int>(regions.size());
    Units terminals(count);
    for (int region = 0; region < count; ++region) {
      for (const int unit : regions[region].units) {
        for (const int terminal : units_[unit]) {
          terminals[region].push_back(terminal);
          point_of_[terminal] = static_cast<int>(terminals[region].size());
        }
      }
    }
    std::vector<Effort> efforts(count, {0, 0});
    for_each_in_parallel(budget_.threads, count, [&](int region) {
      if (terminals[region].size() > kTuning.group_region_most_terminals || budget_.must_stop()) return;
      efforts[region] = anneal(terminals[region], regions[region], from, to);
    });
    Effort taken{0, 10.0 * count_};
    for (const Effort& more : efforts) taken += more;
    // A region cannot shed overload that it has as a whole.
    const bool is_last = to == 1 || budget_.must_stop();
    if (is_last || (to > kTuning.relieve_from && count > 1)) taken.work += relieve(grouping_, groups_);
    units_ = groups_.list();
    keep_if_best();
    if (to > kTuning.inflate_from && !is_last) inflate_unpackable();
    return taken;
  }

  Effort anneal(const std::vector<int>& terminals, Share& share, double from, double to) {
    Random random = share.random;
    Effort taken{0, 0};
    Partition partition(grouping_, groups_, terminals, point_of_, worths_);
    const std::vector<Partition::Group>& groups = partition.groups();
    OverloadPrice overload{grouping_.capacity, 0};
    GroupMoves moves(partition, overload, random);
    // A region that is the whole instance can tell at once when it has the best groups yet.
    const bool whole = partition.size() == count_ && bins_.never_fail();
    const double margin = kTuning.margin * static_cast<double>(groups.size()) / partition.size();
    double exits = 0;
    for (const int terminal : terminals) exits += grouping_.exits[terminal];
    const double softest = std::max(stiffness_, trunk_stiffness_ * exits / partition.size());
    for (double done = from; taken.share_of(share.allowed) < 1 && !budget_.must_stop();) {
      const double heat = hottest_ * std::pow(kTuning.group_cooling, done);
      const double late = std::max(0.0, done - kTuning.harden_from) / (1 - kTuning.harden_from);
      overload.stiffness = softest * std::pow(kTuning.stiffening, done) * std::pow(kTuning.hardening, late);
      const double last_move =
          std::min(share.allowed.moves, taken.moves + 50 + 2.0 * static_cast<double>(groups.size()));
      for (; taken.moves < last_move; ++taken.moves) {
        const int point = 1 + random.below(terminals.size());
        const double scale = scales_[terminals[point - 1]];
        const double allowance = -heat * scale * std::log(static_cast<float>(1 - random.unit()));
        if (moves.attempt(point, allowance, margin * scale) && whole) keep_if_best(partition, terminals);
      }
      taken.work = partition.work();
      const double before = std::exchange(done, from + (to - from) * taken.share_of(share.allowed));
      partition.adapt_worths(overload.stiffness * std::min(0.5, (done - before) * worth_steps_));
    }
    partition.store(terminals, groups_);
    for (int point = 1; point <= partition.size(); ++point)
      worths_[terminals[point - 1]] = groups[partition[point].group].worth;
    return taken;
  }

  /// Overloads each group that does not fit the bins, unless the sum of the sizes could overflow.
  void inflate_unpackable() {
    if (bins_.never_fail() || grouping_.capacity > kMaxAmount / count_) return;
    for (const std::vector<int>& members : units_) {
      Amount room = grouping_.capacity;
      for (const int terminal : members) room -= grouping_.sizes[terminal];
      if (room >= 0 && !bins_.hold(members)) grouping_.sizes[budget_.random.pick(members)] += room + 1;
    }
  }

  /// A group that does not fit the bins pays for a second way to the sink.
  void keep_if_best() {
    double cost = 0;
    for (const std::vector<int>& members : units_) {
      Amount size = 0;
      double exit = kInfinity;
      for (const int terminal : members) {
        exit = std::min(exit, grouping_.exits[terminal]);
        cost += groups_.up(terminal).length;
        size += grouping_.sizes[terminal];
      }
      if (size > grouping_.capacity) return;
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
  const int count_ = grouping_.neighbours.size();
  Groups groups_;
  Groups best_;
  double best_cost_ = kInfinity;
  Units units_;
  std::vector<int> point_of_;
  /// By terminal: its group's worth, and the typical edge there.
  std::vector<double> worths_;
  std::vector<double> scales_;
  /// The terminals of a full group.
  double members_ = 0;
  double bias_ = 0;
  double hottest_ = 0;
  double stiffness_ = 0;
  double trunk_stiffness_ = 0;
  double worth_steps_ = 0;
};

}  // namespace

Groups regroup(Grouping grouping, const Bins& bins, Groups start, Budget& budget) {
  return Regrouping(std::move(grouping), bins, std::move(start), budget).run();
}

}  // namespace treeroute
