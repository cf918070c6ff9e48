#include <boost/test/unit_test.hpp>

#include <set>

#include "bounds/bounds.hpp"
#include "engine/engine.hpp"
#include "experiments/workspace.hpp"
#include "generate/generate.hpp"
#include "graph/shortest_paths.hpp"
#include "problem.hpp"
#include "support/places.hpp"
#include "support/program.hpp"
#include "sweep/plan/digest.hpp"
#include "sweep/results_file.hpp"

using namespace treeroute;
using namespace treeroute::test;

BOOST_AUTO_TEST_SUITE(generate_test)

Dataset generated(const std::string& family, const std::vector<std::pair<std::string, std::string>>& options) {
  Recipe recipe;
  recipe.family = family;
  for (const auto& [key, value] : options) recipe.set(key, value);
  return generate(recipe);
}

BOOST_AUTO_TEST_CASE(every_family_is_connected_at_every_size) {
  for (const char* family : {"grid", "geometric", "clustered", "sparse", "path", "star", "caterpillar"}) {
    for (const int nodes : {1, 4, 9, 49, 900}) {
      const Dataset dataset =
          generated(family, {{"nodes", std::to_string(nodes)}, {"terminals", "all"}, {"seed", std::to_string(nodes)}});
      BOOST_TEST(dataset.network->node_count() == nodes, family);
      BOOST_TEST(dataset.terminals.size() == nodes - 1, family);
      const ShortestPaths paths = shortest_paths(*dataset.network, {0});
      BOOST_TEST(std::all_of(paths.begin(), paths.end(), [](const PathLabel& path) { return path.source == 0; }),
                 family);
    }
  }
}

BOOST_AUTO_TEST_CASE(joined_blocks_have_the_optimum_that_they_state) {
  const Dataset dataset = generated("joined", {{"terminals", "19"}, {"seed", "2"}});
  BOOST_TEST(dataset.terminals.size() == 19);
  const Problem problem = configure(dataset, {});
  Settings settings;
  settings.algorithm = Algorithm::kExact;
  settings.time_limit = kInfinity;
  const Result result = solve_instance(problem.instance, problem.plan, settings);
  BOOST_TEST(result.optimal);
  BOOST_TEST(result.cost() == dataset.optimum.value());
  BOOST_TEST(!overlay(dataset, {}).optimum);
  BOOST_CHECK_THROW(generated("joined", {{"kappa", "5"}}), InputError);
}

BOOST_AUTO_TEST_CASE(joined_parts_from_files_have_the_optimum_that_they_state) {
  const Workspace folder;
  folder.output(
      "mkdir parts; treeroute generate grid --rows 3 --terminals 4 --demands 1..2 --out parts/a.stp;"
      "treeroute generate sparse --nodes 8 --terminals 5 --sink 3 --kappa 99 --out parts/b.stp");
  folder.write("joined.spec", "generate = joined parts=parts terminals=12 kappa=3 lambda=1,2 seed=1,2\n");
  const std::string bench =
      "cd parts; treeroute bench ../joined.spec --algorithm exact --time-limit 200 --out ../r.csv";
  folder.output(bench);
  const std::vector<ResultRow> rows = read_results(folder.path("r.csv"));
  BOOST_TEST(rows.size() == 4);
  for (const ResultRow& row : rows) {
    BOOST_TEST((row["optimal"] == "1" && row["cost"] == row["best"] && row["kappa"] == "3"), row.line(1));
    BOOST_TEST((row.number("terminals").value() >= 12 && row.number("terminals").value() < 17));
  }
  BOOST_TEST(folder.refuses("treeroute generate grid --out parts/a.stp --rows 4; " + bench, "--fresh"));

  folder.write("halves.csv", "from,to,cost\na,b,0.5\n");
  folder.write("apart.csv", "from,to,cost\na,b,1\nc,d,1\n");
  folder.write("bare.csv", "from,to,cost\na,b,1\n");
  const std::pair<std::string, const char*> faults[] = {
      {"joined --parts halves.csv", "halves.csv: a part must have whole weights"},
      {"joined --parts apart.csv", "connected"},
      {"joined --parts bare.csv", "a terminal"},
      {"joined --parts parts --kappa 0.5", "a.stp: a demand exceeds kappa"},
      {"joined --parts parts --out parts/b.stp", "overwrite"},
      {"joined --parts absent", "no file matches"},
      {"grid --parts parts", "no use for parts"},
  };
  for (const auto& [arguments, message] : faults)
    BOOST_TEST(folder.refuses("treeroute generate " + arguments, message));
}

BOOST_AUTO_TEST_CASE(the_bounds_come_near_a_joined_optimum_and_stay_below_it) {
  const Dataset dataset = generated("joined", {{"terminals", "600"}});
  const Instance instance = configure(dataset, {}).instance;
  const ShortestPaths from_sink = shortest_paths(*instance.network, {instance.sink});
  const double optimum = dataset.optimum.value();
  Gap gap(true);
  raise_quick_bound(instance, from_sink, {}, gap);
  BOOST_TEST((gap.bound() > 0.97 * optimum && gap.bound() <= optimum), gap.bound() / optimum);
  gap.lower_cost(1.05 * optimum);
  raise_ascent_bound(cut_problem(instance), from_sink, {}, gap);
  BOOST_TEST((gap.bound() > 0.985 * optimum && gap.bound() <= optimum), gap.bound() / optimum);
}

BOOST_AUTO_TEST_CASE(shapes_have_their_degrees) {
  BOOST_TEST(generated("grid", {{"rows", "3"}, {"columns", "5"}}).network->edge_count() == 22);
  BOOST_TEST(generated("star", {}).network->arcs(0).size() == 99);
  BOOST_TEST(generated("path", {}).network->arcs(50).size() == 2);
  BOOST_TEST(generated("caterpillar", {{"legs", "4"}}).network->arcs(5).size() == 6);
  for (const char* family : {"geometric", "clustered", "sparse"}) {
    const int edges = generated(family, {{"nodes", "2000"}, {"degree", "10"}}).network->edge_count();
    BOOST_TEST((edges > 8000 && edges < 11000), family << " has " << edges << " edges");
  }
}

BOOST_AUTO_TEST_CASE(ranges_are_kept_and_draw_on_streams_of_their_own) {
  const Dataset unit = generated("sparse", {{"weights", "0"}, {"terminals", "40"}});
  const Dataset ranged = generated("sparse", {{"weights", "3..4"}, {"terminals", "40"}, {"demands", "2..3"}});
  BOOST_REQUIRE(unit.network->edge_count() == ranged.network->edge_count());
  BOOST_REQUIRE(ranged.terminals.size() == 40);
  std::set<double> weights;
  std::set<double> demands;
  for (int edge = 0; edge < unit.network->edge_count(); ++edge) {
    weights.insert({unit.network->weight(edge), ranged.network->weight(edge)});
  }
  for (int i = 0; i < 40; ++i) {
    BOOST_TEST(unit.terminals[i].node == ranged.terminals[i].node);
    demands.insert(ranged.terminals[i].demand.to_double());
  }
  BOOST_TEST((weights == std::set<double>{0, 3, 4}));
  BOOST_TEST((demands == std::set<double>{2, 3}));
}

// A published recipe must give the same file on every platform and in every release.
BOOST_AUTO_TEST_CASE(a_recipe_always_gives_the_same_bytes) {
  const std::map<std::string, std::string> digests{
      {"grid", "h861bab9dafab24c1"},        {"geometric", "h231421bc012c549a"}, {"clustered", "h7d224dc935ba6745"},
      {"sparse", "h69d55b3ebb7827ba"},      {"path", "h519fbca6f43a7ffc"},      {"star", "haa10085e9009e30d"},
      {"caterpillar", "h9deff7b3ade59776"},
  };
  for (const auto& [family, expected] : digests) {
    Digest digest;
    digest.add(run_treeroute("generate " + family + " --nodes 60 --demands 1..9 --seed 5").out);
    BOOST_TEST(digest.text() == expected);
  }
  BOOST_TEST(run_treeroute("generate grid --seed 1").out != run_treeroute("generate grid --seed 2").out);
}

BOOST_AUTO_TEST_CASE(the_cover_pays_nearly_thrice_the_optimum_on_the_hard_family) {
  for (const char* lambda : {"1", "3"}) {
    const Problem problem = configure(generated("hard", {{"groups", "40"}, {"kappa", "4"}, {"lambda", lambda}}), {});
    Settings settings;
    settings.threads = 1;
    settings.improvement = Improvement::kOff;
    const double leaves = 4 * std::stod(lambda);
    const double one_spoke_a_group = 41 * 100 * leaves + 40 * leaves + 1;
    BOOST_TEST(solve_instance(problem.instance, problem.plan, settings).cost() > 2.85 * one_spoke_a_group);
  }
}

BOOST_AUTO_TEST_CASE(an_overlay_draws_terminals_that_the_sink_reaches) {
  const Scratch scratch;
  const std::string file = scratch.write("links.csv", "from,to,cost\na,b,1\nb,c,2\nx,y,3\n");
  const std::string made = scratch.path("made.stp");
  BOOST_TEST(run_treeroute("generate overlay " + file +
                           " --sink b --terminals all --demands 2 --kappa 2 --lambda 1 --out " + made)
                 .status == 0);
  const std::string summary = run_treeroute("solve " + made).out;
  BOOST_TEST(contains(summary, "sink b, kappa 2, lambda 1"));
  BOOST_TEST(contains(summary, "5 nodes, 3 edges, 2 terminals"));
}

BOOST_AUTO_TEST_CASE(a_faulty_recipe_is_refused) {
  const std::map<std::string, std::string> faults{
      {"gird", "did you mean 'grid'"},
      {"path --rows 3", "no use for rows"},
      {"grid --weights 9..1", "rising range"},
      {"grid --terminals 100", "reaches 99"},
      {"grid --demands 1..9 --kappa 8", "exceed kappa"},
      {"grid --rows 400000000", "at most"},
      {"clustered --nodes 3 --clusters 4", "cannot form"},
      {"hard --kappa inf", "whole kappa"},
      {"star --sink 0", "not a node"},
      {"overlay", "needs a file"},
  };
  for (const auto& [arguments, message] : faults) {
    const Outcome outcome = run_treeroute("generate " + arguments);
    BOOST_TEST((outcome.status == 2 && contains(outcome.err, message)), arguments << ": " << outcome.err);
  }
}

BOOST_AUTO_TEST_SUITE_END()
