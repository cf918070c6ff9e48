#include <treeroute/plan.hpp>

#include <boost/test/unit_test.hpp>

#include <cmath>

#include "options/spelling.hpp"
#include "options/table.hpp"
#include "support/cli.hpp"
#include "support/ranges.hpp"
#include "support/text.hpp"
#include "sweep/plan/spec.hpp"

using namespace treeroute;
using namespace treeroute::test;

BOOST_AUTO_TEST_SUITE(request_test)

using Numbers = std::vector<double>;

/// Sinks 0 and 3 at the ends of a path, and a loop, which comes first so that it would shift a column.
GraphData path_between_sinks() {
  return {4, {{1, 1, 5}, {0, 1, 1}, {1, 2, 10}, {2, 3, 2}}, {0, 3}, {{1, "1"}, {2, "2.5"}}};
}

template <class Work>
std::string input_error_of(const Work& work) {
  try {
    work();
  } catch (const InputError& error) {
    return error.what();
  }
  return "no error";
}

BOOST_AUTO_TEST_CASE(every_client_has_every_row_of_the_table) {
  const std::string help = run_treeroute("solve --help").out;
  for (const Option& option : solve_options()) {
    BOOST_TEST((option.store != nullptr), option.name);
    BOOST_TEST(contains(help, "\n  --" + option.name + " "), option.name);
    BOOST_TEST(among(Request::option_names(), option.name), option.name);
    if (option.name != "start" && option.name != "plugin") BOOST_TEST(among(names_in(spec_keys()), option.name));
  }
}

BOOST_AUTO_TEST_CASE(the_tables_defaults_are_those_of_the_structs) {
  GivenOptions nothing;
  nothing.declare(solve_options());
  const RunOptions run = run_options(nothing);
  const SolveOptions fields;
  const Settings settings;
  BOOST_TEST((run.problem.name == fields.problem && run.problem.name == ProblemOptions().name));
  BOOST_TEST((run.settings.oracle == fields.oracle && run.settings.oracle == settings.oracle));
  BOOST_TEST((name_of(run.settings.algorithm) == fields.algorithm && run.settings.algorithm == settings.algorithm));
  BOOST_TEST((name_of(run.settings.improvement) == fields.improve && run.settings.improvement == settings.improvement));
  BOOST_TEST((name_of(run.settings.bound) == fields.bound && run.settings.bound == settings.bound));
  BOOST_TEST((run.settings.seed == fields.seed && run.settings.seed == settings.seed));
}

BOOST_AUTO_TEST_CASE(only_flags_of_the_table_are_spelled_anew) {
  Spelling spelling = Spelling::by_name();
  spelling.set("lambda", "lam");
  BOOST_TEST(spelling.in("--sink-at (--sink), --sinks: add --lambda") == "sink-at (sink), sinks: add lam");
  BOOST_TEST(spelling.in("the file's --lambda, the user's --seed.") == "the file's lam, the user's seed.");
  for (const std::string kept : {"oracle 'exec:run --seed 1' failed", "'--lambda' is no node", "a--lambda.csv",
                                 "--fresh -- --", "--lambdas", "an open ' quote"}) {
    BOOST_TEST(spelling.in(kept) == kept);
  }
}

BOOST_AUTO_TEST_CASE(messages_of_every_layer_are_in_the_callers_words) {
  Request request;
  request.spell("time-limit", "seconds").spell("missing-weight", "fill").spell("lambda", "lam").set("kappa", 9);
  BOOST_TEST(input_error_of([&] { request.set("secnds", 1); }) == "unknown option 'secnds'; did you mean 'seconds'?");
  BOOST_TEST(input_error_of([&] { request.set("kappa", 1); }) == "kappa is given twice");
  GraphData graph = path_between_sinks();
  const Input input(graph, request);
  BOOST_TEST(contains(input_error_of([&] { return Plan(input, request); }), "add lam"));
  graph.edges[1].weight = NAN;
  BOOST_TEST(contains(input_error_of([&] { return Input(graph, request); }), "; fill COST gives"));
  request.set("time-limit", -1);
  BOOST_TEST(contains(input_error_of([&] { return Plan(input, request); }), "seconds '-1' is not"));
}

BOOST_AUTO_TEST_CASE(columns_go_in_and_come_out_by_name) {
  Request request;
  request.set("problem", "cmtr").set("kappa", 9).set("trench", 2);
  const Plan plain(Input(path_between_sinks(), request), request);
  BOOST_TEST(plain.facts().cost == 9);
  BOOST_TEST(plain.column("trench_cost") == Numbers({2, 4}));
  BOOST_TEST(plain.column("sink_demand") == Numbers({1, 2.5}));
  BOOST_CHECK_THROW(plain.column("colour"), InputError);

  GraphData graph = path_between_sinks();
  graph.terminals.clear();
  const Plan rated(Input(graph, {{"rate", {1, 1, 0.5, 100}}, {"demand", {0, 0.1, 0.2, NAN}}}, request), request);
  BOOST_TEST(rated.facts().cost == 18);
  BOOST_TEST(rated.column("sink_demand") == Numbers({0.3, 0}));
  BOOST_TEST(rated.column("sink_terminals") == Numbers({2, 0}));
  BOOST_TEST(rated.column("sink_routes") == Numbers({1, 0}));
}

BOOST_AUTO_TEST_CASE(columns_hold_planning_terms) {
  GraphData graph;
  graph.node_count = 4;
  graph.edges = {{1, 1, 1}, {0, 1, 10}, {0, 1, 13}, {1, 2, 5}, {2, 3, 1}};
  graph.sinks = {0, 3};
  const GraphColumns columns{{"trench", {0, NAN, 0, NAN, NAN}},
                             {"built", {NAN, 0, NAN, 0.1 + 0.2, NAN}},
                             {"demand", {0, 1, 0.3, 0}},
                             {"opening", {2, NAN, NAN, 500}}};
  Request request;
  request.set("problem", "cnd").set("lambda", 5).set("trench", 9);
  const Input input(graph, columns, request);
  BOOST_TEST(input.name(4) == "0~1~2");
  BOOST_TEST(Plan(input, request).facts().cost == 13 + 2);
  GraphColumns limited = columns;
  limited["supply"] = {1, NAN, NAN, NAN};
  limited["prize"] = {NAN, NAN, 7, NAN};
  BOOST_TEST(Plan(Input(graph, limited, request), request).facts().cost == 13 + 2 + 7);
}

BOOST_AUTO_TEST_CASE(a_plan_says_whom_it_serves_and_from_where) {
  Request request;
  request.set("problem", "cnd").set("lambda", 9).set("opening", 2).set("prize-per-demand", 2);
  const Plan plan(Input(path_between_sinks(), request), request);
  BOOST_TEST((plan.facts().cost == 6 && plan.forgone() == 2 && plan.opening() == 2));
  BOOST_TEST(plan.unserved() == std::vector<int>{1});
  BOOST_TEST((plan.column("sink_opening") == Numbers{0, 2} && plan.column("sink_feeders") == Numbers{0, 1}));
  BOOST_TEST((plan.column("cable_cost") == Numbers{2} && plan.column("built") == Numbers{0} && plan.via(0).empty()));
  BOOST_CHECK_THROW(plan.via(1), InputError);
}

BOOST_AUTO_TEST_CASE(faulty_columns_are_refused) {
  const std::pair<GraphColumns, const char*> faults[] = {
      {{{"rte", {1, 1, 1, 1}}}, "did you mean 'rate'"},
      {{{"rate", {1, 1}}}, "2 numbers for 4 edges"},
      {{{"rate", {1, -1, 1, 1}}}, "the rate of edge 0 to 1 is -1"},
      {{{"rate", {1, 1, 1e15, 1}}}, "the weight times the rate of edge 1 to 2"},
      {{{"rate", {1, NAN, 1, 1}}}, "is missing"},
      {{{"rate", {NAN, NAN, NAN, NAN}}}, "no edge has both"},
      {{{"demand", {0, 1, 1, 0}}}, "not both"},
      {{{"built", {1, -1, 1, 1}}}, "the built capacity of edge 0 to 1 is -1"},
      {{{"prize", {0, -1, 1, 0}}}, "the prize of node 1 is -1"},
      {{{"feeders", {1.5, 0, 0, 0}}}, "not whole"},
  };
  for (const auto& fault : faults) {
    const std::string message = input_error_of([&] { return Input(path_between_sinks(), fault.first, Request()); });
    BOOST_TEST(contains(message, fault.second), message);
  }
}

BOOST_AUTO_TEST_SUITE_END()
