#include <fmt/format.h>
#include <boost/test/unit_test.hpp>
#include <nlohmann/json.hpp>

#include <map>

#include "experiments/workspace.hpp"

using namespace treeroute::test;

// scripts/test-pages works the HTML page in a browser.
BOOST_FIXTURE_TEST_SUITE(explain_test, Workspace, *boost::unit_test::tolerance(1e-9))

using Json = nlohmann::json;

std::string kinds_of(const Json& told) {
  std::string kinds;
  for (const Json& step : told["steps"]) kinds += (kinds.empty() ? "" : " ") + step["kind"].get<std::string>();
  return kinds;
}

Json step_of(const Json& told, const std::string& kind) {
  for (const Json& step : told["steps"]) {
    if (step["kind"] == kind) return step;
  }
  throw std::runtime_error("there is no step " + kind);
}

BOOST_AUTO_TEST_CASE(the_steps_end_where_solve_does) {
  for (const std::string options :
       {"", "--problem cnd --lambda 2.5", "--problem steiner", "--problem cmtr --kappa 6", "--sink 1 --sink 90",
        "--problem cnd --lambda 4 --algorithm last", "--terminals all --problem cmtr --kappa 9 --algorithm unit"}) {
    BOOST_TEST_CONTEXT(options) {
      const std::string words = " town.stp --threads 1 " + options;
      const Json told = Json::parse(output("treeroute explain --to json --improve none" + words));
      const Json solved = Json::parse(output("treeroute solve --json --improve none" + words));
      BOOST_TEST(told["steps"].back()["cost"].get<double>() == solved["cost"].get<double>());
      BOOST_TEST(told["steps"][0]["cost"].get<double>() == solved["oracle"]["tree_cost"].get<double>());
      const double certificate =
          told["certificate"]["tree_term"].get<double>() + told["certificate"]["distance_term"].get<double>();
      BOOST_TEST(certificate == solved["certificate"].get<double>());
      if (!contains(kinds_of(told), "hub-paths")) continue;
      const double bought = step_of(told, "hub-paths")["cost"];
      BOOST_TEST((solved["cost"].get<double>() <= bought * (1 + 1e-9) && bought <= certificate * (1 + 1e-9)));
    }
  }
  const Json told = Json::parse(output("treeroute explain town.stp --threads 1 --to json"));
  BOOST_TEST(step_of(told, "improved")["cost"] ==
             Json::parse(output("treeroute solve town.stp --threads 1 --json"))["cost"]);
}

BOOST_AUTO_TEST_CASE(the_swaps_clear_the_overloads_that_the_sets_show) {
  int swaps = 0;
  output("treeroute generate grid --nodes 400 --terminals 150 --seed 1 --out grid.stp");
  for (int lambda = 6; lambda <= 10; ++lambda) {
    const Json told = Json::parse(
        output(fmt::format("treeroute explain grid.stp --kappa 2 --lambda {} --improve none --to json", lambda)));
    std::map<std::string, Json> sets;
    const auto overloaded = [&] {
      std::map<Json, int> loads;
      for (const auto& set : sets) {
        for (const Json& edge : set.second) ++loads[edge];
      }
      return static_cast<std::size_t>(
          std::count_if(loads.begin(), loads.end(), [&](auto& load) { return load.second > lambda; }));
    };
    double cost = 0;
    for (const Json& step : told["steps"]) {
      if (step["kind"] != "loads" && step["kind"] != "swap") continue;
      for (const Json& part : step["parts"]) sets[part["name"]] = part["edges"];
      if (step["kind"] == "loads") BOOST_TEST(overloaded() == step["overloaded"].size());
      swaps += step["kind"] == "swap" ? 1 : 0;
      cost = step["cost"];
    }
    BOOST_TEST(overloaded() == 0);
    BOOST_TEST(cost == told["certificate"]["tree_weight"].get<double>());
  }
  BOOST_TEST(swaps > 0);
}

BOOST_AUTO_TEST_CASE(the_routes_may_come_from_the_cover_for_a_smaller_cable) {
  write("cables.csv", "name,capacity,cost\nsmall,1,1\nlarge,12,11\n");
  const std::string words = " town.stp --kappa 5 --cables cables.csv --improve none";
  const Json routes = Json::parse(output("treeroute explain --to json" + words))["steps"].back();
  BOOST_TEST(contains(routes["sentence"], "a smaller cable"));
  BOOST_TEST(routes["cost"] == Json::parse(output("treeroute solve --json" + words))["cost"]);
}

BOOST_AUTO_TEST_CASE(problems_with_no_proof_have_no_certificate) {
  const Json priced = Json::parse(output("treeroute explain town.stp --trench 5 --improve none --to json"));
  BOOST_TEST(priced["certificate"].is_null());
  write("farm.csv", "id,x,y\nS,0,0\nA,100,50\nB,200,50\nC,800,90\n");
  const Json apart = Json::parse(output("treeroute explain farm.csv --problem cmst --kappa 2 --to json"));
  BOOST_TEST(apart["certificate"].is_null());
  BOOST_TEST(kinds_of(apart) == "tree sets routes improved");
}

BOOST_AUTO_TEST_CASE(a_page_is_written_even_with_no_terminal_and_never_over_the_input) {
  BOOST_TEST(
      contains(output("treeroute generate path --nodes 1 | treeroute explain - --kappa 2 --lambda 2"), "</html>"));
  BOOST_TEST(refuses("treeroute explain town.stp --to html --out town.stp", "overwrite"));
}

BOOST_AUTO_TEST_SUITE_END()
