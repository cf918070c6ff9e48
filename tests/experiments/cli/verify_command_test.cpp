#include <boost/test/unit_test.hpp>

#include "support/cli.hpp"

using namespace treeroute::test;
using nlohmann::json;

/// The stored sample of format version 1, and its instance.
struct StoredSample {
  std::string instance = shell_word(source_path("tests/samples/fork.stp"));
  json solution = json::parse(read_file(source_path("tests/samples/solution-v1.json")));

  Outcome verify_text(const std::string& text, const std::string& options = "") const {
    const Scratch scratch;
    return run_treeroute("verify " + instance + " " + scratch.write("plan.json", text) + " " + options);
  }
  Outcome verify_with(const char* pointer, const json& value) const {
    json changed = solution;
    changed[json::json_pointer(pointer)] = value;
    return verify_text(changed.dump());
  }
};

BOOST_FIXTURE_TEST_SUITE(verify_command_test, StoredSample)

BOOST_AUTO_TEST_CASE(version_1_opens_and_every_field_is_still_written) {
  const Outcome outcome = verify_text(solution.dump());
  BOOST_TEST(outcome.status == 0);
  BOOST_TEST(contains(outcome.out, "cost 12,"));
  const json written = json::parse(run_treeroute("solve " + instance + " --out -").out).flatten();
  const json stored = solution.flatten();
  for (const auto& field : stored.items()) BOOST_TEST(written.contains(field.key()), field.key());
}

BOOST_AUTO_TEST_CASE(faults_exit_with_1) {
  const std::tuple<const char*, json, const char*> cases[] = {
      {"/cost", 11, "the cost is 12"},
      {"/lower_bound", 13, "lower bound exceeds"},
      {"/optimal", true, "called optimal"},
      {"/certificate", 11, "certificate"},
      {"/guarantee", 0.5, "guarantee"},
      {"/gap", 0, "gap is 0."},
      {"/route_count", 2, "route_count is 1, not 2"},
      {"/copies", 4, "copies is 3, not 4"},
      {"/installed/0/cables", {{"small", 1}}, "no catalogue"},
      {"/kappa", 3, "over kappa"},
      {"/sink", "9", "no node 9"},
      {"/routes/0/edges/0", {"1", "3"}, "no edge 1-3"},
      {"/routes/0/terminals/0", "2", "not a terminal"},
      {"/routes", json::array(), "on no route"},
      {"/installed/0/copies", 2, "copies"},
      {"/installed/0/copies", 0.5, "copies"},
      {"/installed/0/load", 2, "load"},
      {"/installed/0/load", 1.5, "load"},
  };
  for (const auto& [pointer, value, message] : cases) {
    const Outcome outcome = verify_with(pointer, value);
    BOOST_TEST(outcome.status == 1, pointer);
    BOOST_TEST(contains(outcome.err, message), outcome.err << " lacks " << message);
  }
}

BOOST_AUTO_TEST_CASE(flags_must_match_the_solution) {
  BOOST_TEST(verify_text(solution.dump(), "--problem ctr --kappa 10.0 --lambda 2 --sink 1").status == 0);
  for (const char* options : {"--problem cmtr", "--kappa 9", "--lambda 1", "--sink 2"}) {
    BOOST_TEST(verify_text(solution.dump(), options).status == 1, options);
  }
  BOOST_TEST(contains(verify_with("/kappa", 11).err, "not the file's 10"));
}

BOOST_AUTO_TEST_CASE(a_solution_cannot_give_itself_more_sinks) {
  const auto solved = [&](const std::string& sinks) {
    return run_treeroute("solve " + instance + " --out - " + sinks).out;
  };
  for (const char* sinks : {"--sink 1 --sink 3 --sink 4", "--sink 3 --sink 4", "--sink 1 --sink 2"}) {
    const Outcome outcome = verify_text(solved(sinks));
    BOOST_TEST((outcome.status == 1 && contains(outcome.err, "the input's sinks are 1;")), outcome.err);
    BOOST_TEST(verify_text(solved(sinks), sinks).status == 0, sinks);
  }
  const Outcome moved = verify_text(solved("--sink 2"));
  BOOST_TEST((moved.status == 0 && contains(moved.err, "sink 2, not the file's 1")));
  const Scratch scratch;
  instance = scratch.write("one.stp", stp_text(2, "E 1 2 5", "Root 1\nT 2"));
  BOOST_TEST(verify_text(solved("--problem steiner --sink 2")).status == 1);
}

BOOST_AUTO_TEST_CASE(malformed_files_exit_with_2) {
  for (const Outcome& outcome :
       {verify_text(""), verify_text("[]"), verify_text(solution.dump().substr(0, 200)),
        verify_text(std::string(100000, '[')), verify_with("/version", 99), verify_with("/format", "other"),
        verify_with("/cost", "12"), verify_with("/routes", 3), verify_with("/routes/0/edges/0", "1-2"),
        verify_with("/optimal", 1), verify_with("/gap", "0"), verify_with("/totals", 3), verify_with("/sink", 1),
        verify_with("/problem", "tsp")}) {
    BOOST_TEST(outcome.status == 2, outcome.err);
    BOOST_TEST(contains(outcome.err, "plan.json"), outcome.err);
  }
}

BOOST_AUTO_TEST_SUITE_END()
