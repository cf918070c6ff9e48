#include "lp/bounding_program.hpp"

#include <algorithm>
#include <cmath>

#include "lp/solver/tuning.hpp"

namespace treeroute {

double BoundingProgram::cutoff_under(double cost) const {
  // The gap decides, not the network: contraction can add fractions up to whole weights.
  if (!gap_.has_whole_costs()) return cost * (1 - Gap::kTolerance / 2);
  // Whole costs fall in steps of 1.
  return std::min(cost, std::nextafter(std::ceil(cost) - 1, kInfinity));
}

int BoundingProgram::add_cuts(std::vector<LinearRow> rows) {
  std::vector<std::pair<double, int>> order;
  for (int index = 0; index < static_cast<int>(rows.size()); ++index) {
    const double missing = rows[index].shortfall(lp_.values());
    if (missing > LazyProgram::kViolation)
      order.emplace_back(-missing / std::sqrt(rows[index].terms.size() + 1.0), index);
  }
  std::sort(order.begin(), order.end());
  const int most = kLpTuning.cuts_a_round + lp_.row_count() / 4;
  int added = 0;
  for (const auto& [depth, index] : order) {
    if (added == most || lp_.full()) break;
    lp_.add_cut(std::move(rows[index]));
    ++added;
  }
  return added;
}

void BoundingProgram::keep_duals() {
  kept_bound_ = lp_.bound();
  kept_reduced_ = lp_.reduced_costs();
}

void BoundingProgram::tighten() {
  constexpr double kNegligibleReducedCost = 1e-9;
  const long double room = static_cast<long double>(cutoff()) - kept_bound_;
  if (!(room > 0)) return;
  bool dropped = false;
  for (int column = 0; column < static_cast<int>(kept_reduced_.size()); ++column) {
    // A reduced cost that may be mere rounding error could belong to a column that is in use.
    if (kept_reduced_[column] <= kNegligibleReducedCost * std::abs(kept_bound_)) continue;
    const auto most = static_cast<double>(std::floor(room / kept_reduced_[column] * (1 + 1e-15L)));
    if (most >= lp_.upper(column)) continue;
    lp_.set_range(column, 0, most);
    if (most > 0) continue;
    dropped = true;
    if (column < static_cast<int>(usable_.size())) usable_[column] = 0;
  }
  if (dropped) lp_.drop_zero_columns();
}

}  // namespace treeroute
