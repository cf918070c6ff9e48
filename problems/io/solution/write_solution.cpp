#include "io/solution/write_solution.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include <algorithm>
#include <utility>

#include "io/atomic_file.hpp"
#include "model/routes.hpp"
#include "support/text.hpp"

namespace treeroute {
namespace {

std::string json_string(const std::string& text) {
  const auto plain = [](char c) { return c >= ' ' && c <= '~' && c != '"' && c != '\\'; };
  if (std::all_of(text.begin(), text.end(), plain)) return '"' + text + '"';
  return nlohmann::json(text).dump(-1, ' ', false, nlohmann::json::error_handler_t::replace);
}

std::string json_number(const std::optional<double>& value) {
  return value ? format_number(*value) : "null";
}

template <class Pairs>
std::string json_object(const Pairs& pairs) {
  std::string text;
  for (const auto& [name, value] : pairs)
    text += (text.empty() ? "" : ", ") + json_string(name) + ": " + json_string(value);
  return "{" + text + "}";
}

/// Numbers are spelled here, since a JSON library would round the exact decimals.
std::string summary_fields(const Problem& problem, const Settings& settings, const Result& result) {
  const StepSeconds& seconds = result.seconds;
  std::string text = fmt::format("{{\n  \"format\": \"{}\", \"version\": {},\n", kSolutionFormat, kSolutionVersion);
  text += fmt::format("  \"problem\": \"{}\", \"sink\": {}, \"kappa\": {}, \"lambda\": {},\n", problem.name,
                      json_string((*problem.instance.names)[problem.instance.sink]),
                      problem.kappa.is_infinite() ? "null" : problem.kappa.to_string(), problem.lambda.to_string());
  text += fmt::format("  \"cost\": {}, \"lower_bound\": {}, \"optimal\": {}, \"guarantee\": {}, \"certificate\": {},\n",
                      format_number(result.cost()), format_number(result.lower_bound), result.optimal,
                      json_number(result.guarantee), format_number(result.certificate));
  text += fmt::format("  \"gap\": {}, \"route_count\": {}, \"copies\": {}, \"interrupted\": {}, \"scope\": {},\n",
                      format_number(result.gap()), result.design.route_count(), result.installation.copies(),
                      result.interrupted, problem.scope.empty() ? "null" : json_string(problem.scope));
  text += fmt::format("  \"algorithm\": \"{}\", \"improve\": \"{}\", \"bound\": \"{}\", \"seed\": {}, \"moves\": {},\n",
                      name_of(settings.algorithm), name_of(settings.improvement), name_of(settings.bound),
                      settings.seed, result.moves);
  text += fmt::format(
      "  \"oracle\": {{\"name\": {}, \"ratio\": {}, \"tree_cost\": {}, \"options\": {}, \"details\": {}}},\n",
      json_string(settings.oracle), json_number(result.tree.ratio), format_number(result.tree.cost),
      json_object(settings.oracle_options), json_object(result.tree.details));
  return text + fmt::format(
                    "  \"seconds\": {{\"read\": {:.6f}, \"oracle\": {:.6f}, \"route\": {:.6f}, \"improve\": {:.6f}, "
                    "\"bound\": {:.6f}, \"exact\": {:.6f}, \"total\": {:.6f}}}",
                    seconds.read, seconds.oracle, seconds.route, seconds.improve, seconds.bound, seconds.exact,
                    seconds.total);
}

}  // namespace

std::string solution_summary(const Problem& problem, const Settings& settings, const Result& result) {
  return summary_fields(problem, settings, result) + "\n}\n";
}

void write_solution(const std::string& path, const Problem& problem, const Settings& settings, const Result& result) {
  const Instance& instance = problem.instance;
  const Design& design = result.design;
  const auto name = [&](int node) { return json_string((*instance.names)[node]); };
  AtomicFile file(path);
  file << summary_fields(problem, settings, result) << ",\n  \"routes\": [";
  RouteWalker walker(design);
  for (int route = 0; route < design.route_count(); ++route) {
    file << (route == 0 ? "" : ",") << "\n    {\"terminals\": [";
    const char* comma = "";
    for (const Stop& stop : design.stops(route)) {
      file << std::exchange(comma, ", ") << name(instance.terminals[stop.terminal].node);
    }
    file << "], \"edges\": [";
    comma = "";
    for (const int index : walker.links(route)) {
      const Link& link = design.link(index);
      file << std::exchange(comma, ", ") << "[" << name(design.link(link.next).node) << ", " << name(link.node) << "]";
    }
    file << "]}";
  }
  file << "\n  ],\n  \"installed\": [";
  const char* comma = "";
  for (const auto& [edge, load, copies] : result.installation.edges) {
    const auto [u, v] = std::minmax({instance.network->u(edge), instance.network->v(edge)});
    file << fmt::format("{}\n    {{\"u\": {}, \"v\": {}, \"copies\": {}, \"load\": {}}}", std::exchange(comma, ","),
                        name(u), name(v), copies, instance.unscaled_load(load).to_string());
  }
  file << "\n  ]\n}\n";
  file.commit();
}

}  // namespace treeroute
