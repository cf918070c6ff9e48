// treeroute::solve, as an adapter over Plan.
#include <treeroute/plan.hpp>
#include <treeroute/treeroute.hpp>

#include <algorithm>
#include <limits>
#include <unordered_map>

namespace treeroute {
namespace {

Request request_of(const SolveOptions& options) {
  Request request;
  for (const std::string& option : Request::option_names()) {
    std::string field = option == "oracle-option" ? "oracle_options" : option;
    std::replace(field.begin(), field.end(), '-', '_');
    request.spell(option, field);
  }
  request.set("problem", options.problem).set("oracle", options.oracle).set("algorithm", options.algorithm);
  request.set("improve", options.improve).set("bound", options.bound).set("seed", std::to_string(options.seed));
  if (options.kappa) request.set("kappa", detail::decimal_text(*options.kappa));
  if (options.lambda) request.set("lambda", detail::decimal_text(*options.lambda));
  for (const auto& [name, value] : options.oracle_options) request.set("oracle-option", (name + "=").append(value));
  // Here a limit may be infinite.
  if (options.time_limit) request.set("time-limit", std::min(*options.time_limit, std::numeric_limits<double>::max()));
  if (options.iterations) request.set("iterations", std::to_string(*options.iterations));
  if (options.threads != 0) request.set("threads", options.threads);
  // The caller's own function is called, and not a copy, as it may keep count.
  if (options.progress) request.on_progress(std::cref(options.progress));
  request.stop_on(options.stop);
  return request;
}

/// Finds the caller's edge that a plan means by two ends: the first of the cheapest between them.
class EdgePositions {
 public:
  EdgePositions(const std::vector<detail::NumberedGraph::Edge>& edges, const std::vector<Plan::Installed>& installed) {
    positions_.reserve(installed.size());
    for (const Plan::Installed& row : installed) positions_.emplace(key(row.u, row.v), -1);
    for (int at = 0; at < static_cast<int>(edges.size()); ++at) {
      const auto found = positions_.find(key(edges[at].u, edges[at].v));
      if (found == positions_.end()) continue;
      if (found->second < 0 || edges[at].weight < edges[found->second].weight) found->second = at;
    }
  }

  int of(int u, int v) const { return positions_.at(key(u, v)); }

 private:
  static std::int64_t key(int u, int v) { return std::int64_t{std::min(u, v)} << 32 | std::max(u, v); }

  std::unordered_map<std::int64_t, int> positions_;
};

}  // namespace

Solution<int, int> detail::solve_numbered(NumberedGraph graph, const SolveOptions& options) {
  const Request request = request_of(options);
  GraphData data;
  data.node_count = graph.node_count;
  data.sinks = {graph.sink};
  data.terminals = std::move(graph.terminals);
  data.edges.reserve(graph.edges.size());
  for (const auto& [u, v, weight] : graph.edges) data.edges.push_back({u, v, weight});
  const Plan plan(Input(std::move(data), request), request);

  const std::vector<Plan::Installed> installed = plan.installed();
  const auto positions = std::make_shared<const EdgePositions>(graph.edges, installed);
  Solution<int, int> solution;
  static_cast<SolutionFacts&>(solution) = plan.facts();
  for (const Plan::Installed& row : installed) {
    solution.installed.push_back({positions->of(row.u, row.v), row.copies, row.load});
  }
  solution.route_count = plan.route_count();
  solution.route = [plan, positions](std::size_t index) {
    Plan::Route listed = plan.route(index);
    Solution<int, int>::Route route{std::move(listed.terminals), {}};
    for (const auto& [u, v] : listed.edges) route.edges.push_back(positions->of(u, v));
    return route;
  };
  return solution;
}

}  // namespace treeroute
