#include <fmt/format.h>

#include <boost/test/unit_test.hpp>

#include "experiments/workspace.hpp"
#include "sweep/results_file.hpp"

using namespace treeroute;
using namespace treeroute::test;

BOOST_FIXTURE_TEST_SUITE(options_test, Workspace)

std::string columns_of(const std::string& path, const std::vector<std::string>& columns) {
  std::string text;
  for (const ResultRow& row : read_results(path)) {
    for (const std::string& column : columns) text += row[column] + (&column == &columns.back() ? "\n" : " ");
  }
  return text;
}

BOOST_AUTO_TEST_CASE(a_spec_takes_columns_sinks_and_prices) {
  write("line.csv", "p,q,length,toll\na,b,1,10\nb,c,1,20\nc,d,1,40\n");
  write("cables.csv", "name,capacity,cost\nthin,1,1\nthick,3,2\n");
  write("line.spec",
        "files = line.csv\nterminals = all\ncolumns = from=p,to=q\ncolumns = weight=toll\nkappa = 1\n"
        "[sinks]\nproblem = cmtr\nsink = a, a+d\n[prices]\nlambda = 3\ncables = cables.csv\ntrench = 0, 5\n");
  output("treeroute bench line.spec --algorithm exact");
  BOOST_TEST(columns_of(path("results.csv"), {"sink", "lambda", "cables", "trench", "cost"}) ==
             "a    110\na+d    40\na 3   70\na 3  5 420\na  cables.csv  100\na  cables.csv 5 450\n");
  BOOST_TEST(
      contains(output("treeroute report results.csv --by cables,trench --where set=prices --columns cost/least,cost"),
               "cables.csv  5           1.0000   450"));
  BOOST_TEST(refuses("echo huge,9,3 >>cables.csv; treeroute bench line.spec --algorithm exact", "--fresh"));
}

BOOST_AUTO_TEST_CASE(a_spec_takes_planning_terms) {
  write("line.csv", "from,to,length,dig\na,b,1,0\nb,c,10,\n");
  write("cables.csv", "name,capacity,cost\nthin,1,1\nthick,2,3\n");
  write("best.csv", "instance,trench,prize-per-demand,best\nline,1,,21\nline,1,5,6\n");
  write("terms.spec",
        "files = line.csv\nterminals = all\ncolumns = trench=dig\ntrench = 1\nfeeders = 1\nbest = best.csv\n"
        "[prizes]\nproblem = cnd\nlambda = 2\nprize-per-demand = 5, 50\n"
        "[radial]\nproblem = cmst\ncables = cables.csv\nsupply = 1, 2\n");
  output("treeroute bench terms.spec");
  BOOST_TEST(columns_of(path("results.csv"), {"status", "cables", "cost"}) ==
             "ok  6\nok  21\ninfeasible cables.csv \nok cables.csv 23\n");
  BOOST_TEST(columns_of(path("results.csv"), {"best"}) == "6\n\n\n\n");
}

BOOST_AUTO_TEST_CASE(a_run_that_finds_no_design_is_a_row) {
  // The supplies add up to the demand, but no sink can serve two terminals.
  write("star.csv", "from,to,length\ns,m,1\nt,m,1\na,m,1\nb,m,1\nc,m,1\n");
  write("homes.csv", "node,demand\na,2\nb,2\nc,2\n");
  output("treeroute bench star.csv --terminals homes.csv --sink s+t --problem cnd --lambda 9 --supply 3");
  BOOST_TEST(columns_of(path("results.csv"), {"status"}) == "no-design\n");
}

BOOST_AUTO_TEST_CASE(a_spec_takes_the_options_of_maps) {
  write("streets.csv", "WKT,kind\n\"LINESTRING (0 0,1000 0)\",road\n\"LINESTRING (0 30,1000 30)\",river\n");
  write("homes.csv", "name,x,y\nwest,100,20\neast,700,20\n");
  write("map.spec",
        "files = streets.csv\nterminals = homes.csv\nedges-where = kind=road\ncrs = metres\n"
        "sink-at = 0,0\nsink-at = 1000,0\nproblem = steiner\n");
  output("mkdir elsewhere; cd elsewhere; treeroute bench ../map.spec --out ../map.csv");
  BOOST_TEST(columns_of(path("map.csv"), {"cost", "input"}) ==
             "440 terminals=homes.csv sink-at=0,0 sink-at=1000,0 edges-where=kind=road crs=metres\n");
}

BOOST_AUTO_TEST_CASE(an_option_with_no_column_of_its_own_is_varied_and_recorded) {
  output("treeroute bench town.stp --gap 0 --out plain.csv");
  BOOST_TEST(!contains(read("plain.csv"), ",options"));
  output("treeroute bench town.stp --gap 0,25.0,25 --out plain.csv");
  BOOST_TEST(columns_of(path("plain.csv"), {"format", "options"}) == "treeroute-sweep-1 \ntreeroute-sweep-3 gap=25\n");
  BOOST_TEST(contains(output("treeroute report plain.csv"), "gap=25"));
  output("treeroute bench town.stp --gap 25 --improve search --time-limit 1e6");
  BOOST_TEST(columns_of(path("results.csv"), {"status", "optimal"}) == "ok 0\n");
}

BOOST_AUTO_TEST_CASE(no_field_is_a_formula_and_names_come_back_whole) {
  for (const char* name : {"=1+1.stp", "'@a.stp", "'b.stp", "-2.stp"}) write(name, read("town.stp"));
  output("rm town.stp; treeroute bench . --improve none");
  BOOST_TEST(columns_of(path("results.csv"), {"instance", "file"}) ==
             "'@a '@a.stp\n'b 'b.stp\n-2 -2.stp\n=1+1 =1+1.stp\n");
  for (const char* fields : {",'=1+1,'=1+1.stp,", ",''@a,''@a.stp,", ",'b,'b.stp,", ",-2,'-2.stp,"})
    BOOST_TEST(contains(read("results.csv"), fields), fields);
  // Release 1.1 wrote no such apostrophe.
  BOOST_TEST(contains(output("sed -i \"s/,'=/,=/g\" results.csv; treeroute bench . --improve none"), "4 were there"));
  BOOST_TEST(contains(read("results.csv"), ",'=1+1,'=1+1.stp,"));
}

BOOST_AUTO_TEST_CASE(a_best_cost_without_prices_is_not_that_of_a_priced_run) {
  write("best.csv", "instance,trench,best\ntown,,100\ntown,2,300\n");
  output("treeroute bench town.stp --problem steiner --trench 0,2,3 --best best.csv");
  BOOST_TEST(columns_of(path("results.csv"), {"best"}) == "100\n300\n\n");
  BOOST_TEST(contains(output("treeroute report results.csv"), "in 2 runs the lower bound exceeds the best known cost"));
}

BOOST_AUTO_TEST_CASE(a_sweep_that_has_grown_repeats_no_run_of_another_shard) {
  for (const std::string name : {"part$k.csv", "array.shard-$k-of-3.csv"}) {
    const auto shards = [&](const std::string& seeds) {
      return fmt::format(
          "for k in 1 2 3; do treeroute bench town.stp --kappa 4,8,16 --lambda 2 --improve none --seed {} "
          "--shard $k/3 --out {}; done; treeroute report --complete {}",
          seeds, name, name[0] == 'p' ? "part?.csv" : "array.csv");
    };
    output(shards("1,2") + " --out before.csv");
    output(shards("1..3") + " --where seed=1,2 --out after.csv");
    BOOST_TEST(columns_of(path("after.csv"), {"id", "seconds"}) == columns_of(path("before.csv"), {"id", "seconds"}));
    BOOST_TEST(!contains(output(shards("1..3")), "repeat"));
    output("rm *.csv");
  }
}

BOOST_AUTO_TEST_CASE(a_requeued_task_keeps_its_rows) {
  output("treeroute bench town.stp --problem steiner --fresh --slurm --dry-run >job.sh");
  const std::string task = "SLURM_ARRAY_TASK_ID=1 sh job.sh";
  output(task);
  BOOST_TEST(contains(output("SLURM_RESTART_COUNT=1 " + task), "1 were there already"));
  BOOST_TEST(!contains(output(task), "there already"));
}

BOOST_AUTO_TEST_SUITE_END()
