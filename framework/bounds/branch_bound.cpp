#include "bounds/branch_bound.hpp"

#include <algorithm>
#include <numeric>

#include "model/uniform_terms.hpp"
#include "relaxation/subgradient.hpp"
#include "support/pacer.hpp"

namespace treeroute {
namespace {

/// The work for a node grows with the square of the number of loads.
constexpr Amount kMostLoadLevels = 64;
/// The search looks at a node's cheapest arcs, and at those that a round on all arcs has used.
constexpr std::size_t kFirstNearArcs = 6;
constexpr int kStepsBetweenProofs = 50;
constexpr int kMostBranchRounds = 400;
/// The shares of the first multipliers that a step aims to gain: at first, once little is left to gain, and at last.
constexpr double kFirstBranchGain = 0.02;
constexpr double kConvergedBranchGain = 1e-3;
constexpr double kLastBranchGain = 1e-6;
/// Each terminal's first multiplier is this share of its cheapest arc, and of its part of a full cable to a sink.
constexpr double kFirstBranchShare = 0.6;

/// The loads of a branch are counted in units of demand, rounded down, from 1 to `count`.
struct LoadLevels {
  Amount unit = 0;
  int count = 0;
};

/// No levels where the bound does not apply.
LoadLevels load_levels(const Instance& instance) {
  const Network& network = *instance.network;
  const Rules& rules = instance.rules;
  if (!rules.disjoint || instance.terminals.empty() || !serves_all(instance)) return {};
  std::vector<bool> is_place(network.node_count(), false);
  is_place[instance.sink] = true;
  Amount total = 0;
  Amount unit = 0;
  Amount least = kUnlimited;
  for (const auto& [node, demand] : instance.terminals) {
    is_place[node] = true;
    total += demand;
    unit = std::gcd(unit, demand);
    least = std::min(least, demand);
  }
  Amount built = 0;
  for (int edge = 0; edge < network.edge_count(); ++edge) {
    if (instance.is_sink_edge(edge)) is_place[network.opposite(edge, instance.sink)] = true;
    built = std::max(built, instance.built(edge));
  }
  for (int node = 0; node < network.node_count(); ++node) {
    if (!is_place[node] && !network.arcs(node).empty()) return {};
  }
  WideAmount most = std::min(total, rules.route_capacity);
  if (rules.unit == LoadUnit::kDemand && rules.tariff.laying() == Tariff::Laying::kOneCable)
    most = std::min(most, static_cast<WideAmount>(built) + rules.copy_capacity);
  if (least == 0) return {};
  if (most / unit > kMostLoadLevels) unit = static_cast<Amount>((most - 1) / kMostLoadLevels + 1);
  return unit <= least ? LoadLevels{unit, static_cast<int>(most / unit)} : LoadLevels{};
}

/// The Lagrangian. Each terminal pays a multiplier, and each visit to it earns that back. A branch is then any tree of
/// visits, and the cheapest one of each load is found by dynamic programming. The multipliers are by terminal, and
/// then by sink for its supply.
class Branches {
 public:
  Branches(const Instance& instance, LoadLevels levels)
      : instance_(instance), levels_(levels), count_(instance.terminal_count()), near_(count_) {
    const Network& network = *instance.network;
    std::vector<int> terminal_at(network.node_count(), kNone);
    Amount total = 0;
    for (int terminal = 0; terminal < count_; ++terminal) {
      terminal_at[instance.terminals[terminal].node] = terminal;
      sizes_.push_back(
          static_cast<int>(std::min<Amount>(instance.terminals[terminal].demand / levels.unit, levels.count + 1)));
      total += instance.terminals[terminal].demand;
    }
    const auto links_to = [&](int node) {
      std::vector<Link> links;
      for (const Arc& arc : network.arcs(node)) {
        const double length = instance.built(arc.edge) > 0 ? 0 : arc.weight;
        if (terminal_at[arc.head] != kNone)
          links.push_back({terminal_at[arc.head], length, length * instance.trench(arc.edge)});
      }
      return links;
    };
    // A load that needs what is built is priced as the largest cable.
    for (int level = 0; level <= levels.count; ++level) {
      const Amount load = instance.rules.unit == LoadUnit::kDemand ? level * levels.unit : 1;
      const double price = instance.rules.tariff.price(load);
      prices_.push_back(price < kInfinity ? price - instance.rules.tariff.trench() : prices_.back());
    }
    for (int terminal = 0; terminal < count_; ++terminal) {
      std::vector<Link>& links = links_.emplace_back(links_to(instance.terminals[terminal].node));
      near_[terminal] = std::min(kFirstNearArcs, links.size());
      std::partial_sort(links.begin(), links.begin() + near_[terminal], links.end(),
                        [&](const Link& a, const Link& b) { return cost(a, 1) < cost(b, 1); });
    }
    if (!instance.has_common_root()) sinks_.push_back({links_to(instance.sink), 0, kInfinity, kUnlimited});
    for (int edge = instance.first_sink_edge; edge < network.edge_count(); ++edge) {
      const SinkTerms terms = instance.sink_terms.empty() ? SinkTerms{} : instance.sink_terms[sinks_.size()];
      const Amount supply = terms.supply / levels.unit;
      sinks_.push_back({links_to(network.opposite(edge, instance.sink)), network.weight(edge),
                        terms.supply < total ? static_cast<double>(supply) : kInfinity, terms.feeders});
    }
    const std::size_t cells = static_cast<std::size_t>(count_) * (levels.count + 1);
    subtree_.assign(cells, kInfinity);
    children_.resize(cells);
  }

  std::size_t multiplier_count() const { return count_ + sinks_.size(); }
  double work() const { return work_; }

  std::vector<double> first_multipliers() const {
    std::vector<double> multipliers(multiplier_count(), 0);
    std::vector<double> direct(count_, kInfinity);
    for (const Sink& sink : sinks_) {
      for (const Link& link : sink.links) direct[link.tail] = std::min(direct[link.tail], cost(link, levels_.count));
    }
    for (int terminal = 0; terminal < count_; ++terminal) {
      const double arc = links_[terminal].empty() ? kInfinity : cost(links_[terminal].front(), 1);
      const double share = direct[terminal] < kInfinity ? direct[terminal] * sizes_[terminal] / levels_.count : 0;
      const double own = std::min(arc, direct[terminal]);
      multipliers[terminal] = kFirstBranchShare * (share + (own < kInfinity ? own : 0));
    }
    return multipliers;
  }

  /// The value is a bound if all arcs are looked at. Minus infinity if the deadline passes.
  double evaluate(const std::vector<double>& multipliers, bool all_arcs, std::vector<double>& subgradient,
                  const Deadline& deadline) {
    Pacer pacer(deadline);
    for (int level = 1; level <= levels_.count; ++level) {
      for (int terminal = 0; terminal < count_; ++terminal) {
        const int below = level - sizes_[terminal];
        if (below >= 0) subtree_[level * count_ + terminal] = at(terminal, below).all - multipliers[terminal];
      }
      for (int terminal = 0; terminal < count_; ++terminal) {
        if (level + sizes_[terminal] > levels_.count) continue;
        const std::size_t arcs = all_arcs ? links_[terminal].size() : near_[terminal];
        work_ += static_cast<double>(arcs + level);
        if (pacer.late(static_cast<long>(arcs))) return -kInfinity;
        choose_children(terminal, level, arcs);
      }
    }
    long double value = 0;
    subgradient.assign(multiplier_count(), 0);
    for (int terminal = 0; terminal < count_; ++terminal) {
      value += multipliers[terminal];
      subgradient[terminal] = 1;
    }
    long double size = value;
    for (std::size_t sink = 0; sink < sinks_.size(); ++sink) {
      value += choose_branches(sink, multipliers[count_ + sink], subgradient);
      if (sinks_[sink].supply < kInfinity) size += multipliers[count_ + sink] * sinks_[sink].supply;
    }
    // A branch's value is a sum of a few hundred terms at most.
    return static_cast<double>(value - 1e-12 * (size + std::abs(value)) - 1e-300);
  }

 private:
  /// An arc from a terminal.
  struct Link {
    int tail;
    double length;
    double trench_cost;
  };
  struct Sink {
    std::vector<Link> links;
    double opening;
    /// In levels.
    double supply;
    Amount feeders;
  };
  /// The cheapest children of a terminal that bring some load.
  struct Children {
    /// One child, and which.
    double one = 0;
    /// Any number, and the load of the first.
    double all = 0;
    int child = kNone;
    int first_load = 0;
  };
  struct Branch {
    double value;
    int terminal;
    int level;
  };

  double cost(const Link& link, int level) const { return link.length * prices_[level] + link.trench_cost; }
  Children& at(int terminal, int level) { return children_[terminal * (levels_.count + 1) + level]; }

  void choose_children(int terminal, int level, std::size_t arcs) {
    std::vector<Link>& links = links_[terminal];
    const double* subtrees = &subtree_[level * count_];
    Children* children = &at(terminal, 0);
    double least = kInfinity;
    std::size_t chosen = 0;
    for (std::size_t index = 0; index < arcs; ++index) {
      const double value = subtrees[links[index].tail] + cost(links[index], level);
      chosen = value < least ? index : chosen;
      least = std::min(least, value);
    }
    Children best{least, least, least < kInfinity ? links[chosen].tail : kNone, level};
    if (least < kInfinity && chosen >= near_[terminal]) std::swap(links[chosen], links[near_[terminal]++]);
    // The lightest of several children brings at most half of the load.
    for (int first = 1; 2 * first <= level; ++first) {
      const double value = children[first].one + children[level - first].all;
      best.first_load = value < best.all ? first : best.first_load;
      best.all = std::min(best.all, value);
    }
    children[level] = best;
  }

  /// What a sink gains by its best branches, of which no two begin with the same arc, or 0 if it stays closed.
  double choose_branches(std::size_t index, double multiplier, std::vector<double>& subgradient) {
    const Sink& sink = sinks_[index];
    const bool is_limited = sink.supply < kInfinity;
    branches_.clear();
    for (const Link& link : sink.links) {
      Branch best{0, link.tail, 0};
      for (int level = 1; level <= levels_.count && level <= sink.supply; ++level) {
        const double value =
            subtree_[level * count_ + link.tail] + cost(link, level) + multiplier * level / levels_.count;
        if (value < best.value) best = {value, link.tail, level};
      }
      if (best.level > 0) branches_.push_back(best);
    }
    work_ += static_cast<double>(sink.links.size()) * levels_.count;
    if (static_cast<Amount>(branches_.size()) > sink.feeders) {
      std::nth_element(branches_.begin(), branches_.begin() + sink.feeders, branches_.end(),
                       [](const Branch& a, const Branch& b) { return a.value < b.value; });
      branches_.resize(sink.feeders);
    }
    long double value = sink.opening - (is_limited ? multiplier * sink.supply / levels_.count : 0);
    for (const Branch& branch : branches_) value += branch.value;
    if (value >= 0) return 0;
    double load = 0;
    for (const Branch& branch : branches_) {
      load += branch.level;
      count_visits(branch.terminal, branch.level, subgradient);
    }
    if (is_limited) subgradient[count_ + index] = (load - sink.supply) / levels_.count;
    return static_cast<double>(value);
  }

  /// Recurses no deeper than there are levels.
  void count_visits(int terminal, int level, std::vector<double>& subgradient) {
    --subgradient[terminal];
    for (int rest = level - sizes_[terminal]; rest > 0;) {
      const int load = at(terminal, rest).first_load;
      count_visits(at(terminal, load).child, load, subgradient);
      rest -= load;
    }
  }

  const Instance& instance_;
  const LoadLevels levels_;
  const std::ptrdiff_t count_;
  /// By level: the price of the cable.
  std::vector<double> prices_;
  /// By terminal: its demand in levels, the arcs that enter it, and how many of those the search looks at.
  std::vector<int> sizes_;
  std::vector<std::vector<Link>> links_;
  std::vector<std::size_t> near_;
  std::vector<Sink> sinks_;
  /// By level and terminal: the value of the cheapest tree of visits that leaves the terminal with that load.
  std::vector<double> subtree_;
  std::vector<Children> children_;
  std::vector<Branch> branches_;
  double work_ = 0;
};

}  // namespace

bool raise_branch_bound(const Instance& instance, double work, const Deadline& deadline, Gap& gap) {
  const LoadLevels levels = load_levels(instance);
  if (levels.count == 0 || !has_time_for(kSearchWork * instance.network->edge_count(), deadline)) return false;
  Branches branches(instance, levels);
  const std::vector<double> start = branches.first_multipliers();
  const double scale = std::accumulate(start.begin(), start.end(), 0.0);
  SubgradientSearch search(start, std::vector<double>(start.size(), 0), kFirstBranchGain * scale);
  std::vector<double> subgradient;
  for (int round = 0; round < kMostBranchRounds && !gap.closed(); ++round) {
    for (int step = 0; step < kStepsBetweenProofs && (step == 0 || branches.work() < work); ++step) {
      const double value = branches.evaluate(search.trial(), false, subgradient, deadline);
      if (value == -kInfinity) return false;
      search.step(value, subgradient);
    }
    search.correct_best(branches.evaluate(search.best(), true, subgradient, deadline));
    gap.raise_bound(search.best_value());
    // The gain grows without end where the limits leave no design.
    const double gain = search.gain();
    if (branches.work() >= work || gain <= kLastBranchGain * scale || gain * kLastBranchGain >= scale) break;
  }
  return search.gain() <= kConvergedBranchGain * scale;
}

}  // namespace treeroute
