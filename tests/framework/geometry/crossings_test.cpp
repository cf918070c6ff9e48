#include "geometry/crossings.hpp"

#include <boost/test/unit_test.hpp>

#include "framework/geometry/sites.hpp"
#include "support/ranges.hpp"

using namespace treeroute;
using namespace treeroute::test;

namespace {

using LatticePoint = std::pair<int, int>;

/// The rule for straight cables, in whole numbers and with no index.
bool crosses_on_lattice(const std::vector<LatticePoint>& at, const Network& network, const std::vector<int>& edges) {
  const auto side = [&](int edge, int node) {
    const auto [ax, ay] = at[network.u(edge)];
    const auto [bx, by] = at[network.v(edge)];
    return std::clamp((bx - ax) * (at[node].second - ay) - (by - ay) * (at[node].first - ax), -1, 1);
  };
  const auto straddles = [&](int a, int b) { return side(a, network.u(b)) * side(a, network.v(b)) < 0; };
  for (const int cable : edges) {
    const std::pair<LatticePoint, LatticePoint> ends = std::minmax(at[network.u(cable)], at[network.v(cable)]);
    const auto is_under = [&](int node) {
      return side(cable, node) == 0 && ends.first < at[node] && at[node] < ends.second;
    };
    // Walks from the left along cables, as far as they stay under this one.
    std::vector<int> reached;
    for (int node = 0; node < network.node_count(); ++node) {
      if (side(cable, node) > 0) reached.push_back(node);
    }
    for (std::size_t next = 0; next < reached.size(); ++next) {
      const int node = reached[next];
      for (const int edge : edges) {
        if (network.u(edge) != node && network.v(edge) != node) continue;
        const int head = network.opposite(edge, node);
        if (side(cable, head) < 0 && (is_under(node) || straddles(edge, cable))) return true;
        if (is_under(head) && !among(reached, head)) reached.push_back(head);
      }
    }
  }
  return false;
}

/// Whether cables that follow these courses cross. Courses that end at one place share the node there.
bool courses_cross(const std::vector<Site::Line>& courses) {
  Site site{{}, true};
  const auto node_at = [&](Site::Place place) {
    const auto is_there = [&](Site::Place other) { return other.x == place.x && other.y == place.y; };
    if (std::none_of(site.places.begin(), site.places.end(), is_there)) site.places.push_back(place);
    return static_cast<int>(std::find_if(site.places.begin(), site.places.end(), is_there) - site.places.begin());
  };
  std::vector<WeightedEdge> edges;
  for (const Site::Line& course : courses) {
    edges.push_back({node_at(course.front()), node_at(course.back()), 1});
    site.bends.emplace_back(course.begin() + 1, course.end() - 1);
  }
  Instance instance = make_instance(static_cast<int>(site.places.size()), edges, {}, {});
  instance.site = std::make_shared<const Site>(site);
  Crossings crossings(instance, every_edge(instance));
  for (const int edge : every_edge(instance)) crossings.lay(edge);
  BOOST_TEST((crossings.count() == 0) == site_fault(verify_uncrossed, instance, every_edge(instance)).empty());
  return crossings.count() > 0;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(crossings_test)

BOOST_AUTO_TEST_CASE(the_count_and_the_verifier_follow_the_rule_on_rounded_lattices) {
  Random random(1);
  int crossed = 0;
  int only_at_nodes = 0;
  for (int trial = 0; trial < 150; ++trial) {
    // Some points coincide. The lattice is turned, moved far from the origin and rounded to millimetres.
    const int width = random.between(2, 7);
    const double angle = trial % 3 == 0 ? 0 : random.unit() * 7;
    std::vector<LatticePoint> points(12);
    Site site{{}, true};
    for (auto& [x, y] : points) {
      x = random.below(width);
      y = random.below(3);
      site.places.push_back({std::round(4e8 + 5e5 * (x * std::cos(angle) - y * std::sin(angle))) / 1000,
                             std::round(6e9 + 5e5 * (x * std::sin(angle) + y * std::cos(angle))) / 1000});
    }
    const Instance instance = instance_on(site);
    Crossings crossings(instance, every_edge(instance));
    std::vector<int> laid;
    for (int step = 0; step < 60; ++step) {
      const int edge = crossings.count() > 1 ? random.pick(laid) : random.below(instance.network->edge_count());
      if (among(laid, edge)) {
        crossings.lift(edge);
        remove_where(laid, [&](int other) { return other == edge; });
      } else {
        crossings.lay(edge);
        laid.push_back(edge);
      }
      const bool crosses = crosses_on_lattice(points, *instance.network, laid);
      const std::string fault = site_fault(verify_uncrossed, instance, laid);
      BOOST_REQUIRE_EQUAL(crossings.count() > 0, crosses);
      BOOST_REQUIRE_EQUAL(!fault.empty(), crosses);
      crossed += crosses ? 1 : 0;
      only_at_nodes += fault.find("other cables at") != std::string::npos ? 1 : 0;
    }
    random.shuffle(laid);
    for (const int edge : laid) crossings.lift(edge);
    BOOST_REQUIRE_EQUAL(crossings.count(), 0);
  }
  BOOST_TEST(crossed < 7000);
  BOOST_TEST(only_at_nodes > 200);
}

BOOST_AUTO_TEST_CASE(one_crossing_is_found_among_many_cables) {
  Random random(2);
  Site site{{}, true};
  while (site.places.size() < 150) site.places.push_back({random.unit() * 1e4, std::pow(random.unit(), 3) * 1e4});
  const Instance instance = instance_on(site);
  std::vector<int> edges = every_edge(instance);
  std::sort(edges.begin(), edges.end(),
            [&](int a, int b) { return instance.network->weight(a) < instance.network->weight(b); });
  edges.resize(2000);
  Crossings crossings(instance, edges);
  std::vector<int> laid;
  for (const int edge : edges) {
    laid.push_back(edge);
    const bool crosses = crossings.added_by(edge) > 0;
    if (random.chance(0.05)) BOOST_REQUIRE_EQUAL(!site_fault(verify_uncrossed, instance, laid).empty(), crosses);
    if (crosses) laid.pop_back();
    if (!crosses) crossings.lay(edge);
  }
  BOOST_TEST(site_fault(verify_uncrossed, instance, laid) == "");
  BOOST_TEST(laid.size() > 300U);
}

BOOST_AUTO_TEST_CASE(copies_are_independent_and_sink_edges_cross_nothing) {
  Instance instance = instance_on({{{0, 0}, {9, 0}, {0, 9}, {9, 9}}, true});
  const int rising = instance.network->find_edge(0, 3);
  const int falling = instance.network->find_edge(1, 2);
  instance.first_sink_edge = instance.network->edge_count() - 1;
  Crossings crossings(instance, every_edge(instance));
  const Crossings before = crossings;
  crossings.lay(rising);
  crossings.lay(instance.first_sink_edge);
  BOOST_TEST(crossings.count() == 0);
  BOOST_TEST(crossings.added_by(falling) == 1);
  BOOST_TEST(before.added_by(falling) == 0);
}

BOOST_AUTO_TEST_CASE(bent_cables_may_share_a_corner_or_a_stretch_but_not_swap_sides) {
  const Site::Line round_a_corner{{-5, -5}, {0, 0}, {5, -5}};
  BOOST_TEST(!courses_cross({round_a_corner, {{-5, -4}, {0, 0}, {5, -4}}}));
  BOOST_TEST(courses_cross({round_a_corner, {{-5, -4}, {0, 0}, {5, -6}}}));
  BOOST_TEST(!courses_cross({round_a_corner, {{-5, 0}, {5, 0}}}));
  BOOST_TEST(courses_cross({round_a_corner, {{-1, -5}, {1, 5}}}));
  // A cable that starts where the other does may keep to either side.
  BOOST_TEST(!courses_cross({round_a_corner, {{-5, -5}, {0, 0}, {5, -6}}}));
  // A node on the corner, with cables to one side or to both.
  BOOST_TEST(!courses_cross({round_a_corner, {{-5, 0}, {0, 0}}, {{0, 0}, {5, -4}}}));
  BOOST_TEST(courses_cross({round_a_corner, {{-5, 0}, {0, 0}}, {{0, 0}, {5, -6}}}));

  const Site::Line along_a_wall{{-5, -5}, {0, 0}, {9, 0}, {14, -5}};
  BOOST_TEST(!courses_cross({along_a_wall, {{15, -4}, {9, 0}, {0, 0}, {-5, -4}}}));
  BOOST_TEST(courses_cross({along_a_wall, {{15, -9}, {9, 0}, {0, 0}, {-5, -4}}}));
  // Each has its bend in the middle of the other's segment.
  BOOST_TEST(courses_cross({{{-5, -5}, {0, 0}, {14, 0}}, {{-5, 0}, {9, 0}, {14, -5}}}));
  BOOST_TEST(!courses_cross({{{-5, 5}, {0, 0}, {14, 0}}, {{-5, 0}, {9, 0}, {14, -5}}}));
}

BOOST_AUTO_TEST_CASE(the_verifier_keeps_cables_within_the_area) {
  Site site{{{0, 0}, {10, 0}, {10, 10}, {4, 4}, {6, 6}, {20, 5}, {0, 4}, {10, 4}}};
  site.area = {{{{0, 0}, {10, 0}, {10, 10}, {0, 10}, {0, 0}}, {{4, 4}, {6, 4}, {6, 6}, {4, 6}, {4, 4}}},
               {{{10, 3}, {20, 3}, {20, 7}, {10, 7}, {10, 3}}}};
  const Instance instance = instance_on(site);
  const auto fault = [&](int u, int v) {
    return site_fault(verify_within_area, instance, {instance.network->find_edge(u, v)});
  };
  BOOST_TEST(fault(0, 1) == "");  // Along the border.
  BOOST_TEST(fault(6, 7) == "");  // Along the obstacle.
  BOOST_TEST(fault(4, 5) == "");  // Into the second polygon.
  BOOST_TEST(fault(0, 2) == "cable 1-3 leaves the area");
  BOOST_TEST(fault(3, 4) == "cable 4-5 leaves the area");
  BOOST_TEST(fault(1, 5) == "cable 2-6 leaves the area");
}

BOOST_AUTO_TEST_CASE(a_design_is_verified_against_its_site) {
  Site site{{{0, 0}, {9, 0}, {0, 9}, {9, 9}}};
  const auto verify_on_site = [&] {
    const Instance instance = instance_on(site, {LoadUnit::kTrees, 2, 1, true});
    const Network& network = *instance.network;
    const Design design = design_of_listed_routes(
        instance, {{{0, 1}, {network.find_edge(0, 1), network.find_edge(1, 2)}}, {{2}, {network.find_edge(0, 3)}}});
    verify(instance, design, install(instance, design));
  };
  BOOST_CHECK_NO_THROW(verify_on_site());
  site.no_crossings = true;
  BOOST_CHECK_THROW(verify_on_site(), Fault);
  site.no_crossings = false;
  site.area = {{{{0, 0}, {9, 0}, {9, 9}, {5, 3}, {0, 9}, {0, 0}}}};
  BOOST_CHECK_THROW(verify_on_site(), Fault);
}

BOOST_AUTO_TEST_SUITE_END()
