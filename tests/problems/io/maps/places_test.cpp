#include <complex>

#include "problems/io/maps/map_files.hpp"
#include "support/random.hpp"

using namespace treeroute;
using namespace treeroute::test;

BOOST_FIXTURE_TEST_SUITE(places_test, MapFiles, *boost::unit_test::tolerance(1e-9))

const std::string kLongStreet = line_feature("[[1000, 0], [1600, 0], [1600, 400]]");
const std::string kLaneGraph =
    R"(<graphml><key id="x" for="node" attr.name="x"/><key id="y" for="node" attr.name="y"/>
<key id="w" for="edge" attr.name="length"/><key id="t" for="edge" attr.name="minutes"/><key id="g" for="edge" attr.name="geometry"/>
<graph edgedefault="directed"><node id="1"><data key="x">1000</data><data key="y">0</data></node>
<node id="2"><data key="x">1600</data><data key="y">400</data></node>
<edge source="1" target="2"><data key="w">1000</data><data key="t">10</data><data key="g">LINESTRING (1000 0, 1600 0, 1600 400)</data></edge>
<edge source="2" target="1"><data key="w">1000</data><data key="t">10</data><data key="g">LINESTRING (1600 400, 1600 0, 1000 0)</data></edge>
</graph></graphml>)";

BOOST_AUTO_TEST_CASE(a_drop_splits_the_street_at_its_nearest_point) {
  const std::string house = feature_text("Polygon", "[[[1095, 10], [1105, 10], [1105, 30], [1095, 30], [1095, 10]]]",
                                         R"("id": "house", "demand": 2.5)");
  const std::string layer =
      layer_text({house, point_feature("opposite", 1100, -5, R"("demand": 1)"),
                  point_feature("kiosk", 1600, 100, R"("demand": 4.1369999999999996)"), kLongStreet});
  const std::string table = "id;x;y;demand\nhouse;1100;20;2,5\nopposite;1100;-5;1\nkiosk;1600;100;4,137\n";
  const std::string wkt =
      "WKT,id,demand\nPOINT (1100 20),house,2.5\nPOINT (1100 -5),opposite,1\nPOINT (1600 100),kiosk,4.137\n";
  for (const std::string& terminals : {layer, table, wkt}) {
    for (const std::string& network : {layer_text({kLongStreet}), layer_text({kLongStreet, kLongStreet}), kLaneGraph}) {
      const Dataset dataset = parsed(network, with_terminals(terminals, {"997,-4"}));
      BOOST_TEST(demands_of(dataset) == "sink=sink house:2.5 opposite:1 kiosk:4.137");
      BOOST_TEST(apart(dataset, "sink", "house") == 125.0);
      BOOST_TEST(apart(dataset, "opposite", "house") == 25.0);
      BOOST_TEST(apart(dataset, "kiosk", "house") == 620.0);
      BOOST_TEST(total_weight(dataset) == 1030.0);
    }
  }
}

BOOST_AUTO_TEST_CASE(drops_are_as_short_as_a_search_of_every_segment_finds) {
  Random random(5);
  const auto place = [&] { return Point{1.0 * random.between(1000, 2000), 1.0 * random.between(1000, 2000)}; };
  std::vector<Point> course(60);
  std::string line;
  for (Point& point : course) {
    point = place();
    line += fmt::format("{}{} {}", line.empty() ? "" : ",", point.x, point.y);
  }
  std::vector<Point> houses(200);
  std::string table = "id,x,y\n";
  for (std::size_t i = 0; i < houses.size(); ++i) {
    houses[i] = place();
    table += fmt::format("h{},{},{}\n", i, houses[i].x, houses[i].y);
  }
  const std::string streets = "wkt\n\"LINESTRING (" + line + ")\"\n";
  const Dataset dataset = parsed(streets, with_terminals(table));
  double drops = 0;
  for (std::size_t i = 0; i < houses.size(); ++i) {
    double least = kInfinity;
    for (std::size_t at = 1; at < course.size(); ++at) {
      const std::complex<double> along(course[at].x - course[at - 1].x, course[at].y - course[at - 1].y);
      const std::complex<double> turned =
          std::complex<double>(houses[i].x - course[at - 1].x, houses[i].y - course[at - 1].y) / along;
      least = std::min(least, std::abs((turned - std::clamp(turned.real(), 0.0, 1.0)) * along));
    }
    BOOST_TEST(std::abs(dataset.network->arcs(dataset.terminals[i].node)[0].weight - least) < 1e-6);
    drops += least;
  }
  BOOST_TEST(total_weight(dataset) == total_weight(parsed(streets)) + drops);
}

BOOST_AUTO_TEST_CASE(the_nearest_street_is_nearest_on_the_ground) {
  // At 60 degrees north, the street that lies 0.0015 degrees east is nearer than the one 0.001 degrees north.
  const std::string streets = layer_text({line_feature("[[9.99, 60.001], [10.0015, 60.001], [10.0015, 59.99]]")}, "");
  const Dataset dataset = parsed(streets, with_terminals("id,lat,lon\na,60,10\n"));
  BOOST_TEST(std::abs(dataset.network->arcs(node_named(dataset, "a"))[0].weight - 83.7) < 0.01);
}

BOOST_AUTO_TEST_CASE(sinks_pass_over_scraps_and_terminals_over_pieces_with_no_sink) {
  const std::string streets =
      layer_text({kLongStreet, line_feature("[[1000, 30], [1040, 30]]"), line_feature("[[1200, 300], [1400, 300]]")});
  ReadOptions options = with_terminals("id,x,y\na,1300,290\nb,1100,1\n", {"1010,29"});
  Dataset dataset = parsed(streets, options);
  BOOST_TEST(apart(dataset, "sink", "a") == 29 + 290 + 290.0);
  BOOST_TEST(notes_once(
      dataset, "sinks that pass over pieces of under a twentieth of the longest: 1; the longest drops: 29.0 m"));
  BOOST_TEST(notes_once(dataset, "no sink reaches: 1; the longest drops: 290.0 m to 'a' at 1300.0,290.0"));

  options.map.max_drop = "100";
  BOOST_CHECK_THROW(parsed(streets, options), InfeasibleError);
  options.drop_unreachable = true;
  dataset = parsed(streets, options);
  BOOST_TEST(demands_of(dataset) == "sink=sink b:1");
  BOOST_TEST(mentions(dataset.scope, "leave out 1 of the 2 terminals"));

  options.map.sinks_file = write("sinks.csv", "name,x,y\nNorth,1200,303\n");
  BOOST_TEST(apart(parsed(streets, options), "North", "a") == 3 + 100 + 10.0);
}

BOOST_AUTO_TEST_CASE(a_sink_is_named_marked_or_the_first_terminal) {
  const std::string streets = layer_text({kLongStreet});
  const auto sinks = [&](const ReadOptions& options) {
    const Dataset dataset = parsed(streets, options);
    std::string names;
    for (const int node : dataset.effective_sinks()) names += (*dataset.names)[node] + " ";
    return names;
  };
  BOOST_TEST(sinks(with_terminals("id,x,y\nb,1100,1\na,1050,1\n")) == "b ");
  ReadOptions options = with_terminals("id,x,y,role\na,1100,1,house\nb,1200,1,exchange\nc,1300,1,house\n");
  BOOST_TEST(sinks(options) == "b ");
  options.sinks = {"cc"};
  BOOST_TEST(refuses(streets, "no terminal's id; did you mean 'c'?", options));
  options.sinks = {"c"};
  BOOST_TEST(sinks(options) == "c ");
  options.map.sinks_file = write("sinks.csv", "id\na\n");
  BOOST_TEST(sinks(options) == "a c ");
  options.sinks.clear();
  options.map.sinks_file = write("sinks.geojson", layer_text({point_feature("a", 1500, 9)}));
  BOOST_TEST(sinks(options) == "sink-a ");
}

BOOST_AUTO_TEST_CASE(features_keep_their_own_ids_and_none_is_lost) {
  const auto names = [&](const std::vector<std::string>& properties, const std::string& columns = "") {
    std::vector<std::string> features;
    features.reserve(properties.size());
    for (const std::string& text : properties)
      features.push_back(feature_text("Point", fmt::format("[1100, {}]", features.size()), text));
    return demands_of(parsed(layer_text({kLongStreet}),
                             with_option(&ReadOptions::columns, columns, with_terminals(layer_text(features)))));
  };
  BOOST_TEST(names({R"("name": "A", "full_id": "w1")", R"("name": "B", "full_id": "w2")"}) == "w1:1 w2:1");
  BOOST_TEST(names({R"("id": 7)", R"("id": 7)", R"("id": 8)", R"("id": 9)", ""}) == "7:1 7#2:1 8:1 9:1 terminal-5:1");
  BOOST_TEST(names({R"("building": "house", "levels": 3)", R"("building": "warehouse")", R"("building": "house")"}) ==
             "terminal-1:1 terminal-2:1 terminal-3:1");
  BOOST_TEST(names({R"("a": "x", "kW": 3)", R"("a": "y", "kW": "0.5")"}, "node=a,demand=kW") == "x:3 y:0.5");
  const ReadOptions lacking =
      with_terminals(layer_text({point_feature("a", 1100, 5, R"("demand": 3)"), point_feature("b", 1200, 5)}));
  BOOST_TEST(refuses(layer_text({kLongStreet}), "line 3: feature 'b': the demand is missing", lacking));
}

BOOST_AUTO_TEST_CASE(places_that_cannot_be_meant_are_refused) {
  const std::string streets = layer_text({line_feature("[[9.1, 54.1], [9.11, 54.1]]")}, "");
  BOOST_TEST(refuses(streets, "swapped", with_terminals(layer_text({point_feature("a", 54.1001, 9.105)}, ""))));
  BOOST_TEST(refuses(streets, "swapped", with_terminals("id,lon,lat\na,9.105,54.1\n", {"54.1,9.1"})));
  BOOST_TEST(refuses(streets, "'b' at 0.000000,0.000000 lies", with_terminals("id,lon,lat\na,9.105,54.1\nb,0,0\n")));
  BOOST_TEST(refuses(streets, "--terminals-crs", with_terminals("id,x,y\na,506000,5990000\n")));
  BOOST_TEST(refuses(streets, "line 3: it has no geometry", with_terminals("id,lon,lat\na,9.105,54.1\nb,,\n")));
  BOOST_TEST(refuses(kLaneGraph, "--crs EPSG:CODE", with_terminals("id,lon,lat\na,9.105,54.1\n")));
  BOOST_TEST(
      refuses("from,to,cost\na,b,1\n", "no coordinates", with_terminals(layer_text({point_feature("a", 1, 2)}))));
  BOOST_TEST(refuses(streets, "is not X,Y", with_terminals("", {"9.1"})));
}

BOOST_AUTO_TEST_CASE(a_table_names_nodes_unless_its_coordinates_disagree) {
  BOOST_TEST(parsed(kLaneGraph, with_terminals("id,x,y\n1,1003,4\n2,1600,390\n")).names->size() == 2);
  BOOST_TEST(parsed(kLaneGraph, with_terminals("node,x,y\n1,1600,390\n2,1003,4\n")).names->size() == 2);
  ReadOptions options = with_terminals("id,x,y\n1,1600,390\n2,1010,4\n");
  BOOST_TEST(refuses(kLaneGraph, "--columns node=none", options));
  options.columns = "node=id";
  BOOST_TEST(demands_of(parsed(kLaneGraph, options)) == "1:1 2:1");
  options.columns = "node=none";
  BOOST_TEST(apart(parsed(kLaneGraph, options), "terminal-1", "terminal-2") == 984.0);
}

BOOST_AUTO_TEST_CASE(a_drop_is_in_the_unit_of_another_network_s_weights) {
  const ReadOptions options = with_option(&ReadOptions::weight, "minutes", with_terminals("name,x,y\na,1100,50\n"));
  BOOST_TEST(apart(parsed(kLaneGraph, options), "1", "a") == 1.5);
}

BOOST_AUTO_TEST_CASE(a_sink_at_a_place_is_one_more_of_a_set_of_points) {
  ReadOptions options;
  options.map.sinks_at = {"0,0"};
  BOOST_TEST(apart(parsed("id,x,y\na,30,40\nb,50,120\n", options), "sink", "b") == 130.0);
}

BOOST_AUTO_TEST_CASE(a_damaged_map_is_refused_or_gives_a_sound_network) {
  Random random(9);
  std::array<int, 2> outcomes{};
  for (const char* sample : {"quay-streets.geojson", "quay-streets.csv"}) {
    for (int trial = 0; trial < 300; ++trial) {
      std::string text = format_sample(sample);
      const auto somewhere = [&] { return random.between(0, static_cast<int>(text.size()) - 1); };
      const std::string piece = text.substr(somewhere(), random.between(0, 12));
      const int length = random.between(0, 12);
      text.replace(somewhere(), length, piece);
      ReadOptions options = with_terminals(text);
      options.map.edges.crs = options.map.terminals.crs = "metres";
      try {
        const Dataset dataset = parsed(text, options);
        const ShortestPaths paths = shortest_paths(*dataset.network, dataset.effective_sinks());
        for (const NodeDemand& terminal : dataset.terminals)
          BOOST_TEST(std::isfinite(paths[terminal.node].distance), text);
        ++outcomes[0];
      } catch (const InputError&) {
        ++outcomes[1];
      }
    }
  }
  BOOST_TEST(std::min(outcomes[0], outcomes[1]) > 20);
}

BOOST_AUTO_TEST_CASE(a_demand_in_text_has_any_decimal_mark_and_a_role_may_be_none) {
  const auto demands = [&](const std::string& first, const std::string& second, const std::string& decimal = "") {
    const std::string layer = layer_text({point_feature("a", 1100, 5, first), point_feature("b", 1200, 5, second)});
    return demands_of(
        parsed(layer_text({kLongStreet}), with_option(&ReadOptions::decimal, decimal, with_terminals(layer))));
  };
  BOOST_TEST(demands(R"("demand": "7,25")", R"("demand": "1.200")") == "a:7.25 b:1200");
  BOOST_TEST(demands(R"("demand": 1.125)", R"("demand": "1.125")", "comma") == "a:1.125 b:1125");
  BOOST_TEST(demands(R"("type": "none")", R"("type": "Consumer")") == "b:1");
  BOOST_TEST(demands(R"("type": "None")", R"("type": "house")") == "a:1 b:1");
}

BOOST_AUTO_TEST_SUITE_END()
