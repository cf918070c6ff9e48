// The fields of a solution file that come before its routes.
#include <fmt/format.h>

#include "common/totals.hpp"
#include "io/solution/write_solution.hpp"
#include "io/text/json.hpp"
#include "support/text.hpp"

namespace treeroute {
namespace {

std::string json_number(const std::optional<double>& value) {
  return value ? format_number(*value) : "null";
}

template <class Pairs>
std::string json_object(const Pairs& pairs) {
  std::string text;
  for (const auto& [name, value] : pairs)
    text += (text.empty() ? "" : ", ") + json_text(name) + ": " + json_text(value);
  return "{" + text + "}";
}

std::string sink_fields(const Problem& problem, const Result& result, int version) {
  std::vector<std::string> names;
  std::vector<std::string> loads;
  for (const auto& [node, routes, terminals, demand, feeders] : sink_loads(problem, result.design)) {
    names.push_back(json_text((*problem.instance.names)[node]));
    loads.push_back(fmt::format(R"({{"sink": {}, "routes": {}, "terminals": {}, "demand": {}{}}})", names.back(),
                                routes, terminals, format_number(demand),
                                version < 3 ? "" : fmt::format(R"(, "feeders": {})", feeders)));
  }
  return fmt::format("  \"sinks\": [{}],\n  \"sink_loads\": [{}],\n", fmt::join(names, ", "), fmt::join(loads, ", "));
}

std::string price_fields(const Problem& problem, const Result& result, int version) {
  const auto json_material = [](const Material& material) {
    return fmt::format(R"({{"length": {}, "cost": {}}})", format_number(material.length), format_number(material.cost));
  };
  const Materials totals = materials(problem.instance, result.installation);
  std::vector<std::string> cables;
  std::vector<std::string> laid;
  for (const auto& [name, capacity, cost] : problem.cables) {
    cables.push_back(fmt::format(R"({{"name": {}, "capacity": {}, "cost": {}}})", json_text(name), capacity.to_string(),
                                 format_number(cost)));
    laid.push_back(json_text(name) + ": " + json_material(totals.cables[laid.size()]));
  }
  const std::string existing = version < 3 ? ""
                                           : fmt::format(R"(, "ducts": {}, "reused": {})", format_number(totals.ducts),
                                                         format_number(totals.reused));
  return fmt::format("  \"trench\": {}, \"cables\": {},\n  \"totals\": {{\"trench\": {}, \"cables\": {{{}}}{}}},\n",
                     format_number(problem.trench()),
                     cables.empty() ? "null" : fmt::format("[{}]", fmt::join(cables, ", ")),
                     json_material(totals.trench), fmt::join(laid, ", "), existing);
}

std::string planning_fields(const Problem& problem, const Result& result) {
  const Instance& instance = problem.instance;
  std::string terms;
  for (const auto& [option, value] : planning_options(problem)) {
    std::string field = option;
    std::replace(field.begin(), field.end(), '-', '_');
    terms += fmt::format(R"("{}": {}, )", field, value == "none" ? "null" : value);
  }
  std::vector<std::string> unserved;
  for (const int terminal : unserved_terminals(instance, result.design))
    unserved.push_back(json_text((*instance.names)[instance.terminals[terminal].node]));
  return fmt::format("  \"terms\": {{{}\"no_crossings\": {}, \"area\": {}}},\n", terms, problem.forbids_crossings(),
                     problem.has_area()) +
         fmt::format("  \"forgone\": {}, \"opening\": {}, \"longest_way\": {},\n  \"unserved\": [{}],\n",
                     format_number(result.installation.forgone), format_number(result.installation.opening),
                     format_number(longest_way(instance, result.design).length), fmt::join(unserved, ", "));
}

}  // namespace

int solution_version(const Problem& problem, RouteListing listing) {
  const Instance& instance = problem.instance;
  const bool is_radial = instance.rules.tariff.laying() == Tariff::Laying::kOneCable;
  if (instance.has_planning_terms() || is_radial || instance.site || listing == RouteListing::kCompact) return 3;
  return problem.has_prices() || instance.rules.disjoint || !instance.other_sinks.empty() ? 2 : 1;
}

/// Numbers are spelled here, since a JSON library would round the exact decimals.
std::string solution_fields(const Problem& problem, const Settings& settings, const Result& result,
                            RouteListing listing) {
  const int version = solution_version(problem, listing);
  const StepSeconds& seconds = result.seconds;
  std::string text = fmt::format("{{\n  \"format\": \"{}\", \"version\": {},\n", kSolutionFormat, version);
  text += fmt::format("  \"problem\": \"{}\", \"sink\": {}, \"kappa\": {}, \"lambda\": {},\n", problem.name,
                      json_text((*problem.instance.names)[problem.instance.sink]),
                      problem.kappa.is_infinite() ? "null" : problem.kappa.to_string(),
                      problem.cables.empty() ? problem.lambda.to_string() : "null");
  if (version >= 2) text += sink_fields(problem, result, version) + price_fields(problem, result, version);
  if (version >= 3) text += planning_fields(problem, result);
  text += fmt::format("  \"cost\": {}, \"lower_bound\": {}, \"optimal\": {}, \"guarantee\": {}, \"certificate\": {},\n",
                      format_number(result.cost()), format_number(result.lower_bound), result.optimal,
                      json_number(result.guarantee), json_number(result.certificate));
  text += fmt::format("  \"gap\": {}, \"route_count\": {}, \"copies\": {}, \"interrupted\": {}, \"scope\": {},\n",
                      format_number(result.gap()), result.design.route_count(), result.installation.copies(),
                      result.interrupted, problem.scope.empty() ? "null" : json_text(problem.scope));
  text += fmt::format("  \"algorithm\": \"{}\", \"improve\": \"{}\", \"bound\": \"{}\", \"seed\": {}, \"moves\": {},\n",
                      name_of(settings.algorithm), name_of(settings.improvement), name_of(settings.bound),
                      settings.seed, result.moves);
  text += fmt::format(
      "  \"oracle\": {{\"name\": {}, \"ratio\": {}, \"tree_cost\": {}, \"options\": {}, \"details\": {}}},\n",
      json_text(settings.oracle), json_number(result.tree.ratio), format_number(result.tree.cost),
      json_object(settings.oracle_options), json_object(result.tree.details));
  return text + fmt::format(
                    "  \"seconds\": {{\"read\": {:.6f}, \"oracle\": {:.6f}, \"route\": {:.6f}, \"improve\": {:.6f}, "
                    "\"bound\": {:.6f}, \"exact\": {:.6f}, \"total\": {:.6f}}}",
                    seconds.read, seconds.oracle, seconds.route, seconds.improve, seconds.bound, seconds.exact,
                    seconds.total);
}

}  // namespace treeroute
