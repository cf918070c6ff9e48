#pragma once

#include <cmath>
#include <vector>

#include "lp/solver/simplex.hpp"

namespace treeroute {

/// The sum of the terms, each over a distinct column, is at least `least`.
struct LinearRow {
  std::vector<Term> terms;
  double least = 0;

  double shortfall(const std::vector<double>& values) const;
};

/// A linear program of which the simplex method holds only a part: columns enter when their reduced costs call for
/// them, and rows when they are violated. Its bounds are proven for the whole program, whatever GLPK's errors.
class LazyProgram {
 public:
  enum class Outcome {
    kSolved,   ///< values() is optimal, as far as floating point can tell.
    kCutOff,   ///< bound() has reached the cutoff. It is infinite if the program has no solution.
    kStopped,  ///< By the deadline, or by numerical trouble in GLPK.
    kUnclear,  ///< GLPK finds no solution, but gives no proof of that.
  };
  /// A row counts as violated if it falls short by more.
  static constexpr double kViolation = 1e-5;

  /// GLPK's tolerances are absolute, so it sees the costs scaled to a fixed size. `dearest` is about the largest.
  explicit LazyProgram(double dearest);

  /// The column ranges from 0 to `upper`. Returns its index. One that is `likely` enters at once.
  int add_column(double cost, double upper, bool likely);
  /// The row enters at once. Once it has long been slack it may be forgotten.
  void add_cut(LinearRow row);
  /// The row enters whenever it is violated.
  void add_constraint(LinearRow row);
  void set_range(int column, double lower, double upper);
  /// Lets columns enter that have not yet, and were not added as likely.
  void enter_columns(const std::vector<int>& columns);
  /// Drops the columns whose range is now 0 to 0. They must stay so.
  void drop_zero_columns();

  Outcome solve(double cutoff, const Deadline& deadline);
  /// An unproven estimate of the objective after narrowing one column, from a few iterations. It leaves no trace.
  double probe(int column, double lower, double upper, double cutoff, const Deadline& deadline);

  int column_count() const { return static_cast<int>(columns_.size()); }
  double lower(int column) const { return columns_[column].lower; }
  double upper(int column) const { return columns_[column].upper; }
  /// True if the rows in the simplex method are too large to add more.
  bool full() const;

  /// These describe the last solve(). Raising a column by one above its lower end adds at least its reduced cost to
  /// the bound, if that is positive.
  double bound() const { return bound_; }
  const std::vector<double>& reduced_costs() const { return reduced_; }
  const std::vector<double>& values() const { return values_; }
  int row_count() const { return static_cast<int>(entered_rows_.size()); }

 private:
  struct Column {
    double cost;
    double lower;
    double upper;
    /// Its index in the simplex method, or -1.
    int slot;
  };
  struct StoredRow {
    LinearRow row;
    bool permanent;
    /// The solves since it was last tight.
    int idle;
  };

  double scaled(double cost) const { return std::ldexp(cost, cost_exponent_); }
  double unscaled(double cost) const { return std::ldexp(cost, -cost_exponent_); }
  void enter_row(StoredRow stored);
  bool enter_violated_rows();
  bool enter_priced_columns(double tolerance);
  void retire_slack_rows();
  double prove(const std::vector<double>& multipliers, bool with_costs);
  bool prove_infeasible(bool& priced);

  int cost_exponent_;
  Simplex simplex_;
  std::vector<Column> columns_;
  std::vector<int> entered_columns_;
  std::vector<StoredRow> entered_rows_;
  std::vector<StoredRow> waiting_rows_;
  std::size_t entered_terms_ = 0;

  double bound_ = 0;
  std::vector<double> reduced_;
  std::vector<double> values_;
};

}  // namespace treeroute
