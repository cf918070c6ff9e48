#include "improve/routing/reroute.hpp"

#include <cassert>

#include "improve/common/regions.hpp"
#include "improve/routing/moves.hpp"
#include "support/parallel.hpp"

namespace treeroute {
namespace {

/// For this share of its work, a guided run has only some candidate edges.
constexpr double kGuidedShare = 0.83;

/// One region, and what annealing makes of it.
class RegionAnnealer {
 public:
  RegionAnnealer(const Terrain& terrain, const SharedRoutes& shared, Share& share, const CandidateEdges& candidates)
      : share_(share),
        region_(terrain, shared, share.units, candidates, share.random),
        moves_(region_, forest_, share.random) {}

  /// The temperature falls from the first to the second. With `keep_best` the outcome is the cheapest state on the way.
  void run(double hot, double cool, bool keep_best, const Budget& budget) {
    const Effort allowed{share_.allowed.moves, std::max(share_.allowed.work, 2.0 * static_cast<double>(region_.work))};
    std::uint64_t saved_at = 0;
    const auto save = [&] {
      routes_ = forest_.to_design();
      shifts_ = forest_.loads().shifts();
      best_ = forest_.loads().cost();
      saved_at = forest_.work;
    };
    if (keep_best) save();
    double temperature = hot;
    for (double done = 0; (done = taken_.share_of(allowed)) < 1;) {
      if (static_cast<std::uint64_t>(taken_.moves) % 32 == 0) {
        if (budget.must_stop()) break;
        temperature = hot > 0 ? hot * std::pow(cool / hot, done) : 0;
      }
      attempt(-temperature * std::log(1 - share_.random.unit()));
      taken_ = {taken_.moves + 1, static_cast<double>(region_.work + forest_.work)};
      // Saving takes time in proportion to the routes' size, so it waits until that much work has been done.
      if (keep_best && forest_.loads().cost() < best_ && forest_.work - saved_at >= 20U * forest_.cell_count()) save();
    }
    if (forest_.loads().cost() <= best_) save();
    routes_ = compacted(routes_);
  }

  /// Puts the outcome in place, unless other regions have made that dearer by more than the slack. Returns the effort.
  Effort deliver(double slack, SharedRoutes& shared) const {
    region_.replace(routes_, shifts_, std::max(0.0, best_ - first_cost_) + slack, shared);
    return taken_;
  }

 private:
  double energy() const {
    const Cable& cable = region_.rules.tariff.bulk_cable();
    const double slope = region_.tuning.plateau_slope * cable.cost / static_cast<double>(cable.capacity);
    return forest_.loads().cost() + slope * forest_.loads().linear_cost();
  }

  void attempt(double allowance) {
    forest_.work += 20;
    const double before = forest_.loads().cost();
    const double highest = energy() + allowance;
    forest_.settle(moves_.attempt(before + allowance) && energy() <= highest);
    assert(forest_.loads().cost() == before || is_counted_right());
  }

  /// Whether the running cost is that of the routes, counted afresh.
  [[maybe_unused]] bool is_counted_right() const {
    const Design routes = RouteForest(forest_).to_design();
    const std::vector<EdgeUse> uses = region_.uses_of(routes);
    double cost = region_.forgone_by(routes);
    const std::vector<SinkUse> sinks = region_.sink_uses_of(routes);
    for (int sink = 0; sink < static_cast<int>(sinks.size()); ++sink) cost += region_.sink_penalty(sink, sinks[sink]);
    for (int edge = 0; edge < static_cast<int>(uses.size()); ++edge)
      cost += region_.cost(edge, uses[edge] + EdgeUse{0, 0, forest_.loads().own(edge).flow});
    return std::abs(cost - forest_.loads().cost()) <= 1e-6 * (1 + cost + first_cost_);
  }

  Share& share_;
  const Region region_;
  RouteForest forest_{region_};
  Moves moves_;
  const double first_cost_ = forest_.loads().cost();
  Design routes_;
  std::vector<int> shifts_;
  double best_ = kInfinity;
  Effort taken_{0, 0};
};

/// The edges in use, and those with ever fewer copies as the run goes on.
CandidateEdges guided_candidates(const std::vector<float>& copies, double done, const SharedRoutes& shared,
                                 const Tuning& tuning) {
  const double least = tuning.first_copies * std::pow(tuning.last_copies / tuning.first_copies, done / kGuidedShare);
  CandidateEdges candidates{std::vector<bool>(copies.size()), 0, false};
  for (std::size_t edge = 0; edge < copies.size(); ++edge) {
    candidates.allowed[edge] = copies[edge] >= least || shared.uses[edge].total() > 0;
    candidates.edges += candidates.allowed[edge] ? 1 : 0;
  }
  return candidates;
}

std::vector<Share> route_regions(const Terrain& terrain, const SharedRoutes& shared, Effort effort, Random& random) {
  Units units;
  for (const std::vector<Stop>& stops : shared.routes) {
    std::vector<int>& members = units.emplace_back();
    for (const Stop& stop : stops) members.push_back(stop.terminal);
  }
  // Two regions could take the same node, so routes that may not share nodes are all in one.
  const int fewest = terrain.instance.rules.disjoint ? INT32_MAX : 8;
  return split_into_regions(terrain.neighbours, units, static_cast<int>(terrain.tuning.region_terminals), fewest,
                            effort, random);
}

}  // namespace

Design reroute(const Terrain& terrain, const Rerouting& options, const Design& start, Budget& budget) {
  if (budget.is_used_up()) return start;
  const Instance& instance = terrain.instance;
  const Tuning& tuning = terrain.tuning;
  const Network& network = *instance.network;
  const int count = instance.terminal_count();
  Design design = compacted(start);
  Design best = design;
  // The excess, and then the cost.
  std::pair<double, double> least;
  // A guess, until a pass has measured it.
  double work_per_move = std::min(2000.0, 130.0 * network.edge_count() / count);
  const auto pass = [&](double from, double to, Effort effort) {
    const double middle = (from + to) / 2;
    const bool guided = options.copies != nullptr && to < 1 && middle < kGuidedShare;
    SharedRoutes shared(instance, design, guided ? 0 : static_cast<int>(tuning.stem));
    const auto rank = [&] { return std::pair(shared.excess(shared.sinks), shared.cost); };
    if (from == 0) least = rank();
    const double moves = effort.as_work(work_per_move) / work_per_move / (to - from) / count;
    // With few moves, the search could not mend what heat breaks. A small instance needs fewer.
    const double ease = std::min(1.0, moves / std::min(tuning.ample_moves, 2.0 * count));
    const double hottest =
        options.heat * terrain.cost_scale * terrain.usual_price * tuning.route_heat * std::cbrt(ease);
    const auto heat = [&](double done) { return hottest * std::pow(tuning.route_cooling, done); };
    // The last pass sees every edge, and keeps more than corridors if it has the moves for that.
    const bool thin = network.node_count() >= tuning.nodes_for_corridors * count && (to < 1 || moves * (to - from) < 5);
    const CandidateEdges candidates = guided ? guided_candidates(*options.copies, middle, shared, tuning)
                                             : CandidateEdges{{}, network.edge_count(), thin};
    std::vector<Share> regions = route_regions(terrain, shared, effort, budget.random);
    // The regions of a batch do not see each other's changes. Two threads share an even number evenly.
    const std::size_t batch = 2 * std::clamp<std::size_t>(regions.size() / 8, 1, 4);
    Effort taken{0, 4.0 * network.edge_count() + 30.0 * count};
    for (std::size_t first = 0; first < regions.size() && !budget.must_stop(); first += batch) {
      std::vector<std::optional<RegionAnnealer>> annealers(std::min(batch, regions.size() - first));
      for_each_in_parallel(budget.threads, static_cast<int>(annealers.size()), [&](int index) {
        annealers[index]
            .emplace(terrain, shared, regions[first + index], candidates)
            .run(heat(from), heat(to), to == 1, budget);
      });
      for (const auto& annealer : annealers) taken += annealer->deliver(heat(to) + 1e-12 * shared.cost, shared);
      if (taken.work > 1.2 * effort.work) break;
    }
    work_per_move = taken.work / (taken.moves + 1);
    design = shared.to_design(network);
    [[maybe_unused]] const auto saved = [&] { return shared.cost - install(instance, design).cost; };
    // Where all is built the cost is 0, but the moves' sums still leave rounding errors.
    assert((shared.pools ? -saved() : std::abs(saved())) <=
           1e-9 * (least.second + shared.cost + terrain.cost_scale * terrain.usual_price));
    if (rank() < least) {
      best = design;
      least = rank();
      if (options.on_gain && least.first == 0) options.on_gain(shared.cost);
    }
    return taken;
  };
  // Building the regions is then a small part of a pass.
  budget.in_passes(7000.0 * count + 260.0 * network.edge_count(), work_per_move, 1, 60, pass);
  return best;
}

}  // namespace treeroute
