#include "problems/io/reading.hpp"

namespace treeroute::test {

BOOST_AUTO_TEST_SUITE(stp_format_test)

std::string quay_with(const std::string& from, const std::string& to) {
  return with_replaced(format_sample("quay.stp"), from, to);
}

BOOST_AUTO_TEST_CASE(reads_every_section) {
  const Dataset dataset = parsed(format_sample("quay.stp"));
  BOOST_TEST(nodes_of(dataset) == "1(0,0) 2(3,4) 3 4");
  BOOST_TEST(edges_of(dataset) == "1-2:1200.5 2-3:3 1-3:7.25 3-4:2");
  BOOST_TEST(demands_of(dataset) == "sink=1 4:2.5 2:1 kappa=10 lambda=2");
  BOOST_TEST(dataset.notes.empty());
}

BOOST_AUTO_TEST_CASE(other_spellings_give_the_same_dataset) {
  const std::string clean = describe(parsed(format_sample("quay.stp")));
  const std::vector<std::pair<std::string, std::string>> changes{
      {"SECTION", "section"},
      {"E ", "\te\t"},
      {"33D32945 STP File, STP Format Version 1.0", ""},
      {"\n", " # remark\n"},
      {"E 2 3 3", "; remark\nE 2 3 +3.0e0 ; remark"},
      {"Nodes 4", "Nodes: 4"},
      {"Kappa 10", "Kappa=10"},
      {"Terminals 2", "Terminals 3"},
      {" ", "\u00A0"},
      {"EOF", "SECTION Tree Decomposition\ns td 1 2 3\nb 1 2\nEND\ncost 7\nSECTION Coordinates FROM base\nEOF"}};
  for (const auto& [from, to] : changes) {
    const Dataset dataset = parsed(quay_with(from, to));
    BOOST_TEST(describe(dataset) == clean, to);
    BOOST_TEST(dataset.notes.empty(), to);
  }
}

BOOST_AUTO_TEST_CASE(each_assumption_gets_one_note) {
  const Dataset arcs = parsed(with_replaced(quay_with("E ", "A "), "A 2 3 3", "A 2 3 3 1"));
  BOOST_TEST(edges_of(arcs) == "1-2:1200.5 2-3:1 1-3:7.25 3-4:2");
  BOOST_TEST(notes_once(arcs, "undirected"));
  BOOST_TEST(notes_once(parsed(quay_with("Edges 4", "Edges 8")), "declares 8 edges, but the file lists 4"));
  BOOST_TEST(notes_once(parsed(quay_with("Terminals 2", "Terminals 9")), "declares 9 terminals"));
  BOOST_TEST(notes_once(parsed(quay_with("SECTION Demands", "SECTION Demand")), "did you mean 'demands'"));
  BOOST_TEST(notes_once(parsed(quay_with("D 4 2.5", "D 3 2.5")), "no T line"));
  BOOST_TEST(notes_once(parsed(quay_with("DD 2", "DD 9")), "coordinates"));
  const Dataset appended = parsed(format_sample("quay.stp") + "SECTION Demands\nD 2 7\nEND\n");
  BOOST_TEST(demands_of(appended) == "sink=1 4:2.5 2:7 kappa=10 lambda=2");
  BOOST_TEST(notes_once(appended, "after the EOF"));
}

BOOST_AUTO_TEST_CASE(a_bad_weight_is_refused_with_its_line) {
  const std::vector<std::pair<std::string, std::string>> weights{
      {"-1", "edge weight '-1' is negative"},
      {"nan", "edge weight 'nan' is not a number"},
      {"inf", "edge weight 'inf' is not finite"},
      {"", "the edge weight is missing"},
      {"3,5", "edge weight '3,5' is not a number"},
      {"0x10", "edge weight '0x10' is not a number"},
      {"1 000", "unexpected '000'"},
      {"9007199254740993", "edge weight '9007199254740993' is above 2^53"},
      {"9.007199254740993e15", "edge weight '9.007199254740993e15' is above 2^53"}};
  for (const auto& [weight, message] : weights) {
    BOOST_TEST(refuses(quay_with("E 2 3 3", "E 2 3 " + weight), "input, line 9: " + message));
  }
  BOOST_TEST(mentions(edges_of(parsed(quay_with("E 2 3 3", "E 2 3 9007199254740992"))), "2-3:9007199254740992"));
}

BOOST_AUTO_TEST_CASE(other_faults_are_named) {
  BOOST_TEST(refuses(quay_with("E 2 3", "E 2 5"), "line 9: there is no node 5"));
  BOOST_TEST(refuses(quay_with("T 4", "T 0"), "line 16: there is no node 0"));
  BOOST_TEST(
      refuses(quay_with("D 4 2.5", "D 4 2.5\nD 4 3"), "line 21: terminal '4' has demand 3 here and 2.5 on line 20"));
  BOOST_TEST(refuses(quay_with("D 4 2.5", "D 4 -2"), "line 20: demand '-2' is negative"));
  BOOST_TEST(refuses(quay_with("Kappa", "Kapa"), "did you mean 'Kappa'"));
  BOOST_TEST(refuses(quay_with("Lambda 2", "Lambda 0"), "is not above 0"));
  BOOST_TEST(mentions(demands_of(parsed(quay_with("Root 1", "Root 1\nRoot 2\nRoot 1"))), "sink=1 sink=2 4:2.5"));
  BOOST_TEST(refuses(quay_with("END\nSECTION Terminals", "SECTION Terminals"), "section 'graph' of line 5 has no END"));
  BOOST_TEST(refuses(quay_with("EOF", "E 1 4 1\nEOF"), "outside any section"));
  BOOST_TEST(refuses(format_sample("quay.stp") + format_sample("quay.stp"), "a second SECTION Graph"));
}

BOOST_AUTO_TEST_CASE(prizes_need_a_root_and_go_with_their_terminals) {
  const std::string prizes = quay_with("T 2", "TP 2 80.5");
  BOOST_TEST(terms_of(parsed(prizes)) == "2:prize=80.5");
  BOOST_TEST(demands_of(parsed(with_replaced(prizes, "Root", "RootP"))) == demands_of(parsed(quay_with("T 2", "T 2"))));
  const std::string unrooted = with_replaced(prizes, "Root 1", "");
  BOOST_TEST(refuses(unrooted, "--sink ID"));
  BOOST_TEST(terms_of(parsed(unrooted, with_sinks({"3"}))) == "2:prize=80.5");
  BOOST_TEST(refuses(quay_with("T 2", "TP 2 -1"), "prize '-1' is negative"));
  BOOST_TEST(refuses(quay_with("T 2", "TP 2 1\nTP 2 3"), "another prize"));
  BOOST_TEST(terms_of(parsed(prizes, with_option(&ReadOptions::terminals, "all"))) == "");
  BOOST_TEST(demands_of(parsed(prizes, with_option(&ReadOptions::terminals, "all"))) ==
             "sink=1 1:1 2:1 3:1 4:1 kappa=10 lambda=2");
}

BOOST_AUTO_TEST_CASE(huge_counts_and_numbers_make_no_nodes) {
  const Dataset claimed = parsed(with_replaced(quay_with("Nodes 4", "Nodes 2000000000"), "Edges 4", "Edges 999999999"));
  BOOST_TEST(describe(claimed) == describe(parsed(format_sample("quay.stp"))));
  BOOST_TEST(notes_once(claimed, "only 4 are used"));
  const Dataset sparse = parsed(
      "SECTION Graph\nE 9007199254740993 7 1\nE 7 1999999999 2\nEND\nSECTION Terminals\nT 9007199254740993\nEND\nEOF");
  BOOST_TEST(describe(sparse) ==
             "7 1999999999 9007199254740993\n9007199254740993-7:1 7-1999999999:2\n9007199254740993:1\n");
}

BOOST_AUTO_TEST_CASE(geographic_coordinates_must_be_on_earth) {
  const Dataset dataset = parsed(
      "SECTION Graph\nE 1 2 1\nEND\nSECTION Coordinates\nDD 1 8 53\nDD 2 8 535\nEND\nSECTION "
      "Properties\nGeographic\nEND\nEOF");
  BOOST_TEST(dataset.points.at(0).known());
  BOOST_TEST(!dataset.points.at(1).known());
  BOOST_TEST(notes_once(dataset, "not a place on Earth"));
}

BOOST_AUTO_TEST_CASE(the_sink_option_overrides_the_root) {
  BOOST_TEST(parsed(format_sample("quay.stp"), with_sinks({"3"})).sinks.at(0) == 2);
  BOOST_TEST(refuses(format_sample("quay.stp"), "--sink '5' is not a node", with_sinks({"5"})));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace treeroute::test
