#include <boost/test/unit_test.hpp>

#include "experiments/workspace.hpp"
#include "report/latex_text.hpp"
#include "report/page/report_page.hpp"
#include "report/trace.hpp"
#include "support/text.hpp"

using namespace treeroute;
using namespace treeroute::test;

BOOST_FIXTURE_TEST_SUITE(charts_test, Workspace)

std::string lines_of(const Chart& chart) {
  std::string text;
  for (const ChartSeries& series : chart.series) {
    text += series.name + ":";
    for (const ChartPoint& point : series.points) text += " " + format_number(point.x) + "," + format_number(point.y);
    text += "\n";
  }
  return text;
}

BOOST_AUTO_TEST_CASE(a_trace_gives_stairs_of_what_is_known) {
  const std::string file =
      write("run.csv", "seconds,step,cost,lower_bound\n0,bound,,40\n0.5,cover,90,40\n2,search,70,\n4,bound,70,56\n");
  BOOST_TEST(lines_of(trace_chart(read_trace_files({file}))) == "cost: 0.5,90 2,70 4,70\nbound: 0.001,40 4,56 4,56\n");
  BOOST_TEST(contains(output("treeroute report run.csv"), "1.2500"));
  BOOST_TEST(
      contains(output("cp run.csv other.csv; treeroute report run.csv other.csv --format svg"), ">other: bound<"));
  BOOST_TEST(refuses("echo 5,search,cheap, >>run.csv; treeroute report --trace run.csv", "line 6: cost 'cheap'"));
}

BOOST_AUTO_TEST_CASE(cost_and_bound_are_plotted_against_size) {
  std::vector<ResultRow> rows;
  for (const auto& [terminals, cost] : {std::pair(1000, 150), {10, 100}, {1000, 100}}) {
    ResultRow& row = rows.emplace_back();
    row.set("status", "ok");
    row.set("terminals", terminals);
    row.set("cost", cost);
    row.set("lower_bound", 75);
    row.set("best", 100);
  }
  BOOST_TEST(lines_of(size_chart(select_rows(rows, {}), {}, "terminals")) ==
             "cost: 10,1 1000,1.25\nbound: 10,0.75 1000,0.75\n");
}

BOOST_AUTO_TEST_CASE(improved_runs_show_the_trees_of_their_oracles) {
  output("treeroute bench town.stp --kappa 4 --lambda 2 --oracle mehlhorn,path --improve none,quick");
  BOOST_TEST(contains(output("treeroute report results.csv --where improve=quick"), "tree/least"));
  BOOST_TEST(!contains(output("treeroute report results.csv --where improve=none"), "tree/least"));
  BOOST_TEST(contains(output("treeroute report results.csv --format svg"), "over the least cost found"));
}

BOOST_AUTO_TEST_CASE(latex_spells_what_is_not_ascii) {
  BOOST_TEST(latex_escaped("Łódź_κ í Ж") == R"({\L}\'{o}d\'{z}\_$\kappa$ \'{\i} \trchar{0416}{Ж})");
}

BOOST_AUTO_TEST_SUITE_END()
