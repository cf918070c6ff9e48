#include <fmt/format.h>

#include <set>

#include "framework/geometry/sites.hpp"
#include "geometry/crossings.hpp"
#include "io/points/point_graph.hpp"
#include "problems/io/reading.hpp"

namespace treeroute::test {
namespace {

constexpr const char* kTwoTurbines = "id,x,y,type\nS,0,500,sink\nA,1000,500,turbine\nB,0,0,turbine\n";
constexpr const char* kYard =
    "name,WKT\nyard,\"POLYGON ((0 0, 1000 0, 1000 1000, 0 1000, 0 0), (400 200, 600 200, 600 900, 400 900, 400 "
    "200))\"\n";

struct AreaFiles {
  ReadOptions within(const std::string& area) const {
    ReadOptions options;
    options.map.area_file = scratch.write("area", area);
    return options;
  }

  Scratch scratch;
};

Instance uncrossed_instance(const Dataset& dataset) {
  ProblemOptions options{"cmst", Decimal(3), {}};
  options.no_crossings = true;
  return pose(dataset, options).instance;
}

/// A board of square cells, some of which are blocked. Its shortest ways bend only at the cells' corners.
struct Board {
  static constexpr int kSize = 5;
  static constexpr int kCorners = (kSize + 1) * (kSize + 1);

  bool is_free(double x, double y) const {
    return std::min(x, y) > 0 && std::max(x, y) < kSize && blocked.count({int(x), int(y)}) == 0;
  }
  bool holds(double x, double y) const {
    constexpr double kNudge = 1e-6;
    return is_free(x - kNudge, y - kNudge) || is_free(x - kNudge, y + kNudge) || is_free(x + kNudge, y - kNudge) ||
           is_free(x + kNudge, y + kNudge);
  }
  static Point corner(int index) { return {double(index % (kSize + 1)), std::floor(index / (kSize + 1.0))}; }

  std::vector<std::vector<double>> distances() const {
    std::vector<std::vector<double>> between(kCorners, std::vector<double>(kCorners));
    for (int from = 0; from < kCorners; ++from) {
      for (int to = 0; to <= from; ++to) {
        const Point a = corner(from);
        const Point step{corner(to).x - a.x, corner(to).y - a.y};
        bool clear = true;
        for (int at = 1; at < 42 && clear; at += 2) clear = holds(a.x + step.x * at / 42, a.y + step.y * at / 42);
        between[from][to] = between[to][from] = clear ? std::hypot(step.x, step.y) : kInfinity;
      }
    }
    for (int via = 0; via < kCorners; ++via) {
      for (std::vector<double>& row : between) {
        for (int to = 0; to < kCorners; ++to) row[to] = std::min(row[to], row[via] + between[via][to]);
      }
    }
    return between;
  }

  /// In metres, turned by an angle and rounded to millimetres.
  std::string spelled(double x, double y, char between) const {
    return fmt::format("{:.3f}{}{:.3f}", 5e5 + 1000 * (x * std::cos(angle) - y * std::sin(angle)), between,
                       6e6 + 1000 * (x * std::sin(angle) + y * std::cos(angle)));
  }
  std::string square(int x, int y, int side) const {
    return fmt::format("({0}, {1}, {2}, {3}, {0})", spelled(x, y, ' '), spelled(x + side, y, ' '),
                       spelled(x + side, y + side, ' '), spelled(x, y + side, ' '));
  }
  /// As one polygon whose holes adjoin each other and its border, or as a polygon for each free cell.
  std::string area(bool as_holes) const {
    std::string text = as_holes ? "id,WKT\n1,\"POLYGON (" + square(0, 0, kSize) : "id,WKT\n";
    for (int cell = 0; cell < kSize * kSize; ++cell) {
      const std::string ring = square(cell % kSize, cell / kSize, 1);
      const bool is_blocked = blocked.count({cell % kSize, cell / kSize}) > 0;
      if (as_holes == is_blocked) text += as_holes ? ", " + ring : "1,\"POLYGON (" + ring + ")\"\n";
    }
    return as_holes ? text + ")\"\n" : text;
  }

  std::set<std::pair<int, int>> blocked;
  double angle = 0;
};

}  // namespace

BOOST_FIXTURE_TEST_SUITE(area_test, AreaFiles)

BOOST_AUTO_TEST_CASE(an_edge_goes_round_an_obstacle_by_the_shorter_side) {
  const Dataset dataset = parsed(kTwoTurbines, within(kYard));
  const int edge = dataset.network->find_edge(0, 1);
  BOOST_TEST(dataset.network->weight(edge) == 1200);
  const std::vector<Point>& bends = dataset.bends_of(edge);
  BOOST_TEST_REQUIRE(bends.size() == 2U);
  BOOST_TEST((bends[0].x == 400 && bends[0].y == 200 && bends[1].x == 600 && bends[1].y == 200));
  BOOST_TEST(dataset.bends_of(dataset.network->find_edge(0, 2)).empty());
  BOOST_TEST(dataset.area.at(0).size() == 2U);
}

BOOST_AUTO_TEST_CASE(ways_on_random_boards_are_shortest_and_their_crossings_are_agreed) {
  Random random(1);
  int bent = 0;
  int crossed_at_bends = 0;
  for (int trial = 0; trial < 40; ++trial) {
    Board board{{}, trial % 4 < 2 ? 0 : random.unit() * 7};
    for (int count = random.between(3, 9); count > 0; --count)
      board.blocked.insert({random.below(Board::kSize), random.below(Board::kSize)});
    std::vector<int> corners;
    std::string table = "id,x,y\n";
    for (int corner = 0; corner < Board::kCorners; ++corner) {
      const auto [x, y] = Board::corner(corner);
      if (!board.holds(x, y) || random.chance(0.5)) continue;
      corners.push_back(corner);
      table += fmt::format("n{},{}\n", corner, board.spelled(x, y, ','));
    }
    const Instance instance = uncrossed_instance(parsed(table, within(board.area(trial % 2 == 0))));
    const Network& network = *instance.network;
    const std::vector<std::vector<double>> distances = board.distances();
    for (int u = 0; u < network.node_count(); ++u) {
      for (int v = 0; v < u; ++v) {
        const int edge = network.find_edge(u, v);
        const double shortest = 1000 * distances[corners[u]][corners[v]];
        BOOST_REQUIRE_EQUAL(edge == kNone, shortest == kInfinity);
        if (edge == kNone) continue;
        BOOST_REQUIRE_SMALL(network.weight(edge) - shortest, 0.02);
        bent += instance.site->course(network, edge).size() > 2 ? 1 : 0;
      }
    }
    BOOST_REQUIRE_EQUAL(site_fault(verify_within_area, instance, every_edge(instance)), "");

    std::vector<int> edges = every_edge(instance);
    random.shuffle(edges);
    Crossings crossings(instance, edges);
    std::vector<int> laid;
    for (const int edge : edges) {
      laid.push_back(edge);
      const std::string fault = site_fault(verify_uncrossed, instance, laid);
      BOOST_REQUIRE_EQUAL(crossings.added_by(edge) > 0, !fault.empty());
      crossed_at_bends += contains(fault, "at a bend") ? 1 : 0;
      if (fault.empty()) crossings.lay(edge);
      if (!fault.empty()) laid.pop_back();
      if (laid.size() == 12) break;
    }
  }
  BOOST_TEST(bent > 1000);
  BOOST_TEST(crossed_at_bends > 20);
}

BOOST_AUTO_TEST_CASE(a_way_bends_where_two_polygons_cross) {
  const Dataset dataset = parsed("id,x,y\nS,-400,0\nA,0,400\n",
                                 within("id,WKT\n1,\"POLYGON ((-500 -100, 500 -100, 500 100, -500 100, -500 -100))\"\n"
                                        "2,\"POLYGON ((-100 -500, 100 -500, 100 500, -100 500, -100 -500))\"\n"));
  BOOST_TEST(dataset.network->weight(0) == 2 * std::hypot(300, 100), boost::test_tools::tolerance(1e-12));
  BOOST_TEST(dataset.notes.size() == parsed("id,x,y\nS,-400,0\nA,0,400\n").notes.size());
}

BOOST_AUTO_TEST_CASE(degrees_work_across_the_180th_meridian) {
  const std::string table = "id,lon,lat\nS,179.9,0\nA,-179.9,0\n";
  const Dataset dataset = parsed(table, within(R"({"type": "Polygon", "coordinates": [
      [[179, -1], [181, -1], [181, 1], [179, 1], [179, -1]], [[180, 0.1], [179.95, -0.5], [180.05, -0.5], [180, 0.1]]]})"));
  BOOST_TEST(dataset.network->weight(0) == M_SQRT2 * parsed(table).network->weight(0),
             boost::test_tools::tolerance(1e-6));
}

BOOST_AUTO_TEST_CASE(a_site_in_small_units_has_a_small_tolerance) {
  const Instance instance = uncrossed_instance(parsed("id,x,y\na,0,0\nb,1,0\nc,0.5,0.005\nd,0.5,-0.005\n"));
  const Network& network = *instance.network;
  BOOST_TEST(site_fault(verify_uncrossed, instance, {network.find_edge(0, 1), network.find_edge(2, 3)}) ==
             "cable a-b crosses cable c-d");
}

BOOST_AUTO_TEST_CASE(many_points_reach_several_sinks_round_an_obstacle) {
  std::string table = "id,x,y,type\nS1,0,500,sink\nS2,1000,500,sink\n";
  for (int point = 0; point < kMaxCompletePoints; ++point)
    table += fmt::format("T{},{},{},turbine\n", point, 1 + point % 40 * 5, point / 40 * 10);
  const Dataset dataset = parsed(table, within(kYard));
  BOOST_TEST(mentions(dataset.scope, "the 2 nearest sinks"));
  BOOST_TEST(dataset.network->arcs(1).size() == kMaxCompletePoints + 1);
  BOOST_TEST(dataset.network->weight(dataset.network->find_edge(0, 1)) == 1200);
}

BOOST_AUTO_TEST_CASE(bad_input_is_explained) {
  const std::string farm = kTwoTurbines;
  BOOST_TEST(
      refuses(farm + "C,500,500,turbine\n", "'C' at 500,500 lies outside the area or in an obstacle", within(kYard)));
  BOOST_TEST(refuses(with_replaced(farm, "S,0,", "S,-0.1,"), "'S' at -0.1,500 lies outside", within(kYard)));
  BOOST_TEST(parsed(with_replaced(farm, "S,0,", "S,-0.005,"), within(kYard)).network->edge_count() == 3);
  BOOST_TEST(refuses(farm, "no polygons", within("id,WKT\n1,\"LINESTRING (0 0, 1 1)\"\n")));
  BOOST_TEST(refuses(farm, "fewer than three corners", within("id,WKT\n1,\"POLYGON ((0 0, 1 1, 1 1, 0 0))\"\n")));
  BOOST_TEST(refuses("from,to,length\na,b,1\n", "--area is for cables between points", within(kYard)));
  BOOST_TEST(notes_once(parsed(farm, within(kYard + std::string("rock,\"POLYGON ((9 9, 20 9, 9 20, 9 9))\"\n"))),
                        "polygon 2 lies within polygon 1"));
  BOOST_CHECK_THROW(uncrossed_instance(parsed("from,to,length\na,b,1\n", with_option(&ReadOptions::terminals, "all"))),
                    InputError);
  ProblemOptions options{"cmtr", Decimal(3), {}};
  options.no_crossings = true;
  BOOST_CHECK_THROW(pose(parsed(farm), options), InputError);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace treeroute::test
