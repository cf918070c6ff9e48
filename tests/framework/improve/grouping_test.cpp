#include <boost/test/unit_test.hpp>

#include "framework/improve/search_case.hpp"
#include "improve/grouping/group_moves.hpp"
#include "improve/grouping/lay_out.hpp"
#include "improve/grouping/regroup.hpp"
#include "improve/grouping/relieve.hpp"

BOOST_AUTO_TEST_SUITE(grouping_test)

using namespace treeroute;
using namespace treeroute::test;

/// Infinite if a group is over the capacity.
double cost_of(const Grouping& grouping, const Groups& groups) {
  double cost = 0;
  for (const std::vector<int>& members : groups.list()) {
    Amount size = 0;
    double gate = kInfinity;
    for (const int terminal : members) {
      size += grouping.sizes[terminal];
      gate = std::min(gate, grouping.gates[terminal]);
      cost += groups.up(terminal).length;
    }
    cost += size > grouping.capacity ? kInfinity : gate;
  }
  return cost;
}

BOOST_AUTO_TEST_CASE(groups_stay_feasible_and_cost_no_more_in_the_network) {
  Random random(31);
  int improved = 0;
  for (const Kind kind : {Kind::kCtr, Kind::kCmtr, Kind::kCnd, Kind::kCmst}) {
    for (int trial = 0; trial < 30; ++trial) {
      const int nodes = random.between(2, 60);
      const SearchCase posed(random_problem(random, kind, nodes, random.below(3 * nodes), 1 + random.below(nodes)));
      const Rules& rules = posed.instance.rules;
      const Bins bins(posed.instance, rules.copy_capacity);
      const Neighbours farther = posed.terrain.toward_sink(trial, 1, [] { return false; });
      const Grouping grouping{posed.terrain.neighbours, farther,         posed.terrain.gates, bins.sizes(),
                              bins.capacity(),          !rules.disjoint, posed.tuning};
      const auto after = [&](double moves, const Groups& start) {
        Budget budget(
            {moves, kInfinity}, {}, [] { return false; }, 1, random.fork());
        return regroup(grouping, bins, start, budget);
      };
      const Groups first = after(0, Groups());
      const Groups groups = after(1000, trial % 2 == 0 ? Groups() : first);
      Budget budget(
          {}, {}, [] { return false; }, 1, random.fork());
      const double cost = cost_of(grouping, groups);
      BOOST_REQUIRE(std::isfinite(cost_of(grouping, first)) && std::isfinite(cost));
      BOOST_REQUIRE(!bins.never_fail() || cost <= cost_of(grouping, first) * (1 + 1e-6));
      improved += cost < cost_of(grouping, first) ? 1 : 0;
      const double real = posed.verified_cost(bins.unpack(lay_out(posed.terrain, groups, 1000, budget)));
      double drops = 0;
      for (int terminal = 0; terminal < posed.instance.terminal_count(); ++terminal) {
        for (const Link& step : posed.terrain.drop(terminal)) drops += posed.instance.network->weight(step.edge);
      }
      posed.verified_cost(bins.unpack(lay_out(posed.terrain, groups, -100, budget)));  // With no search at all.
      // A cnd terminal may need several copies by itself.
      BOOST_REQUIRE(!bins.never_fail() || kind == Kind::kCnd || real <= (cost + drops) * (1 + 1e-6));
    }
  }
  BOOST_TEST(improved > 20);
}

BOOST_AUTO_TEST_CASE(overload_passes_through_a_full_group_to_one_with_room) {
  // Six terminals in a row, far from the sink, in groups of 3, 2 and 1.
  Neighbours row;
  for (int terminal = 0; terminal < 6; ++terminal) {
    if (terminal > 0) row.add({terminal - 1, 1});
    if (terminal < 5) row.add({terminal + 1, 1});
    row.end_list();
  }
  const std::vector<double> gates(6, 100);
  const std::vector<Amount> sizes(6, 1);
  const Tuning tuning;
  const Grouping grouping{row, row, gates, sizes, 2, true, tuning};
  Groups groups(6);
  for (const int terminal : {1, 2, 4}) groups.set_up(terminal, {terminal - 1, 1});
  relieve(grouping, groups);
  BOOST_TEST((groups.list() == Units{{0, 1}, {3, 2}, {5, 4}}));
  BOOST_TEST(cost_of(grouping, groups) == 303);
}

/// Three full pairs, at 10 each. Their members have cheaper partners in the next pair, around a circle, and nothing is
/// known of other pairs, so no exchange between two groups gains.
BOOST_AUTO_TEST_CASE(a_chain_finds_an_exchange_among_three_groups) {
  Neighbours ring;
  for (int terminal = 0; terminal < 6; ++terminal) {
    ring.add_list(std::vector<Neighbour>{{(terminal + (terminal % 2 == 0 ? 5 : 1)) % 6, 1}, {terminal ^ 1, 10}});
  }
  const std::vector<double> gates(6, 100);
  const std::vector<Amount> sizes(6, 1);
  const Tuning tuning;
  const Grouping grouping{ring, ring, gates, sizes, 2, false, tuning};
  Groups groups(6);
  for (const int terminal : {1, 3, 5}) groups.set_up(terminal, {terminal - 1, 10});
  const std::vector<int> terminals{0, 1, 2, 3, 4, 5};
  Partition partition(grouping, groups, terminals, {1, 2, 3, 4, 5, 6}, std::vector<double>(6, 0));
  const OverloadPrice overload{2, 1e6};
  Random random(32);
  GroupMoves moves(partition, overload, 10, random);
  for (int move = 0; move < 500; ++move) moves.attempt(1 + random.below(6), -1, 5);
  partition.store(terminals, groups);
  BOOST_TEST(cost_of(grouping, groups) == 303);
}

Instance with_demands(const std::vector<Amount>& demands, Amount kappa, Amount lambda) {
  std::vector<WeightedEdge> edges;
  std::vector<Terminal> terminals;
  for (const Amount demand : demands) {
    terminals.push_back({static_cast<int>(terminals.size()) + 1, demand});
    edges.push_back({0, terminals.back().node, 1});
  }
  return make_instance(static_cast<int>(demands.size()) + 1, edges, terminals, {LoadUnit::kTrees, kappa, lambda});
}

BOOST_AUTO_TEST_CASE(bins_count_only_the_room_that_demands_can_use) {
  const Instance equal = with_demands(std::vector<Amount>(40, 3), 10, 4);
  BOOST_TEST(Bins(equal, 4).capacity() == 36);
  BOOST_TEST(Bins(equal, 4).never_fail());
  const Instance large = with_demands({6, 7, 9, 6, 7, 9}, 10, 2);
  BOOST_TEST((Bins(large, 2).sizes() == std::vector<Amount>(6, 10)));
  const Instance mixed = with_demands({6, 6, 6, 4, 4, 5, 3, 2, 1}, 10, 2);
  BOOST_TEST(!Bins(mixed, 2).hold({0, 1, 2}));
  BOOST_TEST(Bins(mixed, 2).hold({0, 1, 3, 4}));
  BOOST_TEST(Bins(mixed, 2).hold({0, 3, 5, 6, 7}));
}

BOOST_AUTO_TEST_CASE(the_baseline_is_greedy_where_the_search_is_not) {
  // The greatest saving joins 2 and 3, which leaves 1 and 4 alone: 10 + 11 + 10. Pairs at the ends cost 12 + 12.
  Instance instance =
      make_instance(5, {{0, 1, 10}, {0, 2, 10}, {0, 3, 10}, {0, 4, 10}, {1, 2, 2}, {2, 3, 1}, {3, 4, 2}},
                    {{1, 1}, {2, 1}, {3, 1}, {4, 1}}, {LoadUnit::kTrees, 2, 1});
  Settings settings = settings_with(Improvement::kOff);
  settings.algorithm = Algorithm::kSavings;
  const Result greedy = solve(as_problem(instance, Kind::kCmtr), settings);
  BOOST_TEST(greedy.cost() == 31);
  BOOST_TEST((!greedy.guarantee && !greedy.certificate));
  BOOST_TEST(solve(as_problem(instance, Kind::kCmtr), settings_with(Improvement::kQuick)).cost() == 24);

  instance.rules.set_tariff(2);
  BOOST_CHECK_THROW(solve(as_problem(instance, Kind::kCtr), settings), InputError);
  const Instance path = make_instance(3, {{0, 1, 1}, {1, 2, 1}}, {{2, 1}}, {LoadUnit::kTrees, 2, 1});
  BOOST_CHECK_THROW(solve(as_problem(path, Kind::kCmtr), settings), InputError);
}

BOOST_AUTO_TEST_SUITE_END()
