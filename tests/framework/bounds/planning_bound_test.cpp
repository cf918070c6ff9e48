#include <boost/test/unit_test.hpp>

#include "bounds/bounds.hpp"
#include "bounds/branch_bound.hpp"
#include "framework/bounds/awkward_instances.hpp"
#include "graph/shortest_paths.hpp"
#include "model/merged_sinks.hpp"
#include "relaxation/dual_ascent.hpp"
#include "support/brute_force.hpp"
#include "support/planning_case.hpp"

using namespace treeroute;
using namespace treeroute::test;

BOOST_AUTO_TEST_SUITE(planning_bound_test)

namespace {

/// The mean of bound / optimum over some instances, none of whose bounds may exceed its optimum.
class Tightness {
 public:
  /// The strong bound is told of a design that is dearer than the best, so that it cannot just stop at the optimum.
  void add(const Instance& instance, PlanningEffort effort, double optimum, const Deadline& deadline = {}) {
    const MergedSinks merged(instance);
    Gap gap(instance.has_whole_costs());
    if (effort == PlanningEffort::kStrong) gap.lower_cost(2 * optimum + 1);
    raise_planning_bound(merged.instance(), effort, deadline, gap);
    add(gap.bound(), optimum);
  }
  void add(double bound, double optimum) {
    BOOST_REQUIRE(std::isfinite(bound));
    BOOST_REQUIRE_LE(bound, optimum * (1 + 0x1p-49));
    if (optimum == kInfinity) return;
    sum_ += optimum > 0 ? bound / optimum : 1;
    ++count_;
  }

  int count() const { return count_; }
  double mean() const { return sum_ / count_; }

 private:
  double sum_ = 0;
  int count_ = 0;
};

Instance tiny_planning_instance(Random& random, Kind kind) {
  const int nodes = random.between(3, 8);
  const int extra_edges = random.below(5);
  return random_planning_problem(random, kind, nodes, extra_edges, random.between(1, 4)).instance;
}

/// Four cables with economies of scale, so that the floor has layers.
void give_pipes(Random& random, Instance& instance) {
  std::vector<Cable> cables{{"", 1, 1.0 * random.between(2, 9)}};
  for (int more = 0; more < 3; ++more)
    cables.push_back({"", 3 * cables.back().capacity, cables.back().cost * (1 + random.unit())});
  instance.rules.set_tariff({cables, instance.rules.tariff.trench(), instance.rules.tariff.laying()});
}

}  // namespace

BOOST_AUTO_TEST_CASE(no_effort_exceeds_the_optimum_with_all_terms_mixed) {
  Random random(1);
  Tightness light;
  Tightness quick;
  Tightness strong;
  for (int trial = 0; trial < 1000; ++trial) {
    BOOST_TEST_CONTEXT("trial " << trial) {
      const Instance instance = tiny_planning_instance(random, kPlannedKinds[trial % 5]);
      const double optimum = brute_force_optimum(instance);
      light.add(instance, PlanningEffort::kLight, optimum);
      quick.add(instance, PlanningEffort::kQuick, optimum);
      strong.add(instance, PlanningEffort::kStrong, optimum);
    }
  }
  BOOST_TEST(quick.count() > 700);
  BOOST_TEST(light.mean() > 0.89);
  BOOST_TEST(quick.mean() > 0.93);
  BOOST_TEST(strong.mean() > 0.93);
}

BOOST_AUTO_TEST_CASE(layers_are_shared_among_terminals_with_prizes) {
  Random random(2);
  Tightness quick;
  for (int trial = 0; trial < 600; ++trial) {
    Instance instance = tiny_planning_instance(random, trial % 2 == 0 ? Kind::kCnd : Kind::kCmst);
    if (instance.rules.unit != LoadUnit::kDemand) continue;
    give_pipes(random, instance);
    for (double& prize : instance.prizes) prize *= 4;
    BOOST_TEST_CONTEXT("trial " << trial) {
      const double optimum = brute_force_optimum(instance);
      quick.add(instance, PlanningEffort::kQuick, optimum);
      // Wherever a deadline falls, the bound must be true.
      Tightness().add(instance, PlanningEffort::kStrong, optimum, Deadline(1e-6 * (trial % 300)));
    }
  }
  BOOST_TEST(quick.count() > 300);
  BOOST_TEST(quick.mean() > 0.9);
}

// Without the overflow, built edges would be free and the bound near 0.
BOOST_AUTO_TEST_CASE(demand_beyond_what_is_built_is_paid_for) {
  Random random(7);
  Tightness quick;
  for (int trial = 0; trial < 600; ++trial) {
    Instance instance = tiny_planning_instance(random, kPlannedKinds[trial % 5]);
    std::vector<EdgeTerms> terms(instance.network->edge_count());
    for (EdgeTerms& edge : terms) edge = {1.0 * random.between(5, 20), random.between(1, 3)};
    instance.edge_terms = std::make_shared<std::vector<EdgeTerms>>(std::move(terms));
    instance.sink_terms.clear();
    BOOST_TEST_CONTEXT("trial " << trial) {
      const double optimum = brute_force_optimum(instance);
      if (optimum > 0) quick.add(instance, PlanningEffort::kQuick, optimum);
    }
  }
  BOOST_TEST(quick.count() > 100);
  BOOST_TEST(quick.mean() > 0.7);
}

// The prizes are too high to leave anything out, so the bound without them is the mark.
BOOST_AUTO_TEST_CASE(potentials_divide_copies_with_prizes_as_they_do_without) {
  Random random(8);
  Instance instance = random_instance(random, Kind::kCnd, 600, 900, 300);
  instance.rules.set_tariff(40 * instance.terminals.front().demand + 40);
  Gap plain(false);
  raise_quick_bound(instance, shortest_paths(*instance.network, {instance.sink}), {}, plain);
  instance.prizes.assign(instance.terminals.size(), 1e9);
  Gap with_prizes(false);
  raise_planning_bound(instance, PlanningEffort::kQuick, {}, with_prizes);
  BOOST_TEST(with_prizes.bound() / plain.bound() > 0.98);
}

BOOST_AUTO_TEST_CASE(rounding_never_lifts_a_bound_above_the_optimum) {
  Random random(3);
  Tightness all;
  for (int trial = 0; trial < 600; ++trial) {
    Instance instance = awkward_instance(random, kEveryKind[trial % 4]);
    const double unit = instance.network->mean_weight();
    const auto cost = [&] { return std::min(kMaxExactCost, unit * random.below(4)); };
    if (random.chance(0.7)) {
      for (int terminal = 0; terminal < instance.terminal_count(); ++terminal)
        instance.prizes.push_back(random.chance(0.2) ? random.pick<double>({kInfinity, kMaxExactCost}) : cost());
    }
    Amount total = 0;
    for (const Terminal& terminal : instance.terminals) total += terminal.demand;
    instance.sink_terms = {{cost(), random.pick<Amount>({kUnlimited, total, total - total / 3})}};
    BOOST_TEST_CONTEXT("trial " << trial) {
      const double optimum = brute_force_optimum(instance);
      all.add(instance, PlanningEffort::kQuick, optimum);
      all.add(instance, PlanningEffort::kStrong, optimum);
    }
  }
  BOOST_TEST(all.count() > 800);
}

BOOST_AUTO_TEST_CASE(branches_know_the_price_of_each_load) {
  Random random(4);
  Tightness branches;
  for (int trial = 0; trial < 500; ++trial) {
    const int nodes = random.between(3, 7);
    Instance instance = random_planning_problem(random, Kind::kCmst, nodes, random.below(8), nodes).instance;
    instance.prizes.clear();
    const MergedSinks merged(instance);
    Gap gap(instance.has_whole_costs());
    raise_branch_bound(merged.instance(), kInfinity, {}, gap);
    if (gap.bound() == 0) continue;
    BOOST_TEST_CONTEXT("trial " << trial) {
      branches.add(gap.bound(), brute_force_optimum(instance));
    }
  }
  BOOST_TEST(branches.count() > 150);
  BOOST_TEST(branches.mean() > 0.9);
}

BOOST_AUTO_TEST_CASE(the_strong_bound_solves_prize_collecting_steiner_trees) {
  Random random(5);
  for (int trial = 0; trial < 200; ++trial) {
    Instance instance = random_instance(random, Kind::kSteiner, random.between(6, 9), random.between(3, 8), 5);
    for (int terminal = 0; terminal < instance.terminal_count(); ++terminal)
      instance.prizes.push_back(std::floor(2 * instance.network->mean_weight() * random.unit()));
    const double optimum = brute_force_optimum(instance);
    Gap gap(instance.has_whole_costs());
    gap.lower_cost(2 * optimum + 1);
    raise_planning_bound(instance, PlanningEffort::kStrong, {}, gap);
    BOOST_REQUIRE_MESSAGE(gap.proves(optimum) && gap.bound() <= optimum * (1 + 0x1p-49), "trial " << trial);
  }
}

// Terminals in a row must pool their prizes for the long edge to the sink.
BOOST_AUTO_TEST_CASE(an_ascent_with_prizes_is_exact_on_a_path_and_near_linear) {
  constexpr int kCount = 3000;
  std::vector<WeightedEdge> edges{{0, 1, 5.0 * kCount}};
  std::vector<int> terminals{1};
  Random random(6);
  double total = edges[0].weight;
  for (int node = 2; node <= kCount; ++node) {
    total += edges.emplace_back(WeightedEdge{node - 1, node, random.between(1, 2048) / 1024.0}).weight;
    terminals.push_back(node);
  }
  const Network network(kCount + 1, edges);
  const CutProblem problem = steiner_cut_problem(network, terminals, 0);
  for (const double prize : {3.0, 9.0}) {
    DualAscent ascent(problem, Ticks(problem, shortest_paths(network, {0})));
    ascent.set_prizes(std::vector<double>(kCount, prize));
    BOOST_TEST(ascent.run(200 * kCount, {}));
    BOOST_TEST(ascent.bound() == std::min(prize * kCount, total));
  }
}

BOOST_AUTO_TEST_SUITE_END()
