#include "improve/tree/anneal_tree.hpp"

#include <cmath>

#include "improve/tree/pack_routes.hpp"
#include "improve/tree/subtree_move.hpp"
#include "steiner/finish.hpp"
#include "steiner/moves/moves.hpp"

namespace treeroute {
namespace {

/// A step of a move takes about half as long as those of the other stages.
constexpr double kWorkPerStep = 0.5;
constexpr double kWorkPerMove = 200;
/// The work of a pass for each required node, and the fewest and most passes. The price is smoothed once a pass.
constexpr double kPassWork = 1000;
constexpr int kFewestPasses = 8;
constexpr int kMostPasses = 100;
/// The share of the run after which the price is exact, and that after which the temperature is 0.
constexpr double kExactFrom = 0.8;
constexpr double kFrozenFrom = 0.97;

/// The share of the route capacity that packing is expected to fill. Equal demands fill all that they can use, where
/// routes share copies and so may be split for nothing.
double expected_fill(const Terrain& terrain) {
  const Rules& rules = terrain.instance.rules;
  const Amount demand = common_demand(terrain.instance);
  if (demand <= 0 || rules.routes_share_nothing()) return terrain.tuning.route_fill;
  return 1 - static_cast<double>(rules.route_capacity % demand) / static_cast<double>(rules.route_capacity);
}

/// Where only its weight counts, a tree also gets the moves of the Steiner oracles, which insert and remove forks.
void polish_steiner_tree(const Instance& instance, const FlowPrice& price, CostedDesign& design, Budget& budget) {
  constexpr double kRoundWorkPerEdge = 100;
  const Network& network = *instance.network;
  // Rounds are counted against the work that annealing took, as a quarter more.
  const double rounds = std::min(100.0, budget.spent.work / 4 / kRoundWorkPerEdge / network.edge_count());
  if (rounds < 1 || budget.must_stop() || !is_nearly_unloaded(instance, design)) return;
  std::vector<int> terminals{instance.sink};
  for (const Terminal& terminal : instance.terminals) terminals.push_back(terminal.node);
  std::vector<int> edges;
  for (const InstalledEdge& installed : design.installation.edges) edges.push_back(installed.edge);
  edges = finish_tree(network, edges, terminals);
  descend(network, terminals, edges, static_cast<int>(rounds), budget.random, budget.deadline());
  design.keep_cheaper(pack_routes(instance, RootedTree(network, edges, instance.sink), price));
}

}  // namespace

bool is_nearly_unloaded(const Instance& instance, const CostedDesign& design) {
  double unloaded = 0;
  for (const InstalledEdge& installed : design.installation.edges) unloaded += instance.cost(installed.edge, 0);
  return design.cost() <= 1.005 * unloaded;
}

CostedDesign anneal_tree(const Terrain& terrain, const std::vector<bool>& candidates, const std::vector<bool>& start,
                         Budget& budget) {
  const Instance& instance = terrain.instance;
  const Tuning& tuning = terrain.tuning;
  const CoreGraph graph(terrain, candidates);
  FlowPrice price(instance, expected_fill(terrain));
  FlowTree tree(graph, price, start);
  const int required = graph.required_count();
  const double hottest = tuning.tree_heat * terrain.cost_scale * terrain.usual_price;
  SubtreeMove move(graph, price, tree, tuning.subtree_reach, budget.random);
  int top = CoreGraph::kSink;

  const auto pass = [&](double from, double to, Effort effort) {
    price.smooth(to == 1 ? 0 : tuning.smoothing * std::max(0.0, 1 - (from + to) / 2 / kExactFrom));
    const std::uint64_t steps = move.steps();
    Effort taken{0, 0};
    double temperature = 0;
    for (double share = 0, looks = 0; (share = taken.share_of(effort)) < 1;) {
      if (static_cast<std::uint64_t>(taken.moves) % 32 == 0) {
        if (budget.must_stop()) break;
        const double done = from + (to - from) * share;
        temperature = done < kFrozenFrom ? hottest * std::pow(tuning.tree_cooling, done) : 0;
      }
      // The key nodes take turns, as neighbours are near in memory.
      do {
        top = top % (graph.node_count() - 1) + 1;
        ++looks;
      } while (!tree.is_key(top));
      move.attempt(top, temperature);
      taken = {taken.moves + 1, kWorkPerStep * (static_cast<double>(move.steps() - steps) + looks)};
    }
    return taken;
  };
  if (required > 1 && tuning.subtree_reach > 0)
    budget.in_passes(kPassWork * required, kWorkPerMove, kFewestPasses, kMostPasses, pass);
  CostedDesign design =
      pack_routes(instance, RootedTree(*instance.network, graph.real_edges(tree.edges()), instance.sink), price);
  polish_steiner_tree(instance, price, design, budget);
  return design;
}

}  // namespace treeroute
