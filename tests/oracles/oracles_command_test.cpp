#include <boost/test/unit_test.hpp>

#include "io/read.hpp"
#include "support/places.hpp"
#include "support/program.hpp"

namespace treeroute::test {
namespace {

std::string plugin_words(const std::string& name) {
  return " --plugin " + shell_word(build_path("tests/plugins/lib" + name + ".so"));
}

}  // namespace

BOOST_AUTO_TEST_SUITE(oracles_command_test)

BOOST_AUTO_TEST_CASE(the_list_has_ratios_and_indented_options) {
  const Outcome outcome = run_treeroute("oracles" + plugin_words("hub") + plugin_words("hub"));
  BOOST_TEST(outcome.status == 0);
  for (const char* part : {"\nzelikovsky    1.834 ", "\nloss          1.948 ", "\nhub           none ",
                           "    k=3: ", "    hubs=all: ", "\nexec:COMMAND  none "}) {
    BOOST_TEST(contains(outcome.out, part), part);
  }
  BOOST_TEST(run_treeroute("oracles --trials 5").status == 2);
}

BOOST_AUTO_TEST_CASE(a_plugin_is_told_its_threads) {
  const std::string solve = "solve " + shell_word(source_path("examples/town.stp")) +
                            " --problem steiner --improve none --oracle faulty" + plugin_words("faulty");
  BOOST_TEST(contains(run_treeroute(solve + " --threads 1").out, "threads: 1"));
  BOOST_TEST(contains(run_treeroute(solve + " --threads 3").out, "threads: 3"));
}

BOOST_AUTO_TEST_CASE(the_example_plugin_solves_and_conforms) {
  const std::string solve = "solve " + shell_word(source_path("examples/town.stp")) +
                            " --problem steiner --improve none --oracle hub" + plugin_words("hub");
  BOOST_TEST(contains(run_treeroute(solve).out, "hub, tree cost"));
  const Outcome refused = run_treeroute(solve + " --oracle-option hubs=some");
  BOOST_TEST(refused.status == 2);
  BOOST_TEST(contains(refused.err, "hubs must be all or sink"));
  const Outcome checked = run_treeroute("oracles --check hub --trials 20" + plugin_words("hub"));
  BOOST_TEST(checked.status == 0, checked.out);
  BOOST_TEST(
      run_shell("cd " + shell_word(build_path("tests/plugins")) + " && ../../treeroute oracles --plugin libhub.so")
          .status == 0);
}

BOOST_AUTO_TEST_CASE(a_bad_plugin_is_refused) {
  const Scratch scratch;
  const std::string copy = scratch.write("copy.so", read_file(build_path("tests/plugins/libhub.so")));
  const std::pair<std::string, std::string> cases[] = {
      {plugin_words("future"), "version 1000, and this program has version 1"},
      {plugin_words("unmarked"), "no symbol treeroute_plugin_version"},
      {plugin_words("absent"), "no such file"},
      {" --plugin " + shell_word(scratch.write("text.so", "hello")), "cannot load the plugin"},
      {plugin_words("hub") + " --plugin " + shell_word(copy), "already registered"},
  };
  for (const auto& [words, reason] : cases) {
    const Outcome outcome = run_treeroute("oracles" + words);
    BOOST_TEST(outcome.status == 2);
    BOOST_TEST(contains(outcome.err, reason), outcome.err);
  }
}

BOOST_AUTO_TEST_CASE(each_fault_fails_the_check_with_a_small_instance) {
  const std::pair<std::string, std::string> cases[] = {
      {"faulty --oracle-option fault=ratio", "claims the ratio 2,"},
      {"faulty --oracle-option fault=bound", "lower bound"},
      {"faulty --oracle-option fault=cycle", "not a tree"},
      {"faulty --oracle-option fault=gap", "does not connect"},
      {"faulty --oracle-option fault=hasty", "--time-limit 0\n"},
      {"faulty --oracle-option fault=crash", "killed by signal 9"},
      {"faulty --oracle-option fault=throw", "out of ideas"},
      {"boastful", "claims the ratio 1.5,"},
      {"exec:true", "printed no answer"},
  };
  for (const auto& [words, reason] : cases) {
    const Scratch scratch;
    const Outcome outcome = run_treeroute("oracles --time-limit 60 --check " + words + plugin_words("faulty") +
                                          " --out " + shell_word(scratch.path("small.stp")));
    BOOST_TEST(outcome.status == 1, words);
    BOOST_TEST(contains(outcome.out, reason), outcome.out);
    BOOST_TEST(read_dataset(scratch.path("small.stp")).network->node_count() <= 6, words);
  }
  BOOST_TEST(run_treeroute("oracles --check faulty --trials 20" + plugin_words("faulty")).status == 0);
  BOOST_TEST(run_treeroute("oracles --check loss --oracle-option k=1").status == 2);
  BOOST_TEST(run_treeroute("oracles --check nobody").status == 2);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace treeroute::test
