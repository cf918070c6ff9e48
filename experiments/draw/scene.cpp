#include "draw/scene.hpp"

#include <fmt/format.h>
#include <treeroute/error.hpp>

#include <algorithm>
#include <numeric>

#include "draw/stretches.hpp"
#include "model/routes.hpp"

namespace treeroute {
namespace {

/// Gives a scene's stretches the cables and costs of their edges.
class Outfitter {
 public:
  Outfitter(Scene& scene, const Problem& problem, const Installation& installation)
      : instance_(problem.instance),
        installation_(installation),
        bills_(edge_bills(instance_, installation)),
        positions_(cables().size(), kNone) {
    std::vector<bool> is_laid(cables().size(), false);
    for (std::size_t row = 0; row < bills_.size(); ++row) {
      const std::vector<Amount> mix = installation.mix(row, instance_);
      for (std::size_t cable = 0; cable < mix.size(); ++cable) is_laid[cable] = is_laid[cable] || mix[cable] > 0;
    }
    by_capacity_.resize(cables().size());
    std::iota(by_capacity_.begin(), by_capacity_.end(), 0);
    std::stable_sort(by_capacity_.begin(), by_capacity_.end(),
                     [&](int a, int b) { return cables()[a].capacity < cables()[b].capacity; });
    for (const int cable : by_capacity_) {
      if (problem.cables.empty() || !is_laid[cable]) continue;
      positions_[cable] = static_cast<int>(scene.cables.size());
      scene.cables.push_back({problem.cables[cable].name, problem.cables[cable].capacity});
    }
  }

  /// For two edges with the same load.
  bool are_alike(int first, int second) const {
    return instance_.trench(first) == instance_.trench(second) && instance_.built(first) == instance_.built(second) &&
           (installation_.mixes.empty() || installation_.mixes[row_of(first)] == installation_.mixes[row_of(second)]);
  }

  void equip(Stretch& stretch) const {
    const std::size_t row = row_of(stretch.edges.front());
    const auto [edge, load, copies] = installation_.edges[row];
    const std::vector<Amount> mix = installation_.mix(row, instance_);
    stretch.copies = copies;
    stretch.work = bills_[row].work;
    stretch.price = copies == 0 ? 0 : instance_.trench(edge);
    WideAmount capacity = instance_.built(edge);
    for (auto cable = by_capacity_.rbegin(); cable != by_capacity_.rend(); ++cable) {
      const Amount count = mix[*cable];
      capacity = std::min<WideAmount>(kMaxAmount, capacity + WideAmount{count} * cables()[*cable].capacity);
      stretch.price += static_cast<double>(count) * cables()[*cable].cost;
      if (count == 0 || positions_[*cable] == kNone) continue;
      stretch.largest_cable = std::max(stretch.largest_cable, positions_[*cable]);
      stretch.cables += fmt::format("{}{} × {}", stretch.cables.empty() ? "" : " + ", count, cables()[*cable].name);
    }
    stretch.load = instance_.unscaled_load(load);
    stretch.built = instance_.unscaled_load(instance_.built(edge));
    stretch.capacity = instance_.unscaled_load(static_cast<Amount>(capacity));
    stretch.bulk =
        std::max(1.0, static_cast<double>(capacity) / static_cast<double>(cables()[by_capacity_.front()].capacity));
  }

 private:
  const std::vector<Cable>& cables() const { return instance_.rules.tariff.cables(); }
  std::size_t row_of(int edge) const {
    const std::vector<InstalledEdge>& edges = installation_.edges;
    return std::partition_point(edges.begin(), edges.end(), [&](const InstalledEdge& at) { return at.edge < edge; }) -
           edges.begin();
  }

  const Instance& instance_;
  const Installation& installation_;
  std::vector<EdgeBill> bills_;
  std::vector<int> by_capacity_;
  std::vector<int> positions_;  // By cable of the tariff: its position in the scene's.
};

void add_sink_loads(Scene& scene, const Problem& problem, const Design& design) {
  const Instance& instance = problem.instance;
  const std::vector<SinkLoad> loads = sink_loads(problem, design);
  for (int index = 0; index < static_cast<int>(loads.size()); ++index) {
    SceneSink& sink = scene.sinks[index];
    sink.load = loads[index];
    sink.closed = sink.load.routes == 0 && loads.size() > 1;
    sink.text = sink.closed ? "closed" : describe_load(instance, index, sink.load);
    sink.brief = describe_load(instance, index, sink.load, false);
    if (instance.sink_terms.empty()) continue;
    const SinkTerms& terms = instance.sink_terms[index];
    if (sink.load.routes > 0) sink.opening = terms.opening;
    if (terms.supply != kUnlimited) sink.supply = instance.unscaled(terms.supply);
  }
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

std::vector<int> Scene::existing_edges() const {
  std::vector<int> edges;
  for (int edge = 0; edge < static_cast<int>(dataset->edge_terms.size()); ++edge) {
    const auto& [trench, built] = dataset->edge_terms[edge];
    const bool is_placed = layout->points[network().u(edge)].known() && layout->points[network().v(edge)].known();
    if (is_placed && (!built.is_zero() || trench == 0.0)) edges.push_back(edge);
  }
  return edges;
}

std::vector<std::string> Scene::remarks() const {
  std::vector<std::string> sentences;
  if (!dataset->scope.empty()) sentences.push_back("Scope: " + dataset->scope + ".");
  if (!layout->note.empty()) sentences.push_back(layout->note);
  return sentences;
}

std::string equipment(const Stretch& stretch) {
  std::string laid = stretch.cables.empty() ? fmt::format("copies {}", stretch.copies) : "cables " + stretch.cables;
  if (stretch.built.is_zero()) return stretch.work == Work::kDuct ? laid + " in an existing duct" : laid;
  return (stretch.copies == 0 ? "" : laid + " beside ") + "existing capacity " + stretch.built.to_string();
}

std::vector<const Stretch*> thinnest_first(const Scene& scene) {
  std::vector<const Stretch*> order;
  order.reserve(scene.stretches.size());
  for (const Stretch& stretch : scene.stretches) order.push_back(&stretch);
  std::stable_sort(order.begin(), order.end(), [](const Stretch* a, const Stretch* b) { return a->bulk < b->bulk; });
  return order;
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
  scene.solved = true;
  scene.load_unit = instance.rules.unit == LoadUnit::kDemand ? "demand" : "trees";
  scene.routes.resize(design.route_count());
  add_sink_loads(scene, problem, design);
  for (int terminal = 0; terminal < instance.terminal_count(); ++terminal)
    scene.terminals[terminal].prize = instance.prize(terminal);
  StretchBuilder builder(scene);
  RouteWalker walker(design);
  for (int index = 0; index < design.route_count(); ++index) {
    for (const Stop& stop : design.stops(index)) add_to_route(scene, stop.terminal, index);
    const std::vector<int>& links = walker.links(index);
    for (const int link : links) builder.add(index, design.link(link).edge, design.link(link).node);
    scene.routes[index].sink = design.link(links.front()).next;
  }
  const Outfitter outfitter(scene, problem, installation);
  builder.finish([&](int first, int second) { return outfitter.are_alike(first, second); });
  for (Stretch& stretch : scene.stretches) outfitter.equip(stretch);
}

std::string problem_fact(const Problem& problem) {
  return problem.name + (problem.shows_kappa() ? ", κ = " + problem.kappa.to_string() : "") +
         (problem.has_lambda() ? ", λ = " + problem.lambda.to_string() : "") +
         (problem.trench() > 0 ? ", trench " + readable(problem.trench()) : "") +
         (problem.forbids_crossings() ? ", no crossings" : "");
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
  const Installation& installation = solution->installation;
  scene.facts = {problem_fact(solution->problem), "cost " + readable(installation.cost)};
  if (installation.opening > 0) scene.facts.push_back("of which sinks " + readable(installation.opening));
  if (installation.forgone > 0) scene.facts.push_back("of which forgone " + readable(installation.forgone));
  scene.facts.push_back("lower bound " + readable_bound(solution->lower_bound, installation.cost));
  const std::size_t all = scene.terminals.size();
  const std::size_t left_out = unserved_terminals(solution->problem.instance, solution->design).size();
  scene.facts.push_back(left_out > 0 ? fmt::format("terminals {} of {}", all - left_out, all)
                                     : fmt::format("terminals {}", all));
  if (!solution->problem.instance.rules.has_paths())
    scene.facts.back() += fmt::format(", routes {}", scene.routes.size());
  return scene;
}

}  // namespace treeroute
