#include <fmt/format.h>

#include <algorithm>

#include "cover/hub_swaps.hpp"
#include "draw/scene.hpp"
#include "explain/steps.hpp"
#include "support/marks.hpp"

namespace treeroute {
namespace {

constexpr std::size_t kMostListedEdges = 10'000'000;

std::string so_many(std::size_t count, const char* thing) {
  return fmt::format("{} {}{}", count, thing, count == 1 ? "" : "s");
}

class CoverNarrator {
 public:
  CoverNarrator(const Instance& instance, const CoverPlan& plan, const RootedTree& tree, double tree_weight,
                const ShortestPaths& from_sink, EdgeBudget& budget)
      : instance_(instance),
        plan_(plan),
        tree_(tree),
        from_sink_(from_sink),
        budget_(budget),
        cover_(tree_cover(tree, covered_terminals(instance, plan, tree, from_sink), plan.kappa, plan.lambda)),
        climbed_(tree.size()),
        loads_(tree.size(), 0),
        tree_weight_(tree_weight) {}

  std::vector<Step> tell() {
    if (instance_.rules.disjoint) return {sets()};
    std::vector<Step> steps{sets(), collections(), loads()};
    std::vector<HubSwap> swaps;
    Cover swapped = cover_;
    swap_hubs(tree_, plan_.lambda, swapped, &swaps);
    for (std::size_t i = 0; i < swaps.size(); ++i) {
      steps.push_back(exchange(swaps[i]));
      steps.back().title = fmt::format("Swap {} of {}", i + 1, swaps.size());
    }
    steps.push_back(hub_paths());
    return steps;
  }

 private:
  /// The least subtree that holds the vertices, as the lower ends of its edges.
  std::vector<int> subtree(const std::vector<int>& vertices) {
    std::vector<int> below;
    if (vertices.empty()) return below;
    const auto [first, last] = std::minmax_element(vertices.begin(), vertices.end());
    int top = *first;
    while (!tree_.in_subtree(*last, top)) top = tree_.parent(top);
    climbed_.clear();
    for (int vertex : vertices) {
      for (; vertex != top && !climbed_.has(vertex); vertex = tree_.parent(vertex)) {
        climbed_.add(vertex);
        below.push_back(vertex);
      }
    }
    budget_.spend(below.size());
    return below;
  }

  /// Some sets on the subtree that spans them and the hub's vertex, if that is not kNone. It adds `change` to the
  /// loads.
  StepPart part(std::string name, const std::vector<int>& sets, int hub, int change = 0) {
    StepPart made{std::move(name), {}, {}, hub > 0 ? tree_.node(hub) : kNone};
    std::vector<int> vertices(hub == kNone ? 0 : 1, hub);
    for (const int set : sets) {
      for (const CoverTerminal& member : cover_.set(set)) {
        made.terminals.push_back(member.terminal);
        vertices.push_back(member.vertex);
      }
    }
    for (const int vertex : subtree(vertices)) {
      made.edges.push_back(tree_.parent_edge(vertex));
      if (change != 0) change_load(vertex, change);
    }
    return made;
  }

  StepPart routed_set(int set, int change) {
    return part(fmt::format("Set {}", set + 1), {set}, cover_.hub_of_set(set), change);
  }

  void change_load(int vertex, int change) {
    const auto further_copies = [&] { return std::max<Amount>(0, loads_[vertex] - 1) / plan_.lambda; };
    const Amount before = further_copies();
    loads_[vertex] += change;
    const Amount added = further_copies() - before;
    further_copies_ += added;
    further_weight_ += static_cast<long double>(added) * instance_.network->weight(tree_.parent_edge(vertex));
    if (further_copies_ == 0) further_weight_ = 0;
  }

  double running_cost() const { return static_cast<double>(tree_weight_ + further_weight_); }

  std::vector<std::vector<int>> sets_of_collections() const {
    std::vector<std::vector<int>> sets(cover_.hubs.size());
    for (int set = 0; set < cover_.set_count(); ++set) sets[cover_.collection_of_set[set]].push_back(set);
    return sets;
  }

  Step sets() {
    const std::string limit =
        plan_.kappa == kUnlimited ? "any demand" : "demand at most " + instance_.unscaled(plan_.kappa).to_string();
    Step step{"sets", "The sets", "Lemma 3",
              fmt::format("By Lemma 3, T is cut from its leaves up into {} of {}, whose subtrees share no edge.",
                          so_many(cover_.set_count(), "set"), limit),
              running_cost()};
    if (plan_.kappa != instance_.rules.route_capacity || plan_.lambda != instance_.rules.copy_capacity) {
      step.sentence += fmt::format(" The cover of this problem takes that limit for κ, and {} for λ.", plan_.lambda);
    }
    for (int set = 0; set < cover_.set_count(); ++set)
      step.parts.push_back(part(fmt::format("Set {}", set + 1), {set}, kNone));
    return step;
  }

  Step collections() {
    Step step{"collections", "The collections and their hubs", "Lemma 4", "", running_cost()};
    const std::vector<std::vector<int>> sets = sets_of_collections();
    for (std::size_t index = 0; index < sets.size(); ++index) {
      if (!sets[index].empty())
        step.parts.push_back(part(fmt::format("Collection {}", index + 1), sets[index], cover_.hubs[index]));
    }
    step.sentence = fmt::format(
        "By Lemma 4, the sets form {} of at most {}. One with a demand of κλ/2 or more has its terminal nearest to the "
        "sink for its hub, and what is left over has the sink itself.",
        so_many(step.parts.size(), "collection"), so_many(plan_.lambda, "set"));
    return step;
  }

  Step loads() {
    Step step{"loads", "The loads on T", "Lemma 5", "Each set runs along T to its hub. ", 0};
    for (int set = 0; set < cover_.set_count(); ++set) step.parts.push_back(routed_set(set, 1));
    for (int vertex = 1; vertex < tree_.size(); ++vertex) {
      if (loads_[vertex] > plan_.lambda) step.overloads.push_back({tree_.parent_edge(vertex), loads_[vertex]});
    }
    step.sentence += step.overloads.empty()
                         ? fmt::format(
                               "Lemma 5 would allow an edge up to 2λ − 1 sets, but none here has more than "
                               "λ = {}, so no swap is needed.",
                               plan_.lambda)
                         : fmt::format(
                               "By Lemma 5 an edge then carries at most 2λ − 1 sets. More than λ = {} run on "
                               "{}, which would need a second copy.",
                               plan_.lambda, so_many(step.overloads.size(), "edge"));
    step.cost = running_cost();
    return step;
  }

  Step exchange(const HubSwap& made) {
    const Amount before = loads_[made.vertex];
    for (const int set : {made.leaving, made.entering}) routed_set(set, -1);
    std::swap(cover_.collection_of_set[made.leaving], cover_.collection_of_set[made.entering]);
    Step step{"swap", "", "Lemma 6", "", 0, {routed_set(made.leaving, 1), routed_set(made.entering, 1)}};
    step.overloads = {{tree_.parent_edge(made.vertex), before}};
    step.sentence = fmt::format(
        "Sets {} and {} crossed the marked edge in opposite directions, so they exchange hubs. Its load falls from {} "
        "to {} and no other rises, which is how Lemma 6 brings every edge down to λ = {}.",
        made.leaving + 1, made.entering + 1, before, loads_[made.vertex], plan_.lambda);
    step.cost = running_cost();
    return step;
  }

  std::vector<int> path_to_sink(int node) {
    std::vector<int> edges;
    for (; from_sink_[node].edge != kNone; node = instance_.network->opposite(edges.back(), node)) {
      edges.push_back(from_sink_[node].edge);
    }
    budget_.spend(edges.size());
    return edges;
  }

  Step hub_paths() {
    Step step{"hub-paths", "The hub paths", "Lemma 2 and Theorem 1", "", 0};
    long double weight = 0;
    const std::vector<std::vector<int>> sets = sets_of_collections();
    for (std::size_t index = 0; index < sets.size(); ++index) {
      if (cover_.hubs[index] == 0) continue;
      StepPart& path =
          step.parts.emplace_back(part(fmt::format("Hub path {}", index + 1), sets[index], cover_.hubs[index]));
      path.edges = path_to_sink(path.hub);
      weight += from_sink_[path.hub].distance;
    }
    step.sentence =
        fmt::format("One copy of a shortest path joins each hub to the sink: {}.", so_many(step.parts.size(), "path"));
    const std::vector<int> direct = direct_terminals(instance_, plan_);
    for (const int terminal : direct) {
      const auto [node, demand] = instance_.terminals[terminal];
      step.parts.push_back({fmt::format("Direct path {}", terminal + 1), {terminal}, path_to_sink(node)});
      const Amount copies = (demand - 1) / plan_.direct_above + 1;
      weight += static_cast<long double>(copies) * from_sink_[node].distance;
    }
    if (!direct.empty()) {
      step.sentence += fmt::format(" A terminal whose demand exceeds one copy takes its own: {} more.", direct.size());
    }
    step.sentence += fmt::format(
        " They weigh {}, which the proof of Theorem 1 holds within the certificate's second term. By Lemma 2, D is at "
        "most the optimum.",
        readable(static_cast<double>(weight)));
    step.cost = running_cost() + static_cast<double>(weight);
    return step;
  }

  const Instance& instance_;
  const CoverPlan& plan_;
  const RootedTree& tree_;
  const ShortestPaths& from_sink_;
  EdgeBudget& budget_;
  Cover cover_;
  Marks climbed_;
  std::vector<Amount> loads_;  // The sets on the edge above each vertex.
  double tree_weight_;
  /// What the overloaded edges would need beyond one copy of the tree.
  Amount further_copies_ = 0;
  long double further_weight_ = 0;
};

}  // namespace

void EdgeBudget::spend(std::size_t edges) {
  spent_ += edges;
  if (spent_ <= kMostListedEdges) return;
  throw InputError(
      fmt::format("the steps would list more than {} edges; explain a smaller instance", kMostListedEdges));
}

std::vector<Step> cover_steps(const Instance& instance, const CoverPlan& plan, const RootedTree& tree,
                              double tree_weight, const ShortestPaths& from_sink, EdgeBudget& budget) {
  return CoverNarrator(instance, plan, tree, tree_weight, from_sink, budget).tell();
}

}  // namespace treeroute
