#include "problems/io/reading.hpp"

namespace treeroute::test {

BOOST_AUTO_TEST_SUITE(terminals_table_test)

struct QuayWithTable {
  ReadOptions options(const std::string& table) const {
    return with_option(&ReadOptions::terminals, scratch.write("table.csv", table));
  }
  Dataset read(const std::string& table) const { return parsed(network, options(table)); }

  Scratch scratch;
  std::string network = format_sample("quay.csv");
};

BOOST_FIXTURE_TEST_CASE(usual_forms_give_the_same_terminals, QuayWithTable) {
  for (const char* table :
       {"node,demand\nOld Town,2.5\nMühle,1\n", "Old Town,2.5\nMühle,1",
        "Demand (kW);ID\n2,5;Old Town\n1;Mu\u0308hle\n",
        "Name,Homes to connect\n\nnode,demand\nOld Town,2.5\nMühle,1\nOld Town,2.50\n",
        "Ort\tBedarf\nOld Town\t2.5\nMühle\t1\n", "terminal,kW\nOld Town,2.5\nMühle,1\n", "\"Old Town\" 2.5\nMühle 1\n",
        "node,demand\nOld Town,2.5\nM\xFChle,1\n", "node,terminal,demand\nMühle,2,1\nQuay,0,\nOld Town,1,2.5\n"}) {
    BOOST_TEST(demands_of(read(table)) == "Old Town:2.5 Mühle:1");
  }
  BOOST_TEST(demands_of(read("Old Town\n# a remark\nQuay\n")) == "Old Town:1 Quay:1");
  BOOST_TEST(demands_of(read("node\nOld Town\nQuay\n")) == "Old Town:1 Quay:1");
}

BOOST_FIXTURE_TEST_CASE(the_table_may_mark_the_sink_and_give_coordinates, QuayWithTable) {
  const Dataset dataset = read("id,type,demand,lat,lon\nQuay,home,0,53.5,8.5\nDepot,depot,,,\n");
  BOOST_TEST(demands_of(dataset) == "sink=Depot Quay:0");
  BOOST_TEST(nodes_of(dataset) == "geographic Depot Mühle Old Town Quay(8.5,53.5)");
  BOOST_TEST(demands_of(read("node,sink\nQuay,yes\nDepot,1\n")) == "sink=Quay sink=Depot Quay:1 Depot:1");
}

BOOST_FIXTURE_TEST_CASE(faults_name_the_table_and_the_line, QuayWithTable) {
  BOOST_TEST(refuses(network, "table.csv, line 2: terminal 'Qauy' is not a node of the network; did you mean 'Quay'?",
                     options("node,demand\nQauy,1\n")));
  BOOST_TEST(refuses(network, "line 1: terminal 'Qauy'", options("Qauy\nDepot\n")));
  BOOST_TEST(refuses(network, "line 1: terminal 'Qauy'", options("Qauy,1\nDepot,1\n")));
  BOOST_TEST(refuses(network, "line 2: the demand is missing", options("node,demand\nQuay,\n")));
  BOOST_TEST(refuses(network, "line 1: demand 'many' is not a number", options("Quay,many\nDepot,1\n")));
  BOOST_TEST(
      refuses(network, "absent.csv: cannot be read", with_option(&ReadOptions::terminals, scratch.path("absent.csv"))));
  BOOST_TEST(refuses(network, "did you mean 'Old Town'", with_sinks({"old twon"})));
}

BOOST_AUTO_TEST_CASE(unreachable_terminals_are_dropped_only_on_request) {
  const std::string islands = "from,to,cost\na,b,1\nc,d,1\nb,e,1\n";
  ReadOptions options = with_option(&ReadOptions::terminals, "all");
  BOOST_TEST(demands_of(parsed(islands, options)) == "a:1 b:1 c:1 d:1 e:1");
  BOOST_TEST(notes_once(parsed(islands, options), "--drop-unreachable"));
  options.drop_unreachable = true;
  BOOST_TEST(demands_of(parsed(islands, options)) == "a:1 b:1 e:1");
  BOOST_TEST(mentions(parsed(islands, options).scope, "2 of the 5 terminals"));
  options.sinks = {"d"};
  BOOST_TEST(demands_of(parsed(islands, options)) == "sink=d c:1 d:1");
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace treeroute::test
