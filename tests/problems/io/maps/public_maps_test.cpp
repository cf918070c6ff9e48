#include <nlohmann/json.hpp>

#include "problems/io/maps/map_files.hpp"

using namespace treeroute;
using namespace treeroute::test;

// The figures are those of the data's own notes, which another program measured. In Hamburg's centre it counted
// twice 29 m that are drawn twice.
BOOST_AUTO_TEST_SUITE(public_maps_test, *boost::unit_test::tolerance(2e-4))

BOOST_AUTO_TEST_CASE(the_districts_have_their_pieces_and_buildings) {
  if (!have_public_data()) return;
  struct Known {
    const char* streets;
    const char* buildings;
    const char* pieces;
    std::size_t terminals;
  };
  for (const Known& known :
       {Known{"hamburg_centre/passable.geojson", "hamburg_centre/obstacles-processed.geojson", "in 18 pieces: 15490",
              219},
        {"hamburg_rural/streets.geojson", "hamburg_rural/buildings.geojson", "in 5 pieces: 22215", 582},
        {"heide_network/pipes.geojson", "heide_network/consumers.geojson", "6544.8 m, in one piece", 158}}) {
    ReadOptions options = with_option(&ReadOptions::terminals, shared_path("data/gis/") + known.buildings);
    options.map.terminals.where = {"building"};
    const Dataset dataset = read_dataset(shared_path("data/gis/") + known.streets, options);
    BOOST_TEST(notes_once(dataset, known.pieces));
    BOOST_TEST(dataset.terminals.size() == known.terminals);
  }
}

BOOST_AUTO_TEST_CASE(the_steiner_trees_have_their_lengths) {
  if (!have_public_data()) return;
  const auto cost = [](const std::string& words) {
    const Outcome solved =
        run_shell(fmt::format("cd {} && {} solve {} --problem steiner --oracle exact --json",
                              shell_word(shared_path("data/gis")), shell_word(build_path("treeroute")), words));
    return nlohmann::json::parse(solved.out)["cost"].get<double>();
  };
  BOOST_TEST(
      cost("heide/heide_streets.geojson --terminals heide/heide_buildings.geojson --sink-at 9.1019208,54.1939744") ==
      4792.7);
  BOOST_TEST(cost("topotherm/roads.gpkg --terminals topotherm/sinks.gpkg --sinks topotherm/source.gpkg") == 8130.8);
}

BOOST_AUTO_TEST_SUITE_END()
