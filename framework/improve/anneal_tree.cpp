#include "improve/anneal_tree.hpp"

#include <cmath>
#include <optional>
#include <utility>

#include "improve/branches/recombine.hpp"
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
/// The work of a pass for each required node, and the fewest and most passes. The price is smoothed once a pass.
constexpr double kPassWork = 1000;
constexpr int kFewestPasses = 8;
constexpr int kMostPasses = 100;
/// The share of the run after which the price is exact, and that after which the temperature is 0.
constexpr double kExactFrom = 0.8;
constexpr double kFrozenFrom = 0.97;
/// The share after which penalties only rise, and that before which branches are too poor to be kept.
constexpr double kStrictFrom = 0.9;
constexpr double kPooledFrom = 0.2;
/// The moves between two reviews, and the overloads or crossings that are tolerated at first, for each terminal.
constexpr double kReviewMoves = 0.25;
constexpr double kTolerated = 0.01;
/// However few reviews a run has, a penalty can rise by e to this power over it, and at one review it can double.
constexpr double kLeastPenaltyRange = 25;
constexpr double kMostPenaltyStep = 0.7;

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
        capacity_(start.capacity),
        pool_(start.pool),
        unit_(terrain.cost_scale * terrain.usual_price),
        hottest_(start.heat * unit_ * (pool_ != nullptr ? tuning_.branch_heat : tuning_.tree_heat)),
        graph_(terrain, start.candidates),
        price_(instance_, expected_fill(terrain)),
        exact_(price_),
        tree_(graph_, price_, start.edges) {
    if (instance_.rules.disjoint || instance_.has_sink_limits())
      penalties_.emplace(graph_, price_, unit_, start.progress > 0, pool_ != nullptr);
    price_.narrow(capacity_);
    if (start.tree != nullptr) start.tree->restore(tree_);
    if (!instance_.prizes.empty()) prizes_.emplace(graph_, price_, tree_, budget.random);
  }

  CostedDesign run() {
    if (pool_ != nullptr && first_progress_ > 0) {
      pool_->collect(graph_, exact_, tree_);
      keep_if_feasible(1, 1, 0);
    }
    if (terminals_ > 1 && tuning_.subtree_reach > 0) {
      budget_.in_passes(kPassWork * terminals_, kWorkPerTreeMove, kFewestPasses, kMostPasses,
                        [&](double from, double to, Effort effort) { return pass(from, to, effort); });
    }
    if (penalties_ || prizes_) finish();
    if (best_) best_->restore(tree_);
    if (best_ && pool_ != nullptr) recombine_best();
    const RootedTree rooted(*instance_.network, graph_.real_edges(tree_.edges()), instance_.sink);
    CostedDesign design = pack_routes(instance_, rooted, graph_.real_served(instance_, tree_.is_served), price_);
    polish_steiner_tree(instance_, price_, design, budget_);
    return design;
  }

 private:
  double work() const { return kWorkPerStep * static_cast<double>(move_.steps() + other_steps_); }

  Effort pass(double from, double to, Effort effort) {
    const bool is_last = to == 1;
    from += first_progress_ * (1 - from);
    to += first_progress_ * (1 - to);
    price_.smooth(is_last || pool_ != nullptr ? 0
                                              : tuning_.smoothing * std::max(0.0, 1 - (from + to) / 2 / kExactFrom));
    const double first_work = work();
    Effort taken{0, 0};
    double temperature = 0;
    for (double share = 0; (share = taken.share_of(effort)) < 1;) {
      const double done = from + (to - from) * share;
      if (static_cast<std::uint64_t>(taken.moves) % 32 == 0) {
        if (budget_.must_stop()) break;
        temperature = done < kFrozenFrom ? hottest_ * std::pow(tuning_.tree_cooling, done) : 0;
      }
      move(temperature);
      if (has_terms_ && ++moves_since_review_ >= kReviewMoves * terminals_) review(done, temperature);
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

  /// To change its sink, a subtree may have to turn round altogether. The one at a sink often gets the reach for that.
  /// Any other gets it so rarely that it takes each about the same time.
  int more_reach() {
    constexpr double kNodesInTurn = 64;
    // A move's reach is 8 times the nodes that it may turn round, and the size is only an estimate.
    constexpr double kReachPerNode = 16;
    if (price_.sinks.size() < 2) return 0;
    const FlowTree::Node& at = tree_.nodes[top_];
    const double size = graph_.node_count() * static_cast<double>(at.demand + 1) /
                        static_cast<double>(tree_.nodes[CoreGraph::kSink].demand + 1);
    int above = at.parent;
    while (!tree_.is_key(above)) above = tree_.nodes[above].parent;
    const double chance = tuning_.wide_moves * (above == CoreGraph::kSink ? 1 : kNodesInTurn / size);
    return size > kNodesInTurn / 4 && budget_.random.chance(chance)
               ? static_cast<int>(std::min(kReachPerNode * size, 1e9))
               : 0;
  }

  /// Between moves: adapts the penalties and the costs of sinks, chooses terminals, and keeps the best feasible tree.
  void review(double done, double temperature) {
    moves_since_review_ = 0;
    const double warmth = std::max(0.0, 1 - done / kExactFrom);
    const double step = std::clamp(kLeastPenaltyRange * (done - std::exchange(reviewed_at_, done)),
                                   tuning_.penalty_rise, kMostPenaltyStep);
    phase_in_openings(done);
    if (prizes_ && kWorkPerStep * static_cast<double>(prize_steps_) <= tuning_.prize_share * work()) {
      const std::uint64_t steps = prizes_->run(1 + tuning_.prize_bonus * warmth, temperature);
      prize_steps_ += steps;
      other_steps_ += steps;
    }
    if (pool_ != nullptr && done > kPooledFrom) other_steps_ += pool_->collect(graph_, exact_, tree_);
    keep_if_feasible(std::exp(step), done < kStrictFrom ? std::exp(tuning_.penalty_fall * step) : 1,
                     kTolerated * terminals_ * warmth);
  }

  /// All sinks start free, and their costs rise. So those that gain least close first. Meanwhile a part of the cost
  /// is also spread over a sink's demand, which draws the last feeders away from one that is little used.
  void phase_in_openings(double done) {
    const double share = std::min(1.0, done / tuning_.opening_phase);
    for (const Arc& arc : graph_.arcs(CoreGraph::kSink)) {
      if (!instance_.is_sink_edge(arc.edge)) return;
      FlowPrice::Sink& sink = price_.sinks[graph_.real_sink(arc.head)];
      const Amount demand = tree_.nodes[arc.head].demand;
      sink.opening_share = share;
      sink.rate = share < 1 && demand > 0 ? opening_rate_ * share * arc.weight / static_cast<double>(demand) : 0;
    }
  }

  bool keep_if_feasible(double rise, double fall, double tolerated) {
    other_steps_ += 3 * tree_.nodes.size();
    if (penalties_ && !penalties_->adapt(tree_, rise, fall, tolerated)) return false;
    const double cost = tree_.cost(graph_, exact_);
    if (!best_ || cost < best_->cost) best_ = {cost, tree_.nodes, tree_.is_served};
    return true;
  }

  /// At the true prizes and costs, raises the penalties ever faster until the tree keeps its limits.
  void finish() {
    constexpr int kMostRounds = 24;
    constexpr double kFirstRise = 1.05;
    phase_in_openings(1);
    for (int round = 0; round < kMostRounds; ++round) {
      if (prizes_) prizes_->run(1, 0);
      if (keep_if_feasible(std::pow(kFirstRise, round + 1), 1, 0) || budget_.must_stop()) return;
      for (int left = terminals_ / 2 + 8; left > 0 && terminals_ > 1; --left) move(0);
    }
  }

  /// Goes on from the pool's best tree within the capacity, if that is better than this run's.
  void recombine_best() {
    pool_->collect(graph_, exact_, tree_);
    const KeptTree* known = pool_->best_within(capacity_);
    if (known != nullptr && known->cost < best_->cost) known->restore(tree_);
    pool_->collect(graph_, exact_, tree_);
    FlowPrice narrowed = exact_;
    narrowed.narrow(capacity_);
    const auto steps = static_cast<std::uint64_t>(tuning_.recombining_share * work() / kWorkPerStep);
    budget_.spent.work += kWorkPerStep * static_cast<double>(recombine(graph_, narrowed, *pool_, tree_, steps,
                                                                       budget_.random, budget_.must_stop));
    pool_->keep(graph_, exact_, tree_);
  }

  const Instance& instance_;
  const Tuning& tuning_;
  Budget& budget_;
  const double first_progress_;
  const Amount capacity_;
  BranchPool* pool_;
  /// The typical cost of connecting a terminal.
  const double unit_;
  const double hottest_;
  const double opening_rate_ = instance_.has_common_root() ? tuning_.opening_rate * (0.5 + budget_.random.unit()) : 0;
  const bool has_terms_ = instance_.rules.disjoint || instance_.has_common_root() || !instance_.prizes.empty();
  const CoreGraph graph_;
  const int terminals_ = graph_.terminal_count();
  /// The price that the moves see, and the true one.
  FlowPrice price_;
  const FlowPrice exact_;
  FlowTree tree_;
  SubtreeMove move_{graph_, price_, tree_, pool_ != nullptr ? tuning_.branch_reach : tuning_.subtree_reach,
                    budget_.random};
  std::optional<PenaltyControl> penalties_;
  std::optional<PrizePass> prizes_;
  std::optional<KeptTree> best_;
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

std::vector<bool> edges_of(const Instance& instance, const CostedDesign& design) {
  std::vector<bool> edges(instance.network->edge_count(), false);
  for (const InstalledEdge& installed : design.installation.edges) edges[installed.edge] = true;
  return edges;
}

TreeStart fresh_tree(const Instance& instance, const CostedDesign& known) {
  if (!is_nearly_unloaded(instance, known) || instance.has_common_root()) return {};
  return {{}, edges_of(instance, known)};
}

CostedDesign anneal_tree(const Terrain& terrain, const TreeStart& start, Budget& budget) {
  return TreeAnnealer(terrain, start, budget).run();
}

}  // namespace treeroute
