#include "problems/io/reading.hpp"

namespace treeroute::test {

BOOST_AUTO_TEST_SUITE(graph_formats_test)

std::string graphml_of(const std::string& keys, const std::string& body) {
  return "<graphml>\n" + keys + "\n<graph edgedefault='undirected'>\n" + body + "\n</graph></graphml>";
}

/// Two places on the equator, with a node between them that has no coordinates.
std::string zoo_graph() {
  return graphml_of("<key id='a' for='node' attr.name='Latitude'/><key id='o' for='node' attr.name='Longitude'/>",
                    "<node id='w'><data key='a'>0</data><data key='o'>179</data></node><node id='m'/>"
                    "<node id='e'><data key='a'>0</data><data key='o'>-179</data></node>\n"
                    "<edge source='w' target='e'/>\n<edge source='w' target='m'/><edge source='m' target='e'/>");
}

BOOST_AUTO_TEST_CASE(osmnx_keeps_its_ids_and_the_cheapest_arc) {
  const Dataset dataset = parsed(format_sample("quay.graphml"));
  BOOST_TEST(nodes_of(dataset) == "geographic 9007199254740993(8.5,53.5) 9007199254740992(8.6,53.5) 17(8.6,53.6)");
  BOOST_TEST(edges_of(dataset) == "9007199254740993-9007199254740992:1200.5 17-9007199254740992:7.25");
  BOOST_TEST(notes_once(dataset, "undirected"));
  BOOST_TEST(refuses(with_replaced(format_sample("quay.graphml"), "1200.5", "-1"), "line 15: edge weight '-1'"));
}

BOOST_AUTO_TEST_CASE(networkx_may_split_an_attribute_over_keys) {
  const Dataset dataset = parsed(
      "\n\n<?xml version='1.0'?>" +
      graphml_of(
          "<key id='d0' for='edge' attr.name='weight' attr.type='long'><default>7</default></key>"
          "<key id='d1' for='edge' attr.name='weight' attr.type='double'/><key id='d2' for='node' attr.name='demand'/>",
          "<edge source='a' target='b&amp;c'><data key='d0'>1</data></edge><edge source='a' target='d'/>"
          "<edge source='d' target='b&amp;c'><data key='d1'> <![CDATA[2.5]]> </data></edge>"
          "<node id='a'><data key='d2'>0</data></node><node id='d'/><node id='b&amp;c'><data "
          "key='d2'>3</data></node>"));
  BOOST_TEST(edges_of(dataset) == "a-b&c:1 a-d:7 d-b&c:2.5");
  BOOST_TEST(demands_of(dataset) == "b&c:3");
}

BOOST_AUTO_TEST_CASE(zoo_lengths_come_from_the_coordinates, *boost::unit_test::tolerance(1e-9)) {
  const double degree = 6371 * M_PI / 180;
  BOOST_TEST(refuses(zoo_graph(), "line 6: the weight of edge 'w' to 'm' is missing, as node 'm' has no coordinates"));
  BOOST_TEST(refuses(zoo_graph(), "--missing-weight estimate"));
  const Dataset dataset = parsed(zoo_graph(), with_option(&ReadOptions::missing_weight, "estimate"));
  BOOST_TEST(dataset.network->weight(0) == 2 * degree);
  BOOST_TEST(dataset.network->weight(1) == degree);
  BOOST_TEST(dataset.network->weight(2) == degree);
  BOOST_TEST(mentions(dataset.scope, "estimated"));
  BOOST_TEST(notes_once(dataset, "great-circle"));
  BOOST_TEST(parsed(zoo_graph(), with_option(&ReadOptions::missing_weight, "drop")).network->edge_count() == 1);
}

BOOST_AUTO_TEST_CASE(graphml_faults_are_named) {
  BOOST_TEST(refuses(graphml_of("", "<node id='a'/>\n<edge source='a' target='b'/>"), "line 5: an edge ends at 'b'"));
  BOOST_TEST(refuses(graphml_of("", "<node id='a'/><node id='a'/>"), "two nodes are named 'a'"));
  BOOST_TEST(refuses(graphml_of("", "<node id='a'><data key='k'/></node>"), "no <key>"));
  BOOST_TEST(refuses(graphml_of("", "<hyperedge/>"), "hyperedge"));
  BOOST_TEST(refuses("<?xml version='1.0'?><svg/>", "the XML is 'svg', not GraphML"));
  const std::string two = "<graphml><graph id='g'><node id='a'/></graph><graph id='h'><node id='b'/></graph></graphml>";
  BOOST_TEST(refuses(two, "--instance"));
  BOOST_TEST(nodes_of(parsed(two, with_option(&ReadOptions::instance, "h"))) == "b");
}

BOOST_AUTO_TEST_CASE(no_entity_is_expanded_or_fetched) {
  const Scratch scratch;
  const std::string dtd = scratch.write("names.dtd", "<!ENTITY name 'fetched'>");
  const std::string external = "<!DOCTYPE graphml SYSTEM '" + dtd + "'>";
  const std::string uses = graphml_of("", "<node id='a&name;'/>");
  BOOST_TEST(refuses("<!DOCTYPE graphml [<!ENTITY name 'b'>]>" + uses, "entities are never expanded"));
  BOOST_TEST(refuses("<!DOCTYPE graphml [<!ENTITY name SYSTEM '" + dtd + "'>]>" + uses, "entities are never expanded"));
  BOOST_TEST(refuses(external + uses, "entity 'name' is never expanded"));
  BOOST_TEST(refuses(external + graphml_of("", "<node id='a'>&name;</node>"), "entity 'name' is never expanded"));
  BOOST_TEST(nodes_of(parsed(external + graphml_of("", "<node id='a&lt;&#252;'/>"))) == "a<ü");
}

BOOST_AUTO_TEST_CASE(lgf_is_read_with_its_maps) {
  const std::string lgf = format_sample("quay.lgf");
  BOOST_TEST(describe(parsed(lgf)) ==
             "Depot(0,0) Mühle(3,4) Old Town(6,8) Quay(6,9)\n"
             "Depot-Mühle:1200.5 Mühle-Old Town:3 Depot-Old Town:7.25 Old Town-Quay:2\nsink=Depot Mühle:1 Quay:2.5\n");
  BOOST_TEST(notes_once(parsed(lgf), "undirected"));
  const std::string unweighted = with_replaced(lgf, "length", "capacity") + "@srlgs\n1 \"2\n";
  BOOST_TEST(edges_of(parsed(unweighted)) == "Depot-Mühle:5 Mühle-Old Town:5 Depot-Old Town:10 Old Town-Quay:1");
  BOOST_TEST(refuses(with_replaced(unweighted, "coords", "title"), "--weight chooses from 'capacity'"));
  BOOST_TEST(refuses(with_replaced(lgf, "Quay 3 2", "Quai 3 2"), "line 13: end 'Quai' is not a node"));
  BOOST_TEST(refuses(with_replaced(lgf, "Quay 3 2", "Quay 3"), "line 13: the row has 3 values"));
  BOOST_TEST(refuses(with_replaced(lgf, "\"Mühle\"", "\"M\\xFChle\""), "not valid UTF-8"));
  BOOST_TEST(edges_of(parsed("@nodes\nlabel\n\"a\\t\\\"\\101\"\nb\n@edges\n-\nb \"a\\t\\\"A\"\n",
                             with_option(&ReadOptions::missing_weight, "1"))) == "b-a\t\"A:1");
}

BOOST_AUTO_TEST_CASE(dimacs_is_told_from_pace_by_content) {
  const std::string dimacs = format_sample("quay.gr");
  BOOST_TEST(edges_of(parsed(dimacs)) == "2-1:1100 2-3:3 1-3:7 3-4:2");
  BOOST_TEST(notes_once(parsed(dimacs), "undirected"));
  BOOST_TEST(edges_of(parse_dataset("pace.gr", "SECTION Graph\nNodes 2\nEdges 1\nE 1 2 5\nEND\nEOF\n")) == "1-2:5");
  BOOST_TEST(notes_once(parsed(with_replaced(dimacs, "sp 4 5", "sp 4 3")), "declares 3 arcs"));
  BOOST_TEST(refuses(with_replaced(dimacs, "sp 4 5", "sp 4 6"), "truncated"));
  BOOST_TEST(refuses(with_replaced(dimacs, "p sp", "p max"), "different problem"));
  BOOST_TEST(refuses(with_replaced(dimacs, "a 2 3 3", "a 2 3"), "line 5: the weight of edge '2' to '3' is missing"));
  BOOST_TEST(parsed(with_replaced(dimacs, "sp 4", "sp 2000000000")).names->size() == 4);
}

BOOST_AUTO_TEST_CASE(cmst_has_its_root_last_and_uses_the_upper_triangle) {
  const std::string blocks = format_sample("quay-cmst.txt");
  const auto instance = [](const std::string& name) { return with_option(&ReadOptions::instance, name); };
  BOOST_TEST(describe(parsed(blocks, instance("unit2-1"))) == "1 2 3\n1-2:5 1-3:7 2-3:9\nsink=3 1:1 2:1\n");
  BOOST_TEST(notes_once(parsed(blocks, instance("unit2-1")), "upper triangle"));
  BOOST_TEST(describe(parsed(blocks, instance("mixed3r1.dat"))) == "1 2 3\n1-2:1 1-3:2 2-3:3\nsink=3 1:40 2:60\n");
  BOOST_TEST(demands_of(parsed(blocks.substr(blocks.find(" priz")))) == "sink=3 1:40 2:60");
  BOOST_TEST(refuses(blocks, "--instance chooses one of 'unit2-1', 'mixed3r1'"));
  BOOST_TEST(refuses(blocks, "did you mean 'unit2-1'", instance("unit21")));
  BOOST_TEST(refuses(with_replaced(blocks, "2 3 0", "2 3"), "not their square matrix", instance("mixed3r1")));
  BOOST_TEST(refuses(with_replaced(blocks, "40 60", "40"), "has 1 demands", instance("mixed3r1")));
  BOOST_TEST(refuses(blocks.substr(0, blocks.size() - 15), "truncated", instance("unit2-1")));
}

BOOST_AUTO_TEST_CASE(an_attribute_may_be_given_twice_unless_it_is_read) {
  const std::string text =
      "<graphml><key id='i' for='node' attr.name='zone'/><key id='j' for='node' attr.name='zone'/>"
      "<key id='w' for='edge' attr.name='weight'><default>3</default></key><graph><node id='a'><data key='i'>1</data>"
      "<data key='j'>2</data></node><node id='b'/><edge source='a' target='b'/></graph></graphml>";
  BOOST_TEST(edges_of(parsed(text)) == "a-b:3");
  BOOST_TEST(refuses(with_replaced(text, "zone", "demand"), "'demand' is given twice"));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace treeroute::test
