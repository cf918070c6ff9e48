#include "problems/io/reading.hpp"

#include <filesystem>
#include <map>
#include <set>

#include "io/write.hpp"

namespace treeroute::test {

BOOST_AUTO_TEST_SUITE(public_formats_test)

/// A refusal's cause, and the options that resolve it.
struct Remedy {
  std::string cause;
  ReadOptions options;
};

std::map<std::string, Remedy> known_refusals() {
  const Remedy unplaced{"has no coordinates", with_option(&ReadOptions::missing_weight, "estimate")};
  return {{"C13-B.stp", {"no root", with_sinks({"1"})}},
          {"digraph.lgf", {"--weight chooses from 'capacity'", with_option(&ReadOptions::weight, "capacity")}},
          {"capmst1.txt", {"holds 20 instances", with_option(&ReadOptions::instance, "te80-1")}},
          {"capmst2.txt", {"holds 15 instances", with_option(&ReadOptions::instance, "cm100r2")}},
          {"Cogentco.graphml", unplaced},
          {"Dfn.graphml", unplaced},
          {"Geant2012.graphml", unplaced},
          {"Kdl.graphml", unplaced}};
}

BOOST_AUTO_TEST_CASE(every_instance_file_reads_or_names_its_remedy) {
  if (!have_public_data()) return;
  const std::map<std::string, Remedy> refusals = known_refusals();
  const std::set<std::string> extensions{".stp", ".gr", ".vrp", ".lgf", ".graphml"};
  const Scratch scratch;
  int count = 0;
  for (const auto& entry : std::filesystem::recursive_directory_iterator(shared_path("data"))) {
    const std::string name = entry.path().filename();
    const bool unrooted = contains(entry.path(), "/prizes/") && entry.path().extension() == ".stp" &&
                          !contains(read_file(entry.path()), "RootP");
    const auto refusal = refusals.find(unrooted ? "C13-B.stp" : name);
    const bool refused = refusal != refusals.end();
    if (!refused && extensions.count(entry.path().extension()) == 0 && !contains(name, "VRPTW")) continue;
    BOOST_TEST_INFO_SCOPE(name);
    ++count;
    if (refused) BOOST_TEST(refuses(read_file(entry.path()), refusal->second.cause));
    const Dataset dataset = read_dataset(entry.path(), refused ? refusal->second.options : ReadOptions());
    BOOST_TEST(dataset.network->edge_count() > 0);
    // The two benchmark sets are all of one kind.
    if (dataset.network->edge_count() > 5000 || name.rfind("instance", 0) == 0 || name.size() == 7) continue;
    for (const std::string format : {"stp", "lgf", "csv", "graphml"}) {
      write_dataset(scratch.path("copy"), dataset, format);
      BOOST_TEST((describe(read_dataset(scratch.path("copy"))) == describe(dataset)), format);
    }
  }
  BOOST_TEST(count > 250);
}

BOOST_AUTO_TEST_CASE(or_library_instances_have_their_published_shape) {
  if (!have_public_data()) return;
  const Dataset unit =
      read_dataset(shared_path("data/orlib/capmst1.txt"), with_option(&ReadOptions::instance, "te80-1"));
  BOOST_TEST(unit.terminals.size() == 80);
  BOOST_TEST(unit.sinks.at(0) == 80);
  const Dataset mixed =
      read_dataset(shared_path("data/orlib/capmst2.txt"), with_option(&ReadOptions::instance, "cm50r1"));
  BOOST_TEST(mentions(demands_of(mixed), "sink=50 1:82 2:36 3:9 "));
  BOOST_TEST(mixed.terminals.size() == 49);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace treeroute::test
