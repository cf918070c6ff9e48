#include <boost/test/unit_test.hpp>

#include "common/totals.hpp"
#include "model/merged_sinks.hpp"
#include "model/routes.hpp"
#include "support/brute_force.hpp"
#include "support/places.hpp"
#include "support/solving.hpp"
#include "verify/verifier.hpp"

using namespace treeroute;
using namespace treeroute::test;

namespace {

constexpr Kind kKindsWithCmst[] = {Kind::kCtr, Kind::kCmtr, Kind::kCnd, Kind::kSteiner, Kind::kCmst};

/// Turns the last terminals into sinks.
void add_sinks(Instance& instance, int count) {
  for (; count > 0 && !instance.terminals.empty(); --count) {
    instance.other_sinks.push_back(instance.terminals.back().node);
    instance.terminals.pop_back();
  }
}

/// By another reduction than the engine's: a new sink, joined to the others at no cost.
double optimum_with_sinks(Instance instance) {
  const Network& network = *instance.network;
  const int hub = network.node_count();
  std::vector<WeightedEdge> edges;
  edges.reserve(network.edge_count() + hub);
  for (int edge = 0; edge < network.edge_count(); ++edge) {
    edges.push_back({network.u(edge), network.v(edge), network.weight(edge)});
  }
  for (const int sink : instance.sinks()) edges.push_back({hub, sink, 0});
  instance.network = std::make_shared<Network>(hub + 1, std::move(edges));
  instance.sink = hub;
  return brute_force_optimum(instance);
}

}  // namespace

BOOST_AUTO_TEST_SUITE(variants_test)

BOOST_AUTO_TEST_CASE(several_sinks_keep_the_optimum_and_the_ratio) {
  Random random(21);
  int routes_elsewhere = 0;
  for (const Kind kind : kEveryKind) {
    for (int trial = 0; trial < 40; ++trial) {
      Instance instance = random_instance(random, kind, random.between(3, 7), random.below(4), 5);
      add_sinks(instance, random.between(1, 2));
      const Problem problem = as_problem(instance, kind);
      const double optimum = optimum_with_sinks(problem.instance);
      Settings settings = settings_with(Improvement::kOff);
      const Result first = solve(problem, settings);
      BOOST_REQUIRE(at_most(first.lower_bound, optimum) && at_most(first.cost(), first.guarantee.value() * optimum));
      routes_elsewhere += sink_loads(problem, first.design).back().routes;
      settings.algorithm = Algorithm::kExact;
      const Result best = solve(problem, settings);
      BOOST_REQUIRE(best.optimal && at_most(best.cost(), optimum) && at_most(optimum, best.cost()));
      const MergedSinks merged(problem.instance);
      verify(problem.instance, merged.split(merged.merge(best.design)), best.installation);
    }
  }
  BOOST_TEST(routes_elsewhere > 20);
}

BOOST_AUTO_TEST_CASE(cmst_is_solved_exactly) {
  Random random(22);
  int dearer_than_cmtr = 0;
  for (int trial = 0; trial < 150; ++trial) {
    Instance instance = random_instance(random, Kind::kCmst, random.between(2, 8), random.below(6), 5);
    const Problem problem = as_problem(instance, Kind::kCmst);
    const double optimum = brute_force_optimum(instance);
    Settings settings = settings_with(Improvement::kOff);
    const Result first = solve(problem, settings);
    BOOST_REQUIRE(at_most(first.lower_bound, optimum) && !first.guarantee && !first.certificate);
    settings.algorithm = Algorithm::kExact;
    const Result best = solve(problem, settings);
    BOOST_REQUIRE(best.optimal && at_most(best.cost(), optimum) && at_most(optimum, best.cost()));
    instance.rules.disjoint = false;
    dearer_than_cmtr += at_most(optimum, brute_force_optimum(instance)) ? 0 : 1;
  }
  BOOST_TEST(dearer_than_cmtr > 20);
}

BOOST_AUTO_TEST_CASE(bounds_stay_true_under_prices) {
  Random random(23);
  for (const Kind kind : kKindsWithCmst) {
    for (int trial = 0; trial < 40; ++trial) {
      Instance instance = random_instance(random, kind, random.between(2, 7), random.below(5), 4);
      instance.rules.set_tariff(random_tariff(random, kind));
      const Problem problem = as_problem(instance, kind);
      const double optimum = brute_force_optimum(problem.instance);
      Settings settings = settings_with(trial % 2 == 0 ? Improvement::kOff : Improvement::kQuick);
      if (trial % 5 == 0) settings.algorithm = Algorithm::kExact;
      settings.time_limit = 0.2;
      const Result result = solve(problem, settings);
      BOOST_REQUIRE(at_most(result.lower_bound, optimum) && at_most(optimum, result.cost()));
      BOOST_REQUIRE(!result.guarantee || at_most(result.cost(), *result.guarantee * optimum));
      const Materials totals = materials(problem.instance, result.installation);
      double sum = totals.trench.cost;
      for (const Material& cable : totals.cables) sum += cable.cost;
      BOOST_REQUIRE(at_most(sum, result.cost()) && at_most(result.cost(), sum));
    }
  }
}

BOOST_AUTO_TEST_CASE(listed_routes_of_every_variant_verify) {
  Random random(24);
  for (const Kind kind : kKindsWithCmst) {
    for (int trial = 0; trial < 60; ++trial) {
      const int nodes = random.between(1, 50);
      Instance instance = random_instance(random, kind, nodes, random.below(nodes), random.below(nodes + 1));
      add_sinks(instance, random.below(4));
      instance.rules.set_tariff(random_tariff(random, kind));
      const Problem problem = as_problem(instance, kind);
      const Result result = solve(problem, settings_with(Improvement::kOff));
      RouteWalker walker(result.design);
      std::vector<Route> routes(result.design.route_count());
      for (int route = 0; route < result.design.route_count(); ++route) routes[route] = walker.route(route);
      const Design listed = design_of_listed_routes(problem.instance, routes);
      verify(problem.instance, listed, result.installation);
      BOOST_REQUIRE(install(problem.instance, listed).cost == result.cost());
    }
  }
}

BOOST_AUTO_TEST_CASE(a_route_cannot_end_at_two_sinks) {
  Instance instance = make_instance(4, {{0, 1, 1}, {2, 3, 1}}, {{1, 1}, {2, 1}}, {});
  instance.other_sinks = {3};
  Design design = Design::rooted_at(instance.sinks());
  design.add_stop(0, design.add_link(1, 0, 0));
  design.add_stop(1, design.add_link(2, 1, 1));
  design.end_route();
  BOOST_CHECK_THROW(verify(instance, design, {{{0, 1, 1}, {1, 1, 1}}, 2}), Fault);
}

BOOST_AUTO_TEST_CASE(the_manual_s_problem_is_registered_and_keeps_its_ratio) {
  const std::string source = read_file(source_path("examples/problems/fibres.cpp"));
  BOOST_TEST(read_file(source_path("docs/extending.md")).find(source) != std::string::npos);
  Random random(25);
  for (int trial = 0; trial < 100; ++trial) {
    const Instance instance = random_instance(random, Kind::kCnd, random.between(2, 7), random.below(5), 4);
    Dataset dataset;
    dataset.network = instance.network;
    dataset.names = instance.names;
    dataset.sinks = {instance.sink};
    for (const auto& [node, demand] : instance.terminals) {
      dataset.terminals.push_back({node, Decimal::from_scaled(2 * demand, 1)});
    }
    const Problem problem = configure(dataset, {"fibres", {}, {}});
    const Result result = solve(problem, settings_with(Improvement::kOff));
    BOOST_REQUIRE(result.guarantee.value() == 4);
    BOOST_REQUIRE(at_most(result.cost(), 4 * brute_force_optimum(problem.instance)));
  }
}

BOOST_AUTO_TEST_SUITE_END()
