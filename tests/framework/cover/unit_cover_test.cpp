#include "cover/unit_cover.hpp"

#include <boost/test/unit_test.hpp>

#include <numeric>

#include "model/routes.hpp"
#include "support/brute_force.hpp"
#include "support/solving.hpp"
#include "verify/verifier.hpp"

using namespace treeroute;
using namespace treeroute::test;

BOOST_AUTO_TEST_SUITE(unit_cover_test)

/// A tree made to hold forks, and a direct edge from the sink to most of its nodes. The tree's edges come first.
class ForkedTree {
 public:
  ForkedTree(Random& random, int kappa) : random_(random), kappa_(kappa), enough_(kappa - kappa / 3) {
    for (int top = chain(0, 0), left = random.between(1, 4); left > 0; --left) {
      const int fork = chain(top, random.chance(0.6) ? 0 : random.below(enough_));
      const int first = random.chance(0.9) ? enough_ - 1 : random.below(enough_);
      chain(fork, first);
      chain(fork, std::max(0, std::min(enough_ - 1, kappa + 1 - first + random.below(2))));
      if (random.chance(0.3)) top = chain(random.below(nodes_), 0);
    }
    tree_.resize(edges_.size());
    std::iota(tree_.begin(), tree_.end(), 0);
    const int scale = random.pick<int>({1, 30, 1000});
    for (int node = 2; node < nodes_; ++node) {
      if (edges_[node - 1].u != 0 && random.chance(0.8)) edges_.push_back({0, node, 1.0 * random.between(0, scale)});
    }
  }

  Instance instance() const { return make_instance(nodes_, edges_, terminals_, {LoadUnit::kTrees, 2 * kappa_ + 1, 1}); }
  const std::vector<int>& tree() const { return tree_; }

 private:
  /// Hangs a path with so many terminals and one other node below a node, and returns its end.
  int chain(int node, int terminals) {
    const int scale = random_.pick<int>({0, 3, 30, 300});
    for (int step = 0; step <= terminals; ++step) {
      edges_.push_back({node, nodes_, 1.0 * random_.between(0, scale)});
      node = nodes_++;
      if (step > 0) terminals_.push_back({node, 2});
    }
    return node;
  }

  Random& random_;
  int kappa_;
  int enough_;
  int nodes_ = 1;
  std::vector<WeightedEdge> edges_;
  std::vector<Terminal> terminals_;
  std::vector<int> tree_;
};

BOOST_AUTO_TEST_CASE(every_case_occurs_and_keeps_the_certificate) {
  Random random(1);
  UnitTrace trace;
  for (int trial = 0; trial < 3000; ++trial) {
    const ForkedTree forked(random, random.between(1, 14));
    const Instance instance = forked.instance();
    const Network& network = *instance.network;
    const ShortestPaths from_sink = shortest_paths(network, {0});
    const Design design = route_unit_demands(instance, RootedTree(network, forked.tree(), 0), from_sink, &trace);
    const Installation installation = install(instance, design);
    BOOST_REQUIRE_NO_THROW(verify(instance, design, installation));
    const double certificate = kUnitTreeFactor * network.weight_of(forked.tree()) +
                               kUnitDistanceFactor * unit_distance_term(instance, from_sink);
    BOOST_REQUIRE_MESSAGE(at_most(installation.cost, certificate), "trial " << trial);
  }
  for (const long count : {trace.whole_pieces, trace.shared_pieces, trace.shared_rests, trace.two_pieces,
                           trace.piece_and_rest, trace.rest_and_piece, trace.forks_at_sink}) {
    BOOST_TEST(count >= 20);
  }
}

BOOST_AUTO_TEST_CASE(the_engine_keeps_the_ratio) {
  Random random(2);
  Settings settings = settings_with(Improvement::kOff);
  settings.algorithm = Algorithm::kUnit;
  for (int trial = 0; trial < 200; ++trial) {
    Instance instance = random_instance(random, Kind::kCmtr, random.between(2, 9), 4, 5);
    const Amount demand = random.between(0, static_cast<int>(instance.rules.route_capacity));
    for (Terminal& terminal : instance.terminals) terminal.demand = demand;
    const Result result = solve(as_problem(instance, Kind::kCmtr), settings);
    const double optimum = brute_force_optimum(instance);
    BOOST_REQUIRE(at_most(result.guarantee.value(), 1.5 + 4.0 / 3 * 2));
    BOOST_REQUIRE(at_most(result.certificate.value(), *result.guarantee * optimum));
  }
}

BOOST_AUTO_TEST_CASE(other_instances_are_refused) {
  const auto path = [](Amount second, const Rules& rules) {
    return make_instance(3, {{0, 1, 1}, {1, 2, 1}}, {{1, 1}, {2, second}}, rules);
  };
  BOOST_CHECK_NO_THROW(require_unit_demands(path(1, {LoadUnit::kTrees, 4, 1})));
  BOOST_CHECK_THROW(require_unit_demands(path(2, {LoadUnit::kTrees, 4, 1})), InputError);
  BOOST_CHECK_THROW(require_unit_demands(path(1, {LoadUnit::kTrees, 4, 2})), InputError);
  BOOST_CHECK_THROW(require_unit_demands(path(1, {LoadUnit::kTrees, 4, 1, true})), InputError);
  BOOST_CHECK_THROW(require_unit_demands(path(1, {LoadUnit::kDemand, kUnlimited, 1})), InputError);
}

BOOST_AUTO_TEST_SUITE_END()
