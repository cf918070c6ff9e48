#include <boost/test/unit_test.hpp>

#include "graph/prize_tree.hpp"
#include "support/brute_force.hpp"
#include "support/planning_case.hpp"
#include "support/solving.hpp"

BOOST_AUTO_TEST_SUITE(planning_test)

using namespace treeroute;
using namespace treeroute::test;

Settings search_of_moves(std::uint64_t moves) {
  Settings settings = settings_with(Improvement::kSearch);
  settings.iterations = moves;
  settings.tuning.quick_work = 2e5;
  return settings;
}

template <class Kind>
std::string message_of(const Instance& instance) {
  try {
    solve_instance(instance, {instance.rules.route_capacity}, search_of_moves(100));
  } catch (const Kind& error) {
    return error.what();
  }
  return "solved";
}

Instance with_random_prizes(Instance instance, Random& random) {
  for (int terminal = 0; terminal < instance.terminal_count(); ++terminal)
    instance.prizes.push_back(
        random.chance(0.15) ? kInfinity : std::floor(4 * random.unit() * (1 + instance.network->mean_weight())));
  return instance;
}

BOOST_AUTO_TEST_CASE(with_all_terms_mixed_a_short_search_finds_the_optimum_and_no_bound_is_above_it) {
  Random random(51);
  int proven_infeasible = 0;
  int left_out = 0;
  for (int trial = 0; trial < 300; ++trial) {
    const Problem problem = random_planning_problem(random, kPlannedKinds[trial % 5], random.between(3, 8),
                                                    random.below(6), random.between(2, 5));
    const double optimum = brute_force_optimum(problem.instance);
    try {
      const Result result = solve(problem, search_of_moves(5000));
      BOOST_TEST((at_most(result.cost(), optimum) && at_most(optimum, result.cost())), "trial " << trial);
      BOOST_TEST(at_most(result.lower_bound, optimum), "trial " << trial);
      left_out += result.installation.forgone > 0 ? 1 : 0;
    } catch (const InfeasibleError& error) {
      BOOST_TEST(optimum == kInfinity, error.what());
      ++proven_infeasible;
    } catch (const NoDesignError& error) {
      BOOST_TEST(optimum == kInfinity, error.what());
    }
  }
  BOOST_TEST((proven_infeasible > 5 && left_out > 50));
}

BOOST_AUTO_TEST_CASE(the_growth_s_dual_is_a_bound_and_its_best_subtree_costs_at_most_twice_that) {
  Random random(52);
  for (int trial = 0; trial < 300; ++trial) {
    const bool is_tiny = trial % 3 > 0;
    const int nodes = is_tiny ? random.between(2, 8) : random.between(20, 200);
    const Instance instance = with_random_prizes(
        random_instance(random, Kind::kSteiner, nodes, random.below(nodes), is_tiny ? 5 : nodes / 2), random);
    std::vector<double> prizes(nodes, 0);
    for (int terminal = 0; terminal < instance.terminal_count(); ++terminal)
      prizes[instance.terminals[terminal].node] = instance.prizes[terminal];
    const std::vector<WeightedEdge> edges = instance.network->edges();
    const GrownTree grown = grow_prize_tree(edges, prizes, instance.sink);
    double cost = 0;
    for (const GrownTree::Step& step : best_subtree(grown, edges, prizes)) {
      cost += edges[step.edge].weight;
      prizes[step.node] = 0;
    }
    for (const double forgone : prizes) cost += forgone;
    BOOST_REQUIRE(at_most(grown.dual, is_tiny ? brute_force_optimum(instance) : cost) && at_most(cost, 2 * grown.dual));
  }
}

BOOST_AUTO_TEST_CASE(with_prizes_the_algorithm_alone_keeps_its_certificate_and_its_ratio) {
  Random random(53);
  int partly_served = 0;
  for (const Kind kind : kEveryKind) {
    for (int trial = 0; trial < 100; ++trial) {
      Problem problem = as_problem(random_instance(random, kind, random.between(2, 8), random.below(5), 5), kind);
      problem.instance = with_random_prizes(problem.instance, random);
      Settings settings = settings_with(Improvement::kOff);
      const bool is_light = kind == Kind::kCnd && trial % 4 == 0;
      if (is_light) settings.algorithm = Algorithm::kLightTree;
      const Result result = solve(problem, settings);
      BOOST_REQUIRE(result.guarantee.value() <= (is_light ? 7 : kind == Kind::kSteiner ? 2 : 4));
      BOOST_REQUIRE(at_most(result.cost(), result.certificate.value()));
      BOOST_REQUIRE(at_most(*result.certificate, *result.guarantee * brute_force_optimum(problem.instance)));
      partly_served += result.installation.forgone > 0 && result.design.route_count() > 0 ? 1 : 0;
    }
  }
  BOOST_TEST(partly_served > 100);
}

BOOST_AUTO_TEST_CASE(only_what_is_proven_is_called_infeasible) {
  Instance star = make_instance(4, {{0, 1, 1}, {0, 2, 1}, {0, 3, 1}}, {{1, 2}, {2, 2}, {3, 2}}, {LoadUnit::kTrees, 3});
  star.sink_terms = {{0, 5}};
  BOOST_TEST(message_of<InfeasibleError>(star) ==
             "no solution: the terminals that must be served have a total demand of 6, and the total supply of the "
             "sink 1 is 5");
  star.sink_terms = {{0, kUnlimited, 1}};
  BOOST_TEST(message_of<InfeasibleError>(star).find("the feeders of the sink 1 can carry at most 3") !=
             std::string::npos);
  // Two routes hold 6, but no two of these terminals fit into one.
  star.sink_terms = {{0, kUnlimited, 2}};
  BOOST_TEST(message_of<NoDesignError>(star).find("sink 1 has 3 feeders, over its limit of 2") != std::string::npos);
}

BOOST_AUTO_TEST_CASE(a_terminal_that_cannot_be_served_forgoes_its_prize_in_the_cost_and_the_bound) {
  Instance instance = make_instance(4, {{0, 1, 1}, {0, 2, 1}}, {{3, 1}, {1, 1}, {2, 9}}, {LoadUnit::kTrees, 3});
  instance.prizes = {100, 5, 20};
  const Result result = solve_instance(instance, {3}, settings_with(Improvement::kQuick));
  BOOST_TEST((result.cost() == 121 && result.lower_bound == 121 && result.installation.forgone == 120));
}

/// Sinks 0 and 1 each supply half of a long street, which they reach over one bridge. No tree can do that.
BOOST_AUTO_TEST_CASE(sinks_behind_one_bridge_share_what_lies_beyond_it) {
  constexpr int kHouses = 2000;
  std::vector<WeightedEdge> edges{{0, 2, 1}, {1, 2, 1}};
  std::vector<Terminal> houses;
  for (int node = 3; node < 3 + kHouses; ++node) {
    edges.push_back({node - 1, node, 1});
    houses.push_back({node, 1});
  }
  Instance instance = make_instance(3 + kHouses, edges, houses, {LoadUnit::kDemand, kUnlimited, kHouses});
  instance.other_sinks = {1};
  instance.sink_terms.assign(2, {10, kHouses / 2});
  Settings settings = settings_with(Improvement::kQuick);
  settings.tuning.quick_work_per_terminal = settings.tuning.quick_work = 10;
  BOOST_TEST(solve_instance(instance, {kHouses}, settings).cost() == kHouses + 2 + 20);
}

/// Five villages of ten houses lie far apart along a road. Each has a site for a plant, and only the ends have cheap
/// ones.
BOOST_AUTO_TEST_CASE(a_village_pays_only_as_a_whole_and_takes_the_best_plant) {
  std::vector<WeightedEdge> edges;
  std::vector<Terminal> houses;
  for (int village = 0; village < 5; ++village) {
    const int square = 5 + 11 * village;
    edges.push_back({village, square, 1});
    if (village > 0) edges.push_back({square - 11, square, village == 2 || village == 3 ? 500.0 : 50.0});
    for (int house = square + 1; house <= square + 10; ++house) {
      edges.push_back({square, house, 1});
      houses.push_back({house, 1});
    }
  }
  Instance instance = make_instance(60, edges, houses, {LoadUnit::kDemand, kUnlimited, 100});
  instance.other_sinks = {1, 2, 3, 4};
  instance.sink_terms = {{30}, {200}, {200}, {200}, {30}};
  instance.prizes.assign(houses.size(), 10);
  const Result result = solve_instance(instance, {100}, search_of_moves(0));
  BOOST_TEST(result.installation.opening == 60);
  BOOST_TEST(result.cost() == 2 * (30 + 1 + 50 + 20) + 100);
}

BOOST_AUTO_TEST_CASE(a_radial_network_on_a_lattice_is_as_cheap_as_the_proven_optimum) {
  for (const int feeders : {3, 5}) {
    Site site{{{-150, 50}}, true};
    std::vector<Terminal> turbines;
    std::vector<WeightedEdge> edges;
    for (int node = 1; node <= 15; ++node) {
      site.places.push_back({100.0 * (node % 5), 100.0 * (node % 3)});
      turbines.push_back({node, 1});
      const auto [x, y] = site.places.back();
      for (int other = 0; other < node; ++other)
        edges.push_back({other, node, std::hypot(x - site.places[other].x, y - site.places[other].y)});
    }
    const Tariff cables({{"thin", 2, 2}, {"thick", 5, 5}}, 0, Tariff::Laying::kOneCable);
    Instance instance = make_instance(16, edges, turbines, {LoadUnit::kDemand, kUnlimited, cables, true});
    instance.site = std::make_shared<const Site>(site);
    instance.sink_terms = {{0, kUnlimited, feeders}};
    Settings settings = search_of_moves(30'000);
    const Result searched = solve_instance(instance, {5}, settings);
    settings = settings_with(Improvement::kQuick);
    settings.algorithm = Algorithm::kExact;
    settings.time_limit = 1e6;
    const Result proven = solve_instance(instance, {5}, settings);
    BOOST_TEST((proven.optimal && at_most(searched.cost(), proven.cost())), searched.cost() << " " << proven.cost());
  }
}

BOOST_AUTO_TEST_SUITE_END()
