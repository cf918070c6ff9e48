#pragma once

#include <optional>
#include <string>
#include <vector>

#include "cover/approx_ctr.hpp"
#include "dataset.hpp"

namespace treeroute {

/// What tells the problems apart. Each file beside this one registers one.
struct ProblemKind {
  std::string name;
  /// For --help.
  std::string summary;
  LoadUnit unit = LoadUnit::kTrees;
  /// Without it a route may carry any demand.
  bool has_kappa = false;
  /// Whether the user chooses lambda, or cables. Otherwise lambda is 1.
  bool has_lambda = false;
  /// See Rules. Such a problem may have cables too. Its load is then demand, an edge gets one cable, and kappa is
  /// optional.
  bool disjoint = false;
  /// The cover, and so the ratio, for an instance with one cable. Throws InputError for one that it cannot route.
  CoverPlan (*plan)(const Instance&) = nullptr;

  bool takes_cables() const { return has_lambda || disjoint; }
  LoadUnit load_unit(bool with_cables) const { return disjoint && with_cables ? LoadUnit::kDemand : unit; }
};

/// Returns true, so that a file can register its problem when the program starts.
bool register_problem(ProblemKind kind);
/// By name.
const std::vector<ProblemKind>& problem_kinds();
/// Throws InputError, naming the nearest match, for an unknown name.
const ProblemKind& problem_kind(const std::string& name);

/// The paper's own cover, for any problem whose routes are trees that may share nodes.
CoverPlan plan_for_trees(const Instance& instance);
/// A row of the user's catalogue of cables.
struct CatalogueCable {
  std::string name;
  /// In trees, or in demand where that is the problem's load.
  Decimal capacity;
  /// For each unit of weight.
  double cost;
};

/// What a table of cables says that its capacities are in, and what length its costs are for.
struct CableUnits {
  std::optional<Unit> capacity;
  std::optional<Unit> priced_length;
};

/// The user's choice of problem. A capacity that is set overrides the dataset's.
struct ProblemOptions {
  std::string name = "ctr";
  std::optional<Decimal> kappa;
  std::optional<Decimal> lambda;
  /// In place of lambda.
  std::vector<CatalogueCable> cables = {};
  double trench = 0;
  /// Set until fit_units() has brought the cables to a dataset's units.
  CableUnits cable_units = {};
  /// For each terminal and sink that the dataset gives no such term.
  std::optional<double> prize_per_demand = {};
  GivenSinkTerms sinks = {};
  /// See Site.
  bool no_crossings = false;
};

/// A dataset read as one of the problems: what the engine solves, and how.
struct Problem {
  std::string name;
  /// As the solution file states them: kappa is infinite, and lambda 1, where the problem has no such capacity. With a
  /// catalogue, lambda is the largest cable's capacity.
  Decimal kappa;
  Decimal lambda;
  Instance instance;
  CoverPlan plan;
  /// See Dataset::scope.
  std::string scope;
  /// The user's catalogue, in the order of the tariff's cables, or nothing.
  std::vector<CatalogueCable> cables;
  /// Each terminal's demand as it was given. The instance drops demands that no capacity counts.
  std::vector<Decimal> demands;
  /// See Dataset::length_unit.
  std::optional<Unit> length_unit;
  /// The planning terms as the options gave them. The instance has them merged with the dataset's.
  std::optional<double> prize_per_demand;
  GivenSinkTerms usual_sink_terms;

  double trench() const { return instance.rules.tariff.trench(); }
  bool has_prices() const { return !cables.empty() || instance.has_trenches(); }
  bool forbids_crossings() const { return instance.site && instance.site->no_crossings; }
  bool has_area() const { return instance.site && !instance.site->area.empty(); }
  /// Whether kappa is worth showing: the problem has it, and does not merely allow it.
  bool shows_kappa() const {
    return problem_kind(name).has_kappa && (instance.rules.unit == LoadUnit::kTrees || !kappa.is_infinite());
  }
  /// Whether lambda is a term of this problem, to be shown.
  bool has_lambda() const { return problem_kind(name).has_lambda && cables.empty(); }
};

/// Throws InputError unless the cables have distinct, plain names, and capacities and costs within range.
void check_catalogue(const std::vector<CatalogueCable>& cables);
/// Throws InputError if an option is out of range or contradicts the problem.
void check_problem_options(const ProblemOptions& options);

/// Throws InputError as above, if a capacity is missing, or if the amounts cannot be held exactly.
Problem configure(const Dataset& dataset, const ProblemOptions& options);
/// The same less the plan: enough to verify a solution, even of an instance that the cover cannot route.
Problem pose(const Dataset& dataset, const ProblemOptions& options);

/// "ctr, sink 1, kappa 8, lambda 4". A long list of sinks is cut short.
std::string describe(const Problem& problem);
/// "small (capacity 1, cost 2), large (capacity 4, cost 3)", or "none".
std::string describe(const std::vector<CatalogueCable>& cables);
/// Each option for a planning term, by its name, with its value in this problem: "none" where it is not given.
std::map<std::string, std::string> planning_options(const Problem& problem);
/// "a, b", or the first few and their number.
std::string describe_nodes(const std::vector<int>& nodes, const NodeNames& names);
/// Whether two problems of one dataset have the same terms, and so the same designs and costs.
bool same_terms(const Problem& first, const Problem& second);

}  // namespace treeroute
