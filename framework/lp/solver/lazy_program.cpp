#include "lp/solver/lazy_program.hpp"

#include <algorithm>
#include <cmath>

#include "lp/solver/tuning.hpp"
#include "relaxation/ticks.hpp"
#include "support/ranges.hpp"

namespace treeroute {
namespace {

/// The power of two to which the largest cost is scaled.
constexpr int kDearestExponent = 8;
/// A reduced cost within this share of the cost is taken for rounding error.
constexpr double kPricingTolerance = 1e-13;

}  // namespace

double LinearRow::shortfall(const std::vector<double>& values) const {
  double missing = least;
  for (const auto& [column, coefficient] : terms) missing -= coefficient * values[column];
  return missing;
}

LazyProgram::LazyProgram(double dearest) : cost_exponent_(dearest > 0 ? kDearestExponent - std::ilogb(dearest) : 0) {}

int LazyProgram::add_column(double cost, double upper, bool likely) {
  const int column = column_count();
  columns_.push_back({cost, 0, upper, kNone});
  if (likely && upper > 0) {
    columns_.back().slot = static_cast<int>(entered_columns_.size());
    entered_columns_.push_back(column);
    simplex_.add_column(scaled(cost), 0, upper, {});
  }
  return column;
}

void LazyProgram::add_cut(LinearRow row) {
  enter_row({std::move(row), false, 0});
}

void LazyProgram::add_constraint(LinearRow row) {
  waiting_rows_.push_back({std::move(row), true, 0});
}

bool LazyProgram::full() const {
  return entered_terms_ > kLpTuning.most_terms;
}

void LazyProgram::set_range(int column, double lower, double upper) {
  Column& changed = columns_[column];
  if (changed.lower == lower && changed.upper == upper) return;
  changed.lower = lower;
  changed.upper = upper;
  if (changed.slot != kNone) {
    simplex_.set_range(changed.slot, lower, upper);
  } else if (lower > 0) {
    enter_columns({column});
  }
}

void LazyProgram::drop_zero_columns() {
  std::vector<int> slots;
  std::vector<int> kept;
  for (const int column : entered_columns_) {
    int& slot = columns_[column].slot;
    if (upper(column) == 0 && !simplex_.is_basic_column(slot)) {
      slots.push_back(slot);
      slot = kNone;
    } else {
      slot = static_cast<int>(kept.size());
      kept.push_back(column);
    }
  }
  simplex_.remove_columns(slots);
  entered_columns_ = std::move(kept);
  const auto dropped = [&](const Term& term) { return upper(term.index) == 0 && columns_[term.index].slot == kNone; };
  for (auto* rows : {&entered_rows_, &waiting_rows_}) {
    for (StoredRow& stored : *rows) {
      std::vector<Term>& terms = stored.row.terms;
      remove_where(terms, dropped);
    }
  }
  entered_terms_ = 0;
  for (const StoredRow& stored : entered_rows_) entered_terms_ += stored.row.terms.size();
}

void LazyProgram::enter_row(StoredRow stored) {
  std::vector<Term> terms;
  for (const auto& [column, coefficient] : stored.row.terms) {
    if (columns_[column].slot != kNone) terms.push_back({columns_[column].slot, coefficient});
  }
  simplex_.add_row(terms, stored.row.least);
  entered_terms_ += stored.row.terms.size();
  stored.idle = 0;
  entered_rows_.push_back(std::move(stored));
}

void LazyProgram::enter_columns(const std::vector<int>& columns) {
  const int first_slot = static_cast<int>(entered_columns_.size());
  for (const int column : columns) {
    columns_[column].slot = static_cast<int>(entered_columns_.size());
    entered_columns_.push_back(column);
  }
  std::vector<std::vector<Term>> terms(columns.size());
  for (int row = 0; row < row_count(); ++row) {
    for (const auto& [column, coefficient] : entered_rows_[row].row.terms) {
      if (columns_[column].slot >= first_slot) terms[columns_[column].slot - first_slot].push_back({row, coefficient});
    }
  }
  for (const int column : columns) {
    const Column& entering = columns_[column];
    simplex_.add_column(scaled(entering.cost), entering.lower, entering.upper, terms[entering.slot - first_slot]);
  }
}

bool LazyProgram::enter_violated_rows() {
  const std::size_t batch = kLpTuning.row_batch + entered_rows_.size() / 4;
  std::vector<std::pair<double, int>> violated;
  for (int index = 0; index < static_cast<int>(waiting_rows_.size()); ++index) {
    const LinearRow& row = waiting_rows_[index].row;
    const double missing = row.shortfall(values_);
    if (missing > kViolation) violated.emplace_back(-missing / std::sqrt(row.terms.size() + 1.0), index);
  }
  std::sort(violated.begin(), violated.end());
  violated.resize(std::min(violated.size(), batch));
  std::vector<bool> entering(waiting_rows_.size(), false);
  for (const auto& [depth, index] : violated) entering[index] = true;

  std::vector<StoredRow> kept;
  std::size_t terms = 0;
  for (std::size_t index = 0; index < waiting_rows_.size(); ++index) {
    StoredRow& stored = waiting_rows_[index];
    if (entering[index]) {
      enter_row(std::move(stored));
    } else if (stored.permanent || (++stored.idle < kLpTuning.solves_to_forget &&
                                    (terms += stored.row.terms.size()) < kLpTuning.most_terms)) {
      kept.push_back(std::move(stored));
    }
  }
  waiting_rows_ = std::move(kept);
  return !violated.empty();
}

bool LazyProgram::enter_priced_columns(double tolerance) {
  const std::size_t batch = kLpTuning.column_batch + entered_columns_.size() / 8;
  std::vector<int> columns;
  for (int column = 0; column < column_count(); ++column) {
    const Column& waiting = columns_[column];
    if (waiting.slot == kNone && waiting.upper > 0 && reduced_[column] < -tolerance * waiting.cost)
      columns.push_back(column);
  }
  if (columns.empty()) return false;
  std::stable_sort(columns.begin(), columns.end(), [&](int a, int b) { return reduced_[a] < reduced_[b]; });
  columns.resize(std::min(columns.size(), batch));
  enter_columns(columns);
  return true;
}

void LazyProgram::retire_slack_rows() {
  std::vector<int> retired;
  std::vector<StoredRow> kept;
  for (int row = 0; row < row_count(); ++row) {
    StoredRow& stored = entered_rows_[row];
    stored.idle = simplex_.is_basic_row(row) ? stored.idle + 1 : 0;
    const int patience = stored.idle > kLpTuning.solves_to_retire && stored.row.shortfall(values_) > -kViolation
                             ? kLpTuning.tight_row_patience
                             : 1;
    if (stored.idle > patience * kLpTuning.solves_to_retire) {
      retired.push_back(row);
      entered_terms_ -= stored.row.terms.size();
      waiting_rows_.push_back(std::move(stored));
    } else {
      kept.push_back(std::move(stored));
    }
  }
  simplex_.remove_rows(retired);
  entered_rows_ = std::move(kept);
}

// Weak duality holds for any multipliers that are not negative, once each column takes the better end of its range.
// A sum of n products errs by less than n times the machine epsilon times the sum of their sizes, which is taken off.
double LazyProgram::prove(const std::vector<double>& multipliers, bool with_costs) {
  struct Sum {
    long double total = 0;
    double size = 0;
    int count = 0;

    void add(long double term) {
      total += term;
      size += std::abs(static_cast<double>(term));
      ++count;
    }
    long double at_least() const { return total - std::numeric_limits<long double>::epsilon() * size * count; }
  };
  Sum bound;
  std::vector<Sum> reduced(columns_.size());
  for (int row = 0; row < row_count(); ++row) {
    const long double multiplier = multipliers[row];
    if (!(multiplier > 0 && multiplier < kInfinity)) continue;
    bound.add(multiplier * entered_rows_[row].row.least);
    for (const auto& [column, coefficient] : entered_rows_[row].row.terms)
      reduced[column].add(-multiplier * coefficient);
  }
  reduced_.resize(columns_.size());
  for (int column = 0; column < column_count(); ++column) {
    if (with_costs) reduced[column].add(columns_[column].cost);
    const long double least = reduced[column].at_least();
    reduced_[column] = rounded_down(least);
    const double end = least < 0 ? upper(column) : lower(column);
    if (end != 0) bound.add(least * end);
  }
  return rounded_down(bound.at_least());
}

// With no costs, a positive bound shows that there is no solution.
bool LazyProgram::prove_infeasible(bool& priced) {
  std::vector<double> ray = simplex_.ray();
  if (ray.empty()) {
    // GLPK gives no ray for a matrix of zeros. There, the rows that ask for something are one.
    for (const StoredRow& stored : entered_rows_) ray.push_back(stored.row.least > 0 ? 1 : 0);
  }
  const auto [least, most] = std::minmax_element(ray.begin(), ray.end());
  const double sign = -*least > *most ? -1 : 1;
  for (double& multiplier : ray) multiplier *= sign;
  if (prove(ray, false) > 0) return true;
  priced = enter_priced_columns(0);
  return false;
}

LazyProgram::Outcome LazyProgram::solve(double cutoff, const Deadline& deadline) {
  // GLPK's objective must pass the cutoff by a margin, or the proof would fall just short of it.
  constexpr double kCutoffMargin = 1e-7;
  double simplex_cutoff = scaled(cutoff) * (1 + kCutoffMargin);
  while (true) {
    const Simplex::Status status = simplex_.solve(simplex_cutoff, deadline);
    if (status == Simplex::Status::kInfeasible) {
      bool priced = false;
      bound_ = prove_infeasible(priced) ? kInfinity : 0;
      if (priced) continue;
      return bound_ > 0 ? Outcome::kCutOff : Outcome::kUnclear;
    }
    std::vector<double> duals = simplex_.duals();
    for (double& dual : duals) dual = unscaled(dual);
    bound_ = prove(duals, true);
    if (bound_ >= cutoff) return Outcome::kCutOff;
    if (status == Simplex::Status::kStopped) return Outcome::kStopped;
    if (enter_priced_columns(kPricingTolerance)) continue;
    if (status == Simplex::Status::kCutOff) {
      simplex_cutoff = kInfinity;
      continue;
    }
    values_.assign(columns_.size(), 0);
    for (const int column : entered_columns_) {
      values_[column] = std::clamp(simplex_.value(columns_[column].slot), lower(column), upper(column));
    }
    if (!full() && enter_violated_rows()) continue;
    retire_slack_rows();
    return Outcome::kSolved;
  }
}

double LazyProgram::probe(int column, double lower, double upper, double cutoff, const Deadline& deadline) {
  const Column& probed = columns_[column];
  const Simplex::Basis basis = simplex_.basis();
  simplex_.set_range(probed.slot, lower, upper);
  const Simplex::Status status = simplex_.solve(scaled(cutoff), deadline, kLpTuning.probe_iterations);
  const double estimate =
      status == Simplex::Status::kInfeasible ? cutoff : std::min(cutoff, unscaled(simplex_.objective()));
  simplex_.set_range(probed.slot, probed.lower, probed.upper);
  simplex_.restore(basis);
  return estimate;
}

}  // namespace treeroute
