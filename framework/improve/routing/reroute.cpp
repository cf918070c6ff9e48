#include "improve/routing/reroute.hpp"

#include <cassert>
#include <optional>
#include <unordered_map>

#include "improve/regions.hpp"
#include "improve/routing/moves.hpp"
#include "improve/tuning.hpp"
#include "model/routes.hpp"
#include "support/parallel.hpp"

namespace treeroute {
namespace {

/// One region, and what annealing made of it.
struct Outcome {
  std::optional<Region> region;
  Design routes;
  double change = 0;
  Effort taken{0, 0};
};

class RegionAnnealer {
 public:
  RegionAnnealer(const Region& region, const Bins* bins, Random& random)
      : region_(region), bins_(bins), random_(random), forest_(region), moves_(region, forest_, random) {
    const Cable& cable = region.rules.tariff.bulk_cable();
    slope_ = kTuning.plateau_slope * cable.cost / static_cast<double>(cable.capacity);
  }

  /// The temperature falls from the first to the second. With `keep_best` the outcome is the cheapest state on the way.
  void run(double hot, double cool, Effort allowed, bool keep_best, const Budget& budget, Outcome& outcome) {
    double best = kInfinity;
    std::uint64_t saved_at = 0;
    const auto save = [&] {
      outcome.routes = forest_.to_design();
      best = forest_.loads().cost();
      saved_at = forest_.work();
    };
    if (keep_best) save();
    double temperature = hot;
    for (double done = 0; (done = outcome.taken.share_of(allowed)) < 1;) {
      if (static_cast<std::uint64_t>(outcome.taken.moves) % 32 == 0) {
        if (budget.must_stop()) break;
        temperature = hot > 0 ? hot * std::pow(cool / hot, done) : 0;
      }
      attempt(-temperature * std::log(1 - random_.unit()));
      outcome.taken = {outcome.taken.moves + 1, static_cast<double>(region_.work + forest_.work())};
      // Saving takes time in proportion to the routes' size, so it waits until that much work has been done.
      if (keep_best && forest_.loads().cost() < best && forest_.work() - saved_at >= 20U * forest_.cell_count()) save();
    }
    if (forest_.loads().cost() <= best) save();
    outcome.routes = compacted(outcome.routes);
    outcome.change = best - first_cost_;
  }

 private:
  double energy() const { return forest_.loads().cost() + slope_ * forest_.loads().linear_cost(); }

  void attempt(double allowance) {
    forest_.add_work(20);
    const double before = forest_.loads().cost();
    const double highest = energy() + allowance;
    if (moves_.attempt(before + allowance) && energy() <= highest && fits_bins()) {
      forest_.commit();
      assert(forest_.loads().cost() == before || is_counted_right());
    } else {
      forest_.undo();
    }
  }

  /// Whether the running cost is that of the routes, counted afresh.
  [[maybe_unused]] bool is_counted_right() const {
    EdgeLoads counted(region_);
    const std::vector<EdgeUse> uses = region_.uses_of(forest_.to_design());
    for (int edge = 0; edge < static_cast<int>(uses.size()); ++edge) counted.change(edge, uses[edge]);
    return std::abs(counted.cost() - forest_.loads().cost()) <= 1e-6 * (1 + counted.cost() + first_cost_);
  }

  bool fits_bins() {
    if (bins_ == nullptr || bins_->never_fail()) return true;
    forest_.list_grown_routes(routes_);
    return std::all_of(routes_.begin(), routes_.end(), [&](int route) {
      forest_.list_subtree(forest_.route(route).root, cells_);
      members_.clear();
      std::uint64_t key = 0;
      for (const int cell : cells_) {
        if (forest_.cell(cell).terminal == kNone) continue;
        members_.push_back(region_.terminal_numbers[forest_.cell(cell).terminal]);
        key += Random(bins_->sizes()[members_.back()]).next();
      }
      const auto [entry, is_new] = known_.try_emplace(key);
      if (is_new) forest_.add_work(30 * members_.size());
      if (is_new) entry->second = bins_->hold(members_);
      return entry->second;
    });
  }

  const Region& region_;
  const Bins* bins_;
  Random& random_;
  RouteForest forest_;
  Moves moves_;
  double slope_;
  const double first_cost_ = forest_.loads().cost();
  /// Which sizes fit the bins. Should two keys collide, a group merely needs a further route.
  std::unordered_map<std::uint64_t, bool> known_;
  std::vector<int> routes_;
  std::vector<int> cells_;
  std::vector<int> members_;
};

class Rerouting {
 public:
  Rerouting(const Terrain& terrain, const Level& level, Design design, Budget& budget, int threads, Random& random)
      : terrain_(terrain),
        level_(level),
        instance_(level.instance),
        budget_(budget),
        threads_(threads),
        random_(random),
        design_(std::move(design)) {}

  Design run() {
    const double work = kTuning.route_pass_work * instance_.terminal_count() +
                        kTuning.route_pass_work_per_edge * instance_.network->edge_count();
    budget_.in_passes(work, work_per_move_, 1, kTuning.most_route_passes, [&](double from, double to, Effort effort) {
      SharedRoutes shared(instance_, design_);
      if (!best_) keep(shared.cost);
      const Effort taken = pass(shared, from, to, effort);
      design_ = shared.release();
      assert(std::abs(shared.cost - install(instance_, design_).cost) <= 1e-9 * (best_cost_ + shared.cost));
      if (shared.cost < best_cost_) {
        keep(shared.cost);
        if (level_.on_gain) level_.on_gain(best_cost_);
      }
      return taken;
    });
    return best_ ? compacted(*best_) : std::move(design_);
  }

 private:
  void keep(double cost) {
    best_ = design_;
    best_cost_ = cost;
  }

  Effort pass(SharedRoutes& shared, double from, double to, Effort effort) {
    Units units;
    for (const std::vector<Stop>& stops : shared.routes) {
      std::vector<int>& members = units.emplace_back();
      for (const Stop& stop : stops) members.push_back(stop.terminal);
    }
    const int count = instance_.terminal_count();
    const int wanted =
        std::min<int>(count / kTuning.route_region_terminals, units.size() / kTuning.route_region_routes);
    auto regions = split_into_regions(terrain_.neighbours, units, wanted, random_);
    random_.shuffle(regions);
    std::vector<double> shares{0};
    int listed = 0;
    for (const std::vector<int>& routes : regions) {
      for (const int route : routes) listed += static_cast<int>(units[route].size());
      shares.push_back(1.0 * listed / count);
    }

    const double moves = effort.as_work(work_per_move_) / work_per_move_ / (to - from) / count;
    const double scale = level_.heat * terrain_.cost_scale * instance_.rules.price(0) *
                         std::min(1.0, moves / kTuning.moves_for_route_heat);
    const auto heat = [&](double done) {
      return scale * kTuning.route_hot * std::pow(kTuning.route_cool / kTuning.route_hot, done);
    };
    const bool sparse = instance_.network->node_count() / count >= kTuning.nodes_for_corridors;
    const bool thin = sparse && (to < 1 || from == 0);
    const int region_count = static_cast<int>(regions.size());
    const int batch = std::clamp(region_count / 4, 2, 8);
    Effort taken{0, 4.0 * instance_.network->edge_count() + 30.0 * count};
    for (int first = 0; first < region_count && !budget_.must_stop(); first += batch) {
      std::vector<Outcome> outcomes(std::min(batch, region_count - first));
      const std::uint64_t seed = random_.next();
      for_each_in_parallel(threads_, static_cast<int>(outcomes.size()), [&](int index) {
        Random random(Random(seed + index).next());
        Outcome& outcome = outcomes[index];
        const Region& region =
            outcome.region.emplace(terrain_, instance_, shared, regions[first + index], thin, random);
        Effort allowed = effort.part(shares[first + index], shares[first + index + 1]);
        allowed.work = std::max(allowed.work, 2.0 * static_cast<double>(region.work));
        RegionAnnealer(region, level_.bins, random).run(heat(from), heat(to), allowed, to == 1, budget_, outcome);
      });
      for (const Outcome& outcome : outcomes) {
        const double most = std::max(0.0, outcome.change) + heat(to) + 1e-12 * shared.cost;
        outcome.region->replace(outcome.routes, most, *instance_.network, shared);
        taken += outcome.taken;
      }
      if (taken.work > 1.2 * effort.work) break;
    }
    work_per_move_ = taken.work / (taken.moves + 1);
    return taken;
  }

  const Terrain& terrain_;
  const Level& level_;
  const Instance& instance_;
  Budget& budget_;
  int threads_;
  Random& random_;
  Design design_;
  std::optional<Design> best_;
  double best_cost_ = kInfinity;
  double work_per_move_ = kTuning.work_per_route_move;
};

}  // namespace

Design reroute(const Terrain& terrain, const Level& level, Design design, Budget& budget, int threads, Random& random) {
  return Rerouting(terrain, level, std::move(design), budget, threads, random).run();
}

}  // namespace treeroute
