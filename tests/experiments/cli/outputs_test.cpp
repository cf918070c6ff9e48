#include <sys/stat.h>
#include <unistd.h>

#include <boost/test/unit_test.hpp>

#include "experiments/workspace.hpp"
#include "support/text.hpp"

using namespace treeroute;
using namespace treeroute::test;

BOOST_FIXTURE_TEST_SUITE(outputs_test, Workspace)

BOOST_AUTO_TEST_CASE(no_command_writes_over_an_input) {
  write("homes.csv", "node\n3\n9\n");
  output("ln -s town.stp soft.stp; ln town.stp hard.stp; ln -s homes.csv link.csv; ln -s new.csv ahead.csv");
  const std::string town = read("town.stp");
  for (const std::string command :
       {"convert town.stp town.stp", "convert town.stp soft.stp", "convert - hard.stp <town.stp",
        "convert town.stp link.csv --terminals homes.csv", "generate overlay soft.stp --out town.stp",
        "solve town.stp --terminals homes.csv --edges link.csv", "draw town.stp --to svg --out hard.stp"}) {
    BOOST_TEST(refuses("treeroute " + command, "would overwrite the input"), command);
  }
  BOOST_TEST(refuses("treeroute solve town.stp --out ./new.csv --edges ahead.csv", "name the same file"));
  BOOST_TEST(read("town.stp") == town);
  BOOST_TEST(read("homes.csv") == "node\n3\n9\n");
}

BOOST_AUTO_TEST_CASE(a_descriptor_is_written_where_it_stands) {
  for (const std::string target :
       {"/dev/stderr 2>>log", "/dev/fd/5 5>>log", "/proc/self/fd/5 5>>log", "alias 5>>log"}) {
    output("echo before >log; ln -sf /dev/fd/5 alias; treeroute solve town.stp --problem steiner --edges " + target);
    BOOST_TEST(read("log").substr(0, 15) == "before\nfrom,to,", target);
  }
}

BOOST_AUTO_TEST_CASE(a_replaced_file_keeps_its_owner_and_mode) {
  const std::string copy = write("copy.stp", "old");
  const uid_t owner = ::geteuid() == 0 ? 4321 : ::geteuid();
  BOOST_TEST_REQUIRE((::chown(copy.c_str(), owner, -1) == 0 && ::chmod(copy.c_str(), 0640) == 0));
  output("treeroute convert town.stp copy.stp");
  struct stat after {};
  BOOST_TEST_REQUIRE(::stat(copy.c_str(), &after) == 0);
  BOOST_TEST(after.st_uid == owner);
  BOOST_TEST((after.st_mode & 0777) == 0640);
  BOOST_TEST(contains(read("copy.stp"), "SECTION Graph"));
}

BOOST_AUTO_TEST_CASE(a_huge_solution_is_announced_and_can_be_stopped) {
  const Outcome outcome = run(
      "treeroute generate path --nodes 20000 --terminals all --out path.stp; echo old >plan.json; mkfifo notes\n"
      "treeroute solve path.stp --problem cnd --lambda 9 --improve none --out plan.json 2>notes & exec 3<notes\n"
      "while read -r line <&3; do case $line in *'will take'*) echo \"$line\"; kill -TERM $!;; esac; done; wait $!");
  BOOST_TEST(outcome.status == 130);
  BOOST_TEST(contains(outcome.out, "plan.json will take about 3."));
  BOOST_TEST((contains(outcome.out, "--compact") && contains(outcome.out, "lower bound")));
  BOOST_TEST_REQUIRE(std::filesystem::file_size(path("plan.json")) == 4);
  BOOST_TEST(read("plan.json") == "old\n");
  BOOST_TEST(!contains(output("ls -A"), ".tmp"));
}

BOOST_AUTO_TEST_CASE(a_log_hears_of_an_oracle_at_work) {
  // The oracle waits for the first line of progress, and then fails.
  const Outcome outcome =
      run("treeroute solve town.stp --time-limit 60 --oracle 'exec:until grep -q \" s  \" log; do sleep 0.1; done; "
          "false' 2>log");
  BOOST_TEST(outcome.status == 4);
  BOOST_TEST(contains(read("log"), " s  waiting for the oracle's tree\n"));
}

BOOST_AUTO_TEST_CASE(a_default_sink_is_noted_where_it_matters) {
  write("line.csv", "from,to,cost\na,b,1\n");
  const std::string solve = "treeroute solve line.csv --terminals all ";
  BOOST_TEST(contains(run(solve + "--problem cmtr --kappa 1").err, "the first terminal, 'a', is the sink"));
  BOOST_TEST(run(solve + "--problem cmtr --kappa 1 --sink a").err == "");
  BOOST_TEST(run(solve + "--problem steiner").err == "");
}

BOOST_AUTO_TEST_CASE(a_cost_beyond_exact_numbers_is_not_printed_in_full) {
  write("dear.csv", "from,to,cost\na,b,9000000000000000\nb,c,9000000000000000\nc,d,0.5\n");
  const std::string solve = "treeroute solve dear.csv --terminals all --problem steiner";
  BOOST_TEST(contains(output(solve), "cost         1.8e+16\n"));
  BOOST_TEST(contains(output(solve + " --json"), "\"cost\": 1.8e+16,"));
  BOOST_TEST(format_number(0x1p53) == "9007199254740992");
  BOOST_TEST(format_number(0x1p53 + 2) == "9.007199254740994e+15");
}

BOOST_AUTO_TEST_CASE(inspect_shows_roles_and_helps_with_a_refused_file) {
  write("links.csv", "from;to;length;unit_cost\na;b;2;3\nc;d;4;5\n");
  const Outcome refused = run("treeroute inspect links.csv");
  BOOST_TEST(refused.status == 2);
  BOOST_TEST(contains(refused.out, "separated by ';'"));
  BOOST_TEST(contains(refused.out, "'from'       from  its title"));
  const std::string shown =
      output("treeroute inspect links.csv --columns weight=length --columns rate=4 --terminals all --sink b");
  for (const char* part : {"'a' to 'b' for 6", "pieces        2:", "unreachable   2 terminals", "total demand  4",
                           "sinks         1: 'b'"}) {
    BOOST_TEST(contains(shown, part), part);
  }
}

BOOST_AUTO_TEST_SUITE_END()
