#include <fmt/format.h>

#include <algorithm>

#include "problem.hpp"
#include "support/text.hpp"

namespace treeroute {

std::string describe_nodes(const std::vector<int>& nodes, const NodeNames& names) {
  constexpr std::size_t kMostNamed = 4;
  std::string text;
  for (std::size_t i = 0; i < std::min(nodes.size(), kMostNamed); ++i) text += (i == 0 ? "" : ", ") + names[nodes[i]];
  return nodes.size() > kMostNamed ? fmt::format("{} and {} more", text, nodes.size() - kMostNamed) : text;
}

std::string describe(const std::vector<CatalogueCable>& cables) {
  std::string text;
  for (const auto& [name, capacity, cost] : cables) {
    text += fmt::format("{}{} (capacity {}, cost {})", text.empty() ? "" : ", ", name, capacity.to_string(),
                        format_number(cost));
  }
  return text.empty() ? "none" : text;
}

std::map<std::string, std::string> planning_options(const Problem& problem) {
  const auto& [opening, supply, feeders] = problem.usual_sink_terms;
  return {{"prize-per-demand", problem.prize_per_demand ? format_number(*problem.prize_per_demand) : "none"},
          {"opening", opening ? format_number(*opening) : "none"},
          {"supply", supply && !supply->is_infinite() ? supply->to_string() : "none"},
          {"feeders", feeders ? std::to_string(*feeders) : "none"}};
}

std::string describe(const Problem& problem) {
  const Instance& instance = problem.instance;
  const std::string sinks = describe_nodes(instance.sinks(), *instance.names);
  std::string text = problem.name;
  if (sinks != "sink") text += (instance.other_sinks.empty() ? ", sink " : ", sinks ") + sinks;
  if (problem.shows_kappa()) text += ", kappa " + problem.kappa.to_string();
  if (problem.has_lambda()) text += ", lambda " + problem.lambda.to_string();
  if (problem.trench() > 0) text += ", trench " + format_number(problem.trench());
  for (const auto& [name, value] : planning_options(problem)) {
    if (value != "none") text += fmt::format(", {} {}", name, value);
  }
  if (problem.forbids_crossings()) text += ", no crossings";
  if (!problem.cables.empty()) text += ", cables " + describe(problem.cables);
  return text;
}

bool same_terms(const Problem& first, const Problem& second) {
  return first.name == second.name && first.instance.sink_marks() == second.instance.sink_marks() &&
         first.kappa == second.kappa && first.lambda == second.lambda && first.trench() == second.trench() &&
         describe(first.cables) == describe(second.cables) && planning_options(first) == planning_options(second) &&
         first.forbids_crossings() == second.forbids_crossings();
}

}  // namespace treeroute
