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
    for (const std::vector<std::string>& where : {std::vector<std::string>{}, {"surface=sett"}}) {
      options.map.edges.where = where;
      const Dataset dataset = read_dataset(path(extract), options);
      BOOST_TEST(demands_of(dataset) == "13:1");
      BOOST_TEST(total_weight(dataset) == 1113.19 + 110.57);
    }
  }
}

BOOST_AUTO_TEST_CASE(only_the_named_file_is_read) {
  write(
      "pointer.mif",
      R"(<OGRVRTDataSource version="1"><OGRVRTLayer name="streets"><SrcDataSource>streets.geojson</SrcDataSource></OGRVRTLayer></OGRVRTDataSource>)");
  BOOST_TEST(contains(output("ogrinfo -ro -al -so pointer.mif"), "Feature Count: 9"));
  BOOST_TEST(refuses("treeroute convert pointer.mif --to stp", "pointer.mif: GDAL's ogrinfo failed"));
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

BOOST_AUTO_TEST_CASE(drawings_mapinfo_and_zipped_layers_are_read) {
  output(
      "ogr2ogr -t_srs EPSG:32631 s.tab streets.geojson && ogr2ogr -f 'MapInfo File' s.mif streets.geojson && "
      "ogr2ogr -t_srs EPSG:32631 s.dxf streets.geojson && mkdir in && ogr2ogr in/s.shp streets.geojson && "
      "ogr2ogr in/b.shp buildings.geojson && /usr/bin/python3 -m zipfile -c both.zip in && "
      "/usr/bin/python3 -m zipfile -c one.zip streets.geojson cables.csv");
  for (const char* streets : {"s.tab", "s.mif", "one.zip"})
    BOOST_TEST(length(streets, "buildings.geojson") == expected, streets);
  ReadOptions options;
  options.map.edges.crs = "EPSG:32631";
  BOOST_TEST(length("s.dxf", "buildings.geojson", options) == expected);
  BOOST_TEST(refuses("treeroute convert both.zip --to stp", "--layer NAME"));
  options = {};
  options.map.edges.layer = "s";
  options.map.terminals.layer = "b";
  BOOST_TEST(length("both.zip", "both.zip", options) == expected);
  write("farm.yaml", "turbines: [1, 2]\n");
  BOOST_TEST(refuses("treeroute solve s.tab --terminals farm.yaml", "farm.yaml: YAML is not read"));
  BOOST_TEST(test::refuses("site:\n  turbines:\n    - 1\n", "YAML is not read"));
}

BOOST_AUTO_TEST_CASE(a_drawing_has_closed_lines_for_buildings_and_a_unit_in_doubt) {
  const auto polyline = [](const char* layer, int closed, const std::vector<Point>& points) {
    std::string text = fmt::format("0\nLWPOLYLINE\n8\n{}\n90\n{}\n70\n{}\n", layer, points.size(), closed);
    for (const Point& point : points) text += fmt::format("10\n{}\n20\n{}\n", 1000 * point.x, 1000 * point.y);
    return text;
  };
  write("site.dxf", "0\nSECTION\n2\nHEADER\n9\n$INSUNITS\n70\n4\n0\nENDSEC\n0\nSECTION\n2\nENTITIES\n" +
                        polyline("road", 0, {{0, 0}, {90, 0}}) +
                        polyline("house", 1, {{40, 10}, {50, 10}, {50, 20}, {40, 20}}) +
                        "0\nTEXT\n8\nhouse\n10\n9\n20\n9\n1\nSchool\n0\nENDSEC\n0\nEOF\n");
  const std::string solve =
      "treeroute solve site.dxf --edges-where Layer=road --terminals site.dxf --sink-at 0,0 --problem steiner";
  BOOST_TEST(refuses(solve, "--crs millimetres"));
  BOOST_TEST(mentions(output(solve + " --crs millimetres"), "cost         60\n"));
}

BOOST_AUTO_TEST_CASE(a_shapefile_s_parts_must_agree) {
  output("ogr2ogr b.shp buildings.geojson && ogr2ogr -limit 80 few.shp buildings.geojson && cp b.dbf whole");
  const std::string solve = "treeroute solve streets.geojson --problem steiner --terminals b.shp";
  BOOST_TEST(refuses("cp few.dbf b.dbf && " + solve, "has 89 shapes, but its .dbf file has 80 rows"));
  BOOST_TEST(refuses("head -c -200 whole > b.dbf && " + solve, "has 89 shapes, but"));
  BOOST_TEST(refuses("rm b.dbf && " + solve, ".dbf file, with its ids and demands, is missing"));
  BOOST_TEST(refuses("rm b.shx && " + solve, ".shx file is missing"));
}

BOOST_AUTO_TEST_CASE(a_geopackage_keeps_its_keys_and_its_curved_polygons) {
  write("homes.csv", "wkt,plot,demand\nPOINT (3.001 54),71,2\nPOINT (3.002 54),45,3\n");
  write("loads.csv", "node,demand\n2,5\n4,6\n");
  output(
      "ogr2ogr all.gpkg streets.geojson && ogr2ogr -update -nlt CURVEPOLYGON all.gpkg buildings.geojson && "
      "ogr2ogr -oo AUTODETECT_TYPE=YES -oo KEEP_GEOM_COLUMNS=NO -a_srs EPSG:4326 -lco FID=plot homes.gpkg homes.csv && "
      "ogr2ogr -oo AUTODETECT_TYPE=YES -lco FID=node loads.gpkg loads.csv");
  BOOST_TEST(length("all.gpkg", "all.gpkg") == expected);
  BOOST_TEST(notes_once(read_dataset(path("all.gpkg")), "'streets' is read; --layer chooses another of 'buildings'"));
  ReadOptions options = with_option(&ReadOptions::terminals, path("homes.gpkg"));
  const std::string street = layer_text({line_feature("[[3, 54], [3.003, 54]]")}, "");
  BOOST_TEST(demands_of(parsed(street, options)) == "45:3 71:2");
  options.columns = "node=plot";
  BOOST_TEST(demands_of(parsed(street, options)) == "45:3 71:2");
  BOOST_TEST(demands_of(parsed("from,to,cost\n1,2,1\n2,4,1\n",
                               with_option(&ReadOptions::terminals, path("loads.gpkg")))) == "2:5 4:6");
}

BOOST_AUTO_TEST_CASE(a_projection_s_scale_is_measured_at_the_data) {
  for (const char* code : {"3034", "3035", "32626", "25837", "3995", "28992"}) {
    output(fmt::format("rm -f far.gpkg && ogr2ogr -t_srs EPSG:{} far.gpkg streets.geojson", code));
    BOOST_TEST(length("far.gpkg", "buildings.geojson") == expected, code);
  }
  // At 60 degrees north, Web Mercator doubles lengths. Points have no lines whose lengths would show it.
  ReadOptions options;
  options.map.edges.crs = "EPSG:3857";
  BOOST_TEST(total_weight(parsed("id,x,y\na,0,8399738\nb,1000,8399738\n", options)) == 501.26);
  BOOST_TEST(total_weight(parsed(layer_text({point_feature("a", 0, 8399738), point_feature("b", 1000, 8399738)},
                                            "EPSG:3857"))) == 501.26);
}

BOOST_AUTO_TEST_CASE(gdal_s_advice_on_settings_that_it_is_not_given_is_left_out) {
  write("ogr2ogr", "#!/bin/sh\necho 'ERROR 1: The feature is too large. Set OGR_LARGEST_SIZE to 0.' >&2\n");
  const Outcome outcome =
      run("ogr2ogr s.gpkg streets.geojson && chmod +x ogr2ogr && PATH=$PWD:$PATH treeroute convert s.gpkg --to stp");
  BOOST_TEST(mentions(outcome.err, "The feature is too large\n"));
}

BOOST_AUTO_TEST_SUITE_END()
