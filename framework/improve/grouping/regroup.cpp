#include "improve/grouping/regroup.hpp"

#include <algorithm>
#include <numeric>

#include "improve/grouping/group_moves.hpp"
#include "improve/grouping/relieve.hpp"
#include "support/parallel.hpp"

namespace treeroute {
namespace {

/// A region has at least so many groups. It takes more only while its table of distances stays in the cache. One with
/// more than the most terminals is left alone, as its groups take too long to span.
constexpr int kFewestRegionGroups = 10;
constexpr double kCachedTerminals = 2000;
constexpr std::size_t kMostRegionTerminals = 4000;
/// The work of a pass for each terminal, of which setting the regions up is then a small part.
constexpr double kGroupPassWork = 1000;
/// From this share of the run on, the penalty rises steeply, which ends nearly all overload.
constexpr double kHardenFrom = 0.7;

class Regrouping {
 public:
  Regrouping(const Grouping& grouping, const Bins& bins, Groups start, Budget& budget)
      : grouping_(grouping), bins_(bins), budget_(budget), point_of_(count_), multipliers_(count_) {
    measure_scales(budget.left().as_work(kWorkPerGroupMove) / count_);
    best_ = groups_ = start.empty() ? savings(grouping_, bias_) : std::move(start);
    units_ = groups_.list();
    // Where gates are most of the cost, the price of a unit of room is its share of a gate.
    for (const std::vector<int>& members : units_) {
      double gates = 0;
      for (const int terminal : members) gates += grouping_.gates[terminal] / static_cast<double>(members.size());
      for (const int terminal : members) multipliers_[terminal] = gates / static_cast<double>(grouping_.capacity);
    }
  }

  Groups run() {
    keep_if_best();
    budget_.in_passes(kGroupPassWork * count_, kWorkPerGroupMove, 6, 200,
                      [&](double from, double to, Effort effort) { return pass(from, to, effort); });
    return std::move(best_);
  }

 private:
  /// The scale of costs is how much farther the eighth neighbour is than the nearest. That is small on a lattice, and
  /// large in a random matrix.
  void measure_scales(double work) {
    double nearest = 0;
    double typical = 0;
    double mean_size = 0;
    double gates = 0;
    Amount unit = 0;
    for (int terminal = 0; terminal < count_; ++terminal) {
      const Span<Neighbour> near = grouping_.neighbours.of(terminal);
      typical += scales_.emplace_back(near.empty() ? 0 : near[std::min(near.size(), 8) - 1].length);
      nearest += near.empty() ? 0 : near[0].length;
      mean_size += static_cast<double>(grouping_.sizes[terminal]) / count_;
      gates += grouping_.gates[terminal];
      unit = std::gcd(unit, grouping_.sizes[terminal]);
    }
    members_ = std::min<double>(count_, static_cast<double>(grouping_.capacity) / (mean_size + 1.0 / count_));
    // A group can stretch toward the sink only as far as its trunk is long. The biased trees of groups that are too
    // large to anneal would never be spanned afresh.
    if (2 * kFewestRegionGroups * members_ <= kMostRegionTerminals)
      bias_ = tuning_.savings_bias * (gates < members_ * nearest ? gates / (members_ * nearest) : 1);
    mean_size = std::max(mean_size, 1.0);
    const double scale = typical > 0 ? (typical - 0.9 * nearest) / count_ : 1;
    for (double& own : scales_) own = scale * (typical > 0 ? 0.2 + 0.8 * own * count_ / typical : 1);
    // Overload is counted in grains: the sizes' common divisor, or a small part of their mean.
    const double grain = std::max({1.0, static_cast<double>(unit), mean_size / 50});
    // With little work, the search could not mend what heat breaks, and the multipliers would outrun the groups.
    const double ease = std::min(1.0, work / tuning_.ample_group_work);
    hottest_ = tuning_.group_heat * std::sqrt(std::min(1.0, 12 * ease));
    penalty_ = std::sqrt(ease) * tuning_.penalty * scale / (mean_size * grain);
    // Small groups with long gates would then be dissolved faster than the multipliers can answer.
    gate_penalty_ = (1 - ease) * 80 * mean_size / std::pow(grouping_.capacity, 3);
    multiplier_steps_ = std::pow(ease, 0.8) * tuning_.multiplier_steps * mean_size / grain;
  }

  Effort pass(double from, double to, Effort effort) {
    // Long groups lie side by side and overlap, so their regions are larger, as far as the work pays for the table.
    const double affordable = 3 * effort.as_work(kWorkPerGroupMove) / count_;
    const double size = std::min({tuning_.region_groups * members_, kCachedTerminals, affordable, count_ / 4.0});
    std::vector<Share> regions =
        split_into_regions(grouping_.neighbours, units_, std::max(kGroupRegionTerminals, static_cast<int>(size)),
                           kFewestRegionGroups, effort, budget_.random);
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
      if (terminals[region].size() > kMostRegionTerminals || budget_.must_stop()) return;
      efforts[region] = anneal(terminals[region], regions[region], from, to);
    });
    Effort taken{0, 10.0 * count_};
    for (const Effort& more : efforts) taken += more;
    // A region cannot shed overload that it has as a whole.
    const bool is_last = to == 1 || budget_.must_stop();
    if (is_last || (to > 0.8 && count > 1)) taken.work += relieve(grouping_, groups_);
    units_ = groups_.list();
    keep_if_best();
    return taken;
  }

  Effort anneal(const std::vector<int>& terminals, Share& share, double from, double to) {
    Random random = share.random;
    Effort taken{0, 0};
    Partition partition(grouping_, groups_, terminals, point_of_, multipliers_);
    const std::vector<Partition::Group>& groups = partition.groups();
    OverloadPrice overload{grouping_.capacity, 0};
    GroupMoves moves(partition, overload, static_cast<int>(tuning_.ejection_tries), random);
    // A region that is the whole instance can tell at once when it has the best groups yet.
    const bool whole = partition.size() == count_ && bins_.never_fail();
    // Small groups are soon costed exactly, so their estimates may be further off.
    const double margin = 5 * static_cast<double>(groups.size()) / partition.size();
    double gates = 0;
    for (const int terminal : terminals) gates += grouping_.gates[terminal];
    const double least_penalty = std::max(penalty_, gate_penalty_ * gates / partition.size());
    for (double done = from; taken.share_of(share.allowed) < 1 && !budget_.must_stop();) {
      const double heat = hottest_ * std::pow(tuning_.group_cooling, done);
      const double late = std::max(0.0, done - kHardenFrom) / (1 - kHardenFrom);
      overload.penalty = least_penalty * std::pow(2.5, done) * std::pow(15, late);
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
      partition.adapt_multipliers(overload.penalty * std::min(0.5, (done - before) * multiplier_steps_));
    }
    partition.store(terminals, groups_);
    for (int point = 1; point <= partition.size(); ++point)
      multipliers_[terminals[point - 1]] = groups[partition[point].group].multiplier;
    return taken;
  }

  /// A group that does not fit the bins pays for a second way to the sink.
  void keep_if_best() {
    double cost = 0;
    for (const std::vector<int>& members : units_) {
      Amount size = 0;
      double gate = kInfinity;
      for (const int terminal : members) {
        gate = std::min(gate, grouping_.gates[terminal]);
        cost += groups_.up(terminal).length;
        size += grouping_.sizes[terminal];
      }
      if (size > grouping_.capacity) return;
      cost += bins_.hold(members) ? gate : 2 * gate;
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

  const Grouping& grouping_;
  const Tuning& tuning_ = grouping_.tuning;
  const Bins& bins_;
  Budget& budget_;
  const int count_ = grouping_.neighbours.size();
  Groups groups_;
  Groups best_;
  double best_cost_ = kInfinity;
  Units units_;
  std::vector<int> point_of_;
  /// By terminal: its group's multiplier, and the typical edge there.
  std::vector<double> multipliers_;
  std::vector<double> scales_;
  /// The terminals of a full group.
  double members_ = 0;
  double bias_ = 0;
  double hottest_ = 0;
  double penalty_ = 0;
  double gate_penalty_ = 0;
  double multiplier_steps_ = 0;
};

}  // namespace

Groups regroup(const Grouping& grouping, const Bins& bins, Groups start, Budget& budget) {
  return Regrouping(grouping, bins, std::move(start), budget).run();
}

}  // namespace treeroute
