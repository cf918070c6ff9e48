#include <boost/test/unit_test.hpp>
#include <nlohmann/json.hpp>

#include "experiments/workspace.hpp"

using namespace treeroute::test;

namespace {

/// Plans for the example district, each of which may build on the drawing of another.
struct Phases : Workspace {
  Phases() { std::filesystem::copy(source_path("examples/district"), path("")); }

  /// Draws NAME.geojson, and gives the cost.
  double plan(const std::string& name, const std::string& problem, const std::string& input) const {
    const std::string map = "streets.geojson --terminals buildings.geojson --sinks exchanges.geojson " + input;
    output("treeroute solve " + map + " " + problem + " --trench 60 --threads 1 --out plan.json && treeroute draw " +
           map + " plan.json --out " + name + ".geojson");
    return nlohmann::json::parse(read("plan.json")).at("cost");
  }
};

}  // namespace

BOOST_FIXTURE_TEST_SUITE(phases_test, Phases)

BOOST_AUTO_TEST_CASE(a_plan_given_back_costs_next_to_nothing) {
  write("pipes.csv", "name,capacity,cost\nthin,4,2\nmiddle,40,5\nthick,200,12\n");
  for (const char* problem :
       {"--kappa 16 --cables cables.csv", "--problem cnd --cables pipes.csv", "--problem cmst --cables pipes.csv"}) {
    BOOST_TEST_INFO_SCOPE(problem);
    const double first = plan("first", problem, "");
    BOOST_TEST(plan("again", problem, "--existing first.geojson") < 0.005 * first);
  }
}

BOOST_AUTO_TEST_CASE(each_phase_builds_on_the_one_before) {
  const std::string problem = "--kappa 16 --cables cables.csv";
  const double first = plan("first", problem, "--terminals-where demand=2");
  const double second = plan("second", problem, "--existing first.geojson");
  const double at_once = plan("whole", problem, "");
  BOOST_TEST(second < at_once);
  BOOST_TEST(first + second >= 0.99 * at_once);
  BOOST_TEST(plan("third", problem, "--existing second.geojson") == 0);
}

BOOST_AUTO_TEST_SUITE_END()
