#include <boost/test/unit_test.hpp>

#include <set>
#include <sstream>

#include "support/cli.hpp"

BOOST_AUTO_TEST_SUITE(trace_test)

using namespace treeroute::test;

BOOST_AUTO_TEST_CASE(a_trace_closes_in_on_the_result_and_names_the_steps) {
  const Scratch scratch;
  const Outcome solved =
      run_treeroute("solve " + town_example() + " --json --threads 1 --trace " + scratch.path("trace.csv"));
  BOOST_REQUIRE(solved.status == 0);
  std::istringstream rows(read_file(scratch.path("trace.csv")));
  std::string line;
  std::getline(rows, line);
  BOOST_TEST(line == "seconds,step,cost,lower_bound");
  std::set<std::string> steps;
  double seconds = 0;
  double cost = 1e300;
  double bound = 0;
  while (std::getline(rows, line)) {
    std::istringstream row(line);
    std::array<std::string, 4> fields;
    for (std::string& field : fields) std::getline(row, field, ',');
    steps.insert(fields[1]);
    const double now = fields[2].empty() ? cost : std::stod(fields[2]);
    BOOST_TEST((std::stod(fields[0]) >= seconds && now <= cost && std::stod(fields[3]) >= bound));
    BOOST_TEST((now < cost || std::stod(fields[3]) > bound || fields[1] == "end"));
    seconds = std::stod(fields[0]);
    cost = now;
    bound = std::stod(fields[3]);
  }
  BOOST_TEST((steps == std::set<std::string>{"oracle", "route", "bound", "improve", "end"}));
  const nlohmann::json result = nlohmann::json::parse(solved.out);
  BOOST_TEST(cost == result["cost"].get<double>());
  BOOST_TEST(bound == result["lower_bound"].get<double>());
  BOOST_TEST(run_treeroute("report " + scratch.path("trace.csv") + " --out " + scratch.path("trace.svg")).status == 0);
}

BOOST_AUTO_TEST_CASE(a_trace_does_not_replace_the_input) {
  const Scratch scratch;
  const std::string text = stp_text(2, "E 1 2 3", "T 1\nT 2");
  const std::string file = scratch.write("in.stp", text);
  BOOST_TEST(run_treeroute("solve " + file + " --problem steiner --trace " + file).status == 2);
  BOOST_TEST(read_file(scratch.path("in.stp")) == text);
}

BOOST_AUTO_TEST_SUITE_END()
