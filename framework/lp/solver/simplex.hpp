#pragma once

#include <memory>
#include <vector>

#include "support/deadline.hpp"

struct glp_prob;

namespace treeroute {

class GlpkSession;

/// One coefficient of a row or a column, at the other's index.
struct Term {
  int index;
  double coefficient;
};

/// GLPK's dual simplex on: minimise cost * x, with each x in a finite range and each row at least some value.
///
/// GLPK prints nothing, and its fatal errors become RunErrors. Its memory belongs to a thread, so an object must stay
/// on the thread that made it. Rows and columns count from 0. Nothing here is exact: see LazyProgram for proofs.
class Simplex {
 public:
  enum class Status {
    kOptimal,
    kInfeasible,
    kCutOff,   ///< The objective passed the cutoff.
    kStopped,  ///< By the deadline, the iteration limit or lasting numerical trouble.
  };
  using Basis = std::vector<int>;

  Simplex();
  Simplex(const Simplex&) = delete;
  Simplex& operator=(const Simplex&) = delete;
  ~Simplex();

  void add_column(double cost, double lower, double upper, const std::vector<Term>& terms);
  void add_row(const std::vector<Term>& terms, double least);
  void set_range(int column, double lower, double upper);
  /// The others close up in order. The basis survives the removal of basic rows and of columns that are not basic.
  void remove_rows(const std::vector<int>& rows);
  void remove_columns(const std::vector<int>& columns);

  /// Continues from the last basis. It stops before the deadline if another start of GLPK would overrun it.
  Status solve(double cutoff, const Deadline& deadline, int iteration_limit = std::numeric_limits<int>::max());

  double objective() const;
  double value(int column) const;
  bool is_basic_column(int column) const;
  bool is_basic_row(int row) const;
  std::vector<double> duals() const;
  /// After kInfeasible: multipliers of the rows that, up to their sign, should show it. Empty if GLPK has none.
  std::vector<double> ray();

  Basis basis() const;
  void restore(const Basis& basis);

 private:
  void stage(const std::vector<Term>& terms);
  void stage(const std::vector<int>& indices);

  glp_prob* problem_ = nullptr;
  std::shared_ptr<GlpkSession> session_;
  /// GLPK's arrays, which count from 1.
  std::vector<int> indices_;
  std::vector<double> coefficients_;
};

}  // namespace treeroute
