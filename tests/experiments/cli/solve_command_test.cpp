#include <boost/test/unit_test.hpp>

#include <filesystem>
#include <regex>

#include "support/cli.hpp"

using namespace treeroute::test;
using nlohmann::json;

BOOST_AUTO_TEST_SUITE(solve_command_test)

BOOST_AUTO_TEST_CASE(help_and_version) {
  BOOST_TEST(contains(run_treeroute("--help").out, "verify"));
  BOOST_TEST(run_treeroute("--version").out == "treeroute " TREEROUTE_VERSION "\n");
  const Outcome help = run_treeroute("solve --help");
  BOOST_TEST(help.status == 0);
  BOOST_TEST(contains(help.out, "--time-limit SECONDS"));
  BOOST_TEST(run_treeroute("").status == 2);
}

BOOST_AUTO_TEST_CASE(the_summary_has_every_figure) {
  const Outcome outcome = run_treeroute("solve - < " + town_example());
  BOOST_TEST(outcome.status == 0);
  for (const char* label :
       {"\ncost ", "\nlower bound ", "\ngap ", "\nguarantee ", "\nroutes ", "\ncopies ", "\ntime "}) {
    BOOST_TEST(contains(outcome.out, label), label);
  }
}

BOOST_AUTO_TEST_CASE(json_is_the_solution_file_less_its_lists) {
  const Scratch scratch;
  const json printed =
      json::parse(run_treeroute("solve " + town_example() + " --json --out " + scratch.path("plan.json")).out);
  json stored = json::parse(read_file(scratch.path("plan.json")));
  BOOST_TEST(stored.erase("routes") + stored.erase("installed") == 2U);
  BOOST_TEST(printed == stored);
}

BOOST_AUTO_TEST_CASE(usage_errors_say_what_is_wrong) {
  const std::pair<const char*, const char*> cases[] = {
      {"--problem cmtr --lambda 2", "contradicts"},
      {"--problem steiner --kappa 5", "contradicts"},
      {"--problem cnd --kappa 5", "contradicts"},
      {"--lambda 1.5", "must be whole"},
      {"--kappa 0", "positive"},
      {"--kappa -3", "negative"},
      {"--lambda inf", "finite"},
      {"--algorithm last", "cnd"},
      {"--problem stiener", "did you mean 'steiner'"},
      {"--oracle melhorn", "did you mean 'mehlhorn'"},
      {"--kapa 5", "did you mean '--kappa'"},
      {"--oracle-option k=4", "takes no options"},
      {"--seed 1 --seed 2", "twice"},
      {"--threads 0", "whole number"},
      {"--time-limit soon", "number"},
      {"--gap -1", "--gap '-1' is not"},
      {"--problem cnd --algorithm unit", "is for --problem cmtr"},
      {"--iterations 5", "--improve search"},
      {"--out", "needs a value"},
      {"extra.stp", "unexpected argument"},
  };
  for (const auto& [options, message] : cases) {
    const Outcome outcome = run_treeroute("solve " + town_example() + " " + options);
    BOOST_TEST(outcome.status == 2, options);
    BOOST_TEST(contains(outcome.err, message), outcome.err << " lacks " << message);
    BOOST_TEST(outcome.out.empty());
  }
}

BOOST_AUTO_TEST_CASE(a_failed_write_loses_nothing) {
  const Scratch scratch;
  BOOST_TEST(run_treeroute("solve " + town_example() + " --out " + scratch.path("absent/plan.json")).status == 4);
  BOOST_TEST(run_treeroute("solve " + town_example() + " --out /dev/full").status == 4);
  BOOST_TEST(run_treeroute("solve " + town_example() + " > /dev/full").status == 4);

  const std::string plan = scratch.write("plan.json", "earlier");
  const std::string solve = shell_word(build_path("treeroute")) + " solve " + town_example() + " --out " + plan;
  BOOST_TEST(run_shell("ulimit -f 1; " + solve).status == 4);
  BOOST_TEST(read_file(plan) == "earlier");
  BOOST_TEST(std::distance(std::filesystem::directory_iterator(scratch.path("")), {}) == 1);

  const std::string town = scratch.write("town.stp", read_file(source_path("examples/town.stp")));
  BOOST_TEST(run_treeroute("solve " + town + " --out " + town).status == 2);
}

BOOST_AUTO_TEST_CASE(a_network_with_no_terminals_is_not_solved_in_silence) {
  const Scratch scratch;
  const std::string solve = "solve " + scratch.write("links.csv", "from,to,cost\na,b,3\n") + " --problem steiner";
  const Outcome bare = run_treeroute(solve + " --sink a");
  BOOST_TEST(bare.status == 2);
  BOOST_TEST(contains(bare.err, "--terminals"));
  const Outcome empty = run_treeroute(solve + " --terminals " + scratch.write("none.csv", "node,demand\n"));
  BOOST_TEST(empty.status == 0);
  BOOST_TEST(contains(empty.err, "no terminal"));
}

// AddressSanitizer cannot start under a limit on address space.
#ifndef __SANITIZE_ADDRESS__
BOOST_AUTO_TEST_CASE(running_out_of_memory_is_a_clear_error) {
  const std::string program = shell_word(build_path("treeroute"));
  const Outcome outcome = run_shell(program + " generate path --nodes 1000000 --no-coordinates | (ulimit -v 80000; " +
                                    program + " solve - --problem steiner)");
  BOOST_TEST(outcome.status == 4);
  BOOST_TEST(contains(outcome.err, "out of memory"));
}
#endif

BOOST_AUTO_TEST_CASE(a_run_stops_at_the_gap_and_claims_no_proof) {
  // Without the gap, these would run until the test's own time is over.
  for (const std::string method :
       {"--improve search", "--algorithm exact", "--improve search --bound strong --threads 2"}) {
    const Outcome outcome = run_treeroute("solve " + town_example() + " --json --time-limit 1e6 --gap 25 " + method);
    const json result = json::parse(outcome.out);
    BOOST_TEST(result["cost"].get<double>() <= 1.25 * result["lower_bound"].get<double>(), method);
    BOOST_TEST((result["optimal"] == false && result["cost"] > result["lower_bound"]), method);
    // A slow machine has time for lines of progress, but there must be no note.
    const std::regex progress(R"(treeroute: [0-9.]+ s  .*\n)");
    BOOST_TEST(std::regex_replace(outcome.err, progress, "").empty(), outcome.err);
  }
  BOOST_TEST(!contains(run_treeroute("solve " + town_example() + " --gap 25").out, "to narrow it"));
}

BOOST_AUTO_TEST_CASE(exact_solving_within_a_gap_keeps_its_bound_below_the_optimum) {
  int unproven = 0;
  for (int seed = 1; seed <= 6; ++seed) {
    const std::string instance = run_treeroute("generate joined --terminals 12 --seed " + std::to_string(seed)).out;
    const double optimum = solve_and_verify(instance, "--algorithm exact --time-limit 1e6")["cost"];
    for (const int percent : {1, 4, 10}) {
      const json result = solve_and_verify(
          instance, "--algorithm exact --improve none --time-limit 1e6 --gap " + std::to_string(percent));
      const double cost = result["cost"];
      const double bound = result["lower_bound"];
      BOOST_TEST((bound <= optimum && 100 * cost <= (100 + percent) * bound));
      BOOST_TEST(result["optimal"].get<bool>() == (bound == cost));
      unproven += bound < cost ? 1 : 0;
    }
  }
  BOOST_TEST(unproven > 0);
}

BOOST_AUTO_TEST_CASE(a_search_continues_from_a_saved_solution) {
  const Scratch scratch;
  const std::string solve = "solve " + town_example() + " --json ";
  const std::string plan = scratch.path("plan.json");
  const json first = json::parse(run_treeroute(solve + "--improve search --iterations 5000 --out " + plan).out);
  const json second = json::parse(run_treeroute(solve + "--time-limit 0 --start " + plan).out);
  BOOST_TEST(second["cost"] == first["cost"]);
  BOOST_TEST(json::parse(run_treeroute(solve + "--time-limit 0").out)["cost"] > first["cost"]);
  const Outcome other = run_treeroute(solve + "--kappa 9 --start " + plan);
  BOOST_TEST(other.status == 2);
  BOOST_TEST(contains(other.err, "kappa 12"));
}

BOOST_AUTO_TEST_CASE(an_interrupt_writes_the_best_so_far) {
  const Scratch scratch;
  const std::string plan = scratch.path("plan.json");
  // The signal is sent once the program catches it, which Linux shows as bit 2 of SigCgt.
  const Outcome outcome = run_shell(shell_word(build_path("treeroute")) + " solve " + town_example() +
                                    " --improve search --iterations 999999999999 --out " + plan +
                                    " & until grep -q '^SigCgt:.*4..[2367abef]$' /proc/$!/status && "
                                    "grep -q treeroute /proc/$!/comm; do sleep 0.05; done; kill -INT $!; wait $!");
  BOOST_TEST(outcome.status == 130);
  BOOST_TEST(json::parse(read_file(plan))["interrupted"] == true);
  BOOST_TEST(run_treeroute("verify " + town_example() + " " + plan).status == 0);
}

BOOST_AUTO_TEST_SUITE_END()
