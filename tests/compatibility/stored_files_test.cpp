#include <boost/test/unit_test.hpp>

#include "experiments/workspace.hpp"

using namespace treeroute::test;

/// A copy of the samples, with commands run among the files that release 1.1 wrote.
struct ReleaseFiles : Workspace {
  ReleaseFiles() {
    std::filesystem::copy(source_path("tests/samples"), path("samples"), std::filesystem::copy_options::recursive);
  }
  std::string there(const std::string& commands) const { return output("cd samples/release-1.1 && " + commands); }
};

BOOST_FIXTURE_TEST_SUITE(stored_files_test, ReleaseFiles)

BOOST_AUTO_TEST_CASE(a_map_and_its_converted_copies_fit_the_stored_solution) {
  for (const std::string input : {"streets.geojson --terminals homes.geojson --sink-at 9.1,54.1899", "map.stp",
                                  "map.lgf", "map.csv", "map.graphml"}) {
    BOOST_TEST(contains(there("treeroute verify " + input + " map.json"), "cost 5374.7"), input);
    BOOST_TEST(contains(there("treeroute draw " + input + " map.json --to geojson"), "54.1916"), input);
  }
  for (const std::string curved : {"map.lgf", "map.graphml"})
    BOOST_TEST(contains(there("treeroute draw " + curved + " map.json --to geojson"), "54.1902"), curved);
}

BOOST_AUTO_TEST_CASE(solutions_of_version_2_open) {
  BOOST_TEST(contains(there("treeroute verify ../two-exchanges.stp exchanges.json --sink 1 --sink 7"), "cost 134,"));
  BOOST_TEST(contains(there("treeroute verify ../formats/quay-points.csv cmst.json"), "cost 1205.5,"));
}

BOOST_AUTO_TEST_CASE(a_trace_is_reported) {
  BOOST_TEST(contains(there("treeroute report trace.csv"), "1.0000         route    0.015"));
}

BOOST_AUTO_TEST_CASE(a_priced_sweep_opens_whole_and_resumes) {
  BOOST_TEST(there("treeroute report sweep.csv --format csv") == read("samples/release-1.1/sweep.csv"));
  BOOST_TEST(there("treeroute bench ../two-exchanges.stp --sink 1+7 --kappa 1 --lambda 2 --cables cables.csv --trench "
                   "0,10.0 --time-limit 5.0 --seed 1..2 --improve quick,search --iterations 100 --out sweep.csv") ==
             "sweep.csv: 16 runs, 16 ok, 0 failed; 16 were there already\n");
  BOOST_TEST(read("samples/release-1.1/sweep.csv") == read_file(source_path("tests/samples/release-1.1/sweep.csv")));
}

BOOST_AUTO_TEST_SUITE_END()
