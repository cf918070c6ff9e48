#include <boost/test/unit_test.hpp>

#include <cmath>

#include "experiments/workspace.hpp"
#include "sweep/results_file.hpp"

using namespace treeroute;
using namespace treeroute::test;

BOOST_FIXTURE_TEST_SUITE(bench_test, Workspace)

std::string column_of(const std::string& file, const std::string& column) {
  std::string text;
  for (const ResultRow& row : read_results(file)) text += (text.empty() ? "" : " ") + row[column];
  return text;
}

/// Starts a sweep whose third run waits for the file "gate", and goes on once it does wait. $! is then the sweep.
struct GatedSweep {
  explicit GatedSweep(const Workspace& folder) {
    folder.write("gated.sh", "test -e gate || { echo $$ >waiting; exec sleep 60; }\nexec python3 " +
                                 shell_word(source_path("examples/oracles/exec/hub.py")) + "\n");
  }
  std::string command =
      "treeroute bench town.stp --improve none --jobs 1 --oracle mst,path --oracle 'exec:sh gated.sh' --oracle loss";
  std::string start = command + " &\nfor i in $(seq 3000); do test -s waiting && break; sleep 0.01; done\n";
};

BOOST_AUTO_TEST_CASE(a_row_agrees_with_solve) {
  write("best.csv", "instance,best\ntown,5000\n");
  output(
      "treeroute bench town.stp --oracle 'loss k=4' --kappa 6 --seed 3 --improve search --iterations 500 --best "
      "best.csv");
  const std::string summary = output(
      "treeroute solve town.stp --oracle loss --oracle-option k=4 --kappa 6 --seed 3 --improve search --iterations 500 "
      "--threads 1");
  const ResultRow row = read_results(path("results.csv")).at(0);
  BOOST_TEST(contains(summary, "cost         " + row["cost"] + "\nlower bound  " + row["lower_bound"] + "\n"));
  BOOST_TEST(contains(summary, "tree cost " + row["tree_cost"] + "\n"));
  BOOST_TEST(row["lambda"] + " " + row["terminals"] + " " + row["version"] == "2 44 " TREEROUTE_VERSION);
  BOOST_TEST(std::abs(std::stod(row["gap_to_best"]) - (std::stod(row["cost"]) / 5000 - 1)) < 1e-5);
  BOOST_TEST(std::stod(row["peak_mb"]) > 0);
}

BOOST_AUTO_TEST_CASE(a_generated_optimum_is_the_best_cost_of_its_own_problem_only) {
  output("treeroute bench --generate 'joined terminals=30' --problem ctr,cmtr --improve none");
  BOOST_TEST(column_of(path("results.csv"), "best") == "3977 ");
}

BOOST_AUTO_TEST_CASE(each_failure_becomes_a_row) {
  write("broken.stp", "SECTION Graph\nNodes x\n");
  write("a.spec", R"(files = town.stp
improve = none
[unreadable]
files = broken.stp
[infeasible]
kappa = 1
[faulty]
oracle = faulty fault=throw, faulty fault=cycle, faulty fault=crash
[good]
)");
  const std::string summary =
      output("treeroute bench a.spec --plugin " + shell_word(build_path("tests/plugins/libfaulty.so")));
  BOOST_TEST(column_of(path("results.csv"), "status") == "invalid infeasible failed failed crashed ok");
  BOOST_TEST(contains(column_of(path("results.csv"), "message"), "killed by signal 9"));
  BOOST_TEST(contains(summary, "6 runs, 1 ok, 5 failed"));

  output("treeroute bench town.stp --oracle 'exec:sleep 60' --timeout 0.2 --out hang.csv");
  BOOST_TEST(column_of(path("hang.csv"), "status") == "timeout");
  output("treeroute bench --generate 'grid rows=3000' --problem steiner --memory-limit 40 --out large.csv");
  BOOST_TEST(column_of(path("large.csv"), "status") == "memory");
}

BOOST_AUTO_TEST_CASE(a_killed_sweep_resumes_with_no_row_lost_or_doubled) {
  const GatedSweep sweep(*this);
  const Outcome second = run(sweep.start + sweep.command + "; kill -9 $!; wait");
  BOOST_TEST(contains(second.err, "another sweep is writing"));
  // Nothing of it lives on, though nobody may have collected the remains.
  BOOST_TEST(run("for i in $(seq 1000); do grep -qs '^State:.[RS]' /proc/$(cat waiting)/status || exit 0; sleep 0.01; "
                 "done; exit 1")
                 .status == 0);
  const std::string before = read("results.csv");
  BOOST_TEST(column_of(path("results.csv"), "run") == "1 2");

  write("results.csv", before + "treeroute-sweep-1,1.0.0,\"cut off");
  BOOST_TEST(contains(output("touch gate; " + sweep.command), "4 runs, 4 ok, 0 failed; 2 were there already"));
  BOOST_TEST(column_of(path("results.csv"), "run") == "1 2 3 4");
  BOOST_TEST(read("results.csv").substr(0, before.size()) == before);
}

BOOST_AUTO_TEST_CASE(an_interrupted_run_leaves_no_row) {
  BOOST_TEST(run(GatedSweep(*this).start + "kill $!; wait $!").status == 130);
  BOOST_TEST(column_of(path("results.csv"), "status") == "ok ok");
}

BOOST_AUTO_TEST_CASE(a_sweep_may_grow_but_does_not_adopt_strange_rows) {
  const std::string bench = "treeroute bench town.stp --improve none ";
  output(bench + "--seed 2");
  BOOST_TEST(contains(output(bench + "--seed 1..3"), "3 ok, 0 failed; 1 were there"));
  BOOST_TEST(column_of(path("results.csv"), "seed") == "1 2 3");
  const std::string before = read("results.csv");
  BOOST_TEST(refuses(bench + "--seed 1", "--fresh"));
  BOOST_TEST(refuses("echo >>town.stp; " + bench + "--seed 1..3", "--fresh"));
  BOOST_TEST(read("results.csv") == before);
  output(bench + "--seed 5 --fresh");
  BOOST_TEST(column_of(path("results.csv"), "seed") == "5");

  write("notes.csv", "a,b\n1,2");
  BOOST_TEST(refuses(bench + "--out notes.csv", "not a results file"));
  BOOST_TEST(refuses(bench + "--out notes.csv --fresh", "not a results file"));
  BOOST_TEST(read("notes.csv") == "a,b\n1,2");
}

BOOST_AUTO_TEST_CASE(failed_runs_are_repeated_on_request) {
  const std::string bench = "treeroute bench town.stp --improve none --seed 1,2 ";
  BOOST_TEST(contains(output(bench + "--memory-limit 0.001"), "0 ok"));
  BOOST_TEST(contains(output(bench), "0 ok"));
  BOOST_TEST(contains(output(bench + "--retry"), "2 runs, 2 ok"));
}

BOOST_AUTO_TEST_CASE(merged_shards_equal_one_run_and_a_missing_one_is_named) {
  const std::string bench = "treeroute bench town.stp --improve none --kappa 3,6,12 --oracle mst,path ";
  output(bench + "--out whole.csv && " + bench + "--shard 1/3 --out a.csv && " + bench + "--shard 3/3 --out c.csv");
  BOOST_TEST(contains(output("treeroute report a.csv c.csv"), "missing shards: 2/3\n"));
  BOOST_TEST(refuses("treeroute report a.csv c.csv --complete", "2 of its 6 runs are missing"));
  output(bench + "--shard 2/3 --out b.csv && treeroute report c.csv a.csv b.csv --complete --out merged.csv");
  for (const std::string& column : result_columns()) {
    if (contains(column, "seconds") || column == "peak_mb") continue;
    BOOST_TEST(column_of(path("merged.csv"), column) == column_of(path("whole.csv"), column));
  }
}

// scripts/test-slurm submits to a real Slurm.
BOOST_AUTO_TEST_CASE(the_batch_script_runs_its_shard) {
  output(R"(treeroute bench town.stp --improve none --oracle 'path starts=2' --seed 1..4 --out "it's.csv")"
         " --slurm --shards 2 --dry-run >job.sh");
  BOOST_TEST(contains(read("job.sh"), "#SBATCH --array=1-2\n"));
  output("SLURM_ARRAY_TASK_ID=1 sh job.sh && SLURM_ARRAY_TASK_ID=2 sh job.sh");
  output(R"(treeroute report "it's.csv" --complete --out merged.csv)");
  BOOST_TEST(column_of(path("merged.csv"), "seed") == "1 2 3 4");
}

BOOST_AUTO_TEST_SUITE_END()
