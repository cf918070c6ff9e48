#include "problems/io/reading.hpp"

#include <algorithm>
#include <random>

#include "graph/disjoint_sets.hpp"
#include "io/points/point_graph.hpp"

namespace treeroute::test {

BOOST_AUTO_TEST_SUITE(point_formats_test)

std::string vrp_of(const std::string& type, const std::string& coordinates) {
  return "EDGE_WEIGHT_TYPE: " + type + "\nNODE_COORD_SECTION\n" + coordinates + "\nEOF\n";
}

BOOST_AUTO_TEST_CASE(vrplib_gives_the_depot_the_capacity_and_rounded_lengths) {
  const std::string vrp = format_sample("quay.vrp");
  BOOST_TEST(describe(parsed(vrp)) == "1(0,0) 2(2.5,0) 3(1,1)\n1-2:3 1-3:1 2-3:2\nsink=2 1:4 3:2.5 kappa=10\n");
  BOOST_TEST(parsed(vrp).notes.empty());
  BOOST_TEST(parsed(vrp, with_option(&ReadOptions::weight, "exact")).network->weight(0) == 2.5);
  BOOST_TEST(notes_once(parsed(with_replaced(vrp, "DIMENSION : 3", "DIMENSION : 2000000000")), "declares 2000000000"));
  BOOST_TEST(notes_once(parsed(with_replaced(vrp, "EOF", "TIME_WINDOW_SECTION\n1 0 9\nEOF")), "time_window_section"));
  BOOST_TEST(refuses(with_replaced(vrp, "3 2.5\n", ""), "no line for node 3"));
  BOOST_TEST(demands_of(parsed(with_replaced(vrp, "-1", "3\n-1"))) == "sink=2 sink=3 1:4 kappa=10");
  BOOST_TEST(refuses(with_replaced(vrp, "3 1 1", "3 1 nan"), "line 10: coordinate 'nan'"));
  BOOST_TEST(refuses(with_replaced(vrp, "3 1 1", "3 1 1e300"), "beyond the limit"));
}

BOOST_AUTO_TEST_CASE(each_tsplib_distance) {
  const std::string pair = "1 0 0\n2 30.1 40";
  BOOST_TEST(edges_of(parsed(vrp_of("EUC_2D", pair))) == "1-2:50");
  BOOST_TEST(edges_of(parsed(vrp_of("CEIL_2D", pair))) == "1-2:51");
  BOOST_TEST(edges_of(parsed(vrp_of("MAN_2D", pair))) == "1-2:70");
  BOOST_TEST(edges_of(parsed(vrp_of("MAX_2D", pair))) == "1-2:40");
  BOOST_TEST(edges_of(parsed(vrp_of("ATT", pair))) == "1-2:16");
  BOOST_TEST(edges_of(parsed(vrp_of("EUC_3D", "1 0 0 0\n2 2 3 6"))) == "1-2:7");
  // 1 degree and 30 minutes of a circle of radius 6378.388 are 166.99 km.
  BOOST_TEST(edges_of(parsed(vrp_of("GEO", "1 0 10\n2 1.30 10"))) == "1-2:167");
  BOOST_TEST(refuses(vrp_of("XRAY1", pair), "unknown EDGE_WEIGHT_TYPE"));
}

BOOST_AUTO_TEST_CASE(each_matrix_format) {
  const auto matrix = [](const std::string& format, const std::string& entries, const std::string& size = "4") {
    return "DIMENSION: " + size + "\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: " + format +
           "\nEDGE_WEIGHT_SECTION\n" + entries + "\nEOF\n";
  };
  const std::vector<std::pair<std::string, std::string>> forms{
      {"FULL_MATRIX", "0 12 13 14 12 0 23 99 13 23 0 34 99 24 34 0"},
      {"UPPER_ROW", "12 13 14 23 24 34"},
      {"LOWER_COL", "12 13 14 23 24 34"},
      {"LOWER_ROW", "12 13 23 14 24 34"},
      {"UPPER_COL", "12 13 23 14 24 34"},
      {"UPPER_DIAG_ROW", "0 12 13 14 0 23 24 0 34 0"},
      {"LOWER_DIAG_COL", "0 12 13 14 0 23 24 0 34 0"},
      {"LOWER_DIAG_ROW", "0 12 0 13 23 0 14 24 34 0"},
      {"UPPER_DIAG_COL", "0 12 0 13 23 0 14 24 34 0"}};
  for (const auto& [format, entries] : forms) {
    BOOST_TEST(edges_of(parsed(matrix(format, entries))) == "1-2:12 1-3:13 1-4:14 2-3:23 2-4:24 3-4:34", format);
  }
  BOOST_TEST(notes_once(parsed(matrix(forms[0].first, forms[0].second)), "not symmetric"));
  BOOST_TEST(refuses(matrix("UPPER_ROW", "1 2 3", "2000000000"), "has 3 entries"));
}

BOOST_AUTO_TEST_CASE(a_table_of_points_is_a_complete_graph) {
  const Dataset plane = parsed("Demand;Y;X;Name\n0;0;0;a\n2,5;4;3;b\n1;0;3;c\n");
  BOOST_TEST(describe(plane) == "a(0,0) b(3,4) c(3,0)\na-b:5 a-c:3 b-c:4\na:0 b:2.5 c:1\n");
  BOOST_TEST(describe(parsed("a,0,0,0\nb,3,4,2.5\nc,3,0,1\n", with_option(&ReadOptions::format, "points"))) ==
             describe(plane));
  const Dataset globe = parsed("id,lat,lon\npole,90,0\nequator,0,77\n");
  BOOST_TEST(globe.network->weight(0) == 6371 * M_PI / 2, boost::test_tools::tolerance(1e-12));
  BOOST_TEST(refuses("id,lat,lon\na,100,0\n", "line 2: latitude 100"));
  BOOST_TEST(refuses("id,x,y\na,0,0\nb,1,\n", "line 3: the coordinate is missing"));
  BOOST_TEST(refuses("id,x,y\na,0,0\na,1,1\n", "line 3: point 'a' is listed here and on line 2"));
  BOOST_TEST(refuses("id,x,y\na,1,2\nb,1,1\nTotal,2,3\n", "line 4: this is a row of totals"));
}

/// The weight of a minimum spanning forest, by Kruskal's method.
double forest_weight(const Network& network) {
  std::vector<std::pair<double, int>> edges;
  edges.reserve(network.edge_count());
  for (int edge = 0; edge < network.edge_count(); ++edge) edges.emplace_back(network.weight(edge), edge);
  std::sort(edges.begin(), edges.end());
  DisjointSets parts(network.node_count());
  double total = 0;
  for (const auto& [weight, edge] : edges) {
    if (parts.unite(network.u(edge), network.v(edge))) total += weight;
  }
  return total;
}

/// The same for the complete graph on points, by Prim's method.
double spanning_weight(std::vector<Point> points) {
  std::vector<double> reach(points.size(), kInfinity);
  double total = 0;
  for (std::size_t left = points.size() - 1; left > 0; --left) {
    const Point* at = points.data();
    double* near = reach.data();
    std::size_t best = 0;
    for (std::size_t i = 0; i < left; ++i) {
      const double x = at[i].x - at[left].x;
      const double y = at[i].y - at[left].y;
      if (x * x + y * y < near[i]) near[i] = x * x + y * y;
      if (near[i] < near[best]) best = i;
    }
    total += std::sqrt(reach[best]);
    std::swap(points[best], points[left - 1]);
    std::swap(reach[best], reach[left - 1]);
  }
  return total;
}

BOOST_AUTO_TEST_CASE(many_clustered_points_keep_their_spanning_tree_and_the_sink_edges) {
  std::mt19937 random(7);
  std::string table = "id,x,y\n";
  int count = 0;
  for (int cluster = 0; count <= kMaxCompletePoints; ++cluster) {
    const unsigned x = random() % 1000000;
    const unsigned y = random() % 1000000;
    const unsigned spread = cluster % 5 == 0 ? 1 : 100;  // Some clusters are a single place.
    for (int member = 0; member < 50; ++member) {
      table += std::to_string(++count) + "," + std::to_string(x + random() % spread) + "," +
               std::to_string(y + random() % spread) + "\n";
    }
  }
  const Dataset dataset = parsed(table, with_sinks({std::to_string(count)}));
  const Network& network = *dataset.network;
  BOOST_TEST(mentions(dataset.scope, "near-neighbour graph"));
  BOOST_TEST(network.edge_count() < 20 * count);
  BOOST_TEST(network.arcs(count - 1).size() == count - 1);
  BOOST_TEST(forest_weight(network) == spanning_weight(dataset.points), boost::test_tools::tolerance(1e-12));
}

BOOST_AUTO_TEST_CASE(many_points_in_few_places_are_connected) {
  for (const char* other_place : {"0", "1e-200", "5"}) {
    std::string table = std::string("x,y\n0,") + other_place + "\n";
    for (int point = 0; point < kMaxCompletePoints; ++point) table += "0,0\n";
    BOOST_TEST(forest_weight(*parsed(table).network) == (other_place[0] == '5' ? 5 : 0));
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace treeroute::test
