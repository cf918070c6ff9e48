#include "experiments/workspace.hpp"
#include "problems/io/maps/map_files.hpp"

using namespace treeroute;
using namespace treeroute::test;

/// The example district, and GDAL to save it in other ways.
struct District : Workspace {
  District() {
    std::filesystem::copy(source_path("examples/district"), path(""));
    expected = length("streets.geojson", "buildings.geojson");
  }

  /// The length of the streets and the drops.
  double length(const std::string& streets, const std::string& buildings, ReadOptions options = {}) const {
    options.terminals = path(buildings);
    const Dataset dataset = read_dataset(path(streets), options);
    BOOST_TEST(dataset.names->find("1 High Street").has_value());
    return total_weight(dataset);
  }
  double expected = 0;
};

// Projections differ from the ellipsoid by up to 0.04%.
BOOST_FIXTURE_TEST_SUITE(gdal_test, District, *boost::unit_test::tolerance(1e-3))

BOOST_AUTO_TEST_CASE(each_format_and_system_gives_the_same_lengths) {
  output(
      "ogr2ogr -t_srs EPSG:32631 utm.shp streets.geojson && ogr2ogr -t_srs EPSG:3857 web.geojson streets.geojson && "
      "ogr2ogr -t_srs '+proj=tmerc +lon_0=3 +datum=WGS84 +units=us-ft' feet.gpkg streets.geojson && "
      "ogr2ogr streets.kml streets.geojson && ogr2ogr -t_srs EPSG:25831 utm.geojson buildings.geojson");
  for (const char* streets : {"utm.shp", "web.geojson", "feet.gpkg", "streets.kml"}) {
    BOOST_TEST(length(streets, "utm.geojson") == expected, streets);
  }
  BOOST_TEST(length("feet.gpkg", "buildings.geojson") == expected);
}

BOOST_AUTO_TEST_CASE(a_layer_is_chosen_by_its_geometry_or_its_name) {
  output(
      "ogr2ogr all.gpkg streets.geojson && ogr2ogr -update all.gpkg buildings.geojson && ogr2ogr -update all.gpkg "
      "exchanges.geojson");
  BOOST_TEST(
      refuses("treeroute solve all.gpkg --terminals all.gpkg", "'buildings', 'exchanges'; --terminals-layer NAME"));
  ReadOptions options;
  options.map.terminals.layer = "buildings";
  BOOST_TEST(length("all.gpkg", "all.gpkg", options) == expected);
}

BOOST_AUTO_TEST_CASE(a_sheet_is_read_as_its_table) {
  write("links.csv", "from,to,cost\n007,Mühle,1.5\nMühle,\"b, c\",2\n");
  write("homes.csv", "node,demand\n007,3\n\"b, c\",0.25\n");
  for (const std::string book : {"book.xlsx", "book.ods"}) {
    output(fmt::format("ogr2ogr {0} links.csv && ogr2ogr -update {0} homes.csv", book));
    ReadOptions options;
    options.terminals = path(book);
    options.map.edges.layer = "links";
    options.map.terminals.layer = "homes";
    BOOST_TEST(describe(read_dataset(path(book), options)) ==
               describe(read_dataset(path("links.csv"), with_option(&ReadOptions::terminals, path("homes.csv")))));
  }
}

BOOST_AUTO_TEST_CASE(an_old_workbook_is_read_as_its_table) {
  write("make.py", R"(import xlwt
book = xlwt.Workbook()
sheet = book.add_sheet("links")
for row, cells in enumerate([("from", "to", "cost"), ("007", "M\u00fchle", 1.5), ("M\u00fchle", 12, 2)]):
    for column, cell in enumerate(cells):
        sheet.write(row, column, cell)
book.save("book.xls"))");
  output("/usr/bin/python3 make.py");
  BOOST_TEST(edges_of(read_dataset(path("book.xls"))) == "007-Mühle:1.5 Mühle-12:2");
}

BOOST_AUTO_TEST_CASE(an_extract_gives_its_highways_and_buildings) {
  write("town.osm", R"(<?xml version="1.0"?><osm version="0.6">
<node id="1" lat="0" lon="10"/><node id="2" lat="0" lon="10.01"/><node id="3" lat="0.0009" lon="10.004"/>
<node id="4" lat="0.0009" lon="10.006"/><node id="5" lat="0.0012" lon="10.005"/>
<way id="11"><nd ref="1"/><nd ref="2"/><tag k="highway" v="residential"/><tag k="surface" v="sett"/></way>
<way id="12"><nd ref="1"/><nd ref="5"/><tag k="waterway" v="stream"/></way>
<way id="13"><nd ref="3"/><nd ref="4"/><nd ref="5"/><nd ref="3"/><tag k="building" v="yes"/></way></osm>)");
  output("osmconvert town.osm -o=town.osm.pbf");
  for (const char* extract : {"town.osm", "town.osm.pbf"}) {
    ReadOptions options = with_option(&ReadOptions::terminals, path(extract));
    for (const char* where : {"", "surface=sett"}) {
      options.map.edges.where = where;
      const Dataset dataset = read_dataset(path(extract), options);
      BOOST_TEST(demands_of(dataset) == "13:1");
      BOOST_TEST(total_weight(dataset) == 1113.19 + 110.57);
    }
  }
}

BOOST_AUTO_TEST_CASE(only_the_named_file_is_read) {
  write(
      "pointer.kml",
      R"(<OGRVRTDataSource><OGRVRTLayer name="streets"><SrcDataSource>streets.geojson</SrcDataSource></OGRVRTLayer></OGRVRTDataSource>)");
  BOOST_TEST(contains(output("ogrinfo -ro -al -so pointer.kml"), "Feature Count: 9"));
  BOOST_TEST(refuses("treeroute convert pointer.kml --to stp", "pointer.kml: GDAL's ogrinfo failed"));
  output("gzip -k streets.geojson && ogr2ogr ./'-a; b.gpkg' streets.geojson");
  BOOST_TEST(refuses("treeroute convert /vsigzip/streets.geojson.gz --to stp", "cannot be read"));
  BOOST_TEST(length("-a; b.gpkg", "buildings.geojson") == expected);
}

BOOST_AUTO_TEST_CASE(a_damaged_file_and_a_missing_program_are_named) {
  output("ogr2ogr cut.shp streets.geojson && truncate -s 900 cut.shp");
  BOOST_TEST(refuses("treeroute convert cut.shp --to stp", "cut.shp: GDAL's ogr2ogr failed"));
  BOOST_TEST(refuses("program=$(command -v treeroute); PATH=$PWD $program convert cut.shp --to stp",
                     "install the package gdal-bin"));
}

BOOST_AUTO_TEST_CASE(a_projected_design_is_drawn_at_its_place_on_earth) {
  output(
      "ogr2ogr -t_srs EPSG:32631 utm.geojson streets.geojson && set -- --terminals buildings.geojson --sinks "
      "exchanges.geojson && "
      "treeroute solve utm.geojson \"$@\" --problem steiner --out plan.json && treeroute draw utm.geojson plan.json "
      "\"$@\" --out map.geojson");
  BOOST_TEST(contains(output("ogrinfo -ro -al -q -where \"name = 'West'\" map.geojson"), "POINT (3.00095"));
}

BOOST_AUTO_TEST_SUITE_END()
