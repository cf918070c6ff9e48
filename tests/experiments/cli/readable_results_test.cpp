#include <boost/test/unit_test.hpp>

#include "common/readable.hpp"
#include "experiments/planned_sample.hpp"

using namespace treeroute;
using namespace treeroute::test;

BOOST_FIXTURE_TEST_SUITE(readable_results_test, PlannedSample)

BOOST_AUTO_TEST_CASE(numbers_keep_six_digits_and_bounds_stay_bounds) {
  const std::pair<double, const char*> numbers[] = {{2536204.53375, "2536205"},
                                                    {41126.1330678, "41126.1"},
                                                    {0.1 + 0.2, "0.3"},
                                                    {9007199254740991, "9007199254740991"},
                                                    {0.000123456789, "0.000123457"},
                                                    {99999.96, "100000"}};
  for (const auto& [number, text] : numbers) BOOST_TEST(readable(number) == text);
  const std::pair<double, const char*> bounds[] = {
      {2536204.9, "2536204"}, {41126.19, "41126.1"}, {99999.96, "99999.9"}, {0.3, "0.3"}, {0, "0"}};
  for (const auto& [bound, text] : bounds) BOOST_TEST(readable_bound(bound, 1e9) == text);
  BOOST_TEST(readable_bound(41126.19, 41126.19) == "41126.2");
}

BOOST_AUTO_TEST_CASE(the_summary_and_the_bill_split_the_cost) {
  const std::string summary = solve("--edges bill.csv --totals totals.csv");
  BOOST_TEST(contains(summary,
                      "trench       length 3, cost 30\n"
                      "cable        small: length 2, cost 2\n"
                      "cable        large: length 3, cost 4.5\n"
                      "sinks        cost 30\n"
                      "forgone      prizes 100\n"
                      "existing     ducts with new cables: length 2\n"
                      "existing     cables that suffice: length 10\n"
                      "served       terminals 2 of 3 (66.7%), demand 4 of 6 (66.7%)\n"
                      "sink         W: demand 4 of 6, terminals 2, routes 2\n"
                      "closed       1 of 2 sinks: E\n"
                      "longest way  13, from B to its sink\n"),
             summary);
  for (const char* row : {",0,4,10,0,10,0,0,0,0,0,reuse,4,3.001500,54.500000\n", ",1,1,2,2,2,0,2,1,0,0,duct,0,",
                          ",1,3,3,34.5,3,30,4.5,0,1,0,trench,0,"})
    BOOST_TEST(contains(read("bill.csv"), row), row);
  BOOST_TEST(read("totals.csv") ==
             "by,name,length,cost,trench_cost,cable_cost,small,large,huge\n"
             "trench,,3,30,,,,,\ncable,small,2,2,,,,,\ncable,large,3,4.5,,,,,\ncable,huge,0,0,,,,,\n"
             "sinks,,,30,,,,,\nforgone,,,100,,,,,\ntotal,,15,166.5,30,6.5,2,3,0\n");
}

/// High Street runs east, and a path with no name goes north from its end. Lengths are in metres.
constexpr const char* kNamedStreets =
    "wkt,name\n\"LINESTRING(0 0,300 0)\",High Street\n\"LINESTRING(300 0,300 60,300 400)\",\n";

BOOST_AUTO_TEST_CASE(the_bill_names_streets_and_places) {
  write("streets.csv", kNamedStreets);
  write("homes.csv", "id,x,y\nnear,310,50\nfar,310,350\n");
  const std::string summary = output(
      "treeroute solve streets.csv --terminals homes.csv --sink-at 100,-20 --problem cnd --cables cables.csv --edges "
      "bill.csv --totals totals.csv");
  BOOST_TEST((!contains(summary, "sink sink") && !contains(summary, "trench")), summary);
  for (const char* row : {",High Street,200.00,0.00\n", ",High Street,100.00,-10.00\n",
                          ",near High Street,300.00,25.00\n", ",,300.00,200.00\n"})
    BOOST_TEST(contains(read("bill.csv"), row), row);
  BOOST_TEST(contains(read("totals.csv"),
                      "total,,590,590,0,590,590,0,0\nstreet,(no name),310,310,0,310,310,0,0\nstreet,High Street,220,"));
}

BOOST_AUTO_TEST_CASE(notes_are_few_and_warnings_stand_out) {
  write("streets.csv", kNamedStreets + std::string("\"LINESTRING(0 100,50 100)\",Island\n"));
  write("homes.csv", "id,x,y\nnear,310,50\nstranded,20,110\n");
  const std::string input = " streets.csv --terminals homes.csv --sink-at 100,-20 --crs metres ";
  const std::string warning = "treeroute: warning: terminals whose nearest street is cut off";
  const std::string notes = run("treeroute solve" + input + "--problem steiner --out plan.json").err;
  BOOST_TEST((contains(notes, warning) && contains(notes, "note: the longest drop") && !contains(notes, "in 2 pieces")),
             notes);
  BOOST_TEST(contains(output("treeroute inspect" + input), "in 2 pieces"));
  for (const std::string command : {"treeroute verify", "treeroute draw"}) {
    const std::string repeated = run(command + input + "plan.json").err;
    BOOST_TEST((contains(repeated, warning) && !contains(repeated, "note:")), repeated);
  }
  const Outcome quiet = run("treeroute solve" + input + "--problem steiner --quiet");
  BOOST_TEST((quiet.err.empty() && contains(quiet.out, "cost ")));
  BOOST_TEST(refuses("treeroute solve" + input + "--quiet", "needs kappa"));
}

BOOST_AUTO_TEST_CASE(an_extract_is_told_to_hold_its_buildings) {
  write("village.osm", R"(<osm version="0.6"><node id="1" lat="54.5" lon="3"/><node id="2" lat="54.5" lon="3.01"/>
<way id="3"><nd ref="1"/><nd ref="2"/><tag k="highway" v="residential"/></way></osm>)");
  BOOST_TEST(refuses("treeroute solve village.osm --problem steiner --sink-at 3,54.5",
                     "own buildings, so add --terminals village.osm"));
}

BOOST_AUTO_TEST_CASE(a_file_of_arguments_serves_every_command) {
  write("town.args", "\uFEFF# The town\r\ntown.stp \\\r\n  --kappa=4 --improve none # quick\n@title.args\n");
  write("title.args", R"(--title "Old \"#1\" "'t\own'\ centre)");
  output("treeroute solve @town.args --out plan.json --draw solved.svg");
  BOOST_TEST(parsed("plan.json")["kappa"] == 4);
  BOOST_TEST(contains(read("solved.svg"), R"(#1&#34; t\own centre</title>)"));
  BOOST_TEST(output("treeroute draw @town.args plan.json") == read("solved.svg"));
  BOOST_TEST(run("treeroute draw town.stp plan.json --sink 1").err == "");
  BOOST_TEST(contains(output("treeroute draw town.stp --title @town.args"), "<title>@town.args</title>"));
  BOOST_TEST(contains(output("cp town.stp @odd.stp && treeroute inspect @odd.stp"), "nodes"));

  write("loop.args", "@loop.args");
  write("open.args", "town.stp\n--title 'a");
  const std::pair<const char*, const char*> mistakes[] = {{"solve @loop.args", "includes itself"},
                                                          {"solve @open.args", "open.args, line 2: a quote"},
                                                          {"solve @absent.args", "absent.args"},
                                                          {"solve @town.args --out title.args", "overwrite"},
                                                          {"draw town.stp --improve none", "unknown option"}};
  for (const auto& [words, message] : mistakes) BOOST_TEST(refuses(std::string("treeroute ") + words, message), words);
}

BOOST_AUTO_TEST_CASE(a_drawing_that_cannot_be_made_is_refused_before_the_solve) {
  for (const auto& [drawing, message] :
       {std::pair("a.png", ".gpkg"), {"a.geojson", "longitudes"}, {"a.svg --draw a.svg", "the same file"}}) {
    BOOST_TEST(refuses(std::string("treeroute solve town.stp --out plan.json --draw ") + drawing, message), drawing);
    BOOST_TEST(!std::filesystem::exists(path("plan.json")));
  }
}

BOOST_AUTO_TEST_SUITE_END()
