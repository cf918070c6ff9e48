#include "io/solution/write_solution.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "common/totals.hpp"
#include "io/bytes/atomic_file.hpp"
#include "io/text/json.hpp"
#include "model/routes.hpp"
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

std::string sink_fields(const Problem& problem, const Result& result) {
  std::vector<std::string> names;
  std::vector<std::string> loads;
  for (const auto& [node, routes, terminals, demand] : sink_loads(problem, result.design)) {
    names.push_back(json_text((*problem.instance.names)[node]));
    loads.push_back(fmt::format(R"({{"sink": {}, "routes": {}, "terminals": {}, "demand": {}}})", names.back(), routes,
                                terminals, format_number(demand)));
  }
  return fmt::format("  \"sinks\": [{}],\n  \"sink_loads\": [{}],\n", fmt::join(names, ", "), fmt::join(loads, ", "));
}

std::string price_fields(const Problem& problem, const Result& result) {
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
  return fmt::format("  \"trench\": {}, \"cables\": {},\n  \"totals\": {{\"trench\": {}, \"cables\": {{{}}}}},\n",
                     format_number(problem.trench()),
                     cables.empty() ? "null" : fmt::format("[{}]", fmt::join(cables, ", ")),
                     json_material(totals.trench), fmt::join(laid, ", "));
}

/// The last field of an installed edge, where there is a catalogue.
std::string mix_field(const Problem& problem, const Installation& installation, std::size_t row) {
  if (problem.cables.empty()) return "";
  const std::vector<Amount> mix = installation.mix(row, problem.instance);
  std::vector<std::string> counts;
  for (std::size_t cable = 0; cable < mix.size(); ++cable) {
    if (mix[cable] > 0) counts.push_back(fmt::format("{}: {}", json_text(problem.cables[cable].name), mix[cable]));
  }
  return fmt::format(R"(, "cables": {{{}}})", fmt::join(counts, ", "));
}

/// Numbers are spelled here, since a JSON library would round the exact decimals.
std::string summary_fields(const Problem& problem, const Settings& settings, const Result& result) {
  const StepSeconds& seconds = result.seconds;
  std::string text =
      fmt::format("{{\n  \"format\": \"{}\", \"version\": {},\n", kSolutionFormat, solution_version(problem));
  text += fmt::format("  \"problem\": \"{}\", \"sink\": {}, \"kappa\": {}, \"lambda\": {},\n", problem.name,
                      json_text((*problem.instance.names)[problem.instance.sink]),
                      problem.kappa.is_infinite() ? "null" : problem.kappa.to_string(),
                      problem.cables.empty() ? problem.lambda.to_string() : "null");
  if (solution_version(problem) > 1) text += sink_fields(problem, result) + price_fields(problem, result);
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

}  // namespace

int solution_version(const Problem& problem) {
  return problem.has_prices() || problem.instance.rules.disjoint || !problem.instance.other_sinks.empty() ? 2 : 1;
}

std::string solution_summary(const Problem& problem, const Settings& settings, const Result& result) {
  return summary_fields(problem, settings, result) + "\n}\n";
}

double solution_bytes(const Problem& problem, const Design& design) {
  constexpr int kSampledRoutes = 100;
  constexpr std::string_view kAroundAnEdge = R"(["", ""], )";
  const int count = std::min(kSampledRoutes, design.route_count());
  RouteWalker walker(design);
  std::size_t bytes = 0;
  for (std::int64_t at = 0; at < count; ++at) {
    for (const int link : walker.links(static_cast<int>((2 * at + 1) * design.route_count() / count / 2))) {
      bytes += 2 * (*problem.instance.names)[design.link(link).node].size() + kAroundAnEdge.size();
    }
  }
  return static_cast<double>(bytes) * design.route_count() / std::max(1, count);
}

bool write_solution(const std::string& path, const Problem& problem, const Settings& settings, const Result& result,
                    const std::function<bool(double share)>& go_on) {
  const Instance& instance = problem.instance;
  const Design& design = result.design;
  const auto name = [&](int node) { return json_text((*instance.names)[node]); };
  AtomicFile file(path);
  file << summary_fields(problem, settings, result) << ",\n  \"routes\": [";
  RouteWalker walker(design);
  for (int route = 0; route < design.route_count(); ++route) {
    if (go_on && !go_on(1.0 * route / design.route_count())) return false;
    const std::vector<int>& links = walker.links(route);
    file << (route == 0 ? "" : ",") << "\n    {";
    if (solution_version(problem) > 1)
      file << "\"sink\": " << name(design.link(design.link(links[0]).next).node) << ", ";
    file << "\"terminals\": [";
    const char* comma = "";
    for (const Stop& stop : design.stops(route)) {
      file << std::exchange(comma, ", ") << name(instance.terminals[stop.terminal].node);
    }
    file << "], \"edges\": [";
    comma = "";
    for (const int index : links) {
      const Link& link = design.link(index);
      file << std::exchange(comma, ", ") << "[" << name(design.link(link.next).node) << ", " << name(link.node) << "]";
    }
    file << "]}";
  }
  file << "\n  ],\n  \"installed\": [";
  const char* comma = "";
  for (std::size_t row = 0; row < result.installation.edges.size(); ++row) {
    const auto [edge, load, copies] = result.installation.edges[row];
    const auto [u, v] = std::minmax({instance.network->u(edge), instance.network->v(edge)});
    file << fmt::format("{}\n    {{\"u\": {}, \"v\": {}, \"copies\": {}, \"load\": {}{}}}", std::exchange(comma, ","),
                        name(u), name(v), copies, instance.unscaled_load(load).to_string(),
                        mix_field(problem, result.installation, row));
  }
  file << "\n  ]\n}\n";
  file.commit();
  return true;
}

}  // namespace treeroute
