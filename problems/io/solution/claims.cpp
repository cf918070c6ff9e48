#include "io/solution/claims.hpp"

#include <fmt/format.h>

#include "common/totals.hpp"
#include "io/solution/write_solution.hpp"
#include "model/gap.hpp"
#include "support/text.hpp"
#include "verify/verifier.hpp"

namespace treeroute {
namespace {

/// Fractions may differ by this share, as another program adds them up in another order.
constexpr double kClaimRounding = 2 * Gap::kTolerance;

/// `path` leads to the object, for the message.
void check_claim(const JsonValue& object, const std::string& path, const char* field, double truth, double slack = 0) {
  if (!object.gives(field)) return;
  if (std::abs(object.real(field) - truth) <= slack) return;
  throw Fault(fmt::format("{}{} is {}, not {}", path, field, format_number(truth), object[field].text));
}

/// A sum is exact if it is of whole numbers.
void check_claimed_sum(const JsonValue& object, const std::string& path, const char* field, double truth, bool whole) {
  check_claim(object, path, field, truth, whole && truth <= kMaxExactCost ? 0 : kClaimRounding * truth);
}

void check_claimed_proofs(const JsonValue& file, const StoredSolution& solution) {
  const double cost = solution.installation.cost;
  const double slack = solution.problem.instance.has_whole_costs() ? 0 : kClaimRounding * cost;
  if (!(solution.lower_bound <= cost + slack)) throw Fault("the lower bound exceeds the cost");
  if (file.gives("optimal") && file.field("optimal", JsonKind::kTruth).text == "true" &&
      solution.lower_bound < cost - slack) {
    throw Fault("it is called optimal, but its lower bound is below its cost");
  }
  if (file.gives("certificate") && !(file.real("certificate") >= cost - slack)) {
    throw Fault("the cost exceeds the certificate");
  }
  if (file.gives("guarantee") && !(file.real("guarantee") >= 1)) throw Fault("no guarantee can be below 1");
  check_claim(file, "", "gap", cost == 0 ? 0 : (cost - solution.lower_bound) / cost, 2 * kClaimRounding);
}

void check_claimed_sink_loads(const JsonValue& file, const StoredSolution& solution) {
  if (!file.gives("sink_loads")) return;
  const std::vector<JsonValue>& rows = file.field("sink_loads", JsonKind::kArray).items;
  std::map<std::string, const JsonValue*> by_sink;
  for (const JsonValue& row : rows) by_sink[row.field("sink", JsonKind::kString).text] = &row;
  const std::vector<SinkLoad> loads = sink_loads(solution.problem, solution.design);
  for (const auto& [node, routes, terminals, demand] : loads) {
    const std::string name = (*solution.problem.instance.names)[node];
    const auto row = by_sink.find(name);
    if (row == by_sink.end()) throw Fault(fmt::format("sink_loads lacks the sink {}", name));
    const std::string path = fmt::format("sink_loads[{}].", name);
    check_claim(*row->second, path, "routes", routes);
    check_claim(*row->second, path, "terminals", terminals);
    check_claimed_sum(*row->second, path, "demand", demand, false);
  }
  if (rows.size() > loads.size()) throw Fault("sink_loads lists a sink twice, or a node that is no sink");
}

void check_claimed_totals(const JsonValue& file, const StoredSolution& solution) {
  if (!file.gives("totals")) return;
  const Problem& problem = solution.problem;
  const JsonValue& totals = file.field("totals", JsonKind::kObject);
  const Materials truth = materials(problem.instance, solution.installation);
  const auto check = [&](const JsonValue& owner, const std::string& path, const std::string& name, Material material) {
    if (!owner.gives(name)) return;
    const JsonValue& claim = owner.field(name, JsonKind::kObject);
    const bool whole = problem.instance.has_whole_costs();
    check_claimed_sum(claim, path + name + ".", "length", material.length, whole);
    check_claimed_sum(claim, path + name + ".", "cost", material.cost, whole);
  };
  check(totals, "totals.", "trench", truth.trench);
  if (!totals.gives("cables")) return;
  const JsonValue& cables = totals.field("cables", JsonKind::kObject);
  for (const auto& entry : cables.fields) {
    check(cables, "totals.cables.", entry.first, truth.cables[cable_position(problem.cables, entry.first)]);
  }
  for (std::size_t cable = 0; cable < problem.cables.size(); ++cable) {
    const std::string& name = problem.cables[cable].name;
    if (truth.cables[cable].length > 0 && !cables.gives(name)) throw Fault("totals lacks the cable '" + name + "'");
  }
}

}  // namespace

void check_claims(const JsonValue& file, const StoredSolution& solution) {
  check_claimed_proofs(file, solution);
  check_claim(file, "", "route_count", solution.design.route_count());
  check_claimed_sum(file, "", "copies", static_cast<double>(solution.installation.copies()), true);
  check_claimed_sink_loads(file, solution);
  check_claimed_totals(file, solution);
  if (!solution.problem.cables.empty() && file.gives("lambda"))
    throw Fault("it has cables, so its lambda must be null");
  if (file.real("version") < solution_version(solution.problem)) {
    throw Fault(fmt::format("it needs format version {}", solution_version(solution.problem)));
  }
}

std::size_t cable_position(const std::vector<CatalogueCable>& catalogue, const std::string& name) {
  for (std::size_t cable = 0; cable < catalogue.size(); ++cable) {
    if (catalogue[cable].name == name) return cable;
  }
  throw Fault(fmt::format("the catalogue has no cable '{}'", name));
}

}  // namespace treeroute
