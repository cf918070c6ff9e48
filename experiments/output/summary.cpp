#include "output/summary.hpp"

#include <fmt/format.h>

#include <array>

#include "common/readable.hpp"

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
  const std::string lack = "none, as the method has no proven worst case ";
  if (problem.has_prices()) return lack + "with prices";
  return lack + (problem.instance.sink_terms.empty() ? "for " + problem.name : "with sinks' costs or limits");
}

/// The parts of the cost, less those that are 0.
std::string cost_rows(const Problem& problem, const Installation& installation) {
  const Materials totals = materials(problem.instance, installation);
  std::string text;
  const auto add = [&](const char* label, const std::string& name, const Material& material) {
    text += summary_row(label,
                        fmt::format("{}length {}, cost {}", name, readable(material.length), readable(material.cost)));
  };
  if (totals.trench.cost > 0) add("trench", "", totals.trench);
  for (std::size_t cable = 0; cable < totals.cables.size(); ++cable) {
    if (totals.cables[cable].length > 0)
      add("cable", problem.cables.empty() ? "" : problem.cables[cable].name + ": ", totals.cables[cable]);
  }
  if (installation.opening > 0) text += summary_row("sinks", "cost " + readable(installation.opening));
  if (installation.forgone > 0) text += summary_row("forgone", "prizes " + readable(installation.forgone));
  if (totals.ducts > 0) text += summary_row("existing", "ducts with new cables: length " + readable(totals.ducts));
  if (totals.reused > 0) text += summary_row("existing", "cables that suffice: length " + readable(totals.reused));
  return text;
}

/// Never 0% or 100% unless it is that.
std::string share_text(double part, double whole) {
  return fmt::format("{} of {} ({:.3g}%)", readable(part), readable(whole),
                     part >= whole ? 100 : std::min(99.9, 100 * part / whole));
}

std::string served_row(const Problem& problem, const Design& design) {
  const std::vector<bool> served = design.served(problem.instance.terminal_count());
  std::array<double, 2> demands{};  // Left out, and served.
  for (std::size_t terminal = 0; terminal < served.size(); ++terminal)
    demands[served[terminal] ? 1 : 0] += problem.demands[terminal].to_double();
  const auto count = static_cast<double>(std::count(served.begin(), served.end(), true));
  return summary_row("served",
                     fmt::format("terminals {}, demand {}", share_text(count, problem.instance.terminal_count()),
                                 share_text(demands[1], demands[0] + demands[1])));
}

/// Sinks that serve nothing share one row.
std::string sink_rows(const Problem& problem, const Design& design) {
  const NodeNames& names = *problem.instance.names;
  const std::vector<SinkLoad> loads = sink_loads(problem, design);
  std::string text;
  std::vector<int> closed;
  for (int sink = 0; sink < static_cast<int>(loads.size()); ++sink) {
    const std::string name = names[loads[sink].node];
    if (loads[sink].routes == 0) {
      closed.push_back(loads[sink].node);
    } else {
      text += summary_row("sink", (loads.size() == 1 && name == "sink" ? "" : name + ": ") +
                                      describe_load(problem.instance, sink, loads[sink]));
    }
  }
  if (closed.empty() || loads.size() == 1) return text;
  return text + summary_row("closed", fmt::format("{} of {} sinks: {}", closed.size(), loads.size(),
                                                  describe_nodes(closed, names)));
}

std::string longest_way_row(const Instance& instance, const Design& design) {
  const auto [terminal, length] = longest_way(instance, design);
  if (terminal == kNone) return "";
  return summary_row("longest way", fmt::format("{}, from {} to its sink", readable(length),
                                                (*instance.names)[instance.terminals[terminal].node]));
}

}  // namespace

std::string summary_text(const Problem& problem, const Settings& settings, const Result& result,
                         const Spelling& spelling) {
  const Instance& instance = problem.instance;
  std::string text = summary_row("proven", what_is_proven(result));
  text += summary_row("problem", describe(problem));
  text += summary_row("network", fmt::format("{} nodes, {} edges, {} terminals", instance.network->node_count(),
                                             instance.network->edge_count(), instance.terminal_count()));
  if (problem.length_unit) text += summary_row("lengths", fmt::format("in {}", problem.length_unit->name));
  if (!problem.scope.empty()) text += summary_row("scope", problem.scope);
  text += summary_row("oracle", fmt::format("{}, tree cost {}", settings.oracle, readable(result.tree.cost)));
  for (const auto& [name, value] : result.tree.details) text += summary_row("", fmt::format("{}: {}", name, value));
  text += summary_row("cost", readable(result.cost()));
  text += summary_row("lower bound", readable_bound(result.lower_bound, result.optimal ? 0 : result.cost()));
  text += summary_row("gap", result.optimal ? "0% (optimal)" : percent_at_most(result.gap()));
  const bool narrow_enough = result.cost() <= result.lower_bound * (1 + settings.allowed_excess);
  if (result.gap() >= kWideGap && !narrow_enough) text += summary_row("", spelling.in(how_to_narrow(settings)));
  text += summary_row("guarantee", worst_case(problem, settings, result));
  text += summary_row("routes", std::to_string(result.design.route_count()));
  text += summary_row("copies",
                      fmt::format("{} on {} edges", result.installation.copies(), result.installation.edges.size()));
  const bool is_planned = problem.has_prices() || instance.has_planning_terms();
  if (is_planned) text += cost_rows(problem, result.installation);
  if (!instance.prizes.empty()) text += served_row(problem, result.design);
  if (!instance.other_sinks.empty() || instance.has_sink_limits()) text += sink_rows(problem, result.design);
  if (is_planned || instance.site) text += longest_way_row(instance, result.design);
  return text + summary_row("time", fmt::format("{:.3f} s{}", result.seconds.total,
                                                result.interrupted ? " (interrupted)" : ""));
}

}  // namespace treeroute
