#include "problems/io/roles/asking.hpp"

namespace treeroute::test {

BOOST_AUTO_TEST_SUITE(edge_roles_test)

const char* const kNumbered = "3-1:70 1-4:25 1-2:90 2-5:45";
const char* const kNamed = "gate-mill:70 mill-barn:25 mill-well:90";

void expect_edges(const std::vector<std::string>& tables, const std::string& edges) {
  for (const std::string& table : tables) {
    const std::string found = read_as(table, edges_of);
    BOOST_TEST(found == edges, table << "gives " << found);
  }
}

BOOST_AUTO_TEST_CASE(ends_are_found_by_any_pair_of_titles) {
  for (const std::string ends :
       {"upstream,downstream", "StartJunction,EndJunction", "FNODE_,TNODE_", "bus0,bus1", "pole_a,pole_b",
        "node_from,node_to", "us_mh,ds_mh", "Von,Nach", "A End,Z End", "alpha,omega", "début,fin"}) {
    expect_edges({"pipe," + ends + ",length\n1,3,1,70\n2,1,4,25\n3,1,2,90\n4,2,5,45\n",
                  "Length (m)," + ends + "\n70,3,1\n25,1,4\n90,1,2\n45,2,5\n",
                  ends + ",x1,x2,year,km\n3,1,0,1,1999,70\n1,4,1,2,2004,25\n1,2,1,3,1987,90\n2,5,3,4,2010,45\n"},
                 kNumbered);
  }
}

BOOST_AUTO_TEST_CASE(ends_are_found_by_their_values) {
  expect_edges({"70,3,1\n25,1,4\n90,1,2\n45,2,5\n", "1,3,1,70\n2,1,4,25\n3,1,2,90\n4,2,5,45\n",
                "p,q,r\n70,3,1\n25,1,4\n90,1,2\n45,2,5\n", "P1 3 1 70\nP2 1 4 25\nP3 1 2 90\nP4 2 5 45\n",
                "3 1 70 1700000001\n1 4 25 1700000007\n1 2 90 1700000003\n2 5 45 1700000009\n"},
               kNumbered);
  expect_edges({"70,gate,mill\n25,mill,barn\n90,mill,well\n", "1,gate,mill,70\n2,mill,barn,25\n3,mill,well,90\n",
                "duct,one,other,len\nD1,gate,mill,70\nD2,mill,barn,25\nD3,mill,well,90\n"},
               kNamed);
}

BOOST_AUTO_TEST_CASE(plain_edge_lists_stay_as_they_are) {
  expect_edges({"1 2 1\n3 4 1\n5 6 1\n5 7 1\n"}, "1-2:1 3-4:1 5-6:1 5-7:1");
  expect_edges({"0,1,2\n1,2,3\n2,3,4\n"}, "0-1:2 1-2:3 2-3:4");
  expect_edges({"2 1 5\n3 1 6\n4 1 2\n"}, "2-1:5 3-1:6 4-1:2");
  expect_edges({"hub,1,2\nhub,2,3\nhub,3,4\n"}, "hub-1:2 hub-2:3 hub-3:4");
  expect_edges({"1.1,1.10,4\n1.10,1,5\n1,1.0,6\n"}, "1.1-1.10:4 1.10-1:5 1-1.0:6");
  expect_edges({"a,b,cost\n1,2,1\n2,3,2\n3,4,3\n", "from,to,weight,id\n1,2,1,7\n2,3,2,8\n3,4,3,9\n"},
               "1-2:1 2-3:2 3-4:3");
  expect_edges({",0,1,2\n0,1,2,5\n1,2,3,4\n2,3,4,7\n", "u,v,cost_km\n1,2,5\n2,3,4\n3,4,7\n"}, "1-2:5 2-3:4 3-4:7");
  BOOST_TEST(refuses("u,v,cost\n-,-,-\n1,2,5\n", "line 2: an end of the edge is missing"));
  expect_edges({"from,to,copies,load,unit_cost,cost\na,b,2,3,5,10\n"}, "a-b:10");
}

BOOST_AUTO_TEST_CASE(what_tools_write_around_a_table_is_skipped) {
  const std::string rows = "3 1 70\n1 4 25\n1 2 90\n2 5 45\n";
  expect_edges({"5 4\n" + rows, "5\n4\n" + rows, "# roads\n 5  4\n\n" + rows, "% sym weighted\n% 4 5 5\n" + rows,
                "%made by a script\n" + rows, "// a b c\n" + rows, "% from to cost\n" + rows,
                "5,4\n3,1,70\n1,4,25\n1,2,90\n2,5,45\n", ",0,1,2\n0,3,1,70\n1,1,4,25\n2,1,2,90\n3,2,5,45\n",
                "source,target,weight\n3,1.0,70\n1,4.0,25\n1,2.0,90\n2,5.0,45\n",
                (" source | target | cost\n--------+--------+-----\n"
                 " 3 | 1 | 70\n 1 | 4 | 25\n 1 | 2 | 90\n 2 | 5 | 45\n(4 rows)\n")},
               kNumbered);
  expect_edges(
      {"0,1,2\ngate,mill,70\nmill,barn,25\nmill,well,90\n",
       "\t0\t1\t2\n0\tgate\tmill\t70\n1\tmill\tbarn\t25\n2\tmill\twell\t90\n",
       ("\"\",\"V1\",\"V2\",\"V3\"\n"
        "\"1\",\"gate\",\"mill\",70\n\"2\",\"mill\",\"barn\",25\n\"3\",\"mill\",\"well\",90\n"),
       ("\"from\" \"to\" \"weight\"\n"
        "\"1\" \"gate\" \"mill\" 70\n\"2\" \"mill\" \"barn\" 25\n\"3\" \"mill\" \"well\" 90\n"),
       "| from | to | cost |\n|---|---|--:|\n| gate | mill | 70 |\n| mill | barn | 25 |\n| mill | well | 90 |\n",
       "SUID,shared name,weight\n7,gate (interacts with) mill,70\n8,mill (pp) barn,25\n9,mill (pp) well,90\n",
       "name,distance\ngate (-) mill,70\nmill (-) barn,25\nmill (-) well,90\n"},
      kNamed);
  BOOST_TEST(refuses("5 4 2\n" + rows, "the numbers of nodes and edges"));
  BOOST_TEST(refuses("5 6\n" + rows, "missing"));
}

BOOST_AUTO_TEST_CASE(an_id_is_no_weight) {
  for (const std::string title : {"osmid", "way_id", "EdgeID", "segment_no", "diameter", "year"}) {
    BOOST_TEST(refuses("u,v," + title + "\na,b,412\nb,c,97\nc,d,530\n", "no cost, weight or length"));
  }
  BOOST_TEST(refuses("u,v,way\na,b,48211907\nb,c,48211915\n", "--weight chooses from 'way'"));
  BOOST_TEST(refuses("u,v,segment\na,b,1\nb,c,2\nc,d,3\n", "--weight chooses from 'segment'"));
  BOOST_TEST(edges_of(parsed("u,v,osmid,effort\na,b,48211907,4\nb,c,48211915,9\n")) == "a-b:4 b-c:9");
}

BOOST_AUTO_TEST_CASE(a_rate_beside_a_length_is_a_question) {
  for (const std::string rate : {"cost_per_m", "unit_cost", "Price (EUR/m)", "eur_per_metre", "costPerKm", "rate"}) {
    const std::string table =
        "from,to," + rate + (rate == "costPerKm" ? ",Length (km)" : ",Length") + "\na,b,3,10\nb,c,0.5,20\n";
    BOOST_TEST(offered_readings(table, edges_of) == "a-b:30 b-c:10 | a-b:10 b-c:20");
  }
  BOOST_TEST(edges_of(parsed("from,to,length,cost_per_m,cost\na,b,10,3,31\n")) == "a-b:31");
  BOOST_TEST(edges_of(parsed("from,to,length,cost_per_m,total_cost\na,b,10,3,31\n", with_columns("weight=5"))) ==
             "a-b:31");
}

BOOST_AUTO_TEST_CASE(a_weight_that_is_always_one_is_doubted) {
  BOOST_TEST(offered_readings("Source,Target,Weight,dist_m\na,b,1.0,12\nb,c,1.0,7\n", edges_of) ==
             "a-b:12 b-c:7 | a-b:1 b-c:1");
  BOOST_TEST(edges_of(parsed("Source,Target,Id,Weight\na,b,0,1\nb,c,1,1\n")) == "a-b:1 b-c:1");
}

BOOST_AUTO_TEST_CASE(an_edge_costs_its_cheaper_open_direction) {
  for (const std::string costs :
       {"cost,reverse_cost", "cost,rcost", "cost_s,reverse_cost_s", "Cost Forward,Cost Backward"}) {
    expect_edges({"source,target," + costs + "\n3,1,70,80\n1,4,-1,25\n1,2,90,-1\n3,5,-1,-1\n2,5,1e6,45\n"}, kNumbered);
  }
  BOOST_TEST(edges_of(parsed("source,target,cost,reverse_cost\na,b,9,4\n", with_columns("reverse=none"))) == "a-b:9");
}

BOOST_AUTO_TEST_CASE(points_are_not_taken_for_edges) {
  for (const char* table :
       {"1,0,0\n2,30,40\n3,60,80\n", "a 0.5 1\nb 30.5 41\nc 60.5 81\n", "1;0;0;0\n2;30;40;1\n3;60;80;1\n"}) {
    BOOST_TEST(refuses(table, "--format points"));
    BOOST_TEST(parsed(table, with_option(&ReadOptions::format, "points")).network->weight(0) == 50);
  }
  expect_edges({"name,POINT_X,POINT_Y\na,0,0\nb,3,4\n", "site,East (m),North (m)\na,0,0\nb,3,4\n"}, "a-b:5");
  BOOST_TEST(edges_of(parsed("n,p,q\na,0,0\nb,3,4\n", with_columns("node=n,x=p,y=q"))) == "a-b:5");
}

BOOST_AUTO_TEST_CASE(x_and_y_that_look_like_degrees_are_a_question) {
  const auto metres = [](const Dataset& dataset) {
    return std::to_string(std::lround(1000 * dataset.network->weight(0)));
  };
  BOOST_TEST(offered_readings("id,x,y\na,-0.125,60.001\nb,-0.105,60.001\n", metres) == "1112 | 2224 | 20");
  for (const char* plane :
       {"id,x,y\na,10,50\nb,11,50\n", "id,x,y\na,0.1234,0.5\nb,1.1234,0.5\n", "id,x,y\na,500.123,7\nb,501.123,7\n"}) {
    BOOST_TEST(metres(parsed(plane)) == "1000");
  }
}

BOOST_AUTO_TEST_CASE(columns_overrules_the_guess) {
  const std::string table = "from,to,cost,\"alt, new\",p\na,b,1,7,c\n";
  BOOST_TEST(edges_of(parsed(table, with_columns("from=p,to=1,weight=alt, new"))) == "c-a:7");
  BOOST_TEST(refuses(table, "did you mean 'cost'", with_columns("weight=cots")));
  BOOST_TEST(refuses(table, "did you mean 'weight'", with_columns("wieght=cost")));
  BOOST_TEST(refuses(table, "ROLE=TITLE", with_columns("cost")));
  BOOST_TEST(refuses(table, "has another role", with_columns("from=p,to=p")));
  BOOST_TEST(refuses(table, "demand=kw fits none of the tables", with_columns("demand=kw")));
}

BOOST_AUTO_TEST_CASE(names_that_trimming_merges_are_noted) {
  BOOST_TEST(notes_once(parsed("from,to,cost\n\"a \",b,1\nb,a,2\n"), "'a' and 'a ' are one node"));
  BOOST_TEST(notes_once(parsed("from,to,cost\na,b,1\nb,\" a\",2\n"), "' a' and 'a' are one node"));
  BOOST_TEST(parsed("from,to,cost\n\"a \",b,1\nc,\"a \",2\n").notes.empty());
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace treeroute::test
