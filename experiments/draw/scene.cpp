#include "draw/scene.hpp"

#include <fmt/format.h>
#include <treeroute/error.hpp>

#include <algorithm>

#include "draw/stretches.hpp"
#include "model/routes.hpp"
#include "support/text.hpp"

namespace treeroute {
namespace {

std::vector<Amount> mix_on(int edge, const Installation& installation, const Instance& instance) {
  const std::vector<InstalledEdge>& edges = installation.edges;
  const auto row =
      std::partition_point(edges.begin(), edges.end(), [&](const InstalledEdge& at) { return at.edge < edge; });
  return installation.mix(row - edges.begin(), instance);
}

/// The loads come from the routes, as a solution file may leave them out.
void equip(Stretch& stretch, const Instance& instance, const Installation& installation,
           const std::vector<Amount>& route_loads) {
  Amount load = 0;
  for (const int route : stretch.routes) load += route_loads[route];
  const Tariff& tariff = instance.rules.tariff;
  const std::vector<Amount> mix = mix_on(stretch.edges.front(), installation, instance);
  stretch.copies = 0;
  stretch.price = tariff.trench();
  Amount smallest = kUnlimited;
  double capacity = 0;
  for (std::size_t i = mix.size(); i-- > 0;) {
    const Cable& cable = tariff.cables()[i];
    smallest = std::min(smallest, cable.capacity);
    capacity += static_cast<double>(mix[i]) * static_cast<double>(cable.capacity);
    stretch.copies += mix[i];
    stretch.price += static_cast<double>(mix[i]) * cable.cost;
    if (mix[i] == 0 || cable.name.empty()) continue;
    stretch.cables += fmt::format("{}{} × {}", stretch.cables.empty() ? "" : " + ", mix[i], cable.name);
  }
  stretch.load = instance.unscaled_load(load);
  stretch.bulk = mix.size() == 1 ? static_cast<double>(mix[0]) : capacity / static_cast<double>(smallest);
}

}  // namespace

std::string Scene::label(int node) const {
  return node >= static_cast<int>(dataset->captions.size()) || dataset->captions[node].empty()
             ? name(node)
             : dataset->captions[node];
}

std::vector<Point> Scene::bends(int edge, int from) const {
  if (!layout->is_map) return {};
  std::vector<Point> places = dataset->bends_of(edge);
  if (from != network().u(edge)) std::reverse(places.begin(), places.end());
  return places;
}

std::vector<std::string> Scene::remarks() const {
  std::vector<std::string> sentences;
  if (!dataset->scope.empty()) sentences.push_back("Scope: " + dataset->scope + ".");
  if (!layout->note.empty()) sentences.push_back(layout->note);
  return sentences;
}

std::string readable_sum(double sum) {
  return sum == std::floor(sum) || sum >= 1e9 ? format_number(std::round(sum)) : fmt::format("{:.9g}", sum);
}

Scene network_scene(const Dataset& dataset, const std::vector<int>& sinks, bool ignore_coordinates) {
  if (dataset.network->node_count() == 0) throw InputError("the network has no nodes");
  Scene scene;
  scene.dataset = &dataset;
  scene.layout = std::make_shared<Layout>(lay_out(dataset, sinks, ignore_coordinates));
  std::vector<bool> is_sink(dataset.network->node_count(), false);
  for (const int node : sinks) {
    scene.sinks.push_back({node});
    is_sink[node] = true;
  }
  // This is the order of an instance's terminals too.
  for (const auto& [node, demand] : dataset.terminals) {
    if (!is_sink[node]) scene.terminals.push_back({node, demand, kNone});
  }
  return scene;
}

void add_to_route(Scene& scene, int terminal, int route) {
  scene.terminals[terminal].route = route;
  scene.routes[route].terminals.push_back(terminal);
  scene.routes[route].demand += scene.terminals[terminal].demand.to_double();
}

void add_design(Scene& scene, const Problem& problem, const Design& design, const Installation& installation) {
  const Instance& instance = problem.instance;
  const bool counts_demand = instance.rules.unit == LoadUnit::kDemand;
  scene.load_unit = counts_demand ? "demand" : "trees";
  scene.routes.resize(design.route_count());
  scene.sinks = sink_loads(problem, design);
  std::vector<Amount> loads(design.route_count(), counts_demand ? 0 : 1);
  StretchBuilder builder(scene);
  RouteWalker walker(design);
  for (int index = 0; index < design.route_count(); ++index) {
    for (const Stop& stop : design.stops(index)) {
      add_to_route(scene, stop.terminal, index);
      if (counts_demand) loads[index] += instance.terminals[stop.terminal].demand;
    }
    const std::vector<int>& links = walker.links(index);
    for (const int link : links) builder.add(index, design.link(link).edge, design.link(link).node);
    scene.routes[index].sink = design.link(links.front()).next;
  }
  builder.finish([&](int first, int second) {
    return installation.mixes.empty() ||
           mix_on(first, installation, instance) == mix_on(second, installation, instance);
  });
  for (Stretch& stretch : scene.stretches) equip(stretch, instance, installation, loads);
}

std::string problem_fact(const Problem& problem) {
  const ProblemKind& kind = problem_kind(problem.name);
  return problem.name + (kind.has_kappa ? ", κ = " + problem.kappa.to_string() : "") +
         (problem.has_lambda() ? ", λ = " + problem.lambda.to_string() : "") +
         (problem.trench() > 0 ? ", trench " + readable_sum(problem.trench()) : "");
}

Scene make_scene(const Dataset& dataset, const StoredSolution* solution, bool ignore_coordinates) {
  if (solution == nullptr) {
    Scene scene = network_scene(dataset, dataset.effective_sinks(), ignore_coordinates);
    if (dataset.bare && dataset.street_map) scene.sinks.clear();
    scene.facts = {fmt::format("nodes {}, edges {}", dataset.network->node_count(), dataset.network->edge_count()),
                   fmt::format("terminals {}", scene.terminals.size())};
    return scene;
  }
  Scene scene = network_scene(dataset, solution->problem.instance.sinks(), ignore_coordinates);
  add_design(scene, solution->problem, solution->design, solution->installation);
  scene.facts = {problem_fact(solution->problem), "cost " + readable_sum(solution->installation.cost),
                 "lower bound " + readable_sum(solution->lower_bound),
                 fmt::format("terminals {}, routes {}", scene.terminals.size(), scene.routes.size())};
  return scene;
}

}  // namespace treeroute
