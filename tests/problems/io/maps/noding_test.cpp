#include "io/geometry/shape.hpp"
#include "problems/io/maps/map_files.hpp"
#include "support/random.hpp"

using namespace treeroute;
using namespace treeroute::test;

BOOST_FIXTURE_TEST_SUITE(noding_test, MapFiles, *boost::unit_test::tolerance(1e-9))

BOOST_AUTO_TEST_CASE(a_line_joins_at_an_inner_vertex_and_at_itself) {
  const std::string road = line_feature("[[0, 0], [200, 0]]");
  const ReadOptions options = with_terminals("id,x,y\na,50,40\n", {"0,0"});
  BOOST_TEST(apart(parsed(layer_text({road, line_feature("[[50, 40], [80, 0], [110, 40]]")}), options), "sink", "a") ==
             130.0);
  BOOST_TEST(apart(parsed(layer_text({road, line_feature("[[50, 40], [50, 0.2], [90, 30]]")}), options), "sink", "a") ==
             90.0);
  for (const char* loop :
       {"[[0, 0], [200, 0], [200, 70], [50, 70], [50, 0.3]]", "[[50, 0], [50, 70], [200, 70], [200, 0], [0, 0]]"})
    BOOST_TEST(apart(parsed(layer_text({line_feature(loop)}), options), "sink", "a") == 90.0, loop);
}

BOOST_AUTO_TEST_CASE(a_stretch_that_is_drawn_twice_counts_once) {
  const auto length = [](const std::vector<std::string>& lines, const std::string& weight = "") {
    return total_weight(parsed(layer_text(lines), with_option(&ReadOptions::weight, weight)));
  };
  const std::string road = line_feature("[[0, 0], [200, 0]]", R"("dig": 400)");
  BOOST_TEST(length({road, line_feature("[[300, 0], [120, 0]]")}) == 300.0);
  BOOST_TEST(length({road, line_feature("[[40, 0.2], [90, -0.1], [150, 0.2]]")}) == 200.0);
  BOOST_TEST(length({road, line_feature("[[50, 0], [150, 0]]", R"("dig": 10)")}, "dig") == 210.0);
  // Two ways round a block are as long as each other, and both stay.
  const Dataset block = parsed(
      layer_text({line_feature("[[0, 0], [50, 20], [100, 0]]"), line_feature("[[0, 0.1], [50, -20], [100, 0.1]]")}));
  BOOST_TEST(total_weight(block) > 215);
}

BOOST_AUTO_TEST_CASE(a_wide_snap_keeps_streets_that_run_side_by_side) {
  ReadOptions options;
  options.map.snap = "5";
  const std::string lines =
      layer_text({line_feature("[[0, 0], [200, 0]]"), line_feature("[[50, 3], [100, 3], [150, 3]]")});
  BOOST_TEST(total_weight(parsed(lines, options)) == 200 + 100 + 2 * 3.0);
}

BOOST_AUTO_TEST_CASE(copies_of_a_street_with_other_vertices_give_its_length) {
  Random random(3);
  for (int trial = 0; trial < 40; ++trial) {
    std::vector<std::string> lines;
    for (int copy = 0; copy < 3; ++copy) {
      std::string course = "[[0, 0]";
      for (double along = 0; (along += 0.1 * random.between(1, 900)) < 499;)
        course += fmt::format(", [{:.2f}, {:.2f}]", 0.96 * along, 0.28 * along);
      lines.push_back(line_feature(course + ", [480, 140]]"));
    }
    const Dataset dataset = parsed(layer_text(lines));
    BOOST_TEST(std::abs(total_weight(dataset) - 500) < 3, layer_text(lines) << total_weight(dataset));
    BOOST_TEST(notes_once(dataset, "in one piece"));
  }
}

BOOST_AUTO_TEST_CASE(crossings_join_on_request_and_are_a_question_where_terminals_depend_on_them) {
  const std::string grid = layer_text({line_feature("[[0, 0], [300, 0]]"), line_feature("[[60, -10], [60, 90]]"),
                                       line_feature("[[50, 80], [150, 80]]")});
  BOOST_TEST(notes_once(parsed(grid), "--crossing-lines join would make 1 of the 3 pieces"));
  ReadOptions options = with_terminals("id,x,y\na,140,83\n", {"0,0"});
  BOOST_TEST(refuses(grid, "--crossing-lines join", options));
  options.map.crossing_lines = "join";
  BOOST_TEST(apart(parsed(grid, options), "sink", "a") == 60 + 80 + 80 + 3.0);
  options.map.crossing_lines = "apart";
  BOOST_TEST(apart(parsed(grid, options), "sink", "a") == 140 + 83.0);
  BOOST_TEST(apart(parsed(grid, with_terminals("id,x,y\na,200,3\n", {"0,0"})), "sink", "a") == 203.0);
}

BOOST_AUTO_TEST_CASE(flats_share_a_drop_and_a_repeated_feature_counts_once) {
  const std::string road = layer_text({line_feature("[[0, 0], [200, 0]]")});
  const Dataset flats = parsed(road, with_terminals("id,x,y\na,70,30\nb,70,-30\nc,70,30\nd,70,30\n", {"0,0"}));
  BOOST_TEST(total_weight(flats) == 260.0);
  BOOST_TEST(apart(flats, "sink", "d") == 100.0);
  BOOST_TEST(flats.terminals.size() == 4);
  BOOST_TEST(demands_of(parsed(road, with_terminals("id,x,y\na,70,30\nb,9,9\na,70,30\n"))) == "a:1 b:1");
  BOOST_TEST(demands_of(parsed(road, with_terminals("x,y\n70,30\n70,30\n"))) == "terminal-1:1 terminal-2:1");
  ReadOptions options = with_terminals("name,x,y\nElm,70,30\nElm,70,30\n");
  BOOST_TEST(refuses(road, "--columns node=name", options));
  options.columns = "node=name";
  BOOST_TEST(demands_of(parsed(road, options)) == "Elm:1");
}

BOOST_AUTO_TEST_CASE(a_layer_of_points_is_read_as_its_table) {
  const std::vector<std::string> points{point_feature("a", 3, 54, R"("use": "turbine")"),
                                        point_feature("b", 3.03, 54, R"("use": "substation")"),
                                        point_feature("c", 3, 54.04, R"("use": "turbine")")};
  const std::string rows = "a,3,54,turbine\nb,3.03,54,substation\nc,3,54.04,turbine\n";
  BOOST_TEST(describe(parsed(layer_text(points, ""))) == describe(parsed("id,lon,lat,use\n" + rows)));
  BOOST_TEST(edges_of(parsed(layer_text({point_feature("a", 0, 0), point_feature("b", 300, 400)}))) == "a-b:500");
  BOOST_TEST(edges_of(parsed("id,geom\na,POINT (0 0)\nb,POINT (300 400)\n")) == "a-b:500");
}

BOOST_AUTO_TEST_CASE(a_polygon_that_is_cut_at_180_degrees_stands_there) {
  MapShape shape;
  read_wkt(
      "MULTIPOLYGON (((179.999 -16, 180 -16, 180 -15.998, 179.999 -15.998)), ((-180 -16, -179.997 -16, -179.997 "
      "-15.998, -180 -15.998)))",
      shape);
  BOOST_TEST(centre_of(shape).value_or(Point()).x == -179.999);
  BOOST_TEST(centre_of(shape).value_or(Point()).y == -15.999);
}

BOOST_AUTO_TEST_SUITE_END()
