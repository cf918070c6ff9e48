#include "problems/io/reading.hpp"

#include <algorithm>
#include <filesystem>
#include <random>

#include "io/csv/csv.hpp"
#include "io/solution/bill.hpp"
#include "io/write.hpp"

namespace treeroute::test {

BOOST_AUTO_TEST_SUITE(convert_test)

const std::vector<std::string> kWrittenFormats{"stp", "lgf", "csv", "graphml"};

Dataset awkward_dataset(std::mt19937& random) {
  std::vector<std::string> pool{"1",
                                "2",
                                "007",
                                "1e5",
                                "-",
                                "=1+1",
                                "'=1+1",
                                "'",
                                "@nodes",
                                "# x",
                                "#",
                                "a,b",
                                "a;b",
                                "a\"b",
                                "\"",
                                "a\\n",
                                "a\nb",
                                "a\tb",
                                "a\u00A0b",
                                "<&>",
                                "Mühle",
                                "表",
                                "END",
                                "from",
                                "a\nSECTION Graph",
                                "3-4",
                                "nan",
                                "9007199254740993",
                                "```",
                                "Total"};
  std::shuffle(pool.begin(), pool.end(), random);
  const int count = 1 + static_cast<int>(random() % 8);
  const auto node = [&] { return static_cast<int>(random() % count); };
  const std::vector<double> numbers{0, 1, 0.1, 1.234, 1200, 4e-8, 1.0 / 3, kMaxExactCost};
  Dataset dataset;
  auto names = std::make_shared<NodeNames>();
  for (int i = 0; i < count; ++i) names->add(pool[i]);
  dataset.names = names;
  std::vector<WeightedEdge> edges(random() % 12);
  for (WeightedEdge& edge : edges) edge = {node(), node(), numbers[random() % numbers.size()]};
  dataset.network = std::make_shared<Network>(count, edges);
  for (int i = 0; i < count; ++i) {
    if (random() % 2 == 0) dataset.terminals.push_back({i, Decimal::from_scaled(random() % 3 * 1234, random() % 20)});
  }
  std::shuffle(dataset.terminals.begin(), dataset.terminals.end(), random);
  for (auto draws = random() % 4; draws > 0; --draws) {
    const int sink = node();
    if (std::count(dataset.sinks.begin(), dataset.sinks.end(), sink) == 0) dataset.sinks.push_back(sink);
  }
  if (random() % 2 == 0) dataset.kappa = random() % 2 == 0 ? Decimal::infinity() : Decimal::from_scaled(1250, 2);
  if (random() % 2 == 0) dataset.lambda = Decimal(3);
  if (random() % 2 == 0) {
    dataset.points.resize(count);
    dataset.points[node()] = {-8.125, 1.0 / 3};
    dataset.geographic = random() % 2 == 0;
  }
  if (random() % 4 == 0) dataset.scope = "a part, \"only\"";
  return dataset;
}

BOOST_AUTO_TEST_CASE(round_trips_keep_everything_in_order) {
  std::mt19937 random(1);
  const Scratch scratch;
  for (int round = 0; round < 100; ++round) {
    const Dataset dataset = awkward_dataset(random);
    for (const std::string& format : kWrittenFormats) {
      write_dataset(scratch.path("net." + format), dataset);
      BOOST_TEST_INFO(format);
      BOOST_TEST(describe(read_dataset(scratch.path("net." + format))) == describe(dataset));
    }
  }
}

BOOST_AUTO_TEST_CASE(a_first_row_of_names_is_no_part_of_the_header) {
  for (const std::string name : {"Depot", "m"}) {
    const Scratch scratch;
    const Dataset dataset = read_dataset(scratch.write("net.csv", "from,to,cost,node\n,,," + name + "\n,,,5\n,,,6\n"));
    BOOST_REQUIRE(dataset.names->size() == 3);
    BOOST_TEST((*dataset.names)[0] == name);
    ReadOptions unweighted;
    unweighted.missing_weight = "1";
    const std::string edges = scratch.write("edges.csv", "from,to\na," + name + "\n1,2\n2,3\n");
    BOOST_TEST(read_dataset(edges, unweighted).network->edge_count() == 3);
  }
}

BOOST_AUTO_TEST_CASE(stored_files_of_each_format_still_read) {
  for (const std::string& format : kWrittenFormats) {
    const Dataset dataset = parsed(format_sample("converted." + format));
    BOOST_TEST(describe(dataset) ==
               "geographic Depot Mühle(8.25,53.6) =Old Town 007(8.5,53.5)\n"
               "Depot-Mühle:1200.5 Mühle-=Old Town:3 Depot-=Old Town:7.25 =Old Town-007:2\n"
               "sink=Depot 007:2.5 Depot:0 Mühle:1 kappa=10 lambda=2\n");
    BOOST_TEST(dataset.notes.empty());
  }
}

BOOST_AUTO_TEST_CASE(the_command_stores_its_options_and_keeps_the_cost) {
  const Scratch scratch;
  const std::string input = shell_word(source_path("examples/village-links.csv")) + " --terminals " +
                            shell_word(source_path("examples/village-homes.csv")) + " --kappa 5 --lambda 2";
  const auto cost = [](const std::string& arguments) {
    const Outcome outcome = run_treeroute("solve " + arguments);
    BOOST_TEST_REQUIRE(outcome.status == 0, outcome.err);
    const std::size_t start = outcome.out.find("\ncost ");
    return outcome.out.substr(start, outcome.out.find('\n', start + 1) - start);
  };
  const std::string convert = "convert " + input + " ";
  for (const std::string& format : kWrittenFormats) {
    const std::string output = shell_word(scratch.path("village." + format));
    BOOST_TEST(run_treeroute(convert + output).status == 0);
    BOOST_TEST(cost(output) == cost(input));
  }
  const Outcome piped = run_treeroute("convert - - --to lgf < " + shell_word(scratch.path("village.stp")));
  BOOST_TEST(piped.out == read_file(scratch.path("village.lgf")));
}

BOOST_AUTO_TEST_CASE(a_failed_command_leaves_the_output_alone) {
  const Scratch scratch;
  const std::string good = shell_word(scratch.write("good.csv", "from,to,cost\na,b,1\n"));
  const std::string bad = shell_word(scratch.write("bad.csv", "from,to,cost\na,b,-1\n"));
  const std::string output = shell_word(scratch.write("old.stp", "old"));
  BOOST_TEST(run_treeroute("convert " + bad + " " + output).status == 2);
  BOOST_TEST(run_treeroute("convert " + good + " " + output + " --kappa 0").status == 2);
  BOOST_TEST(mentions(run_treeroute("convert " + good + " " + output + " --to sttp").err, "did you mean 'stp'"));
  BOOST_TEST(read_file(scratch.path("old.stp")) == "old");
  BOOST_TEST(run_treeroute("convert " + good + " " + shell_word(scratch.path("net.xyz"))).status == 2);
  BOOST_TEST(!std::filesystem::exists(scratch.path("net.xyz")));
  BOOST_TEST(run_treeroute("convert " + good + " " + shell_word(scratch.path("absent/net.stp"))).status == 4);
}

BOOST_AUTO_TEST_CASE(names_stay_text_in_a_spreadsheet) {
  for (const std::string name : {"=A1", "+49", "-x", "@x", "007", "1e5", "3-4", "1.50", "9007199254740993", "'=A1"}) {
    BOOST_TEST(csv_name(name) == "'" + name);
    BOOST_TEST(name_in_csv(csv_name(name)) == name);
  }
  for (const std::string name : {"0", "126369539", "Old Town", "'s-Hertogenbosch", "1st Street"}) {
    BOOST_TEST(csv_name(name) == name);
    BOOST_TEST(name_in_csv(name) == name);
  }
  BOOST_TEST(csv_field("a,\"b\"") == "\"a,\"\"b\"\"\"");
}

BOOST_AUTO_TEST_CASE(the_bill_of_materials_lists_copies_load_and_cost) {
  const Dataset dataset = parsed("from,to,cost\n\"Mühle, old\",=B,2.5\n=B,C,4\n");
  Instance instance{dataset.network, dataset.names, 0, {}, {LoadUnit::kDemand, kUnlimited, 10}, 1};
  const Scratch scratch;
  Problem problem;
  problem.instance = instance;
  write_bill(scratch.path("bill.csv"), dataset, problem, {{{0, 25, 3}}, 7.5});
  BOOST_TEST(read_file(scratch.path("bill.csv")) ==
             "\uFEFFfrom,to,copies,load,unit_cost,cost\n\"Mühle, old\",'=B,3,2.5,2.5,7.5\n");
  const CsvFile table = read_csv_file(scratch.path("bill.csv"));
  BOOST_TEST(table.rows.at(0).at(table.column("FROM")) == "Mühle, old");
  BOOST_TEST(table.column("absent") == -1);
}

BOOST_AUTO_TEST_CASE(a_small_table_is_padded_to_its_header) {
  const Scratch scratch;
  const CsvFile table = read_csv_file(scratch.write("t.csv", "a;b\r\n\r\n1\r\n2; 3\r\n"));
  BOOST_TEST((table.rows == std::vector<std::vector<std::string>>{{"1", ""}, {"2", "3"}}));
  BOOST_TEST((table.lines == std::vector<std::int64_t>{3, 4}));
  BOOST_CHECK_THROW(read_csv_file(scratch.write("t.csv", "a,b\n1,2,3\n")), InputError);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace treeroute::test
