#include <fmt/format.h>

#include "problems/io/roles/asking.hpp"

namespace treeroute::test {

BOOST_AUTO_TEST_SUITE(node_roles_test)

struct TerminalTables {
  ReadOptions options(const std::string& table) const {
    return with_option(&ReadOptions::terminals, scratch.write("table.csv", table));
  }
  void expect(const std::vector<std::string>& tables, const std::string& demands) const {
    for (const std::string& table : tables) {
      const std::string found = read_as(network, demands_of, options(table));
      BOOST_TEST(found == demands, table << "gives " << found);
    }
  }

  Scratch scratch;
  std::string network = "from,to,cost\n0,1,1\n1,2,1\n2,3,1\n3,4,1\n4,5,1\n5,6,1\n6,7,1\n";
};

struct NamedTerminalTables : TerminalTables {
  NamedTerminalTables() { network = "from,to,cost\ngate,fork,1\nfork,mill,1\nfork,barn,1\n"; }
};

BOOST_FIXTURE_TEST_CASE(row_numbers_are_not_nodes, TerminalTables) {
  for (const std::string title :
       {"nearest_node", "Junction", "pole", "snapVertex", "connects_to", "Knoten", "NODE_REF"}) {
    for (const std::string row : {"id", "", "fid", "Unnamed: 0", "customer_id", "house"}) {
      expect({fmt::format("{},{}\n1,6\n2,4\n3,7\n", row, title),
              fmt::format("{},demand,{}\n1,1,6\n2,1,4\n4,1,7\n", row, title)},
             "6:1 4:1 7:1");
    }
  }
  expect({",0\n0,6\n1,4\n2,7\n", "\"\",\"x\"\n\"1\",6\n\"2\",4\n\"3\",7\n", "id,site\n1,6\n2,4\n3,7\n",
          "id,terminal\n1,6\n2,4\n3,7\n", "id,pole\n1,6E+00\n2,4E+00\n3,7E+00\n", "fid,spot\n1,6\n2,4\n3,7\n",
          "id,spot,demand\nH1,6,1\nH2,4,1\nH3,7,1\n", "H1,6,1\nH2,4,1\nH3,7,1\n", "node\n6.0\n4.0\n7.0\n",
          "6.0e+00\n4.0e+00\n7.0e+00\n"},
         "6:1 4:1 7:1");
  BOOST_TEST(offered_readings(network, demands_of, options("id,spot,demand\n1,6,1\n2,4,1\n3,7,1\n")) ==
             "1:1 2:1 3:1 | 6:1 4:1 7:1");
  BOOST_TEST(refuses(network, "terminal '44' is not a node", options("id,junction\n1,6\n2,44\n3,7\n")));
}

BOOST_FIXTURE_TEST_CASE(ids_that_are_nodes_stay_so, TerminalTables) {
  expect({"id,demand\n1,6\n2,4\n3,7\n", "id,homes\n1,6\n2,4\n3,7\n", "1,6\n2,4\n3,7\n", "node,foo\n1,6\n2,4\n3,7\n",
          "id,parent_node,load\n1,0,6\n2,1,4\n3,1,7\n", ",demand\n1,6\n2,4\n3,7\n", ",node,kW\n0,1,6\n1,2,4\n2,3,7\n"},
         "1:6 2:4 3:7");
}

BOOST_FIXTURE_TEST_CASE(whole_numbers_match_in_any_spelling, TerminalTables) {
  network = "u,v,weight\n1.0,2.0,3\n2.0,10.0,4\n";
  expect({"node\n10\n1\n", "node\n10.00\n1.0\n"}, "10.0:1 1.0:1");
  BOOST_TEST(demands_of(parsed(network, with_sinks({"2"}))) == "sink=2.0");
}

BOOST_FIXTURE_TEST_CASE(different_rows_for_a_node_add_up, NamedTerminalTables) {
  expect({"home,node,demand\nA,mill,1.5\nB,barn,1\nC,mill,1.5\n", "node,demand\nmill,1\nbarn,1\nmill,2\nmill,2.0\n",
          "address,at\n1 Elm,mill\n2 Elm,barn\n3 Elm,mill\n4 Elm,mill\n"},
         "mill:3 barn:1");
  const Dataset repeated = parsed(network, options("home,node,demand\nA,mill,2\nA,mill,2\n"));
  BOOST_TEST(demands_of(repeated) == "mill:2");
  BOOST_TEST(notes_once(repeated, "counts once"));
}

BOOST_FIXTURE_TEST_CASE(roles_mark_sinks_and_junctions, NamedTerminalTables) {
  for (const std::string title : {"type", "Role", "node_type", "category", "what"}) {
    for (const std::string sink :
         {"depot", "Substation", "exchange", "heat plant", "Central Office", "OLT", "source"}) {
      for (const std::string junction : {"junction", "Steiner point", "manhole", "intersection"}) {
        expect({fmt::format("node,{},demand\nmill,customer,2\nfork,{},0\ngate,{},NA\nbarn,customer,1\n", title,
                            junction, sink)},
               "sink=gate mill:2 barn:1");
      }
    }
  }
  expect({"node,type\nmill,school\nfork,junction\ngate,plant\nbarn,substation\n"}, "sink=gate mill:1 gate:1 barn:1");
  expect({"node,is_substation,demand\nmill,FALSE,2\ngate,TRUE,-2\n"}, "sink=gate mill:2");
  expect({"node,type\nmill,substation\nbarn,substation\n", "node,type\nmill,pole\nbarn,pole\n",
          "node,use\nmill,plant\nbarn,farm\n"},
         "mill:1 barn:1");
  expect({"node,type,demand\nmill,junction,2\nfork,junction,0\ngate,reservoir,\n", "node,demand\ngate,NA\nmill,2\n"},
         "sink=gate mill:2");
}

BOOST_FIXTURE_TEST_CASE(words_for_a_missing_value_are_one, NamedTerminalTables) {
  for (const std::string none : {"NA", "NaN", "null", "None", "#N/A", "-", "\\N", "<NA>"}) {
    const std::string table = fmt::format("node,demand,x,y\nmill,2,1,1\ngate,{0},{0},{0}\n", none);
    BOOST_TEST(demands_of(parsed(network, with_sinks({"gate"}, options(table)))) == "sink=gate mill:2");
    BOOST_TEST(refuses(network, "line 3: the demand is missing", options(table)));
    BOOST_TEST(edges_of(parsed("from,to,cost\nNA,b," + none + "\nb,c,2\n",
                               with_option(&ReadOptions::missing_weight, "5"))) == "NA-b:5 b-c:2");
  }
}

std::string labelled_path(const std::string& title, const std::vector<std::pair<std::string, std::string>>& nodes) {
  std::string text = "<graphml><key id='k' for='node' attr.name='" + title +
                     "'/><key id='w' for='edge' attr.name='weight'><default>2</default></key><graph>";
  for (std::size_t at = 0; at < nodes.size(); ++at) {
    text += "<node id='" + nodes[at].first + "'><data key='k'>" + nodes[at].second + "</data></node>";
    if (at > 0) text += "<edge source='" + nodes[at - 1].first + "' target='" + nodes[at].first + "'/>";
  }
  return text + "</graph></graphml>";
}

BOOST_FIXTURE_TEST_CASE(terminals_may_be_named_by_an_attribute, TerminalTables) {
  for (const char* title : {"name", "Label", "city"}) {
    network = labelled_path(title, {{"n0", "gate"}, {"n1", "fork"}, {"n2", "mill"}});
    expect({"node\nmill\ngate\n", "mill,1\ngate,1\n", "name,demand\nmill,1\ngate,1\n", "node\nn2\nn0\n"}, "n2:1 n0:1");
    BOOST_TEST(demands_of(parsed(network, with_sinks({"fork"}))) == "sink=n1");
    BOOST_TEST(demands_of(parsed(network, with_columns(std::string("label=") + title, options("mill\n")))) == "mill:1");
  }
  BOOST_TEST(refuses(network, "did you mean 'mill'", options("node\ngate\nmil\n")));
  network = labelled_path("name", {{"n0", "gate"}, {"n1", "gate"}, {"n2", "mill"}});
  BOOST_TEST(refuses(network, "'gate' is the 'name' of several nodes", options("node\nmill\ngate\n")));
}

BOOST_FIXTURE_TEST_CASE(ids_and_labels_that_clash_are_a_question, TerminalTables) {
  network = labelled_path("label", {{"0", "1"}, {"1", "2"}, {"2", "3"}});
  const auto first = [](const Dataset& dataset) { return std::to_string(dataset.terminals[0].node); };
  for (const char* table : {"label\n2\n1\n", "node\n2\n1\n"})
    BOOST_TEST(offered_readings(network, first, options(table)) == "1 | 2");
  expect({"id\n2\n1\n"}, "2:1 1:1");
  expect({"label\n3\n1\n"}, "2:1 0:1");
}

BOOST_FIXTURE_TEST_CASE(every_marked_sink_counts, NamedTerminalTables) {
  expect({"node,type,demand\nmill,substation,\nfork,turbine,1\ngate,substation,\n"}, "sink=mill sink=gate fork:1");
  BOOST_TEST(demands_of(parsed(network, with_sinks({"mill", "gate", "mill"}))) == "sink=mill sink=gate");
  ReadOptions islands = with_sinks({"a", "c"}, with_option(&ReadOptions::terminals, "all"));
  islands.drop_unreachable = true;
  BOOST_TEST(demands_of(parsed("from,to,cost\na,b,1\nc,d,1\ne,f,1\n", islands)) == "sink=a sink=c a:1 b:1 c:1 d:1");
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace treeroute::test
