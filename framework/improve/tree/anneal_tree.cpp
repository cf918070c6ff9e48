#include "improve/tree/anneal_tree.hpp"

#include <cmath>

#include "improve/tree/pack_routes.hpp"
#include "improve/tree/penalties.hpp"
#include "improve/tree/prize_pass.hpp"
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
  const std::vector<bool> served = design.design.served(instance.terminal_count());
  for (int terminal = 0; terminal < instance.terminal_count(); ++terminal) {
    if (served[terminal]) terminals.push_back(instance.terminals[terminal].node);
  }
  if (terminals.size() == 1) return;
  std::vector<int> edges;
  for (const InstalledEdge& installed : design.installation.edges) edges.push_back(installed.edge);
  edges = finish_tree(network, edges, terminals);
  descend(network, terminals, edges, static_cast<int>(rounds), budget.random, budget.deadline());
  design.keep_cheaper(pack_routes(instance, RootedTree(network, edges, instance.sink), served, price));
}

class TreeAnnealer {
 public:
  TreeAnnealer(const Terrain& terrain, const TreeStart& start, Budget& budget)
      : instance_(terrain.instance),
        tuning_(terrain.tuning),
        budget_(budget),
        first_progress_(start.progress),
        unit_(terrain.cost_scale * terrain.usual_price),
        graph_(terrain, start.candidates),
        price_(instance_, expected_fill(terrain)),
        exact_(price_),
        tree_(graph_, price_, start.edges) {
    if (instance_.rules.disjoint || instance_.has_sink_limits()) penalties_.emplace(graph_, price_, unit_);
    if (!instance_.prizes.empty()) prizes_.emplace(graph_, price_, tree_, budget.random);
  }

  CostedDesign run() {
    if (terminals_ > 1 && tuning_.subtree_reach > 0) {
      budget_.in_passes(kPassWork * terminals_, kWorkPerMove, kFewestPasses, kMostPasses,
                        [&](double from, double to, Effort effort) { return pass(from, to, effort); });
    }
    if (penalties_ || prizes_) finish();
    const RootedTree rooted(*instance_.network, graph_.real_edges(best_ ? best_->edges : tree_.edges()),
                            instance_.sink);
    CostedDesign design = pack_routes(
        instance_, rooted, graph_.real_served(instance_, best_ ? best_->is_served : tree_.is_served), price_);
    polish_steiner_tree(instance_, price_, design, budget_);
    return design;
  }

 private:
  struct Kept {
    double cost;
    std::vector<int> edges;
    std::vector<bool> is_served;
  };

  double work() const { return kWorkPerStep * static_cast<double>(move_.steps() + other_steps_); }

  Effort pass(double from, double to, Effort effort) {
    const bool is_last = to == 1;
    from += first_progress_ * (1 - from);
    to += first_progress_ * (1 - to);
    price_.smooth(is_last ? 0 : tuning_.smoothing * std::max(0.0, 1 - (from + to) / 2 / kExactFrom));
    const double first_work = work();
    Effort taken{0, 0};
    double temperature = 0;
    for (double share = 0; (share = taken.share_of(effort)) < 1;) {
      const double done = from + (to - from) * share;
      if (static_cast<std::uint64_t>(taken.moves) % 32 == 0) {
        if (budget_.must_stop()) break;
        temperature = done < kFrozenFrom ? tuning_.tree_heat * unit_ * std::pow(tuning_.tree_cooling, done) : 0;
      }
      move(temperature);
      if (has_terms_ && ++moves_since_review_ >= tuning_.review * terminals_) review(done, temperature);
      taken = {taken.moves + 1, work() - first_work};
    }
    return taken;
  }

  /// The key nodes take turns, as neighbours are near in memory.
  void move(double temperature) {
    for (int left = graph_.node_count(); left > 0; --left) {
      top_ = top_ % (graph_.node_count() - 1) + 1;
      ++other_steps_;
      if (!tree_.is_key(top_)) continue;
      move_.attempt(top_, temperature, more_reach());
      return;
    }
  }

  /// To change its sink, a subtree may have to turn round altogether. Large ones get the reach for that so rarely that
  /// it takes each about the same time.
  int more_reach() {
    if (price_.sinks.size() < 2) return 0;
    const FlowTree::Node& at = tree_.nodes[top_];
    const double size = graph_.node_count() * static_cast<double>(at.demand + 1) /
                        static_cast<double>(tree_.nodes[CoreGraph::kSink].demand + 1);
    return budget_.random.chance(tuning_.wide_moves / size) ? static_cast<int>(std::min(16 * size, 1e9)) : 0;
  }

  /// Between moves: adapts the penalties and the costs of sinks, chooses terminals, and keeps the best feasible tree.
  void review(double done, double temperature) {
    moves_since_review_ = 0;
    const double step = std::exp(std::clamp(tuning_.penalty_pace * (done - reviewed_at_), tuning_.least_step, 0.7));
    reviewed_at_ = done;
    phase_in_openings(done);
    if (prizes_ && static_cast<double>(prize_steps_) <= tuning_.prize_share * work() / kWorkPerStep) {
      const std::uint64_t steps = prizes_->run(1 + tuning_.prize_bonus * std::max(0.0, 1 - done / kExactFrom),
                                               tuning_.prize_heat * temperature);
      prize_steps_ += steps;
      other_steps_ += steps;
    }
    const double tolerated = tuning_.tolerated * terminals_ * std::max(0.0, 1 - done / kExactFrom);
    keep_if_feasible(step, done < tuning_.strict_from ? std::pow(step, tuning_.fall) : 1, tolerated);
  }

  /// All sinks start free, and their costs rise. So those that gain least close first. Until then the rest of the cost
  /// is spread over a sink's demand, which draws the last feeders away from one that is little used.
  void phase_in_openings(double done) {
    const double share = std::min(1.0, done / tuning_.openings_until);
    for (const Arc& arc : graph_.arcs(CoreGraph::kSink)) {
      if (!instance_.is_sink_edge(arc.edge)) return;
      FlowPrice::Sink& sink = price_.sinks[graph_.real_sink(arc.head)];
      const Amount demand = tree_.nodes[arc.head].demand;
      sink.opening_share = share;
      sink.rate = share < 1 && demand > 0 ? tuning_.opening_rate * share * arc.weight / static_cast<double>(demand) : 0;
    }
  }

  bool keep_if_feasible(double rise, double fall, double tolerated) {
    other_steps_ += 3 * tree_.nodes.size();
    if (penalties_ && !penalties_->adapt(tree_, rise, fall, tolerated)) return false;
    const double cost = tree_.cost(graph_, exact_);
    if (!best_ || cost < best_->cost) best_ = {cost, tree_.edges(), tree_.is_served};
    return true;
  }

  /// At the true prizes and costs, doubles the penalties until the tree keeps its limits.
  void finish() {
    constexpr int kMostRounds = 16;
    phase_in_openings(1);
    for (int round = 0; round < kMostRounds; ++round) {
      if (prizes_) prizes_->run(1, 0);
      if (keep_if_feasible(2, 1, 0) || budget_.must_stop()) return;
      for (int left = 2 * terminals_; left > 0 && terminals_ > 1; --left) move(0);
    }
  }

  const Instance& instance_;
  const Tuning& tuning_;
  Budget& budget_;
  const double first_progress_;
  /// The typical cost of connecting a terminal.
  const double unit_;
  const bool has_terms_ = instance_.rules.disjoint || instance_.has_common_root() || !instance_.prizes.empty();
  const CoreGraph graph_;
  const int terminals_ = graph_.terminal_count();
  /// The price that the moves see, and the true one.
  FlowPrice price_;
  const FlowPrice exact_;
  FlowTree tree_;
  SubtreeMove move_{graph_, price_, tree_, tuning_.subtree_reach, budget_.random};
  std::optional<PenaltyControl> penalties_;
  std::optional<PrizePass> prizes_;
  std::optional<Kept> best_;
  int top_ = CoreGraph::kSink;
  int moves_since_review_ = 0;
  double reviewed_at_ = first_progress_;
  /// The steps outside the moves, and of those, the ones in choosing terminals.
  std::uint64_t other_steps_ = 0;
  std::uint64_t prize_steps_ = 0;
};

}  // namespace

bool is_nearly_unloaded(const Instance& instance, const CostedDesign& design) {
  double unloaded = 0;
  for (const InstalledEdge& installed : design.installation.edges) unloaded += instance.cost(installed.edge, 0);
  return design.cost() - design.installation.forgone <= 1.005 * unloaded;
}

CostedDesign anneal_tree(const Terrain& terrain, const TreeStart& start, Budget& budget) {
  return TreeAnnealer(terrain, start, budget).run();
}

}  // namespace treeroute
