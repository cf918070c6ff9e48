#include "bounds/bounds.hpp"

#include <boost/test/unit_test.hpp>

#include "bounds/layers/layered_bound.hpp"
#include "bounds/own_arcs.hpp"
#include "bounds/potentials/potential_search.hpp"
#include "cover/approx_ctr.hpp"
#include "framework/bounds/small_case.hpp"
#include "relaxation/contraction.hpp"
#include "relaxation/level_sets.hpp"
#include "relaxation/potentials.hpp"
#include "relaxation/price_floor.hpp"
#include "support/solving.hpp"

using namespace treeroute;
using namespace treeroute::test;

BOOST_AUTO_TEST_SUITE(bounds_test)

BOOST_AUTO_TEST_CASE(the_distance_levels_lie_between_the_distance_term_and_the_optimum) {
  for_small_cases(1, 1000, [](const Instance& instance, SmallCase& small, Random& /*random*/) {
    const CutProblem problem = cut_problem(instance);
    const Ticks ticks(problem, small.from_sink);
    const double bound = ticks.length(level_set_gain(problem, ticks, distance_potentials(ticks, small.from_sink), {}));
    BOOST_REQUIRE(small.admits(bound));
    if (problem.most_copies() < 1000) BOOST_REQUIRE(at_most(distance_term(instance, small.from_sink), bound));
  });
}

BOOST_AUTO_TEST_CASE(any_potential_gives_a_bound) {
  int positive = 0;
  for_small_cases(2, 1000, [&](const Instance& instance, SmallCase& small, Random& random) {
    const CutProblem problem = cut_problem(instance);
    const Ticks ticks(problem, small.from_sink);
    // These descend by more than the weight on many arcs.
    std::vector<double> potentials;
    for (const PathLabel& label : small.from_sink) {
      potentials.push_back(ticks.floor(std::min(ticks.horizon(), label.distance * (0.7 + 0.6 * random.unit()))));
    }
    const double bound = ticks.length(level_set_gain(problem, ticks, potentials, {}));
    BOOST_REQUIRE(small.admits(bound));
    positive += bound > 0 ? 1 : 0;
  });
  BOOST_TEST(positive > 500);
}

BOOST_AUTO_TEST_CASE(the_potential_search_is_valid_after_any_round) {
  for_small_cases(3, 1000, [](const Instance& instance, SmallCase& small, Random& random) {
    const CutProblem problem = cut_problem(instance);
    PotentialSearch search(problem, small.from_sink, kUnlimitedWork);
    for (int left = random.between(1, 6); left > 0 && search.can_go_on(); --left) {
      BOOST_REQUIRE(small.admits(search.play({})));
    }
  });
}

BOOST_AUTO_TEST_CASE(own_arcs_bound_single_routes) {
  int beat_the_distances = 0;
  for_small_cases(7, 1600, [&](const Instance& instance, SmallCase& small, Random& random) {
    const CutProblem problem = cut_problem(instance);
    if (!problem.single_routes) return;
    const Ticks ticks(problem, small.from_sink);
    DualAscent ascent(problem, ticks);
    std::vector<double> potentials = distance_potentials(ticks, small.from_sink);
    const double slope = random.pick<double>({1, 1, 0.8, 0.3});
    for (double& potential : potentials) potential *= slope;
    potentials = fit_potentials(problem, ticks, potentials, ascent.reduced_costs(), {});
    ascent.raise_levels(potentials, {});
    const double bound = own_arc_bound(problem, potentials, ascent.reduced_costs(), {});
    BOOST_REQUIRE(small.admits(bound));
    beat_the_distances += bound > 1.01 * distance_sum(problem, small.from_sink) ? 1 : 0;
  });
  BOOST_TEST(beat_the_distances > 100);
}

BOOST_AUTO_TEST_CASE(own_arcs_see_that_a_chain_is_half_empty) {
  // Twenty terminals fill one route. The chain through them costs 20, and their distances give only 10.5.
  std::vector<WeightedEdge> edges;
  std::vector<Terminal> terminals;
  for (int node = 1; node <= 20; ++node) {
    edges.push_back({node - 1, node, 1});
    terminals.push_back({node, 1});
  }
  const Instance instance = make_instance(21, edges, terminals, {LoadUnit::kTrees, 20, 1});
  const CutProblem problem = cut_problem(instance);
  const ShortestPaths from_sink = shortest_paths(problem.network, {0});
  const Ticks ticks(problem, from_sink);
  const std::vector<double> potentials = distance_potentials(ticks, from_sink);
  DualAscent ascent(problem, ticks);
  ascent.raise_levels(potentials, {});
  const double bound = own_arc_bound(problem, potentials, ascent.reduced_costs(), {});
  BOOST_TEST((bound > 15 && bound <= 20), bound);
}

Tariff random_tariff(Random& random, Amount scale) {
  std::vector<Cable> cables(random.between(1, 3));
  const double unit = random.pick<double>({1, 1, 0.1});
  for (Cable& cable : cables) cable = {"", random.between(1, 6) * scale, unit * random.between(0, 7)};
  return {cables, unit * random.pick<int>({0, 0, 1, 20})};
}

BOOST_AUTO_TEST_CASE(a_price_floor_lies_under_every_price) {
  Random random(8);
  for (int trial = 0; trial < 300; ++trial) {
    const Tariff tariff = random_tariff(random, random.between(1, 5));
    const Amount most_load = random.below(100);
    const auto [trench, copy, capacity] = price_floor(tariff, most_load, 1, 50 * random.unit() * random.unit());
    BOOST_REQUIRE(trench >= 0 && copy >= 0);
    for (Amount load = 0; load <= most_load; ++load) {
      const long double copies = std::max<Amount>(1, (load + capacity - 1) / capacity);
      BOOST_REQUIRE_LE(trench + copy * copies, tariff.price(load));
    }
  }
  const PriceFloor floor = price_floor({{{"", 1, 1}, {"", 4, 2}, {"", 12, 4}}, 20}, 1000, 1, 10);
  BOOST_TEST(floor.capacity == 3);
  BOOST_TEST(std::abs(floor.copy - 1) + std::abs(floor.trench - 20) < 1e-9);
}

BOOST_AUTO_TEST_CASE(both_bounds_hold_under_prices) {
  Random random(9);
  double tightness = 0;
  constexpr int kTrials = 500;
  for (int trial = 0; trial < kTrials; ++trial) {
    Instance instance = random_instance(random, trial % 2 == 0 ? Kind::kCtr : Kind::kCnd, random.between(2, 8), 4, 5);
    instance.rules.set_tariff(random_tariff(random, 1));
    SmallCase small(instance);
    raise_quick_bound(instance, small.from_sink, {}, small.gap,
                      trial % 4 < 2 ? QuickEffort::kFull : QuickEffort::kLight);
    raise_strong_bound(instance, small.from_sink, install(instance, small.start), {}, small.gap);
    BOOST_REQUIRE_MESSAGE(small.admits(small.gap.bound()), "trial " << trial);
    tightness += small.optimum > 0 ? small.gap.bound() / small.optimum : 1;
  }
  BOOST_TEST(tightness / kTrials > 0.95);
}

/// Larger cables cost less for each unit.
Tariff tariff_with_economies(Random& random) {
  std::vector<Cable> cables{{"", random.between(1, 2), 1.0 * random.between(1, 9)}};
  for (int more = random.between(2, 3); more > 0; --more) {
    const Cable last = cables.back();
    cables.push_back({"", last.capacity * random.between(2, 3), last.cost * (1 + random.unit())});
  }
  return {cables, 1.0 * random.pick<int>({0, 0, 3})};
}

BOOST_AUTO_TEST_CASE(a_concave_floor_lies_under_every_price) {
  Random random(10);
  int layered = 0;
  for (int trial = 0; trial < 800; ++trial) {
    const Tariff tariff = trial % 2 == 0 ? random_tariff(random, random.between(1, 5)) : tariff_with_economies(random);
    const Amount per_load = random.between(1, 3);
    const Amount total = random.below(200);
    const ConcaveFloor floor = concave_floor(tariff, per_load, total);
    layered += floor.layers.empty() ? 0 : 1;
    BOOST_REQUIRE(at_most(tariff.trench() + floor.fixed + floor.rise(floor.least_demand), tariff.price(0)));
    for (Amount demand = 0; demand <= total; ++demand) {
      const double price = tariff.trench() + floor.fixed + floor.rise(static_cast<double>(demand));
      BOOST_REQUIRE(at_most(price, tariff.price((demand + per_load - 1) / per_load)));
    }
  }
  BOOST_TEST(layered > 100);
}

BOOST_AUTO_TEST_CASE(the_layers_bound_the_optimum_with_any_number_of_samples) {
  Random random(11);
  int applied = 0;
  double tightness = 0;
  for (int trial = 0; trial < 1500; ++trial) {
    Instance instance = random_instance(random, trial % 3 == 0 ? Kind::kCtr : Kind::kCnd, random.between(4, 8), 4, 6);
    instance.rules.set_tariff(tariff_with_economies(random));
    if (!LayeredBound::applies(instance)) continue;
    const SmallCase small(instance);
    const double bound = LayeredBound(instance, {}).with_ascents(random.between(1, 20), {});
    BOOST_REQUIRE_MESSAGE(small.admits(bound), "trial " << trial);
    ++applied;
    tightness += small.optimum > 0 ? bound / small.optimum : 1;
  }
  BOOST_TEST(applied > 200);
  BOOST_TEST(tightness / applied > 0.88);
}

BOOST_AUTO_TEST_CASE(contraction_does_not_raise_the_optimum) {
  int smaller = 0;
  for_small_cases(4, 1000, [&](const Instance& instance, SmallCase& small, Random& /*random*/) {
    const Contraction contraction(cut_problem(instance), small.from_sink);
    const CutProblem& problem = contraction.problem();
    smaller += problem.network.node_count() < instance.network->node_count() ? 1 : 0;
    if (problem.terminals.empty()) {
      BOOST_REQUIRE_EQUAL(small.optimum, 0);
      return;
    }
    raise_ascent_bound(problem, contraction.from_root(), {}, small.gap);
    BOOST_REQUIRE(small.admits(small.gap.bound()));
  });
  BOOST_TEST(smaller > 300);
}

BOOST_AUTO_TEST_CASE(the_quick_and_strong_bounds_are_valid_and_mostly_tight) {
  int quick_proofs = 0;
  int strong_proofs = 0;
  for_small_cases(5, 1000, [&](const Instance& instance, SmallCase& small, Random& /*random*/) {
    raise_quick_bound(instance, small.from_sink, {}, small.gap);
    BOOST_REQUIRE(small.admits(small.gap.bound()));
    quick_proofs += small.gap.proves(small.optimum) ? 1 : 0;
    raise_strong_bound(instance, small.from_sink, install(instance, small.start), {}, small.gap);
    BOOST_REQUIRE(small.admits(small.gap.bound()));
    strong_proofs += small.gap.proves(small.optimum) ? 1 : 0;
  });
  BOOST_TEST(quick_proofs > 700);
  BOOST_TEST(strong_proofs > quick_proofs);
}

BOOST_AUTO_TEST_CASE(both_are_valid_whenever_they_are_stopped) {
  for_small_cases(6, 1000, [](const Instance& instance, SmallCase& small, Random& random) {
    raise_quick_bound(instance, small.from_sink, Deadline(random.unit() * 5e-5), small.gap);
    raise_strong_bound(instance, small.from_sink, install(instance, small.start), Deadline(random.unit() * 3e-4),
                       small.gap);
    BOOST_REQUIRE(small.admits(small.gap.bound()));
  });
}

BOOST_AUTO_TEST_CASE(fractions_that_contract_to_whole_weights_are_not_rounded) {
  // Three unit demands on a ring of halves, with room for two on a copy.
  std::vector<WeightedEdge> edges;
  edges.reserve(8);
  for (int node = 0; node < 8; ++node) edges.push_back({node, (node + 1) % 8, 0.5});
  const Instance instance = make_instance(8, edges, {{2, 1}, {4, 1}, {6, 1}}, {LoadUnit::kDemand, kUnlimited, 2});
  SmallCase small(instance);
  raise_strong_bound(instance, small.from_sink, install(instance, small.start), {}, small.gap);
  BOOST_TEST(small.gap.proves(small.optimum));
  BOOST_TEST(small.admits(small.gap.bound()));
}

BOOST_AUTO_TEST_CASE(the_quick_bound_is_exact_on_a_large_path) {
  constexpr int kEdges = 400'000;
  constexpr int kSpacing = 1'000;
  std::vector<WeightedEdge> edges;
  std::vector<Terminal> terminals;
  for (int node = 1; node <= kEdges; ++node) {
    edges.push_back({node - 1, node, 1});
    if (node % kSpacing == 0) terminals.push_back({node, 1});
  }
  Instance instance = make_instance(kEdges + 1, edges, terminals, {});
  const ShortestPaths from_sink = shortest_paths(*instance.network, {instance.sink});
  for (const Amount lambda : {7, 30}) {
    instance.rules = {LoadUnit::kDemand, kUnlimited, lambda};
    Amount optimum = 0;
    for (int beyond = 1; beyond <= instance.terminal_count(); ++beyond) optimum += instance.rules.copies(beyond);
    Gap gap(true);
    raise_quick_bound(instance, from_sink, {}, gap);
    BOOST_TEST(gap.bound() == optimum * kSpacing);
  }
}

BOOST_AUTO_TEST_SUITE_END()
