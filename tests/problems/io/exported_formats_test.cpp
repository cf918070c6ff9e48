#include "problems/io/roles/asking.hpp"

namespace treeroute::test {

BOOST_AUTO_TEST_SUITE(exported_formats_test)

std::string whole(const Dataset& dataset) {
  return describe(dataset);
}

void expect_exported(const std::vector<std::string>& files, const std::string& edges) {
  for (const std::string& file : files) {
    const std::string found = read_as(file, edges_of);
    BOOST_TEST(found == edges, file << "gives " << found);
  }
}

BOOST_AUTO_TEST_CASE(a_matrix_may_have_names_and_be_a_triangle) {
  expect_exported(
      {",u,v,w\nu,0,4,9\nv,4,0,6.5\nw,9,6.5,0\n", "from/to;u;v;w\nw;9;6,5;-\nu;-;4;9\nv;4;-;6,5\n",
       "u v w\nu 0 4 9\nv 4 0 6.5\nw 9 6.5 0\n", "u,v,w\n0,4,9\n4,0,6.5\n9,6.5,0\n",
       "\"\",\"u\",\"v\",\"w\"\n\"u\",NA,4,9\n\"v\",NA,NA,6.5\n\"w\",NA,NA,NA\n", ",u,v,w\nu,0\nv,4,0\nw,9,6.5,0\n",
       ",u,v,w\nu,0,4,9\nv,0,0,6.5\nw,0,0,0\n", "3\nu 0 4 9\nv 4 0 6.5\nw 9 6.5 0\n",
       "Distances in km\n\nsite,u,v,w\nu,0,4,9\nv,5,0,6.5\nw,9,7,0\n"},
      "u-v:4 u-w:9 v-w:6.5");
  expect_exported(
      {"0 4 9\n4 0 6\n9 6 0\n", ",1,2,3\n1,0,4,9\n2,4,0,6\n3,9,6,0\n", "id,1,2,3\n1,0,4,9\n2,4,0,6\n3,9,6,0\n",
       "1,2,3\n0,4,9\n4,0,6\n9,6,0\n", "%%MatrixMarket matrix array real symmetric\n3 3\n0\n4\n9\n0\n6\n0\n"},
      "1-2:4 1-3:9 2-3:6");
  expect_exported(
      {",0,1,2\n0,0.0,4.0,9.0\n1,4.0,0.0,6.0\n2,9.0,6.0,0.0\n", "0,1,2\n0.0,4.0,9.0\n4.0,0.0,6.0\n9.0,6.0,0.0\n"},
      "0-1:4 0-2:9 1-2:6");
  BOOST_TEST(refuses(",a,b,c\na,0,4,9\nb,4,0,far\nc,9,6,0\n", "line 3: edge weight 'far'"));
  BOOST_TEST(refuses(",a,b,c,d\na,0,4,9,1\nb,4,0,6,1\n", "truncated"));
}

BOOST_AUTO_TEST_CASE(a_zero_in_a_matrix_is_a_distance_only_between_twins) {
  expect_exported({",a,b,c\na,0,4,0\nb,4,0,6\nc,0,6,0\n", ",a,b,c\na,0,4,inf\nb,4,0,6\nc,,6,0\n"}, "a-b:4 b-c:6");
  expect_exported({",a,b,c,d\na,0,4,4,4\nb,4,0,0,0\nc,4,0,0,0\nd,4,0,0,0\n"}, "a-b:4 a-c:4 a-d:4");
  expect_exported({",a,b,c,d\na,0,0,5,7\nb,0,0,5,7\nc,5,5,0,3\nd,7,7,3,0\n"}, "a-b:0 a-c:5 a-d:7 b-c:5 b-d:7 c-d:3");
}

BOOST_AUTO_TEST_CASE(networkx_edge_lists) {
  expect_exported({"a b {'weight': 3}\nb c {'weight': 5.5}\n",
                   "# made by a script\na,b,{'name': 'x, y: {z', 'length': 3}\nb,c,{'length': 5.5}\n",
                   "a\tb\t{\"weight\": np.float64(3.0), \"via\": [1, 2]}\nb\tc\t{\"weight\": np.float64(5.5)}\n"},
                  "a-b:3 b-c:5.5");
  expect_exported({"(0, 0) (0, 1) {'weight': 2}\n"}, "(0, 0)-(0, 1):2");
  BOOST_TEST(refuses("a b {}\n", "--missing-weight 1"));
  BOOST_TEST(refuses("a b {'weight': 3}\nb c {'weight': 5", "line 2"));
}

BOOST_AUTO_TEST_CASE(matrix_market_and_tntp) {
  const std::string market =
      "%%MatrixMarket matrix coordinate integer general\n%\n3 3 4\n1 2 3\n2 1 4\n2 2 -7\n2 3 5\n";
  const std::string tntp =
      "<NUMBER OF NODES> 3\n<NUMBER OF LINKS> 2\n<END OF METADATA>\n\n~ \tInit node\tTerm node\tCapacity\tLength\tFree "
      "Flow "
      "Time\t;\n\t1\t2\t900\t3\t8\t;\n\t2\t3\t900\t5\t9;\n";
  expect_exported({market, tntp, with_replaced(tntp, "\t", " ")}, "1-2:3 2-3:5");
  BOOST_TEST(edges_of(parsed(tntp, with_option(&ReadOptions::weight, "free_flow_time"))) == "1-2:8 2-3:9");
  BOOST_TEST(refuses(with_replaced(market, "3 3 4", "3 3 5"), "truncated"));
  BOOST_TEST(refuses(with_replaced(market, "3 3 4", "3 4 4"), "square"));
  BOOST_TEST(refuses(with_replaced(tntp, "LINKS> 2", "LINKS> 3"), "truncated"));
}

BOOST_AUTO_TEST_CASE(or_library_steiner_files_end_with_their_terminals) {
  const std::string edges = " 5 4\n 1 2 3\n 2 3 4\n 3 4 5\n 4 5 6\n";
  for (const char* list : {" 4\n 5 1 2 3\n", "4\n5\n1\n2\n3", "4\n5 1\n2 3\n\n"}) {
    BOOST_TEST(read_as(edges + list, whole) == "1 2 3 4 5\n1-2:3 2-3:4 3-4:5 4-5:6\n5:1 1:1 2:1 3:1\n");
  }
  BOOST_TEST(refuses(edges + "4\n5 1\n", "truncated"));
  std::string large = "3001 3000\n";
  for (int node = 1; node <= 3000; ++node) large += std::to_string(node) + " " + std::to_string(node + 1) + " 7\n";
  BOOST_TEST(demands_of(parsed(large + "2\n9 3001\n")) == "9:1 3001:1");
}

BOOST_AUTO_TEST_CASE(stp_variants_that_change_the_problem_are_refused) {
  const auto with_section = [](const std::string& section) {
    return with_replaced(format_sample("quay.stp"), "EOF", "SECTION " + section + "\nEND\nEOF");
  };
  for (const char* section : {"NodeWeights\nNW 0\nNW 3", "MaximumDegrees\nMD 2", "Budget\nB 7", "Delays\nD 1 2 3"}) {
    BOOST_TEST(refuses(with_section(section), "different problem"));
  }
  BOOST_TEST(refuses(with_replaced(format_sample("quay.stp"), "Nodes 4", "Nodes 4\nHopLimit 2"), "different problem"));
  BOOST_TEST(describe(parsed(with_section("NodeWeights\nNW 0\nNW 0"))) == describe(parsed(format_sample("quay.stp"))));
}

BOOST_AUTO_TEST_CASE(tsplib_needs_no_eof_where_its_counts_hold) {
  const std::string tour = "TYPE: TSP\nDIMENSION: 2\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n1 0 0\n2 3 4\n";
  expect_exported(
      {tour,
       "TYPE: TSP\nDIMENSION: 2\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: UPPER_ROW\nEDGE_WEIGHT_SECTION\n5\n"},
      "1-2:5");
  BOOST_TEST(refuses(with_replaced(tour, "DIMENSION: 2", "DIMENSION: 3"), "truncated"));
  const std::string routes = format_sample("quay.vrp");
  BOOST_TEST(describe(parsed(with_replaced(routes, "-1\nEOF\n", ""))) == describe(parsed(routes)));
}

BOOST_AUTO_TEST_CASE(yed_draws_its_names_and_weights_and_groups_its_nodes) {
  const auto node = [](const std::string& id, const std::string& label) {
    return "<node id='" + id + "'><data key='n'><y:ShapeNode><y:NodeLabel hasText='false'/><y:NodeLabel>" + label +
           "<y:LabelModel><y:SmartNodeLabelModel/></y:LabelModel>\n</y:NodeLabel></y:ShapeNode></data></node>";
  };
  const std::string drawing =
      "<graphml xmlns:y='y'><key id='n' for='node' yfiles.type='nodegraphics'/><key id='e' for='edge' "
      "yfiles.type='edgegraphics'/><graph><node id='g' yfiles.foldertype='group'><graph>" +
      node("g::a", "Gate") + "</graph></node>" + node("b", "Mill") +
      "<edge source='g::a' target='b'><data key='e'><y:PolyLineEdge><y:EdgeLabel>12.5</y:EdgeLabel>"
      "</y:PolyLineEdge></data></edge></graph></graphml>";
  BOOST_TEST(read_as(drawing, whole, with_sinks({"Mill"})) == "g::a b\ng::a-b:12.5\nsink=b\n");
  BOOST_TEST(edges_of(parsed(with_replaced(drawing, "12.5", "12.5 m"))) == "g::a-b:12.5");
  BOOST_TEST(nodes_of(parsed(with_replaced(drawing, "source='g::a'", "source='g'"))) == "g g::a b");
}

BOOST_AUTO_TEST_CASE(two_keys_may_give_one_attribute) {
  const std::string graph =
      "<graphml><key id='d0' for='edge' attr.name='weight'/><key id='d1' for='edge' attr.name='weight'/><graph><node "
      "id='a'/>"
      "<node id='b'/><edge source='a' target='b'><data key='d0'>4</data><data "
      "key='d1'>4.0</data></edge></graph></graphml>";
  BOOST_TEST(edges_of(parsed(graph)) == "a-b:4");
  const std::string differing = with_replaced(graph, "4.0", "9");
  BOOST_TEST(refuses(differing, "--weight takes a key's id, such as d1"));
  BOOST_TEST(edges_of(parsed(differing, with_option(&ReadOptions::weight, "d1"))) == "a-b:9");
}

BOOST_AUTO_TEST_CASE(a_code_page_keeps_its_last_letter) {
  BOOST_TEST(nodes_of(parsed("cost,from,to\n1,a,\xE0\xE1", with_option(&ReadOptions::encoding, "cp1255"))) ==
             "a \u05D0\u05D1");
  BOOST_TEST(nodes_of(parsed("cost,from,to\n1,a,Hue", with_option(&ReadOptions::encoding, "cp1258"))) == "a Hue");
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace treeroute::test
