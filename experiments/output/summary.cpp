#include "output/summary.hpp"

#include <fmt/format.h>

#include "common/totals.hpp"
#include "support/text.hpp"

namespace treeroute {
namespace {

/// From this gap on, the summary says how to narrow it.
constexpr double kWideGap = 0.03;

std::string summary_row(const std::string& label, const std::string& value) {
  return fmt::format("{:<13}{}\n", label, value);
}

/// Rounded up, so that it claims no more than is proven.
std::string percent_at_most(double share) {
  return fmt::format("{:.2f}%", std::ceil(1e4 * share) / 100);
}

/// The gap is a share of the cost, so this share of the optimum is larger.
std::string what_is_proven(const Result& result) {
  if (result.optimal) return "this design is optimal";
  if (result.lower_bound == 0) return "this design is feasible";
  return "this design is at most " + percent_at_most(result.cost() / result.lower_bound - 1) + " above the optimum";
}

std::string how_to_narrow(const Settings& settings) {
  std::vector<std::string> ways;
  if (settings.improvement != Improvement::kSearch) ways.emplace_back("--improve search for a cheaper design");
  if (settings.bound != BoundEffort::kStrong) ways.emplace_back("--bound strong for a higher bound");
  if (ways.empty()) ways.emplace_back("a longer --time-limit");
  return fmt::format("to narrow it, try {}", fmt::join(ways, " and "));
}

std::string worst_case(const Problem& problem, const Settings& settings, const Result& result) {
  if (result.guarantee) {
    return fmt::format("{:g} x the optimum, the method's worst case on any input",
                       std::ceil(1e3 * *result.guarantee - 1e-9) / 1e3);
  }
  if (settings.algorithm == Algorithm::kSavings) return "none, as the baseline has no proven ratio";
  if (problem.plan.proven) return "none, as the oracle has no proven ratio";
  return "none, as the method has no proven worst case " +
         (problem.has_prices() ? "with prices" : "for " + problem.name);
}

std::string material_rows(const Problem& problem, const Installation& installation) {
  const auto amounts = [](const Material& material) {
    return fmt::format("length {}, cost {}", readable_cost(material.length), readable_cost(material.cost));
  };
  const Materials totals = materials(problem.instance, installation);
  std::string text = summary_row("trench", amounts(totals.trench));
  for (std::size_t cable = 0; cable < totals.cables.size(); ++cable) {
    text += summary_row(
        "cable", (problem.cables.empty() ? "" : problem.cables[cable].name + ": ") + amounts(totals.cables[cable]));
  }
  return text;
}

std::string sink_rows(const Problem& problem, const Design& design) {
  std::string text;
  for (const auto& [node, routes, terminals, demand, feeders] : sink_loads(problem, design)) {
    text += summary_row("sink", fmt::format("{}: demand {}, terminals {}, routes {}", (*problem.instance.names)[node],
                                            readable_cost(demand), terminals, routes));
  }
  return text;
}

}  // namespace

std::string readable_cost(double cost) {
  return (cost == std::floor(cost) || cost >= 1e11) && cost <= kMaxExactCost ? format_number(cost)
                                                                             : fmt::format("{:.12g}", cost);
}

std::string summary_text(const Problem& problem, const Settings& settings, const Result& result,
                         const Spelling& spelling) {
  const Instance& instance = problem.instance;
  std::string text = summary_row("proven", what_is_proven(result));
  text += summary_row("problem", describe(problem));
  text += summary_row("network", fmt::format("{} nodes, {} edges, {} terminals", instance.network->node_count(),
                                             instance.network->edge_count(), instance.terminal_count()));
  if (problem.length_unit) text += summary_row("lengths", fmt::format("in {}", problem.length_unit->name));
  if (!problem.scope.empty()) text += summary_row("scope", problem.scope);
  text += summary_row("oracle", fmt::format("{}, tree cost {}", settings.oracle, readable_cost(result.tree.cost)));
  for (const auto& [name, value] : result.tree.details) text += summary_row("", fmt::format("{}: {}", name, value));
  text += summary_row("cost", readable_cost(result.cost()));
  text += summary_row("lower bound", readable_cost(result.lower_bound));
  text += summary_row("gap", result.optimal ? "0% (optimal)" : percent_at_most(result.gap()));
  const bool narrow_enough = result.cost() <= result.lower_bound * (1 + settings.allowed_excess);
  if (result.gap() >= kWideGap && !narrow_enough) text += summary_row("", spelling.in(how_to_narrow(settings)));
  text += summary_row("guarantee", worst_case(problem, settings, result));
  text += summary_row("routes", std::to_string(result.design.route_count()));
  text += summary_row("copies",
                      fmt::format("{} on {} edges", result.installation.copies(), result.installation.edges.size()));
  if (problem.has_prices()) text += material_rows(problem, result.installation);
  if (!instance.other_sinks.empty()) text += sink_rows(problem, result.design);
  return text + summary_row("time", fmt::format("{:.3f} s{}", result.seconds.total,
                                                result.interrupted ? " (interrupted)" : ""));
}

}  // namespace treeroute
