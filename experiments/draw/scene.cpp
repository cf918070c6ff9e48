#include "draw/scene.hpp"

#include <fmt/format.h>
#include <treeroute/error.hpp>

#include <algorithm>
#include <array>

#include "draw/markup.hpp"
#include "model/routes.hpp"
#include "support/text.hpp"

namespace treeroute {
namespace {

/// How the routes use one installed edge.
struct EdgeTraffic {
  int from = kNone;
  std::vector<int> routes;
};

/// One for each edge of the installation. Adds up the routes' lengths on the way.
std::vector<EdgeTraffic> trace_routes(const StoredSolution& solution, Scene& scene) {
  const std::vector<InstalledEdge>& installed = solution.installation.edges;
  std::vector<int> position(scene.network->edge_count(), kNone);
  for (std::size_t i = 0; i < installed.size(); ++i) position[installed[i].edge] = static_cast<int>(i);
  std::vector<EdgeTraffic> traffic(installed.size());
  RouteWalker walker(solution.design);
  for (int route = 0; route < solution.design.route_count(); ++route) {
    for (const int index : walker.links(route)) {
      const Link& link = solution.design.link(index);
      EdgeTraffic& use = traffic[position[link.edge]];
      if (use.routes.empty()) use.from = link.node;
      use.routes.push_back(route);
      scene.routes[route].length += scene.network->weight(link.edge);
    }
  }
  return traffic;
}

/// No route ends at a node that is neither a terminal nor the sink, so two edges that meet there alone are alike.
void add_stretches(const StoredSolution& solution, Scene& scene) {
  const Network& network = *scene.network;
  const Instance& instance = solution.problem.instance;
  const std::vector<InstalledEdge>& installed = solution.installation.edges;
  std::vector<EdgeTraffic> traffic = trace_routes(solution, scene);
  std::vector<int> degree(network.node_count(), 0);
  std::vector<int> leaving(network.node_count(), kNone);
  for (std::size_t i = 0; i < installed.size(); ++i) {
    ++degree[network.u(installed[i].edge)];
    ++degree[network.v(installed[i].edge)];
    leaving[traffic[i].from] = static_cast<int>(i);
  }
  degree[scene.sink] = 0;
  for (const SceneTerminal& terminal : scene.terminals) degree[terminal.node] = 0;
  const auto passes_through = [&](int node) { return degree[node] == 2; };

  for (std::size_t first = 0; first < installed.size(); ++first) {
    if (passes_through(traffic[first].from)) continue;
    // A solution file may leave out its loads.
    Amount load = static_cast<Amount>(traffic[first].routes.size());
    if (instance.rules.unit == LoadUnit::kDemand) {
      load = 0;
      for (const int route : traffic[first].routes) {
        for (const int terminal : scene.routes[route].terminals) load += instance.terminals[terminal].demand;
      }
    }
    Stretch stretch{{traffic[first].from},
                    {},
                    std::move(traffic[first].routes),
                    instance.unscaled_load(load),
                    installed[first].copies};
    for (int at = static_cast<int>(first);; at = leaving[stretch.nodes.back()]) {
      stretch.edges.push_back(installed[at].edge);
      stretch.nodes.push_back(network.opposite(installed[at].edge, stretch.nodes.back()));
      if (!passes_through(stretch.nodes.back())) break;
    }
    scene.stretches.push_back(std::move(stretch));
  }
}

/// Each route takes the colour that is least used beside it, and of those the least used anywhere.
void colour_routes(Scene& scene) {
  std::vector<std::vector<const Stretch*>> shared(scene.routes.size());
  for (const Stretch& stretch : scene.stretches) {
    if (stretch.routes.size() < 2 || stretch.routes.size() > kPaletteSize) continue;
    for (const int route : stretch.routes) shared[route].push_back(&stretch);
  }
  std::vector<int> colours;
  std::array<double, kPaletteSize> uses{};
  for (std::size_t route = 0; route < scene.routes.size(); ++route) {
    std::array<std::pair<double, double>, kPaletteSize> clashes{};
    for (int colour = 0; colour < kPaletteSize; ++colour) clashes[colour].second = uses[colour];
    for (const Stretch* stretch : shared[route]) {
      for (const int other : stretch->routes) {
        if (other < route) clashes[colours[other]].first += 1 / static_cast<double>(stretch->routes.size());
      }
    }
    colours.push_back(static_cast<int>(std::min_element(clashes.begin(), clashes.end()) - clashes.begin()));
    ++uses[colours.back()];
    scene.routes[route].colour = palette_colour(colours.back());
  }
}

void add_solution(const StoredSolution& solution, Scene& scene) {
  const Problem& problem = solution.problem;
  scene.routes.resize(solution.design.route_count());
  for (int route = 0; route < solution.design.route_count(); ++route) {
    for (const Stop& stop : solution.design.stops(route)) {
      scene.terminals[stop.terminal].route = route;
      scene.routes[route].terminals.push_back(stop.terminal);
      scene.routes[route].demand += scene.terminals[stop.terminal].demand.to_double();
    }
  }
  add_stretches(solution, scene);
  colour_routes(scene);

  const ProblemKind& kind = problem_kind(problem.name);
  scene.load_unit = kind.unit == LoadUnit::kDemand ? "demand" : "trees";
  scene.facts = {
      problem.name + (kind.has_kappa ? ", κ = " + problem.kappa.to_string() : "") +
          (kind.has_lambda ? ", λ = " + problem.lambda.to_string() : ""),
      "cost " + readable_sum(solution.installation.cost),
      "lower bound " + readable_sum(solution.lower_bound),
      fmt::format("terminals {}, routes {}", scene.terminals.size(), scene.routes.size()),
  };
}

}  // namespace

std::string readable_sum(double sum) {
  return sum == std::floor(sum) || sum >= 1e9 ? format_number(std::round(sum)) : fmt::format("{:.9g}", sum);
}

Scene make_scene(const Dataset& dataset, const StoredSolution* solution, bool ignore_coordinates) {
  if (dataset.network->node_count() == 0) throw InputError("the network has no nodes");
  Scene scene;
  scene.network = dataset.network;
  scene.names = dataset.names;
  scene.sink = solution != nullptr ? solution->problem.instance.sink : dataset.effective_sinks().front();
  scene.layout = lay_out(dataset, scene.sink, ignore_coordinates);
  // This is the order of an instance's terminals too.
  for (const auto& [node, demand] : dataset.terminals) {
    if (node != scene.sink) scene.terminals.push_back({node, demand, kNone});
  }
  if (solution != nullptr) {
    add_solution(*solution, scene);
  } else {
    scene.facts = {fmt::format("nodes {}, edges {}", dataset.network->node_count(), dataset.network->edge_count()),
                   fmt::format("terminals {}", scene.terminals.size())};
  }
  return scene;
}

}  // namespace treeroute
