#include "experiments/workspace.hpp"
#include "problems/io/maps/map_files.hpp"

using namespace treeroute;
using namespace treeroute::test;

BOOST_FIXTURE_TEST_SUITE(kml_test, Workspace, *boost::unit_test::tolerance(1e-5))

BOOST_AUTO_TEST_CASE(a_folder_is_read_with_its_subfolders) {
  write("doc.kml", format_sample("quay.kml"));
  output("/usr/bin/python3 -m zipfile -c quay.kmz doc.kml");
  for (const char* file : {"doc.kml", "quay.kmz"}) {
    ReadOptions options = with_option(&ReadOptions::terminals, path(file));
    BOOST_TEST(test::refuses(read("doc.kml"), "--terminals-layer Houses", options));
    options.map.terminals.layer = "Houses";
    options.map.sinks_file = path(file);
    options.map.sinks.layer = "Exchanges";
    const Dataset dataset = read_dataset(path(file), options);
    BOOST_TEST(demands_of(dataset) == "sink=Depot Mill:2 Store:3");
    BOOST_TEST(apart(dataset, "Depot", "Store") == 2 * 111.3195 + 2 * 110.5743);
    BOOST_TEST(notes_once(dataset, "the folders that are read: 'Lanes', 'Roads'"));
  }
}

BOOST_AUTO_TEST_CASE(a_faulty_position_is_refused_with_its_line) {
  BOOST_TEST(test::refuses(with_replaced(format_sample("quay.kml"), "30.002,0,0", "30.002"),
                           "line 4: the coordinate is missing"));
}

BOOST_AUTO_TEST_SUITE_END()
