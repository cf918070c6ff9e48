#include <fmt/format.h>
#include <treeroute/treeroute.hpp>

#include <mutex>

#include "engine/engine.hpp"
#include "model/routes.hpp"
#include "problem.hpp"

namespace treeroute {
namespace {

Settings settings_from(const SolveOptions& options) {
  Settings settings;
  settings.oracle = options.oracle;
  settings.oracle_options = options.oracle_options;
  settings.algorithm = algorithm_named(options.algorithm);
  settings.improvement = improvement_named(options.improve);
  settings.bound = bound_named(options.bound);
  settings.time_limit = options.time_limit;
  settings.iterations = options.iterations;
  settings.seed = options.seed;
  settings.threads = options.threads;
  settings.stop = &options.stop.flag();
  if (options.progress) {
    settings.progress = [&](double seconds, double cost, double bound) { options.progress({seconds, cost, bound}); };
  }
  return settings;
}

std::optional<Decimal> capacity_from(const std::optional<double>& value, const char* name) {
  return value ? std::optional(Decimal::parse(detail::decimal_text(*value), name)) : std::nullopt;
}

Dataset dataset_from(detail::NumberedGraph graph, std::vector<int>& edge_positions) {
  Dataset dataset;
  dataset.sinks = {graph.sink};
  std::vector<bool> listed(graph.node_count, false);
  for (const auto& [node, text] : graph.terminals) {
    if (listed[node]) throw InputError(fmt::format("terminal {} is listed twice", node));
    listed[node] = true;
    const std::string what = fmt::format("the demand of terminal {}", node);
    dataset.terminals.push_back({node, Decimal::parse(text, what)});
    if (dataset.terminals.back().demand.is_infinite()) throw InputError(what + " is infinite");
  }
  std::vector<WeightedEdge> edges;
  edges.reserve(graph.edges.size());
  for (const auto& [u, v, weight] : std::exchange(graph.edges, {})) edges.push_back({u, v, weight});
  dataset.network = std::make_shared<Network>(graph.node_count, std::move(edges), &edge_positions);
  dataset.names = std::make_shared<NodeNames>(NodeNames::numbered(graph.node_count, 0));
  return dataset;
}

/// Keeps a design for as long as a solution needs it, and lists its routes in the caller's numbers.
class RouteLister {
 public:
  RouteLister(Design design, std::vector<Terminal> terminals, std::vector<int> edge_positions)
      : design_(std::move(design)),
        terminals_(std::move(terminals)),
        edge_positions_(std::move(edge_positions)),
        walker_(design_) {}

  Solution<int, int>::Route list(std::size_t index) {
    if (index >= static_cast<std::size_t>(design_.route_count())) {
      throw InputError(fmt::format("there is no route {}: the solution has {}", index, design_.route_count()));
    }
    const std::lock_guard lock(mutex_);
    Route route = walker_.route(static_cast<int>(index));
    for (int& terminal : route.terminals) terminal = terminals_[terminal].node;
    for (int& edge : route.edges) edge = edge_positions_[edge];
    return {std::move(route.terminals), std::move(route.edges)};
  }

 private:
  Design design_;
  std::vector<Terminal> terminals_;
  std::vector<int> edge_positions_;
  std::mutex mutex_;
  RouteWalker walker_;
};

}  // namespace

Solution<int, int> detail::solve_numbered(NumberedGraph graph, const SolveOptions& options) {
  const Settings settings = settings_from(options);
  std::vector<int> edge_positions;
  Problem problem =
      configure(dataset_from(std::move(graph), edge_positions),
                {options.problem, capacity_from(options.kappa, "kappa"), capacity_from(options.lambda, "lambda")});
  Result result = solve_instance(problem.instance, problem.plan, settings);

  Solution<int, int> solution;
  static_cast<SolutionFacts&>(solution) = {result.cost(),    result.lower_bound, result.optimal, result.guarantee,
                                           result.tree.cost, result.interrupted, result.notes};
  for (const auto& [edge, load, copies] : result.installation.edges) {
    solution.installed.push_back({edge_positions[edge], copies, problem.instance.unscaled_load(load).to_double()});
  }
  solution.route_count = result.design.route_count();
  solution.route = [lister = std::make_shared<RouteLister>(
                        std::move(result.design), std::move(problem.instance.terminals), std::move(edge_positions))](
                       std::size_t index) { return lister->list(index); };
  return solution;
}

}  // namespace treeroute
