#include "io/solution/claims.hpp"

#include <fmt/format.h>

#include <set>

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
  for (const auto& [node, routes, terminals, demand, feeders] : loads) {
    const std::string name = (*solution.problem.instance.names)[node];
    const auto row = by_sink.find(name);
    if (row == by_sink.end()) throw Fault(fmt::format("sink_loads lacks the sink {}", name));
    const std::string path = fmt::format("sink_loads[{}].", name);
    check_claim(*row->second, path, "routes", routes);
    check_claim(*row->second, path, "terminals", terminals);
    check_claim(*row->second, path, "feeders", feeders);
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
  check_claimed_sum(totals, "totals.", "ducts", truth.ducts, problem.instance.has_whole_costs());
  check_claimed_sum(totals, "totals.", "reused", truth.reused, problem.instance.has_whole_costs());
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

/// Unlike the other claims, this list must be there if it is not empty.
void check_claimed_unserved(const JsonValue& file, const StoredSolution& solution) {
  const Instance& instance = solution.problem.instance;
  std::set<std::string> unlisted;
  for (const int terminal : unserved_terminals(instance, solution.design))
    unlisted.insert((*instance.names)[instance.terminals[terminal].node]);
  for (const JsonValue& id : file["unserved"].items) {
    if (id.kind != JsonKind::kString) throw InputError("a node id must be a string");
    if (unlisted.erase(id.text) == 0)
      throw Fault(fmt::format("unserved lists {}, which is served, no terminal, or listed twice", id.text));
  }
  if (!unlisted.empty()) throw Fault(fmt::format("terminal {} is on no route, and not in unserved", *unlisted.begin()));
}

}  // namespace

void check_claimed_bends(const std::vector<Point>& via, int from, int edge, const Dataset& dataset,
                         const Instance& instance) {
  if (dataset.area.empty() && via.empty()) return;
  std::vector<Point> bends = dataset.area.empty() ? std::vector<Point>() : dataset.bends_of(edge);
  if (from != dataset.network->u(edge)) std::reverse(bends.begin(), bends.end());
  const auto is_near = [&](const Point& first, const Point& second) {
    constexpr double kMetresInADegree = 111195;
    return std::hypot(first.x - second.x, first.y - second.y) * (dataset.geographic ? kMetresInADegree : 1) <=
           instance.site->tolerance;
  };
  if (std::equal(via.begin(), via.end(), bends.begin(), bends.end(), is_near)) return;
  throw Fault(fmt::format("the 'via' of edge {}-{} is not its shortest way inside the area", (*dataset.names)[from],
                          (*dataset.names)[dataset.network->opposite(edge, from)]));
}

void check_claims(const JsonValue& file, const StoredSolution& solution) {
  check_claimed_proofs(file, solution);
  check_claim(file, "", "route_count", solution.design.route_count());
  check_claimed_sum(file, "", "copies", static_cast<double>(solution.installation.copies()), true);
  check_claimed_sink_loads(file, solution);
  check_claimed_totals(file, solution);
  check_claimed_unserved(file, solution);
  const bool whole = solution.problem.instance.has_whole_costs();
  check_claimed_sum(file, "", "forgone", solution.installation.forgone, whole);
  check_claimed_sum(file, "", "opening", solution.installation.opening, whole);
  check_claimed_sum(file, "", "longest_way", longest_way(solution.problem.instance, solution.design).length, whole);
  if (!solution.problem.cables.empty() && file.gives("lambda"))
    throw Fault("it has cables, so its lambda must be null");
  const int version =
      solution_version(solution.problem, file.has("links") ? RouteListing::kCompact : RouteListing::kFull);
  if (file.real("version") < version) throw Fault(fmt::format("it needs format version {}", version));
}

std::size_t cable_position(const std::vector<CatalogueCable>& catalogue, const std::string& name) {
  for (std::size_t cable = 0; cable < catalogue.size(); ++cable) {
    if (catalogue[cable].name == name) return cable;
  }
  throw Fault(fmt::format("the catalogue has no cable '{}'", name));
}

}  // namespace treeroute
