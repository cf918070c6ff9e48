#include "lp/solver/simplex.hpp"

#include <glpk.h>

#include <cmath>

#include "lp/solver/glpk_session.hpp"

#include "support/pacer.hpp"

namespace treeroute {
namespace {

/// The seconds that GLPK takes to copy a program and factorise its basis, which its time limit does not count.
double expected_overhead(glp_prob* problem) {
  return expected_seconds(kSearchWork * glp_get_num_nz(problem) +
                          kBuildWork * (glp_get_num_rows(problem) + glp_get_num_cols(problem)));
}

int glpk_range_type(double lower, double upper) {
  return lower == upper ? GLP_FX : GLP_DB;
}

}  // namespace

Simplex::Simplex() : session_(GlpkSession::of_this_thread()) {
  session_->run([&] { problem_ = glp_create_prob(); });
}

Simplex::~Simplex() {
  if (session_->failed()) return;
  try {
    session_->run([&] { glp_delete_prob(problem_); });
  } catch (...) {
    // The end of the session frees whatever is left of the problem.
  }
}

void Simplex::stage(const std::vector<Term>& terms) {
  indices_.resize(1);
  coefficients_.resize(1);
  for (const auto& [index, coefficient] : terms) {
    indices_.push_back(index + 1);
    coefficients_.push_back(coefficient);
  }
}

void Simplex::stage(const std::vector<int>& indices) {
  indices_.resize(1);
  for (const int index : indices) indices_.push_back(index + 1);
}

void Simplex::add_column(double cost, double lower, double upper, const std::vector<Term>& terms) {
  stage(terms);
  session_->run([&] {
    const int column = glp_add_cols(problem_, 1);
    glp_set_obj_coef(problem_, column, cost);
    glp_set_col_bnds(problem_, column, glpk_range_type(lower, upper), lower, upper);
    glp_set_mat_col(problem_, column, static_cast<int>(terms.size()), indices_.data(), coefficients_.data());
  });
}

void Simplex::add_row(const std::vector<Term>& terms, double least) {
  stage(terms);
  session_->run([&] {
    const int row = glp_add_rows(problem_, 1);
    glp_set_row_bnds(problem_, row, GLP_LO, least, 0);
    glp_set_mat_row(problem_, row, static_cast<int>(terms.size()), indices_.data(), coefficients_.data());
  });
}

void Simplex::set_range(int column, double lower, double upper) {
  session_->run([&] { glp_set_col_bnds(problem_, column + 1, glpk_range_type(lower, upper), lower, upper); });
}

void Simplex::remove_rows(const std::vector<int>& rows) {
  if (rows.empty()) return;
  stage(rows);
  session_->run([&] { glp_del_rows(problem_, static_cast<int>(rows.size()), indices_.data()); });
}

void Simplex::remove_columns(const std::vector<int>& columns) {
  if (columns.empty()) return;
  stage(columns);
  session_->run([&] { glp_del_cols(problem_, static_cast<int>(columns.size()), indices_.data()); });
}

Simplex::Status Simplex::solve(double cutoff, const Deadline& deadline, int iteration_limit) {
  // GLPK cannot be interrupted, so it runs in slices. Each start loses its pricing weights, so they are not too short.
  constexpr double kSliceSeconds = 0.5;
  constexpr int kMostFailures = 3;
  glp_smcp options;
  glp_init_smcp(&options);
  options.msg_lev = GLP_MSG_OFF;
  options.meth = GLP_DUAL;
  options.tol_dj = 1e-9;
  options.it_lim = iteration_limit;
  if (std::isfinite(cutoff)) options.obj_ul = cutoff;
  double overhead = expected_overhead(problem_);
  for (int failures = 0;;) {
    const double slice = std::min(std::max(kSliceSeconds, 2 * overhead), deadline.seconds_left() - overhead);
    if (slice <= 0) break;
    options.tm_lim = 1 + static_cast<int>(1000 * slice);
    const Stopwatch watch;
    int code = 0;
    session_->run([&] { code = glp_simplex(problem_, &options); });
    if (code == GLP_ETMLIM) {
      overhead = std::max(overhead, watch.seconds() - slice);
      continue;
    }
    if (code == GLP_EITLIM) break;
    if (code == GLP_EOBJUL) return Status::kCutOff;
    if (code == 0 && glp_get_status(problem_) == GLP_OPT) return Status::kOptimal;
    if (code == 0 && glp_get_status(problem_) == GLP_NOFEAS) return Status::kInfeasible;
    if (++failures == kMostFailures) break;
    // Numerical trouble: start afresh, with GLPK's own tolerance and the primal method to fall back on.
    options.meth = GLP_DUALP;
    options.tol_dj = 1e-7;
    session_->run([&] { glp_std_basis(problem_); });
  }
  return Status::kStopped;
}

double Simplex::objective() const {
  return glp_get_obj_val(problem_);
}

double Simplex::value(int column) const {
  return glp_get_col_prim(problem_, column + 1);
}

bool Simplex::is_basic_column(int column) const {
  return glp_get_col_stat(problem_, column + 1) == GLP_BS;
}

bool Simplex::is_basic_row(int row) const {
  return glp_get_row_stat(problem_, row + 1) == GLP_BS;
}

std::vector<double> Simplex::duals() const {
  std::vector<double> duals(glp_get_num_rows(problem_));
  for (int row = 0; row < static_cast<int>(duals.size()); ++row) duals[row] = glp_get_row_dual(problem_, row + 1);
  return duals;
}

std::vector<double> Simplex::ray() {
  const int rows = glp_get_num_rows(problem_);
  std::vector<double> ray(rows + 1, 0);
  int position = 0;
  session_->run([&] {
    if (glp_get_num_nz(problem_) == 0) return;
    const int culprit = glp_get_unbnd_ray(problem_);
    if (culprit == 0 || (glp_bf_exists(problem_) == 0 && glp_factorize(problem_) != 0)) return;
    position = culprit <= rows ? glp_get_row_bind(problem_, culprit) : glp_get_col_bind(problem_, culprit - rows);
    ray[position] = 1;
    glp_btran(problem_, ray.data());
  });
  if (position == 0) return {};
  return {ray.begin() + 1, ray.end()};
}

Simplex::Basis Simplex::basis() const {
  Basis basis;
  for (int row = glp_get_num_rows(problem_); row > 0; --row) basis.push_back(glp_get_row_stat(problem_, row));
  for (int column = glp_get_num_cols(problem_); column > 0; --column) {
    basis.push_back(glp_get_col_stat(problem_, column));
  }
  return basis;
}

void Simplex::restore(const Basis& basis) {
  session_->run([&] {
    const int* status = basis.data();
    for (int row = glp_get_num_rows(problem_); row > 0; --row) glp_set_row_stat(problem_, row, *status++);
    for (int column = glp_get_num_cols(problem_); column > 0; --column) glp_set_col_stat(problem_, column, *status++);
  });
}

}  // namespace treeroute
