#include "improve/branches/set_partition.hpp"

#include <algorithm>
#include <array>
#include <bitset>
#include <numeric>

namespace treeroute {
namespace {

/// The prices of the elements, and then those of the kinds, that make the Lagrangian bound high.
class Multipliers {
 public:
  Multipliers(const SetPartition& problem, std::uint64_t& steps)
      : problem_(problem), steps_(steps), elements_(problem.prices.size()), best_(problem.prices) {
    best_.resize(elements_ + problem.limits.size(), 0);
  }

  /// Each round works on the columns that have had the least reduced costs.
  void raise(double known) {
    constexpr int kRounds = 6;
    constexpr std::size_t kNewColumnsAnElement = 4;
    std::vector<int> all(problem_.costs.size());
    std::iota(all.begin(), all.end(), 0);
    std::vector<double> reduced(all.size());
    auto rest = all.begin();
    for (int round = 0; round < kRounds; ++round) {
      for (auto column = rest; column != all.end(); ++column) reduced[*column] = reduced_cost(*column, best_);
      const auto end = rest + std::min<std::ptrdiff_t>(all.end() - rest, kNewColumnsAnElement * elements_);
      std::nth_element(rest, end, all.end(),
                       [&](int a, int b) { return std::pair(reduced[a], a) < std::pair(reduced[b], b); });
      std::sort(rest, end);
      rest = end;
      ascend({all.data(), all.data() + (rest - all.begin())}, known);
    }
  }

  double reduced_cost(int column) const { return reduced_cost(column, best_); }
  /// A partition costs at least this plus the reduced costs of its columns.
  double base() const { return base(best_); }

 private:
  double reduced_cost(int column, const std::vector<double>& prices) const {
    const int kind = problem_.kinds[column];
    double cost = problem_.costs[column] + (kind == kNone ? 0 : prices[elements_ + kind]);
    for (const int element : problem_.elements.of(column)) cost -= prices[element];
    steps_ += 2 + problem_.elements.of(column).size() / 2;
    return cost;
  }

  double base(const std::vector<double>& prices) const {
    double sum = std::accumulate(prices.begin(), prices.begin() + elements_, 0.0);
    for (std::size_t kind = 0; kind < problem_.limits.size(); ++kind)
      sum -= problem_.limits[kind] * prices[elements_ + kind];
    return sum;
  }

  /// Gives the bound and its subgradient.
  double bound(Span<int> columns, const std::vector<double>& prices, std::vector<double>& slope) const {
    slope.assign(elements_, 1);
    for (const int limit : problem_.limits) slope.push_back(-limit);
    double sum = base(prices);
    for (const int column : columns) {
      const double cost = reduced_cost(column, prices);
      if (cost >= 0) continue;
      sum += cost;
      for (const int element : problem_.elements.of(column)) --slope[element];
      if (problem_.kinds[column] != kNone) ++slope[elements_ + problem_.kinds[column]];
    }
    return sum;
  }

  /// Barahona and Anbil's volume algorithm: steps from the best prices along a running mean of the subgradients.
  void ascend(Span<int> columns, double known) {
    constexpr int kIterations = 250;
    constexpr double kNewShare = 0.1;
    std::vector<double> direction;
    std::vector<double> slope;
    std::vector<double> prices(best_.size());
    double best = bound(columns, best_, direction);
    double pace = 0.5;
    for (int iteration = 0; iteration < kIterations && best < known; ++iteration) {
      for (std::size_t kind = elements_; kind < best_.size(); ++kind) {
        if (best_[kind] == 0) direction[kind] = std::max(0.0, direction[kind]);
      }
      const double norm = std::inner_product(direction.begin(), direction.end(), direction.begin(), 0.0);
      if (norm < 1e-9) return;
      for (std::size_t index = 0; index < prices.size(); ++index) {
        prices[index] = best_[index] + pace * (known - best) / norm * direction[index];
        if (index >= elements_) prices[index] = std::max(0.0, prices[index]);
      }
      const double value = bound(columns, prices, slope);
      for (std::size_t index = 0; index < prices.size(); ++index)
        direction[index] += kNewShare * (slope[index] - direction[index]);
      pace *= value > best ? 1.1 : 0.93;
      if (value <= best) continue;
      best = value;
      best_ = prices;
    }
  }

  const SetPartition& problem_;
  std::uint64_t& steps_;
  std::size_t elements_;
  std::vector<double> best_;
};

class PartitionSearch {
 public:
  PartitionSearch(const SetPartition& problem, SetPartition::Rules& rules, double known, std::uint64_t& steps)
      : problem_(problem), rules_(rules), known_(known), steps_(steps), room_(problem.limits) {}

  /// Searches ever more of the columns, those of least reduced cost first.
  std::vector<int> run(std::uint64_t most_steps) {
    Multipliers multipliers(problem_, steps_);
    multipliers.raise(known_);
    std::vector<Candidate> all;
    for (int column = 0; column < static_cast<int>(problem_.costs.size()); ++column) {
      Candidate& candidate = all.emplace_back(Candidate{{}, multipliers.reduced_cost(column), column});
      for (const int element : problem_.elements.of(column)) candidate.elements.set(element);
    }
    std::stable_sort(all.begin(), all.end(), by_reduced_cost);
    last_step_ = steps_ + most_steps;
    Elements open;
    for (std::size_t element = 0; element < problem_.prices.size(); ++element) open.set(element);
    for (std::size_t count = 2 * open.count(); steps_ < last_step_; count *= 2) {
      count = std::min(count, all.size());
      branch({all.begin(), all.begin() + static_cast<std::ptrdiff_t>(count)}, open, multipliers.base(), 0);
      if (count == all.size() || multipliers.base() + all[count].reduced >= known_) break;
    }
    return best_;
  }

 private:
  using Elements = std::bitset<SetPartition::kMostElements>;
  struct Candidate {
    Elements elements;
    double reduced;
    int column;
  };

  static bool by_reduced_cost(const Candidate& a, const Candidate& b) { return a.reduced < b.reduced; }

  /// Raises each open element's price by the least share that it has of a candidate's reduced cost. Returns the element
  /// that the fewest candidates hold, or kNone if one has none.
  int raise_prices(std::vector<Candidate>& candidates, const Elements& open, double& bound) {
    std::array<double, SetPartition::kMostElements> least{};
    std::array<int, SetPartition::kMostElements> holders{};
    least.fill(kInfinity);
    for (const Candidate& candidate : candidates) {
      const Span<int> elements = problem_.elements.of(candidate.column);
      const double share = candidate.reduced / elements.size();
      for (const int element : elements) {
        least[element] = std::min(least[element], share);
        ++holders[element];
      }
      steps_ += 2 * elements.size();
    }
    int rarest = kNone;
    for (int element = 0; element < static_cast<int>(problem_.prices.size()); ++element) {
      if (!open[element]) continue;
      if (holders[element] == 0) return kNone;
      bound += least[element];
      if (rarest == kNone || holders[element] < holders[rarest]) rarest = element;
    }
    for (Candidate& candidate : candidates) {
      for (const int element : problem_.elements.of(candidate.column)) candidate.reduced -= least[element];
    }
    return rarest;
  }

  // NOLINTNEXTLINE(misc-no-recursion): it goes no deeper than there are elements.
  void branch(std::vector<Candidate> candidates, const Elements& open, double bound, double cost) {
    steps_ += 100;
    if (open.none()) {
      if (cost >= known_) return;
      known_ = cost;
      best_ = taken_;
      return;
    }
    const int element = raise_prices(candidates, open, bound);
    if (element == kNone || bound >= known_) return;
    const auto others = std::stable_partition(candidates.begin(), candidates.end(),
                                              [&](const Candidate& one) { return one.elements[element]; });
    std::stable_sort(candidates.begin(), others, by_reduced_cost);
    for (auto next = candidates.begin(); next != others && bound + next->reduced < known_ && steps_ < last_step_;
         ++next) {
      const int kind = problem_.kinds[next->column];
      if (!rules_.allows(next->column)) continue;
      if (kind != kNone) --room_[kind];
      std::vector<Candidate> left;
      Elements covered = next->elements;
      for (auto other = others; other != candidates.end(); ++other) {
        if ((other->elements & next->elements).any() || bound + next->reduced + other->reduced >= known_) continue;
        if (const int its = problem_.kinds[other->column]; its != kNone && room_[its] == 0) continue;
        covered |= left.emplace_back(*other).elements;
      }
      steps_ += candidates.end() - others;
      if (covered == open) {
        taken_.push_back(next->column);
        if (rules_.take(next->column)) {
          left.erase(std::remove_if(left.begin(), left.end(),
                                    [&](const Candidate& one) { return !rules_.allows(one.column); }),
                     left.end());
          branch(std::move(left), open & ~next->elements, bound + next->reduced, cost + problem_.costs[next->column]);
        }
        rules_.give_back(next->column);
        taken_.pop_back();
      }
      if (kind != kNone) ++room_[kind];
    }
  }

  const SetPartition& problem_;
  SetPartition::Rules& rules_;
  double known_;
  std::uint64_t& steps_;
  std::uint64_t last_step_ = 0;
  /// By kind: how many more may be taken.
  std::vector<int> room_;
  std::vector<int> taken_;
  std::vector<int> best_;
};

}  // namespace

std::vector<int> improve_partition(const SetPartition& problem, SetPartition::Rules& rules, double known,
                                   std::uint64_t most_steps, std::uint64_t& steps) {
  if (problem.costs.empty()) return {};
  return PartitionSearch(problem, rules, known, steps).run(most_steps);
}

}  // namespace treeroute
