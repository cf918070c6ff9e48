#include <boost/test/unit_test.hpp>

#include "exact/radial_search.hpp"
#include "framework/geometry/sites.hpp"
#include "model/merged_sinks.hpp"
#include "support/brute_force.hpp"
#include "support/planning_case.hpp"

using namespace treeroute;
using namespace treeroute::test;

namespace {

/// With no design to start from, the search must reach the optimum on both sides, or prove that there is none.
void require_radial_optimum(const Instance& real, double optimum) {
  const MergedSinks merged(real);
  const Instance& instance = merged.instance();
  Gap gap(instance.has_whole_costs());
  const auto search = [&] {
    return search_radial(instance, shortest_paths(*instance.network, {instance.sink}), {}, RadialAim::kOptimum, {},
                         gap);
  };
  if (optimum == kInfinity) {
    BOOST_REQUIRE_THROW(search(), InfeasibleError);
    return;
  }
  const std::optional<ExactResult> result = search();
  if (!result) return;  // A Steiner tree.
  BOOST_REQUIRE(result->design);
  const Design design = merged.split(*result->design);
  const Installation installation = install(real, design);
  verify(real, design, installation);
  BOOST_REQUIRE_CLOSE(installation.cost, optimum, 1e-7);
  BOOST_REQUIRE(gap.bound() <= optimum * (1 + 1e-14));
  BOOST_REQUIRE(gap.closed());
}

/// The same instance in far finer units, with demands that no longer have a common divisor.
Instance with_fine_demands(Instance instance, Random& random) {
  const int finer = random.pick<int>({1000, 1'000'000'000});
  const auto refine = [&](Amount& amount) { amount = amount == kUnlimited ? amount : amount * finer; };
  for (Terminal& terminal : instance.terminals)
    terminal.demand = std::max<Amount>(0, terminal.demand * finer - random.below(finer / 2));
  for (SinkTerms& terms : instance.sink_terms) refine(terms.supply);
  refine(instance.rules.route_capacity);
  if (instance.rules.unit == LoadUnit::kTrees) return instance;
  const Tariff tariff = instance.rules.tariff;
  std::vector<Cable> cables = tariff.cables();
  for (Cable& cable : cables) refine(cable.capacity);
  instance.rules.set_tariff({cables, tariff.trench(), tariff.laying()});
  if (!instance.edge_terms) return instance;
  std::vector<EdgeTerms> edge_terms = *instance.edge_terms;
  for (EdgeTerms& terms : edge_terms) refine(terms.built);
  instance.edge_terms = std::make_shared<const std::vector<EdgeTerms>>(edge_terms);
  return instance;
}

/// The cheapest spanning tree of unit demands, by trying every parent for each node. The sink is node 0.
double cheapest_spanning_design(const Instance& instance) {
  const Network& network = *instance.network;
  const int nodes = network.node_count();
  double best = kInfinity;
  for (std::vector<int> parents(nodes, 0); parents[0] == 0;) {
    std::vector<Amount> loads(nodes, 0);
    for (int start = 1; start < nodes; ++start) {
      for (int node = start; node != 0 && loads[node] < nodes; node = parents[node]) ++loads[node];
    }
    std::vector<int> edges;
    double cost = std::count(parents.begin() + 1, parents.end(), 0) <= instance.sink_terms[0].feeders ? 0 : kInfinity;
    for (int node = 1; node < nodes && cost < best; ++node) {
      edges.push_back(network.find_edge(node, parents[node]));
      cost += loads[node] < nodes ? instance.cost(edges.back(), loads[node]) : kInfinity;
    }
    if (cost < best && (!instance.site->no_crossings || site_fault(verify_uncrossed, instance, edges).empty()))
      best = cost;
    for (int node = nodes - 1; ++parents[node] == nodes; --node) parents[node] = 0;
  }
  return best;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(radial_test)

BOOST_AUTO_TEST_CASE(proves_the_optimum_or_that_there_is_none_with_all_terms) {
  Random random(1);
  int infeasible = 0;
  for (int trial = 0; trial < 600; ++trial) {
    const int nodes = random.between(3, 8);
    Instance instance = random_planning_problem(random, Kind::kCmst, nodes, random.between(2, 12), 5).instance;
    if (trial % 2 == 1) instance = with_fine_demands(instance, random);
    const double optimum = brute_force_optimum(instance);
    infeasible += optimum == kInfinity ? 1 : 0;
    BOOST_TEST_CONTEXT("trial " << trial) {
      require_radial_optimum(instance, optimum);
    }
  }
  BOOST_TEST(infeasible > 30);
  BOOST_TEST(infeasible < 300);
}

BOOST_AUTO_TEST_CASE(proves_the_optimum_without_crossings_on_lattices) {
  Random random(2);
  int dearer = 0;
  for (int trial = 0; trial < 40; ++trial) {
    Site site;
    std::vector<int> cells(12);
    std::iota(cells.begin(), cells.end(), 0);
    random.shuffle(cells);
    for (int node = 0; node < 6; ++node)
      site.places.push_back({cells[node] % 4 * 100.0, std::floor(cells[node] / 4.0) * 100});
    const Tariff tariff({{"small", 1, 2}, {"large", random.between(2, 4), 3}}, 0, Tariff::Laying::kOneCable);
    Instance instance = instance_on(site, {LoadUnit::kDemand, kUnlimited, tariff, true});
    // Weights that ignore the places make crossings pay.
    std::vector<WeightedEdge> edges = instance.network->edges();
    for (WeightedEdge& edge : edges) edge.weight = random.between(1, 50);
    instance.network = std::make_shared<Network>(6, edges);
    instance.sink_terms = {{0, kUnlimited, random.between(2, 4)}};
    const double crossed = cheapest_spanning_design(instance);
    site.no_crossings = true;
    instance.site = std::make_shared<const Site>(site);
    const double optimum = cheapest_spanning_design(instance);
    dearer += optimum > crossed ? 1 : 0;
    BOOST_TEST_CONTEXT("trial " << trial) {
      require_radial_optimum(instance, optimum);
    }
  }
  BOOST_TEST(dearer > 10);
}

BOOST_AUTO_TEST_CASE(its_bound_is_true_whenever_it_is_stopped) {
  Random random(3);
  for (int trial = 0; trial < 200; ++trial) {
    const Instance real = random_planning_problem(random, Kind::kCmst, 8, 12, 5).instance;
    const double optimum = brute_force_optimum(real);
    if (optimum == kInfinity) continue;
    const MergedSinks merged(real);
    const Instance& instance = merged.instance();
    Gap gap(instance.has_whole_costs());
    if (trial % 2 == 0) gap.lower_cost(optimum + random.below(3));
    const auto result = search_radial(instance, shortest_paths(*instance.network, {instance.sink}), {},
                                      RadialAim::kBound, Deadline(random.unit() * 4e-3), gap);
    BOOST_REQUIRE(!result || !result->design);
    BOOST_REQUIRE(gap.bound() <= optimum * (1 + 1e-14));
  }
}

BOOST_AUTO_TEST_SUITE_END()
