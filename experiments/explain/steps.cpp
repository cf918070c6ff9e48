#include "explain/steps.hpp"

#include <fmt/format.h>

#include "draw/scene.hpp"
#include "model/merged_sinks.hpp"
#include "model/routes.hpp"

namespace treeroute {
namespace {

Step tree_step(const Problem& problem, const Settings& settings, const CheckedTree& tree) {
  const Instance& instance = problem.instance;
  Step step{"tree", "The oracle's tree", "Lemma 1", "", tree.cost, {{"Tree T", {}, tree.edges}}};
  for (int terminal = 0; terminal < instance.terminal_count(); ++terminal) {
    if (instance.terminals[terminal].demand <= problem.plan.direct_above) step.parts[0].terminals.push_back(terminal);
  }
  step.sentence = fmt::format(
      "The oracle {} joins the terminals and {} by a tree T of weight {}{}. By Lemma 1, no design weighs less than the "
      "lightest such tree.",
      settings.oracle, instance.other_sinks.empty() ? "the sink" : "the sinks, which count as one,",
      readable(tree.cost), tree.ratio ? fmt::format(", at most {:.4g} times the least", *tree.ratio) : "");
  return step;
}

Step design_step(Step step, const Instance& instance, Design design, EdgeBudget& budget) {
  step.cost = install(instance, design).cost;
  RouteWalker walker(design);
  for (int index = 0; index < design.route_count(); ++index) {
    Route route = walker.route(index);
    budget.spend(route.edges.size());
    step.parts.push_back({fmt::format("Route {}", index + 1), std::move(route.terminals), std::move(route.edges)});
  }
  step.design = std::move(design);
  return step;
}

Step improved_step(const Problem& problem, const Result& result, double before, EdgeBudget& budget) {
  const std::string change = result.cost() < before * (1 - 1e-12)
                                 ? fmt::format("Improvement, which is no part of the paper, saves {:.1f}%.",
                                               100 * (1 - result.cost() / before))
                                 : "Improvement finds nothing cheaper.";
  const std::string sentence = fmt::format(
      "{} The lower bound, which builds on Lemmas 1 and 2, is {}, so {}.", change,
      readable_bound(result.lower_bound, result.cost()),
      result.optimal ? "this design is optimal" : fmt::format("at most {:.1f}% more can be saved", 100 * result.gap()));
  return design_step({"improved", "The improved design", "Lemmas 1 and 2", sentence}, problem.instance, result.design,
                     budget);
}

/// The steps between the tree and the improved design, on an instance with one sink. The last has only its design.
std::vector<Step> algorithm_steps(const Instance& instance, const CoverPlan& plan, Algorithm algorithm,
                                  const CheckedTree& checked, Explanation& told, EdgeBudget& budget) {
  const RootedTree tree(*instance.network, checked.edges, instance.sink);
  const ShortestPaths from_sink = shortest_paths(*instance.network, {instance.sink});
  FirstDesign first = first_design(algorithm, instance, plan, checked, tree, from_sink, Deadline());
  told.certificate = first.terms;
  Step routes{"routes", "The algorithm's routes", "Theorem 1", ""};
  routes.design = std::move(first.costed.design);
  std::vector<Step> steps;
  if (algorithm == Algorithm::kLightTree) {
    routes.lemma = "Khuller, Raghavachari and Young";
    routes.sentence =
        "By the method of Khuller, Raghavachari and Young, T becomes a tree of at most twice its weight in "
        "which no path is over three times the shortest. Every terminal follows that tree.";
  } else if (algorithm == Algorithm::kUnit) {
    routes.lemma = "The cover for equal demands";
    routes.sentence =
        "The cover for equal demands cuts T into sets that can each be charged to two thirds of a full route, and uses "
        "at most a third of T twice. Each set joins the sink from its nearest vertex.";
  } else if (algorithm == Algorithm::kSavings) {
    routes.lemma = "Esau and Williams";
    routes.sentence = "Esau and Williams' baseline makes no use of T. It joins two routes wherever that saves most.";
  } else {
    steps = cover_steps(instance, plan, tree, checked.cost, from_sink, budget);
    routes.sentence =
        instance.rules.disjoint
            ? "Each set takes the minimum spanning tree of its own terminals and the sink. "
            : "Each set's way to its hub and on to the sink becomes a tree, and only what the routes need is bought. ";
    routes.sentence += plan.proven ? "By Theorem 1 the cost is within the certificate."
                                   : "The ratio of Theorem 1 does not carry over to this problem.";
    if (first.by_smaller_cable)
      routes.sentence += " The same steps for a smaller cable gave these, the cheapest routes.";
  }
  steps.push_back(std::move(routes));
  return steps;
}

}  // namespace

Explanation explain(const Problem& problem, const Settings& settings, const Result& result) {
  const Instance& instance = problem.instance;
  const MergedSinks merged(instance);
  std::vector<int> merged_edge(instance.network->edge_count(), kNone);
  for (int edge = 0; edge < merged.instance().network->edge_count(); ++edge) merged_edge[merged.real_edge(edge)] = edge;
  CheckedTree tree = result.tree;
  for (int& edge : tree.edges) edge = merged_edge[edge];

  Explanation told;
  told.steps = {tree_step(problem, settings, result.tree)};
  EdgeBudget budget;
  for (Step& step : algorithm_steps(merged.instance(), problem.plan, settings.algorithm, tree, told, budget)) {
    for (StepPart& part : step.parts) {
      for (int& edge : part.edges) edge = merged.real_edge(edge);
    }
    for (Overload& overload : step.overloads) overload.edge = merged.real_edge(overload.edge);
    told.steps.push_back(step.design ? design_step(step, instance, merged.split(*step.design), budget)
                                     : std::move(step));
  }
  // Until there are routes, each copy is a trench with the largest cable.
  for (Step& step : told.steps)
    step.cost *= step.design ? 1 : instance.rules.tariff.price(instance.rules.copy_capacity);
  if (settings.improvement != Improvement::kOff || result.cost() < told.steps.back().cost * (1 - 1e-12)) {
    told.steps.push_back(improved_step(problem, result, told.steps.back().cost, budget));
  }
  return told;
}

}  // namespace treeroute
