#include "problems/io/maps/map_files.hpp"
#include "problems/io/roles/asking.hpp"
#include "support/random.hpp"

using namespace treeroute;
using namespace treeroute::test;

BOOST_FIXTURE_TEST_SUITE(map_terms_test, MapFiles, *boost::unit_test::tolerance(1e-9))

/// "built 3: 40.0, trench 0: 12.5": the length of the edges that have each set of terms.
std::string lengths_by_terms(const Dataset& dataset) {
  std::map<std::string, double> lengths;
  for (std::size_t edge = 0; edge < dataset.edge_terms.size(); ++edge) {
    const auto& [trench, built] = dataset.edge_terms[edge];
    const std::string terms =
        (trench ? fmt::format(" trench {}", *trench) : "") + (built.is_zero() ? "" : " built " + built.to_string());
    if (!terms.empty()) lengths[terms] += dataset.network->weight(static_cast<int>(edge));
  }
  std::string text;
  for (const auto& [terms, length] : lengths) text += fmt::format(",{}: {:.1f}", terms, length);
  return text.erase(0, 2);
}

/// The length that must be dug between two nodes, where there is neither a duct nor a cable.
double to_dig(const Dataset& dataset, const std::string& from, const std::string& to) {
  std::vector<WeightedEdge> edges = dataset.network->edges();
  for (std::size_t edge = 0; edge < edges.size(); ++edge) {
    if (dataset.terms_of(edge).trench == 0.0 || !dataset.terms_of(edge).built.is_zero()) edges[edge].weight = 0;
  }
  return shortest_paths(Network(dataset.names->size(), edges), {node_named(dataset, from)})[node_named(dataset, to)]
      .distance;
}

ReadOptions with_existing(const Scratch& scratch, const std::string& content, ReadOptions options = {}) {
  options.map.existing_files.push_back(
      scratch.write("existing" + std::to_string(options.map.existing_files.size()), content));
  return options;
}

const std::string kMainStreet = line_feature("[[0, 0], [200, 0]]");
const std::string kCornerStreets =
    layer_text({kMainStreet, line_feature("[[200, 0], [200, 100]]"), line_feature("[[100, 0], [100, -80]]")});
const std::string kTwoHomes = layer_text({point_feature("west", 20, 10), point_feature("east", 190, 90)});

BOOST_AUTO_TEST_CASE(streets_keep_their_terms_where_they_are_split_and_snapped) {
  const ReadOptions options = with_columns("trench=dig_eur_km,built=Have", with_terminals(kTwoHomes));
  const std::string expected = "built 2.5: 99.7, trench 5: 200.3";
  BOOST_TEST(
      lengths_by_terms(parsed(layer_text({line_feature("[[0, 0], [200, 0]]", R"("dig_eur_km": 5000, "have": null)"),
                                          line_feature("[[200, 0.3], [200, 100]]", R"("have": "2,5")")}),
                              options)) == expected);
  BOOST_TEST(lengths_by_terms(
                 parsed("WKT;dig_eur_km;have\nLINESTRING (0 0, 200 0);5000,0;\nLINESTRING (200 0.3, 200 100);;2,5\n",
                        options)) == expected);
  BOOST_TEST(refuses(kCornerStreets, "no line has the property 'dig_eur_km'", options));
}

BOOST_AUTO_TEST_CASE(layers_of_places_have_terms) {
  ReadOptions options =
      with_columns("prize=value,opening=capex,supply=kw,feeders=bays",
                   with_terminals(layer_text({point_feature("a", 20, 10, R"("value": "1,5", "demand_kw": 3)"),
                                              point_feature("b", 50, 10, R"("demand_kw": 4)")})));
  options.map.sinks_file =
      write("sites", layer_text({point_feature("s", 0, 9, R"("capex": 70, "kw": 4.1369999999999996)"),
                                 point_feature("t", 90, 9, R"("bays": 2)")}));
  BOOST_TEST(terms_of(parsed(kCornerStreets, options)) == "a:prize=1.5 s:opening=70,supply=4.137 t:feeders=2");
  options.map.sinks_file = write("sites", "name,capex,kw,bays\nb,70,5,\n");
  BOOST_TEST(terms_of(parsed(kCornerStreets, options)) == "a:prize=1.5 b:opening=70,supply=5");
}

BOOST_AUTO_TEST_CASE(a_duct_drawn_on_a_street_serves_both_sides) {
  const ReadOptions options = with_columns(
      "trench=dig", with_terminals(layer_text({point_feature("north", 50, 10), point_feature("south", 150, -10)})));
  for (const char* course : {"[[0, 0], [200, 0]]", "[[200, 0.3], [0, 0.3]]"}) {
    const std::string duct = line_feature(course, R"("dig": 0)");
    BOOST_TEST(to_dig(parsed(layer_text({kMainStreet, duct}), options), "north", "south") == 20.0);
    BOOST_TEST(to_dig(parsed(layer_text({duct, kMainStreet}), options), "north", "south") == 20.0);
  }
}

BOOST_AUTO_TEST_CASE(a_parallel_street_is_split_at_its_middle) {
  const Dataset dataset =
      parsed(layer_text({kMainStreet, line_feature("[[0, 0], [0, 50], [200, 50], [200, 0]]", R"("dig": 0)")}),
             with_columns("trench=dig"));
  BOOST_TEST(mentions(nodes_of(dataset), "junction-1~junction-2~2(100,50)"));
  BOOST_TEST(lengths_by_terms(dataset) == "trench 0: 300.0");
  BOOST_TEST((dataset.bends_of(1).at(0).x == 0 && dataset.bends_of(2).at(0).x == 200));
}

BOOST_AUTO_TEST_CASE(a_table_prices_and_forbids_streets) {
  const std::string streets =
      layer_text({line_feature("[[0, 0], [200, 0]]", R"("highway": "primary", "surface": "asphalt")"),
                  line_feature("[[200, 0], [200, 100]]", R"("highway": "track", "surface": "asphalt")"),
                  line_feature("[[0, 0], [0, 30]]", R"("highway": "track", "own": 7)"),
                  line_feature("[[0, 0], [-5, 0]]"), line_feature("[[20, 9], [190, 89]]", R"("highway": "steps")")});
  ReadOptions options = with_columns("trench=own", with_terminals(kTwoHomes));
  const auto priced = [&](const std::string& table) {
    options.map.trench_table = write("table.csv", table);
    return options;
  };
  for (const char* table :
       {"highway,surface,price\nprimary,,400\n\"path,steps\",,forbidden\n,asphalt,90.5\ntrack,,20\ndrop,,60\n",
        "Trench prices\r\n\r\nCost (EUR/km);Highway;SURFACE;note\r\n400000;primary;;busy\r\n"
        "Forbidden;steps;;\r\n90500,0;;asphalt;\r\n60000;Drop;;\r\n"}) {
    BOOST_TEST(lengths_by_terms(parsed(streets, priced(table))) ==
               "trench 400: 200.0, trench 60: 20.0, trench 7: 30.0, trench 90.5: 100.0");
  }
  BOOST_TEST(notes_once(parsed(streets, priced("highway,price\ntrack,1\ntrakc,2\n")), "from these lines: 3"));
  BOOST_TEST(refuses(streets, "no row of", priced("hihgway,price\ntrack,1\n")));
  BOOST_TEST(refuses(streets, "line 3: trench price 'dear'", priced("highway,price\ntrack,1\nsteps,dear\n")));
  BOOST_TEST(refuses(streets, "needs a header", priced("track,1\n")));
  BOOST_TEST(refuses(streets, "forbids every street", priced("highway,price\n,forbidden\n")));
  BOOST_TEST(refuses("from,to,cost,own\na,b,1,1\n", "needs a layer of lines", options));
}

BOOST_AUTO_TEST_CASE(an_existing_line_marks_the_stretch_that_it_runs_along) {
  const auto marked = [&](const std::vector<std::string>& lines) {
    const Dataset dataset = parsed(kCornerStreets, with_existing(*this, layer_text(lines), with_terminals(kTwoHomes)));
    BOOST_TEST(total_weight(dataset) == 400.0);
    return lengths_by_terms(dataset);
  };
  BOOST_TEST(marked({line_feature("[[10, 0], [200, 0], [200, 40]]")}) == "trench 0: 230.0");
  BOOST_TEST(marked({line_feature("[[197, 40], [197, 3], [133, 2], [71, -2], [10, 3]]", R"("capacity": 4)")}) ==
             "built 4: 230.0");
  BOOST_TEST(
      marked({line_feature("[[30, 1], [70, 1]]", R"("capacity": 4)"),
              line_feature("[[50, -1], [90, -1]]", R"("capacity": 0.5)"), line_feature("[[80, 2], [120, 2]]")}) ==
      "built 0.5: 10.0, built 4: 20.0, built 4.5: 20.0, trench 0: 30.0, trench 0 built 0.5: 10.0");
}

BOOST_AUTO_TEST_CASE(an_existing_line_takes_the_nearer_street_and_goes_round_loops) {
  const std::string streets = layer_text({line_feature("[[0, 0], [200, 0]]", R"("dig": 9)"),
                                          line_feature("[[0, 0], [0, 4], [200, 4], [200, 0]]", R"("dig": 5)")});
  const auto marked = [&](const std::string& course) {
    return lengths_by_terms(parsed(streets, with_existing(*this, layer_text({line_feature(course, R"("capacity": 1)")}),
                                                          with_columns("trench=dig"))));
  };
  BOOST_TEST(marked("[[50, 1], [100, 2.2], [150, 1]]") == "trench 5: 208.0, trench 9: 100.0, trench 9 built 1: 100.0");
  BOOST_TEST(marked("[[0, 0], [200, 0], [200, 4], [0, 4], [0, 0]]") ==
             "trench 5 built 1: 208.0, trench 9 built 1: 200.0");
}

BOOST_AUTO_TEST_CASE(an_existing_line_elsewhere_is_an_edge_whose_ends_join_the_streets) {
  const auto laid = [&](const std::vector<std::string>& lines) {
    return parsed(kCornerStreets, with_existing(*this, layer_text(lines), with_terminals(kTwoHomes)));
  };
  const Dataset across = laid({line_feature("[[10, 0], [60, 0], [60, 60], [200, 60], [200, 95]]")});
  BOOST_TEST(lengths_by_terms(across) == "trench 0: 285.0");
  BOOST_TEST(total_weight(across) == 600.0);
  BOOST_TEST(to_dig(across, "west", "east") == 20.0);
  // These stop 12 m and 20 m short of the streets, and have a gap between them.
  const Dataset loose =
      laid({line_feature("[[60, 12], [60, 60], [120, 60]]"), line_feature("[[120.2, 60], [180, 60]]")});
  BOOST_TEST(to_dig(loose, "west", "east") == 10 + 40 + 12 + 20 + 30 + 10.0);
  // A service pipe that ends at a wall.
  BOOST_TEST(to_dig(laid({line_feature("[[60, 0], [60, 90], [182, 90]]")}), "west", "east") == 10 + 40 + 8.0);
}

BOOST_AUTO_TEST_CASE(an_existing_line_joins_two_pieces_before_terminals_choose_their_streets) {
  const std::string banks = layer_text({kMainStreet, line_feature("[[0, 100], [200, 100]]")});
  const Dataset dataset = parsed(
      banks, with_existing(*this, layer_text({line_feature("[[20, 0], [190, 100]]")}), with_terminals(kTwoHomes)));
  BOOST_TEST(to_dig(dataset, "west", "east") == 20.0);
}

BOOST_AUTO_TEST_CASE(a_cable_in_many_rough_pieces_stays_unbroken) {
  Random random(3);
  std::vector<std::string> homes{point_feature("first", 0, 0), point_feature("last", 200, 100)};
  for (int at = 1; at < 20; ++at) homes.push_back(point_feature(std::to_string(at), 10 * at, at % 2 == 0 ? 12 : -12));
  for (int trial = 0; trial < 20; ++trial) {
    std::vector<std::string> lines;
    std::string last = "[0, 0]";
    for (int done = 5 + random.below(30); last != "[200, 100]"; done += 5 + random.below(30)) {
      const double offset = (random.below(61) - 30) / 10.0;
      const std::string next = done >= 300  ? "[200, 100]"
                               : done < 200 ? fmt::format("[{}, {}]", done, offset)
                                            : fmt::format("[{}, {}]", 200 + offset, done - 200);
      lines.push_back(line_feature(fmt::format("[{}, {}]", std::exchange(last, next), next), R"("capacity": 2)"));
    }
    BOOST_TEST_INFO_SCOPE(layer_text(lines));
    const Dataset dataset =
        parsed(kCornerStreets, with_existing(*this, layer_text(lines), with_terminals(layer_text(homes))));
    BOOST_TEST(to_dig(dataset, "first", "last") == 0);
    // Two homes stand nearer to the side street, and the cable may cut the corner beyond the 16th.
    for (int at = 1; at <= 16; ++at) {
      if (at != 9 && at != 11) BOOST_TEST(to_dig(dataset, "first", std::to_string(at)) <= 12 + 1e-9);
    }
  }
}

BOOST_AUTO_TEST_CASE(existing_layers_come_in_any_format_and_unit) {
  const ReadOptions homes = with_terminals("id,x,y,demand_kw\nwest,20,10,5\n");
  const auto layer = [&](const std::string& title) {
    return with_existing(
        *this, "WKT;" + title + ";DN\r\nLINESTRING (0 0, 50 0);0,25;80\r\nLINESTRING (50 0, 80 0);;\r\n", homes);
  };
  BOOST_TEST(lengths_by_terms(parsed(kCornerStreets, layer("Capacity (MW)"))) == "built 250: 50.0, trench 0: 30.0");
  BOOST_TEST(offered_readings(kCornerStreets, lengths_by_terms, layer("kw")) ==
             "built 0.25: 50.0, trench 0: 30.0 | trench 0: 80.0");
  BOOST_TEST(refuses(kCornerStreets, "built=size fits none", with_columns("built=size", layer("capacity"))));
  BOOST_TEST(refuses(kCornerStreets, "has no lines", with_existing(*this, kTwoHomes)));
  BOOST_TEST(refuses(kCornerStreets, "--existing-crs",
                     with_existing(*this, layer_text({line_feature("[[9e5, 0], [9e5, 9]]")}))));
  BOOST_TEST(refuses("from,to,cost\na,b,1\n", "--existing needs a street map", with_existing(*this, kCornerStreets)));
}

BOOST_AUTO_TEST_CASE(a_plan_states_all_that_is_built) {
  const std::string plan =
      layer_text({line_feature("[[0, 0], [60, 0]]", R"("kind": "route", "terminals": 1)"),
                  line_feature("[[0, 0], [60, 0]]", R"("kind": "edge", "unit_cost": 60, "built": 3, "capacity": 7)")});
  const std::string cables = layer_text({line_feature("[[0, 1], [90, 1]]", R"("built": 3)")});
  const ReadOptions options = with_existing(*this, cables, with_existing(*this, plan, with_columns("built=built")));
  BOOST_TEST(lengths_by_terms(parsed(kCornerStreets, options)) == "built 3: 30.0, built 7: 60.0");
}

BOOST_AUTO_TEST_SUITE_END()
