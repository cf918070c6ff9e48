#include "problems/io/reading.hpp"

namespace treeroute::test {

BOOST_AUTO_TEST_SUITE(csv_format_test)

const char* const kQuayEdges = "Depot-Mühle:1200.5 Mühle-Old Town:3 Depot-Old Town:7.25 Old Town-Quay:2";

std::string quay_with(const std::string& from, const std::string& to) {
  return with_replaced(format_sample("quay.csv"), from, to);
}

BOOST_AUTO_TEST_CASE(a_clean_table_needs_no_note) {
  const Dataset dataset = parsed(format_sample("quay.csv"));
  BOOST_TEST(edges_of(dataset) == kQuayEdges);
  BOOST_TEST(demands_of(dataset).empty());
  BOOST_TEST(dataset.notes.empty());
}

BOOST_AUTO_TEST_CASE(tables_as_people_save_them_give_the_same_edges) {
  const std::vector<std::pair<std::string, std::string>> changes{
      {",", ";"},
      {",", "\t"},
      {",", "|"},
      {",", " ,  "},
      {",", ",\t"},
      {"\n", ",,\n,,,,\n\n"},
      {"from,to,cost\n", ""},
      {"from,to,cost", "Source Node,Target Node,Length (m)"},
      {"from,to,cost", "u,v,length_km"},
      {"from,to,cost", "Von,Nach,Kosten"},
      {"from,to,cost", "# from,to,cost"},
      {"from,to,cost", "from,to,metres"},
      {"from,to,cost", "Cost of links from depot to quay\nExported,2024\n\nfrom,to,cost"},
      {"from,to,cost", "Links"},
      {"from,to,cost", "sep=,\nfrom,to,cost"},
      {"Mühle,Old Town,3", "# the 5\" duct, 3, or so\n \"Mühle\" ,\"Old Town\",\"3\""},
      {"Mühle,Old", "Mu\u0308hle\u00A0,Old"},
      {"1200.5", "\"1,200.50\""},
      {"1200.5", "1 200.5"}};
  for (const auto& [from, to] : changes) BOOST_TEST(edges_of(parsed(quay_with(from, to))) == kQuayEdges);
  BOOST_TEST(edges_of(parsed(with_replaced(quay_with(",", ";"), ".", ","))) == kQuayEdges);
  BOOST_TEST(edges_of(parsed("```csv\n" + format_sample("quay.csv") + "```\n")) == kQuayEdges);
  BOOST_TEST(edges_of(parsed(",weight,target,source\n0,4,b,a\n1,5,c,b")) == "a-b:4 b-c:5");
  BOOST_TEST(edges_of(parsed("# from to cost\na  b 4\n b\tc 5\n")) == "a-b:4 b-c:5");
  BOOST_TEST(edges_of(parsed("a\t\tb\t4\nb\t\tc\t5\n")) == "a-b:4 b-c:5");
  BOOST_TEST(edges_of(parsed("Ann, J;Bo, K;1,5\nBo, K;Cy, L;2,5\n")) == "Ann, J-Bo, K:1.5 Bo, K-Cy, L:2.5");
  BOOST_TEST(edges_of(parsed("from,to,cost\n\"a \"\"1\"\"\nb\",#2,1\n#2,c,2\n")) == "a \"1\"\nb-#2:1 #2-c:2");
}

BOOST_AUTO_TEST_CASE(spaces_in_names_do_not_become_separators) {
  const ReadOptions unit = with_option(&ReadOptions::missing_weight, "1");
  BOOST_TEST(edges_of(parsed("Pole 1,Pole 2\nPole 2,Pole 3\n", unit)) == "Pole 1-Pole 2:1 Pole 2-Pole 3:1");
  BOOST_TEST(edges_of(parsed("Hub\tSite 2\nHub\tSite 3\n", unit)) == "Hub-Site 2:1 Hub-Site 3:1");
}

BOOST_AUTO_TEST_CASE(a_number_with_two_readings_follows_its_column) {
  const std::string header = "from;to;cost\n";
  BOOST_TEST(edges_of(parsed(header + "a;b;1.200\nb;c;2,5\n")) == "a-b:1200 b-c:2.5");
  BOOST_TEST(edges_of(parsed(header + "a;b;1.200\nb;c;2.5\n")) == "a-b:1.2 b-c:2.5");
  BOOST_TEST(edges_of(parsed(header + "a;b;1.234.567,5\nb;c;1\u202F200\n")) == "a-b:1234567.5 b-c:1200");
  BOOST_TEST(notes_once(parsed(header + "a;b;1,200\n"), "'1,200' is read as 1.200"));
  BOOST_TEST(edges_of(parsed("from,to,cost\na,b,1.200\n")) == "a-b:1.2");
  BOOST_TEST(refuses(header + "a;b;1.200\n", "line 2: '1.200' is ambiguous: --decimal"));
  BOOST_TEST(refuses("from,to,cost\na,b,\"1,200\"\n", "is ambiguous"));
  BOOST_TEST(refuses(header + "a;b;1.5\nb;c;2,5\nc;d;1,200\n", "is ambiguous"));
  BOOST_TEST(edges_of(parsed(header + "a;b;1.200\n", with_option(&ReadOptions::decimal, "comma"))) == "a-b:1200");
  BOOST_TEST(edges_of(parsed(header + "a;b;1.200\n", with_option(&ReadOptions::decimal, "point"))) == "a-b:1.2");

  std::string late = header;
  for (int row = 0; row < 3000; ++row) late += "a;b;1,200\n";
  BOOST_TEST(refuses(late + "a;c;2.5\n", "line 3002: '2.5' has another decimal mark"));
}

BOOST_AUTO_TEST_CASE(the_weight_column_is_chosen_openly) {
  const std::string several = "from,to,length,cost\na,b,1,2\n";
  BOOST_TEST(edges_of(parsed(several)) == "a-b:2");
  BOOST_TEST(notes_once(parsed(several), "--weight chooses another of 'length'"));
  BOOST_TEST(edges_of(parsed(several, with_option(&ReadOptions::weight, "Length"))) == "a-b:1");
  BOOST_TEST(refuses(several, "did you mean 'length'", with_option(&ReadOptions::weight, "lenght")));
  BOOST_TEST(refuses("from,to,capacity\na,b,1\n", "--weight chooses from 'capacity'"));
  BOOST_TEST(refuses("from,to,cost,cost\na,b,1,2\n", "two columns are named 'cost'"));
  BOOST_TEST(refuses("a,b,1,5\nb,c,2,5\n", "--weight N"));
  BOOST_TEST(edges_of(parsed("a,b,1,5\n", with_option(&ReadOptions::weight, "4"))) == "a-b:5");
}

BOOST_AUTO_TEST_CASE(a_missing_weight_is_an_error_until_the_flag_says_otherwise) {
  const std::string gap = "from,to,cost\na,b,1\nb,c,\n";
  BOOST_TEST(refuses(gap, "line 3: the weight of edge 'b' to 'c' is missing; --missing-weight"));
  BOOST_TEST(edges_of(parsed(gap, with_option(&ReadOptions::missing_weight, "9"))) == "a-b:1 b-c:9");
  const Dataset dropped = parsed(gap, with_option(&ReadOptions::missing_weight, "drop"));
  BOOST_TEST(edges_of(dropped) == "a-b:1");
  BOOST_TEST(mentions(dropped.scope, "without its 1 unweighted"));
  BOOST_TEST(refuses(gap, "did you mean 'drop'", with_option(&ReadOptions::missing_weight, "dorp")));
  BOOST_TEST(refuses(gap, "is negative", with_option(&ReadOptions::missing_weight, "-1")));
}

BOOST_AUTO_TEST_CASE(faulty_rows_are_named) {
  BOOST_TEST(refuses(quay_with("7.25", "7,25"), "line 4: the row has 4 fields"));
  BOOST_TEST(refuses(quay_with("7.25", "-7"), "line 4: edge weight '-7' is negative"));
  BOOST_TEST(refuses(quay_with("7.25", "9 007 199 254 740 993"), "above 2^53"));
  BOOST_TEST(refuses(quay_with("Depot,Old", "\"Depot,Old"), "line 4: a quote is not closed"));
  BOOST_TEST(refuses(quay_with("Quay,2\n", "Qu"), "truncated"));
  BOOST_TEST(refuses(quay_with("Quay", "Qu\x1B[0may"), "control character"));
  BOOST_TEST(refuses(format_sample("quay.csv") + "Total,,1212.75\n", "line 6: an end of the edge is missing"));
  BOOST_TEST(refuses("a,b,n/a\nb,c,1\n", "line 1: edge weight 'n/a' is not a number"));
  BOOST_TEST(refuses("Dear reader, this is no table, as you see.\n", "the format is not recognised"));
  BOOST_TEST(refuses("from,to,cost\n", "no nodes"));
}

BOOST_AUTO_TEST_CASE(a_comment_that_could_be_a_row_is_noted) {
  BOOST_TEST(notes_once(parsed(quay_with("Depot,Old", "# Depot,Old")), "skipped as comments"));
  BOOST_TEST(parsed(quay_with("Depot,Old", "# the short way\nDepot,Old")).notes.empty());
}

BOOST_AUTO_TEST_CASE(names_that_look_alike_are_noted) {
  BOOST_TEST(notes_once(parsed(quay_with("Depot,Old", "DEPOT,Old")), "look alike"));
  BOOST_TEST(notes_once(parsed("from,to,cost\n1.5,2,1\n2.0,3,1\n"), "'2' and '2.0' look alike"));
  BOOST_TEST(parsed("from,to,cost\n9007199254740992,9007199254740993,1\n").notes.empty());
}

BOOST_AUTO_TEST_CASE(a_row_that_a_mark_puts_out_of_use_is_skipped) {
  BOOST_TEST(edges_of(parsed(quay_with("Old Town,Quay", "#Depot,Quay,1\nOld Town,Quay"))) == kQuayEdges);
  BOOST_TEST(edges_of(parsed("// survey\n" + quay_with("Old Town,Quay", "//Pier,Quay,1\nOld Town,Quay"))) ==
             kQuayEdges);
  BOOST_TEST(edges_of(parsed("# survey\nfrom,to,cost\n#1,a,4\na,b,1\nb,c,2\n")) == "#1-a:4 a-b:1 b-c:2");
}

BOOST_AUTO_TEST_CASE(the_header_of_pandas_is_told_from_an_edge) {
  BOOST_TEST(edges_of(parsed("0,1,2\n1,0,9\n1,2,5\n")) == "1-0:9 1-2:5");
  BOOST_TEST(edges_of(parsed("0,1,2\n1,2,5.0\n2,0,3.5\n")) == "1-2:5 2-0:3.5");
  BOOST_TEST(edges_of(parsed("0,1,2\n1,2,5\n2,3,3.5\n")) == "0-1:2 1-2:5 2-3:3.5");
}

BOOST_AUTO_TEST_CASE(two_points_of_one_name_may_be_numbered) {
  const std::string table = "name,x,y\nFord,0,0\nFord,3,4\n";
  BOOST_TEST(refuses(table, "--columns node=none"));
  BOOST_TEST(edges_of(parsed(table, with_option(&ReadOptions::columns, "node=none"))) == "1-2:5");
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace treeroute::test
