#include "io/geometry/shape.hpp"
#include "io/write.hpp"
#include "io/writers/writers.hpp"
#include "problems/io/maps/map_files.hpp"

using namespace treeroute;
using namespace treeroute::test;

BOOST_AUTO_TEST_SUITE(streets_test, *boost::unit_test::tolerance(1e-9))

const std::string kBent = line_feature("[[0, 0], [30, 40], [30, 100]]");

BOOST_AUTO_TEST_CASE(lines_join_at_equal_vertices_and_not_where_they_cross) {
  const Dataset dataset = parsed(layer_text({kBent, line_feature("[[0, 40], [30, 40], [70, 40]]"),
                                             line_feature("[[0, 80], [50, 80]]"), feature_text("Point", "[1, 1]")}));
  BOOST_TEST(with_replaced(edges_of(dataset), "junction-", "") == "1-2:50 2-3:60 4-2:30 2-5:40 6-7:50");
  BOOST_TEST(notes_once(dataset, "in 2 pieces: 180.0 m; 50.0 m at 0.0,80.0"));
  BOOST_TEST(notes_once(dataset, "not lines are ignored: 1"));
}

BOOST_AUTO_TEST_CASE(every_spelling_of_a_line_gives_one_network) {
  for (
      const std::string& text : std::vector<std::string>{
          layer_text({kBent}), kBent, "[" + kBent + "]", "\x1E" + kBent + "\n\x1E" + feature_text("Point", "[1, 2]"),
          R"({"features": [{"geometry": {"coordinates": [[[-0.0, 0, 7], [30, 40, 9], [30, 40], [30, 1e2, 1]]], "type": "MultiLineString"},
               "bbox": [0, 0, 1, 1], "properties": {"geometry": {"coordinates": [1]}, "type": "x"}, "type": "Feature"},
               {"type": "Feature", "properties": null, "geometry": null}], "type": "FeatureCollection", "crs": null})",
          R"({"type": "GeometryCollection", "geometries": [{"type": "Point", "coordinates": [5, 5]},
               {"type": "LineString", "coordinates": [[0, 0], [30, 40], [30, 100]]}]})",
          "WKT,name\n\"LINESTRING (0 0,30 40,30 100)\",Ash Lane\n",
          "id;geom\n1;MULTILINESTRING Z ((0 0 1, 30 40 2, 30 100 3))\n",
          "fid\tcourse\n7\tSRID=25832;linestringzm(0 0 1 1,30 40 1 1,30 100 1 1)\n",
          "\"GEOMETRYCOLLECTION (POINT EMPTY, MULTIPOINT ((1 2), 3 4), LINESTRING (0 0,30 40,30 100))\"\n",
          "LINESTRING (0 0, 30 40, 30 100)\n"}) {
    BOOST_TEST_CONTEXT(text) {
      const Dataset dataset = parsed(text, with_option(&ReadOptions::format, "", [] {
                                       ReadOptions options;
                                       options.map.edges.crs = "metres";
                                       return options;
                                     }()));
      BOOST_TEST(edges_of(dataset) == "junction-1-junction-2:110");
      BOOST_TEST((dataset.bends_of(0).size() == 1 && dataset.bends_of(0)[0].y == 40));
    }
  }
}

BOOST_AUTO_TEST_CASE(an_end_joins_a_line_within_the_snap_once) {
  const std::string text = layer_text({line_feature("[[0, 0], [100, 0]]"), line_feature("[[40, 0.4], [40, 50]]"),
                                       line_feature("[[100.3, 0], [200, 0]]"), line_feature("[[70, 2], [70, 50]]")});
  const Dataset dataset = parsed(text);
  BOOST_TEST(total_weight(dataset) == 100 + 50 + 100 + 48.0);
  BOOST_TEST(notes_once(dataset, "(--snap): 2; the widest gaps: 0.40 m at 40.0,0.4; 0.30 m at 100.0,0.0"));
  BOOST_TEST(notes_once(dataset, "in 2 pieces"));
  ReadOptions options;
  options.map.snap = "0";
  BOOST_TEST(notes_once(parsed(text, options), "in 4 pieces"));
  options.map.snap = "3";
  BOOST_TEST(total_weight(parsed(text, options)) == 300.0);
}

BOOST_AUTO_TEST_CASE(degrees_are_measured_on_the_ellipsoid) {
  // A hundredth of a degree along the equator is a * pi / 18000, and along a meridian there a * (1 - e^2) * pi / 18000.
  const auto length = [](const char* line) { return total_weight(parsed(layer_text({line_feature(line)}, ""))); };
  BOOST_TEST(std::abs(length("[[10, 0], [10.01, 0]]") - 1113.1949) < 1e-3);
  BOOST_TEST(std::abs(length("[[10, 0], [10, 0.01]]") - 1105.7428) < 1e-3);
  BOOST_TEST(std::abs(length("[[179.995, 0], [-179.995, 0]]") - 1113.1949) < 1e-3);
  // Short steps have a formula of their own.
  const double whole = length("[[10, 60], [10.006, 60.003]]");
  BOOST_TEST(std::abs(length("[[10, 60], [10.003, 60.0015], [10.006, 60.003]]") - whole) < 1e-5);
  BOOST_TEST(parsed("wkt\n\"LINESTRING (10 50, 10.001 50)\"\n").geographic);
  BOOST_TEST(!parsed("wkt\n\"LINESTRING (10 50, 40 50)\"\n").geographic);
}

BOOST_AUTO_TEST_CASE(coordinates_that_contradict_their_system_are_refused) {
  BOOST_TEST(refuses(layer_text({line_feature("[[35.68, 139.76], [35.69, 139.76]]")}, ""), "swapped"));
  BOOST_TEST(
      refuses(layer_text({line_feature("[[500000, 6e6], [500100, 6e6]]")}, "EPSG:4326"), "no longitude and latitude"));
  BOOST_TEST(refuses(layer_text({line_feature("[[9.1, 54.1], [9.101, 54.1]]")}), "look like degrees"));
  BOOST_TEST(refuses(layer_text({kBent}, "file.prj"), "is not EPSG:CODE"));
  ReadOptions options;
  options.map.edges.crs = "feet";
  BOOST_TEST(total_weight(parsed(layer_text({kBent}), options)) == 110 * 0.3048);
}

BOOST_AUTO_TEST_CASE(a_filter_and_a_weight_read_the_properties) {
  const std::string text = layer_text({feature_text("MultiLineString", "[[[0, 0], [10, 0]], [[10, 0], [40, 0]]]",
                                                    R"("way": "road", "dig": 8, "lanes": 2.0)"),
                                       line_feature("[[40, 0], [40, 5]]", R"("way": "path", "dig": null)"),
                                       line_feature("[[40, 5], [40, 7]]", R"("way": null, "dig": "3")")});
  ReadOptions options;
  for (const auto& [where, length] : std::map<std::string, double>{{"way", 45}, {"way=path", 5}, {"lanes=2", 40}}) {
    options.map.edges.where = {where};
    BOOST_TEST(total_weight(parsed(text, options)) == length);
  }
  options.map.edges.where = {"way=raod"};
  BOOST_TEST(refuses(text, "keeps none of the 3 features; did you mean 'road'?", options));
  options = with_option(&ReadOptions::weight, "dig");
  BOOST_TEST(refuses(text, "line 3: the weight of edge", options));
  options.missing_weight = "drop";
  BOOST_TEST(with_replaced(edges_of(parsed(text, options)), "junction-", "") == "1-2:2 2-3:6 4-5:3");
  BOOST_TEST(refuses(text, "did you mean 'dig'?", with_option(&ReadOptions::weight, "dug")));
  BOOST_TEST(total_weight(
                 parsed("wkt;cost\nLINESTRING (0 0, 300 0);2,5\n", with_option(&ReadOptions::weight, "cost"))) == 2.5);
}

BOOST_AUTO_TEST_CASE(an_edge_list_with_geometries_stays_an_edge_list) {
  const std::string text = "u,v,length,geometry\na,b,7,\"LINESTRING (0 0, 300 400)\"\n";
  BOOST_TEST(edges_of(parsed(text)) == "a-b:7");
  BOOST_TEST(total_weight(parsed(text, with_option(&ReadOptions::format, "wkt"))) == 500.0);
}

BOOST_AUTO_TEST_CASE(a_copy_keeps_the_curves_and_the_system_or_a_note_says_so) {
  const Dataset map = parsed(
      layer_text({line_feature("[[500, 0], [530.25, 40], [530, 100]]"), line_feature("[[530, 100], [600, 100]]")}));
  const Scratch scratch;
  for (const std::string format : {"stp", "lgf", "csv", "graphml"}) {
    const std::string notes = fmt::format("{}", fmt::join(write_dataset(scratch.path("copy"), map, format), "; "));
    const Dataset copy = read_dataset(scratch.path("copy"));
    const bool curved = format == "lgf" || format == "graphml";
    BOOST_TEST(describe(copy) == describe(map), format);
    BOOST_TEST(course_text(copy, 0) == (curved ? "LINESTRING (500 0, 530.25 40, 530 100)" : ""), format);
    BOOST_TEST(copy.bends_of(1).empty(), format);
    BOOST_TEST(contains(notes, "curves") == !curved, format);
    BOOST_TEST(copy.crs == (format == "csv" ? "" : "EPSG:25832"), format);
    BOOST_TEST(contains(notes, "coordinate system") == (format == "csv"), format);
  }
}

BOOST_AUTO_TEST_CASE(json_numbers_and_escapes_are_read_exactly) {
  const Dataset map = parsed(layer_text({line_feature("[[-0.1e1, 5E+2], [123456.78901234567890123, -2.5e-1]]")}));
  BOOST_TEST(nodes_of(map) == "junction-1(-1,500) junction-2(123456.78901234567,-0.25)");
  BOOST_TEST(refuses(layer_text({line_feature("[[0, 0], [1, 1e999]]")}), "not valid JSON"));
  BOOST_TEST(refuses(layer_text({line_feature("[[0, 0], [1, 1]]", R"("name": "\udc00")")}), "surrogate"));
}

BOOST_AUTO_TEST_CASE(faulty_geometry_is_refused_with_its_place) {
  for (const auto& [coordinates, cause] :
       std::map<std::string, std::string>{{"[[0, 0], [1]]", "two coordinates"},
                                          {"[[0, 0], [], [1, 1]]", "two coordinates"},
                                          {"[0, 0]", "not nested"},
                                          {"[[0, 0], [[1, 1]]]", "not nested"},
                                          {"[[0, 0], [1, null]]", "not a number"},
                                          {"[[0, 0], [1, \"2\"]]", "not a number"},
                                          {"[[0, 0], [1, 1e300]]", "on no map"},
                                          {"[[0, 0] [1, 1]]", "not valid JSON"}}) {
    BOOST_TEST(refuses(layer_text({kBent, line_feature(coordinates)}), cause));
    BOOST_TEST(refuses(layer_text({kBent, line_feature(coordinates)}), "input, line 3: feature 2: "));
  }
  BOOST_TEST(refuses(layer_text({kBent, kBent}).substr(0, 300), "truncated"));
  BOOST_TEST(refuses(layer_text({feature_text("Point", "[1, 2]")}), "no lines"));
  BOOST_TEST(refuses(layer_text({line_feature("[]", "\"a\": " + std::string(200, '['))}), "nested more than"));
  for (const char* wkt : {"LINESTRING (0 0, 1)", "LINESTRING (0 0, 1 1", "LINESTRING (0 0, 1 1) x",
                          "CIRCULARSTRING (0 0, 1 1, 2 0)", "LINESTRING (0 0 1 1 2 2)", "LINESTRING ((((((0 0))))))"}) {
    BOOST_TEST(refuses(fmt::format("wkt\n\"LINESTRING (0 0, 9 9)\"\n\"{}\"\n", wkt), "input, line 3: "));
  }
}

BOOST_AUTO_TEST_CASE(a_centroid_weighs_areas_whichever_way_rings_turn) {
  const auto centre = [](const char* wkt) {
    MapShape shape;
    read_wkt(wkt, shape);
    const Point point = centre_of(shape).value_or(Point());
    return fmt::format("{:.6f} {:.6f}", point.x, point.y);
  };
  BOOST_TEST(centre("POLYGON ((0 0, 1 0, 2 0, 4 0, 4 2, 0 2, 0 0))") == "2.000000 1.000000");
  BOOST_TEST(centre("POLYGON ((0 0, 4 0, 4 4, 0 4, 0 0), (0 0, 2 0, 2 2, 0 2, 0 0))") == "2.333333 2.333333");
  BOOST_TEST(centre("MULTIPOLYGON (((0 0, 2 0, 2 2, 0 2)), ((10 0, 10 1, 11 1, 11 0, 10 0)))") == "2.900000 0.900000");
  BOOST_TEST(centre("POLYGON ((9 54, 9.00003 54, 9 54.00003, 9 54))") == "9.000010 54.000010");
  BOOST_TEST(centre("POLYGON ((1 1, 3 1, 2 1))") == "2.000000 1.000000");
  BOOST_TEST(centre("MULTIPOINT (0 0, 4 2)") == "2.000000 1.000000");
}

BOOST_AUTO_TEST_CASE(filters_take_lists_and_negations_and_may_be_repeated) {
  const std::string text =
      layer_text({line_feature("[[0, 0], [1, 0]]", R"("way": "road", "lit": true)"),
                  line_feature("[[0, 0], [0, 2]]", R"("way": "path")"),
                  line_feature("[[0, 0], [-4, 0]]", R"("way": "road, old")"), line_feature("[[0, 0], [0, -8]]")});
  ReadOptions options;
  for (const auto& [where, length] : std::map<std::vector<std::string>, double>{{{"way=road,path"}, 3},
                                                                                {{"way=road", "way=path"}, 3},
                                                                                {{"way!=road,path"}, 12},
                                                                                {{"!way"}, 8},
                                                                                {{"way", "!lit"}, 6},
                                                                                {{"way=road, old", "!lit"}, 4}}) {
    options.map.edges.where = where;
    BOOST_TEST(total_weight(parsed(text, options)) == length, where[0]);
  }
}

BOOST_AUTO_TEST_CASE(long_steps_that_fit_degrees_are_a_question) {
  for (const char* line : {"20.5 -3.25, 21.75 -4", "20 3, 21 4", "-9.1 38.7, -25.7 37.7"})
    BOOST_TEST(refuses(fmt::format("wkt\n\"LINESTRING ({})\"\n", line), "--crs degrees"));
}

BOOST_AUTO_TEST_CASE(what_is_not_read_need_not_be_a_number_or_short) {
  BOOST_TEST(total_weight(parsed("wkt\n\"LINESTRING ZM (0 0 1 nan, 300 400 NaN -nan)\"\n")) == 500.0);
  BOOST_TEST(total_weight(parsed(
                 layer_text({line_feature("[[0, 0], [30, 40, NaN]]", R"("a": NaN, "b": [-Infinity])")}))) == 50.0);
  BOOST_TEST(refuses(layer_text({line_feature("[[0, 0], [30, NaN]]")}), "on no map"));
  std::string course = "0 0";
  for (int metre = 1; metre <= 50'000; ++metre) course += fmt::format(", {} 0", metre);
  BOOST_TEST(total_weight(parsed("id,wkt\n1,\"LINESTRING (" + course + ")\"\n2,\"LINESTRING (0 0, 0 7)\"\n")) ==
             50'007.0);
  const std::string named =
      with_replaced(line_feature("[[9, 54], [9.001, 54]]"), R"("Feature",)", R"("Feature", "crs": "EPSG:4326",)");
  BOOST_TEST(parsed(layer_text({named}, "urn:ogc:def:crs:OGC:1.3:CRS84")).geographic);
  BOOST_TEST(refuses(layer_text({named}), "two coordinate systems"));
}

BOOST_AUTO_TEST_SUITE_END()
