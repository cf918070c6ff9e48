#include <boost/test/unit_test.hpp>

#include "support/cli.hpp"

using namespace treeroute::test;
using nlohmann::json;

/// The stored sample of format version 2, and its instance.
struct PricedSample {
  Scratch scratch;
  std::string instance = shell_word(source_path("tests/samples/two-exchanges.stp"));
  json solution = json::parse(read_file(source_path("tests/samples/solution-v2.json")));
  std::string cables = scratch.write("cables.csv", "name,capacity,cost\nsmall,1,1\nlarge,2,1.5\n");

  Outcome verify(const json& plan, const std::string& options = "") const {
    return run_treeroute("verify " + instance + " " + scratch.write("plan.json", plan.dump()) + " " + options);
  }
  Outcome solve(const std::string& options) const {
    return run_treeroute("solve " + instance + " --sink 1 --kappa 1 " + options);
  }
};

BOOST_FIXTURE_TEST_SUITE(priced_solutions_test, PricedSample)

BOOST_AUTO_TEST_CASE(version_2_opens) {
  BOOST_TEST(contains(verify(solution, "--trench 10 --cables " + cables).out, "cost 138,"));
  for (const std::string& options :
       {std::string("--trench 9"), std::string("--lambda 2"), std::string("--sink 1"),
        "--cables " + scratch.write("other.csv", "name,capacity,cost\nsmall,1,1\nlarge,2,2\n")}) {
    BOOST_TEST(verify(solution, options).status == 1, options);
  }
}

BOOST_AUTO_TEST_CASE(a_dearer_mix_is_valid_at_its_own_cost) {
  solution["installed"][0]["cables"] = {{"large", 2}};
  BOOST_TEST(contains(verify(solution).err, "the cost is 140, not 138"));
  solution["cost"] = 140;
  BOOST_TEST(verify(solution).status == 0);
}

BOOST_AUTO_TEST_CASE(faults_of_version_2) {
  const std::tuple<const char*, json, const char*> cases[] = {
      {"/installed/0/cables", {{"small", 2}}, "do not carry its load, 3"},
      {"/installed/1/cables", json::object(), "do not carry"},
      {"/installed/0/cables", {{"huge", 2}}, "no cable 'huge'"},
      {"/installed/0/cables/small", -1, "-1 copies"},
      {"/installed/0/copies", 3, "copies"},
      {"/trench", 11, "the cost is 150"},
      {"/routes/3/sink", "1", "route 3"},
      {"/routes/3/sink", "2", "not a sink"},
      {"/sinks/0", "2", "not among"},
  };
  for (const auto& [pointer, value, message] : cases) {
    json changed = solution;
    changed[json::json_pointer(pointer)] = value;
    const Outcome outcome = verify(changed);
    BOOST_TEST(outcome.status == 1, pointer);
    BOOST_TEST(contains(outcome.err, message), outcome.err << " lacks " << message);
  }
}

BOOST_AUTO_TEST_CASE(every_number_that_follows_from_the_design_is_checked) {
  const json written = json::parse(solve("--sink 7 --trench 10.1 --out - --cables " + cables).out);
  BOOST_REQUIRE(verify(written).status == 0);
  // These say how the run went, or hold for a design whatever their value.
  const auto is_free = [](const std::string& pointer) {
    return contains(pointer, "/seconds") || contains(pointer, "/oracle") || pointer == "/seed" || pointer == "/moves" ||
           pointer == "/kappa" || pointer == "/version" || contains(pointer, "/capacity");
  };
  int changed_count = 0;
  const json fields = written.flatten();
  for (const auto& [pointer, value] : fields.items()) {
    if (!value.is_number() || is_free(pointer)) continue;
    json changed = written;
    changed[json::json_pointer(pointer)] = value.get<double>() + 1;
    BOOST_TEST(verify(changed).status == 1, pointer);
    ++changed_count;
  }
  BOOST_TEST(changed_count > 30);

  const std::tuple<const char*, json, const char*> cases[] = {
      {"/sink_loads/1/sink", "2", "lacks the sink 7"},
      {"/sink_loads/2", written["sink_loads"][0], "twice"},
      {"/totals/cables/huge", written["totals"]["trench"], "no cable 'huge'"},
      {"/totals/cables", json::object(), "lacks the cable 'small'"},
      {"/totals/trench/cost", 1, "totals.trench.cost is "},
      {"/lambda", 2, "must be null"},
      {"/version", 1, "version 2"},
  };
  for (const auto& [pointer, value, message] : cases) {
    json changed = written;
    changed[json::json_pointer(pointer)] = value;
    const Outcome outcome = verify(changed);
    BOOST_TEST((outcome.status == 1 && contains(outcome.err, message)), outcome.err << " lacks " << message);
  }
}

BOOST_AUTO_TEST_CASE(the_bill_and_the_summary_total_each_cable) {
  const Outcome outcome = solve("--trench 10 --cables " + cables + " --edges " + scratch.path("bill.csv"));
  BOOST_TEST(contains(outcome.out, "cost         207\n"));
  BOOST_TEST(contains(outcome.out, "trench       length 18, cost 180\n"));
  BOOST_TEST(contains(outcome.out, "cable        large: length 10, cost 15\n"));
  const std::string bill = read_file(scratch.path("bill.csv"));
  BOOST_TEST(contains(bill, "from,to,copies,load,unit_cost,cost,length,trench_cost,cable_cost,small,large\n"));
  BOOST_TEST(contains(bill, ",2,4,4,52,4,40,12,0,2\n"));
}

BOOST_AUTO_TEST_CASE(one_cable_at_cost_1_is_the_plain_problem) {
  const json plain = json::parse(solve("--lambda 2 --trench 0 --json").out);
  const json priced =
      json::parse(solve("--json --cables " + scratch.write("one.csv", "name,capacity,cost\nx,2,1\n")).out);
  BOOST_TEST((plain["version"] == 1 && priced["version"] == 2 && priced["lambda"].is_null()));
  for (const char* field : {"cost", "lower_bound", "guarantee"}) BOOST_TEST(plain[field] == priced[field]);
}

BOOST_AUTO_TEST_CASE(catalogues_are_read_as_people_write_them) {
  for (const char* text :
       {"Cable;Price (EUR/m);Capacity\r\nsmall;1;1\r\nlarge;1,5;2\r\n", "small,1,1\nlarge,2,1.5\n"}) {
    const Outcome outcome = solve("--json --cables " + scratch.write("c.csv", text));
    BOOST_TEST(json::parse(outcome.out)["cables"] == solution["cables"]);
  }
  const std::pair<const char*, const char*> faulty[] = {
      {"", "empty"},
      {"name,capacity,cost\n", "no cables"},
      {"name,size\na,1\n", "capacity and cost"},
      {"name,capacity,cost\na,1,1\na,2,1\n", "line 3: two cables"},
      {"name,capacity,cost\na,0,1\n", "c.csv, line 2:"},
      {"name,capacity,cost\na,inf,1\n", "finite"},
      {"name,capacity,cost\na,1,-1\n", "c.csv, line 2:"},
      {"name,capacity,cost\na,1,\n", "c.csv, line 2:"},
      {"name,capacity,cost\na,1.5,1\n", "must be whole"},
  };
  for (const auto& [text, message] : faulty) {
    const Outcome outcome = solve("--cables " + scratch.write("c.csv", text));
    BOOST_TEST((outcome.status == 2 && contains(outcome.err, message)), outcome.err << " lacks " << message);
  }
  for (const char* options : {"--lambda 2", "--problem cmtr", "--trench -1"}) {
    BOOST_TEST(solve("--cables " + cables + " " + options).status == 2, options);
  }
}

BOOST_AUTO_TEST_CASE(cmst_needs_disjoint_routes) {
  const Outcome refused = solve("--problem cmst");
  BOOST_TEST((refused.status == 3 && contains(refused.err, "feeders of the sink 1")));
  json shared = json::parse(solve("--problem cmtr --out -").out);
  shared["problem"] = "cmst";
  BOOST_TEST(contains(verify(shared).err, "share node 2"));

  // Only one of the two routes may use the cheap Steiner node 2.
  const json apart = solve_and_verify(stp_text(4, "E 1 2 1\nE 2 3 1\nE 2 4 1\nE 1 3 9\nE 1 4 7", "Root 1\nT 3\nT 4"),
                                      "--problem cmst --kappa 1 --algorithm exact");
  BOOST_TEST((apart["cost"] == 9 && apart["version"] == 2 && apart["guarantee"].is_null()));
}

BOOST_AUTO_TEST_CASE(the_summary_leads_with_the_excess_over_the_bound) {
  const std::string command = "solve " + town_example() + " --improve none";
  const json result = json::parse(run_treeroute(command + " --json").out);
  const std::string summary = run_treeroute(command).out;
  const std::string lead = "proven       this design is at most ";
  BOOST_REQUIRE(summary.rfind(lead, 0) == 0);
  const double excess = 100 * (result["cost"].get<double>() / result["lower_bound"].get<double>() - 1);
  const double stated = std::stod(summary.substr(lead.size()));
  BOOST_TEST((stated >= excess && stated < excess + 0.011));
  BOOST_TEST((contains(summary, "worst case") && contains(summary, "--improve search")));
}

BOOST_AUTO_TEST_SUITE_END()
