#include <boost/test/unit_test.hpp>

#include "exec/pace_protocol.hpp"
#include "oracles/asking.hpp"
#include "support/places.hpp"
#include "support/program.hpp"

namespace treeroute::test {
namespace {

const Trial kExecSquare{4, {{0, 1, 1}, {1, 2, 2}, {2, 3, 4}, {0, 3, 8}}, {0, 2}};
const std::string kExecAnswer = R"(printf 'VALUE 3\n1 2\n3 2\n')";
/// What it waits for does not hold the output open, so it does not matter whether that gets the signal.
const std::string kAnswersSigterm = "answer() { " + kExecAnswer + "; exit; }; trap answer TERM; sleep 600 >&- & ";

std::string exec_failure(const std::string& command, const Deadline& deadline = {}) {
  try {
    ask("exec:" + command, kExecSquare, {{"grace", deadline.expired() ? "0.2" : "60"}}, deadline);
  } catch (const RunError& error) {
    const std::string message = error.what();
    return message.substr(message.rfind("' failed: "));
  }
  return "no failure";
}

/// True once the process whose id is in the file has ended; a zombie has.
bool process_ends(const std::string& file) {
  return run_shell("test -s " + shell_word(file) +
                   " || exit 1; for try in $(seq 500); do grep -qs ') [^Z]' /proc/$(cat " + shell_word(file) +
                   ")/stat || exit 0; sleep 0.02; done; exit 1")
             .status == 0;
}

std::string exec_solve_words(const Scratch& scratch, const std::string& command) {
  const std::string path = scratch.write("square.gr", pace_instance(Network(4, kExecSquare.edges), {0, 2}));
  return "solve " + shell_word(path) + " --problem steiner --improve none --oracle " + shell_word("exec:" + command);
}

}  // namespace

BOOST_AUTO_TEST_SUITE(exec_oracle_test)

BOOST_AUTO_TEST_CASE(the_command_gets_a_pace_instance_and_proves_no_ratio) {
  const Scratch scratch;
  const CheckedTree tree =
      ask("exec:cat /dev/stdin >" + shell_word(scratch.path("in")) + ";" + kExecAnswer, kExecSquare);
  BOOST_TEST(tree.cost == 3);
  BOOST_TEST(!tree.ratio);
  BOOST_TEST(read_file(scratch.path("in")) ==
             "SECTION Graph\nNodes 4\nEdges 4\nE 1 2 1\nE 2 3 2\nE 3 4 4\nE 1 4 8\nEND\n\n"
             "SECTION Terminals\nTerminals 2\nT 1\nT 3\nEND\n\nEOF\n");
  BOOST_TEST(ask(R"(exec:printf '\r\nVALUE 3.0\r\n 2\t1 \r\n\r\n2 3')", kExecSquare).cost == 3);
}

BOOST_AUTO_TEST_CASE(a_large_input_need_not_be_read) {
  Random random(1);
  Trial trial = grid_trial(random, 100);
  trial.terminals = {0, 1};
  trial.edges.front().weight = 7;
  BOOST_TEST(ask("exec:exec <&-; head -c 300000 /dev/zero >&2; echo VALUE 7; echo 1 2", trial).cost == 7);
}

BOOST_AUTO_TEST_CASE(each_failure_has_its_reason) {
  const std::pair<std::string, std::string> cases[] = {
      {"true", "printed no answer"},
      {"echo no licence >&2; exit 3", "exited with status 3; its last message was: no licence"},
      {kExecAnswer + "; kill -s KILL $$", "killed by signal 9"},
      {"./no-such-solver", "status 127"},
      {"echo hello", "line 1 of its output, 'hello', is not 'VALUE x'"},
      {"echo VALUE 3; echo 1 2 3", "is not 'u v'"},
      {"echo VALUE 3; echo 1 3", "not an edge"},
      {"echo VALUE 3; echo 0 99", "not an edge"},
      {"echo VALUE 4; echo 1 2; echo 2 3", "VALUE 4, but its edges weigh 3"},
      {"echo VALUE nan; echo 1 2; echo 2 3", "VALUE nan"},
      {"echo VALUE 1; echo 1 2", "does not connect terminal 3"},
      {R"(printf 'VALUE 15\n1 2\n2 3\n3 4\n4 1\n')", "cycle"},
      {"yes", "prints more than any tree"},
  };
  for (const auto& [command, reason] : cases) {
    const std::string message = exec_failure(command);
    BOOST_TEST(contains(message, reason), command << " gave " << message);
  }
  BOOST_CHECK_THROW(find_oracle("exec: "), InputError);
  const Scratch scratch;
  BOOST_TEST(run_treeroute(exec_solve_words(scratch, "echo hello")).status == 4);
}

BOOST_AUTO_TEST_CASE(sigterm_asks_for_the_answer_even_under_a_shell) {
  const CheckedTree tree = ask("exec:sh -c " + shell_word(kAnswersSigterm + "wait") + "; true", kExecSquare,
                               {{"grace", "60"}}, Deadline(0.5));
  BOOST_TEST(tree.cost == 3);
  BOOST_TEST(tree.details.at(0).first == "stopped");
}

BOOST_AUTO_TEST_CASE(sigterm_waits_for_the_handler_of_a_program_that_is_slow_to_start) {
  BOOST_TEST(ask("exec:sleep 0.4; " + kAnswersSigterm + "wait", kExecSquare, {{"grace", "60"}}, Deadline(0)).cost == 3);
}

BOOST_AUTO_TEST_CASE(an_answer_counts_though_a_process_that_missed_sigterm_holds_the_output_open) {
  const std::string deaf = "trap '' TERM; sleep 600 & ";
  BOOST_TEST(ask("exec:" + deaf + kAnswersSigterm + "wait", kExecSquare, {{"grace", "2"}}, Deadline(0)).cost == 3);
  BOOST_TEST(contains(exec_failure(deaf + "trap exit TERM; wait", Deadline(0)), "did not finish"));
}

BOOST_AUTO_TEST_CASE(no_child_is_left_behind) {
  const Scratch scratch;
  const auto sleeper = [&](const char* name) {
    return "sleep 600 & echo $! >" + shell_word(scratch.path(name)) + "; ";
  };
  BOOST_TEST(contains(exec_failure("trap '' TERM; " + sleeper("deaf") + "wait", Deadline(0)), "did not finish"));
  BOOST_TEST(process_ends(scratch.path("deaf")));
  BOOST_TEST(ask("exec:" + sleeper("stray") + kExecAnswer, kExecSquare).cost == 3);
  BOOST_TEST(process_ends(scratch.path("stray")));
  BOOST_TEST(run_treeroute(exec_solve_words(scratch, sleeper("orphan") + "kill -s KILL $PPID; wait")).status == 137);
  BOOST_TEST(process_ends(scratch.path("orphan")));
}

BOOST_AUTO_TEST_CASE(an_interrupt_is_passed_on_as_the_deadline) {
  const Scratch scratch;
  const std::string command = kAnswersSigterm + "kill -s INT $PPID; wait";
  const Outcome outcome =
      run_treeroute(exec_solve_words(scratch, command) + " --time-limit 3000 --oracle-option grace=60");
  BOOST_TEST(outcome.status == 130);
  BOOST_TEST(contains(outcome.out, "tree cost 3"));
}

BOOST_AUTO_TEST_CASE(the_example_program_solves_the_town) {
  const std::string oracle = "exec:python3 " + shell_word(source_path("examples/oracles/exec/hub.py"));
  const Outcome outcome = run_treeroute("solve " + shell_word(source_path("examples/town.stp")) +
                                        " --problem steiner --improve none --oracle " + shell_word(oracle));
  BOOST_TEST(outcome.status == 0, outcome.err);
  BOOST_TEST(contains(outcome.out, "hub.py"));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace treeroute::test
