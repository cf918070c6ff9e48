#include "io/catalogue.hpp"
#include "io/write.hpp"
#include "problems/io/maps/map_files.hpp"
#include "problems/io/roles/asking.hpp"
#include "support/random.hpp"

using namespace treeroute;
using namespace treeroute::test;

BOOST_FIXTURE_TEST_SUITE(terms_test, MapFiles)

const std::string kTermedEdges = "from,to,length,dig,have\na,b,10,5,\nb,c,20,,2.5\nc,d,30,NA,0\n";
const std::string kEdgeTermRoles = "trench=dig,built=have";

BOOST_AUTO_TEST_CASE(terms_are_never_guessed) {
  const ReadOptions options = with_terminals("node,demand,prize,opening,supply,feeders\nb,1,2,3,4,5\n");
  BOOST_TEST(terms_of(parsed("from,to,length,trench,built\na,b,10,5,1\n", options)) == "");
}

BOOST_AUTO_TEST_CASE(edges_have_terms_in_every_format) {
  const std::string graphml = R"(<graphml><key id="w" for="edge" attr.name="length"/>
      <key id="t" for="edge" attr.name="dig"/><key id="h" for="edge" attr.name="have"><default>0</default></key>
      <graph><node id="a"/><node id="b"/><node id="c"/>
      <edge source="a" target="b"><data key="w">10</data><data key="t">5</data></edge>
      <edge source="b" target="c"><data key="w">20</data><data key="h">2.5</data></edge></graph></graphml>)";
  for (const std::string& text : std::vector<std::string>{
           kTermedEdges, graphml,
           "\xEF\xBB\xBFOur links\r\n\r\nFrom;To;Length;Dig;Have\r\na;b;10;5,0;\r\nb;c;20;;2,5\r\n",
           "from,to,dig,have,km2\na,b,5,,10\nb,c,,2.5000000000000004,20\n",
           "a b {'length': 10, 'dig': 5}\nb c {'length': 20, 'have': 2.5}\n",
           "@nodes\nlabel\na\nb\nc\n@edges\nlength dig have\na b 10 5 0\nb c 20 \"\" 2.5\n"}) {
    BOOST_TEST_INFO_SCOPE(text);
    const Dataset dataset = parsed(text, with_columns(kEdgeTermRoles));
    BOOST_TEST(terms_of(dataset) == "a-b:trench=5 b-c:built=2.5");
    BOOST_TEST(dataset.network->weight(1) == 20);
    BOOST_TEST(dataset.edge_terms.size() == dataset.network->edge_count());
  }
}

BOOST_AUTO_TEST_CASE(terms_stay_with_their_edges_when_others_go) {
  const ReadOptions options = with_option(&ReadOptions::missing_weight, "drop", with_columns(kEdgeTermRoles));
  BOOST_TEST(terms_of(parsed("from,to,length,dig,have\na,a,1,7,\na,b,,8,\nb,c,1,9,\nc,d,1,,\n", options)) ==
             "b-c:trench=9");
}

BOOST_AUTO_TEST_CASE(nodes_have_terms_in_tables_and_attributes) {
  const std::string roles = "prize=value,opening=capex,supply=most,feeders=bays";
  const std::string expected = "b:prize=7 a:opening=100,supply=9.5,feeders=2";
  const std::string rows =
      "node,role,demand,value,capex,most,bays\na,plant,,,100,9.5,2.0\nb,customer,1,7,,,\nc,customer,2,,,,\n";
  BOOST_TEST(terms_of(parsed(kTermedEdges, with_columns(roles, with_terminals(rows)))) == expected);
  BOOST_TEST(terms_of(parsed("id,x,y,role,value,capex,most,bays\na,0,0,plant,,100,9.5,2\nb,300,400,customer,7,,,\n",
                             with_columns(roles))) == expected);
  BOOST_TEST(terms_of(parsed("from,to,cost,node,sink,value,capex,most,bays\nc,b,1,b,0,7,,,\nb,a,1,a,1,,100,9.5,2\n",
                             with_columns(roles))) == expected);
  ReadOptions apart = with_columns(roles, with_terminals("node,value\nb,7\n"));
  apart.map.sinks_file = write("sinks.csv", "site;capex;most;bays\na;100;9,5;2\nd;;;\n");
  BOOST_TEST(terms_of(parsed(kTermedEdges, apart)) == expected);
  BOOST_TEST(demands_of(parsed(kTermedEdges, apart)) == "sink=a sink=d b:1");
}

BOOST_AUTO_TEST_CASE(a_column_may_be_the_demand_and_a_term) {
  const ReadOptions one = with_terminals("node,role,kw\na,plant,90\nb,customer,7\n");
  const Dataset dataset = parsed(kTermedEdges, with_columns("demand=kw,supply=kw", one));
  BOOST_TEST(dataset.sink_terms.at(0).supply->to_string() == "90");
  BOOST_TEST(mentions(demands_of(dataset), "b:7"));
  BOOST_TEST(notes_once(parsed(kTermedEdges, with_sinks({"d"}, with_columns("demand=kw,supply=kw", one))),
                        "no sinks, such as 'a'"));
  ReadOptions two = with_columns("supply=load_kw", with_terminals("node,load_kw\nb,7\n"));
  two.map.sinks_file = write("sinks.csv", "node,load_kw\na,90\n");
  BOOST_TEST(demands_of(parsed(kTermedEdges, two)) + " " + terms_of(parsed(kTermedEdges, two)) ==
             "sink=a b:7 a:supply=90");
}

BOOST_AUTO_TEST_CASE(the_prizes_of_customers_at_one_node_add_up) {
  const auto options = [&](const std::string& rows) {
    return with_columns("prize=p", with_terminals("node,demand,p\n" + rows));
  };
  BOOST_TEST(terms_of(parsed(kTermedEdges, options("b,1,5\nb,1,5\nb,2,7\n"))) == "b:prize=12");
  BOOST_TEST(refuses(kTermedEdges, "only some of the rows for 'b' have a prize", options("b,1,5\nb,2,\n")));
}

BOOST_AUTO_TEST_CASE(faulty_terms_are_refused) {
  BOOST_TEST(refuses(kTermedEdges, "did you mean 'dig'", with_columns("trench=digg")));
  BOOST_TEST(refuses(kTermedEdges, "prize=value", with_columns("prize=value")));
  BOOST_TEST(refuses("id,x,y\na,0,0\nb,300,400\n", "trench=dig fits none", with_columns("trench=dig")));
  BOOST_TEST(
      refuses(kTermedEdges + "d,e,1,-1,\n", "line 5: trench price '-1' is negative", with_columns(kEdgeTermRoles)));
  BOOST_TEST(refuses(kTermedEdges + "d,e,1,,lots\n", "built capacity 'lots'", with_columns(kEdgeTermRoles)));
  ReadOptions options = with_columns("feeders=n");
  for (const auto& [rows, cause] : {std::pair{"node,n\na,1.5\n", "is not whole"},
                                    {"node,n\na,1\na,2\n", "listed twice"},
                                    {"node,m\na,1\n", "feeders=n is not a column"}}) {
    options.map.sinks_file = write("sinks.csv", rows);
    BOOST_TEST(refuses(kTermedEdges, cause, options));
  }
}

BOOST_AUTO_TEST_CASE(terms_are_brought_to_the_units_of_lengths_and_demands) {
  const std::string edges = "from,to,length_km,Dig (EUR/m),have_mw\na,b,2,60,0.25\n";
  ReadOptions options = with_columns("trench=dig,built=have_mw,prize=value_keur,opening=capex,supply=most",
                                     with_terminals("node,demand_kw,value_keur\nb,10,1.1\n"));
  options.map.sinks_file = write("sinks.csv", "site,Capex,Most\n,MEUR,MW\na,2,1.5\n");
  const Dataset dataset = parsed(edges, options);
  BOOST_TEST(terms_of(dataset) == "a-b:trench=60000,built=250 b:prize=1100 a:opening=2000000,supply=1500");
  options.units = "trench=none,built=none,prize=none,opening=kEUR,supply=W";
  BOOST_TEST(terms_of(parsed(edges, options)) == "a-b:trench=60,built=0.25 b:prize=1.1 a:opening=2000,supply=0.0015");
  options.units = "demand=l/s";
  BOOST_TEST(refuses(edges, "measure different things", options));
  options.units = "";
  options.terminals = write("terminals", "node,demand,value_keur\nb,10,1\n");
  BOOST_TEST(refuses(edges, "--units demand=kW", options));

  ProblemOptions problem;
  BOOST_CHECK_THROW(fit_units(problem, dataset, ""), InputError);
  problem.name = "cmst";
  problem.cables = {{"pipe", Decimal(2), 1}};
  problem.cable_units.capacity = Unit{"MW", Unit::Kind::kPower, 1000};
  problem.sinks.supply = Decimal(3);
  fit_units(problem, dataset, "supply=MW");
  BOOST_TEST(problem.cables[0].capacity.to_string() + " " + problem.sinks.supply->to_string() == "2000 3000");
}

BOOST_AUTO_TEST_CASE(parallel_edges_stay_unless_another_is_no_worse) {
  const auto kept = [](const std::string& rows) {
    const Dataset dataset = parsed("from,to,length,dig,have\n" + rows, with_columns(kEdgeTermRoles));
    return edges_of(dataset) + " | " + terms_of(dataset);
  };
  BOOST_TEST(kept("a,b,10,5,\nb,a,13,0,\n") ==
             "a-b:10 b-b~a~2:6 b~a~2-a:7 | a-b:trench=5 b-b~a~2:trench=0 b~a~2-a:trench=0");
  BOOST_TEST(kept("a,b,10,5,\na,b,10,4,\na,b,20,2,\n") == "a-b:10 | a-b:trench=4");
  BOOST_TEST(kept("a,b,10,,\na,b,10,0,\n") == "a-b:10 | a-b:trench=0");
  // The problem's price may be higher or lower than 1.
  BOOST_TEST(kept("a,b,1,,\na,b,2.5,1,\n") == "a-b:1 a-a~b~2:1.25 a~b~2-b:1.25 | a-a~b~2:trench=1 a~b~2-b:trench=1");
  BOOST_TEST(kept("a,b,2,,3\na,b,2,,3\n") == "a-b:2 a-a~b~2:1 a~b~2-b:1 | a-b:built=3 a-a~b~2:built=3 a~b~2-b:built=3");
  BOOST_TEST(kept("a,b,2,,3\nb,a,2,,3\n") == "a-b:2 | a-b:built=3");
  BOOST_TEST(mentions(kept("a,b,2,,3\na,b,2,,4\na~b~2,a,1,,\n"), "a-a~b~2~:1"));
}

BOOST_AUTO_TEST_CASE(the_cheapest_of_parallel_edges_is_kept_at_any_prices) {
  Random random(1);
  for (int trial = 0; trial < 200; ++trial) {
    std::vector<std::pair<int, int>> rows(2 + random.below(4));
    std::string text = "from,to,length,dig\n";
    for (auto& [weight, trench] : rows) {
      weight = random.below(5);
      trench = random.below(5) - 1;
      text += fmt::format("a,b,{},{}\n", weight, trench < 0 ? "" : std::to_string(trench));
    }
    BOOST_TEST_INFO_SCOPE(text);
    const Dataset dataset = parsed(text, with_columns("trench=dig"));
    BOOST_TEST(dataset.network->has_whole_weights());
    for (const auto& [usual, cable] : {std::pair{0, 0}, {0, 1}, {2, 1}, {9, 0}, {1, 9}}) {
      int least = 1000;
      for (const auto& [weight, trench] : rows)
        least = std::min(least, weight * ((trench < 0 ? usual : trench) + cable));
      std::vector<WeightedEdge> priced = dataset.network->edges();
      for (std::size_t edge = 0; edge < priced.size(); ++edge)
        priced[edge].weight *= dataset.terms_of(edge).trench.value_or(usual) + cable;
      BOOST_TEST(shortest_paths(Network(dataset.names->size(), priced), {0})[1].distance == least);
    }
  }
}

BOOST_AUTO_TEST_CASE(convert_keeps_the_terms_or_says_that_it_cannot) {
  ReadOptions options = with_columns(kEdgeTermRoles + ",prize=p,opening=o,supply=s,feeders=f",
                                     with_terminals("node,demand,p\nb,1,0.5\nc,2,\n"));
  options.map.sinks_file = write("sinks.csv", "node,o,s,f\na,3,inf,\nd,,2.5,0\n");
  const Dataset dataset = parsed(kTermedEdges + "a,b,11,0,\n", options);
  for (const char* name : {"copy.csv", "copy.lgf", "copy.graphml"}) {
    BOOST_TEST(write_dataset(path(name), dataset, "").empty());
    BOOST_TEST(describe(read_dataset(path(name))) == describe(dataset));
    BOOST_TEST(describe(read_dataset(path(name), with_columns("trench=trench,prize=prize"))) == describe(dataset));
  }
  BOOST_TEST(
      mentions(write_dataset(path("copy.stp"), dataset, "").at(0), "STP cannot hold the terms of edges and sinks"));
  BOOST_TEST(terms_of(read_dataset(path("copy.stp"))) == "b:prize=0.5");
}

BOOST_AUTO_TEST_SUITE_END()
