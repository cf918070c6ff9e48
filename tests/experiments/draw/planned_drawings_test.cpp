#include <boost/test/unit_test.hpp>

#include "experiments/planned_sample.hpp"

using namespace treeroute::test;
using nlohmann::json;

BOOST_FIXTURE_TEST_SUITE(planned_drawings_test, PlannedSample)

/// The properties of a drawing's features, by "KIND NAME" or "KIND FROM".
std::map<std::string, json> properties_by_name(const json& drawing) {
  std::map<std::string, json> found;
  for (const json& feature : drawing["features"]) {
    const json& properties = feature["properties"];
    found[properties["kind"].get<std::string>() + " " + properties.value("name", properties.value("from", ""))] =
        properties;
  }
  return found;
}

BOOST_AUTO_TEST_CASE(drawings_tell_new_from_existing_and_served_from_left_out) {
  const std::string draw = "treeroute draw @input.args solution-v3.json ";
  std::map<std::string, json> map = properties_by_name(json::parse(output(draw + "--to geojson")));
  const auto has = [&](const std::string& feature, const json& wanted) {
    for (const auto& [name, value] : wanted.items()) BOOST_TEST(map[feature][name] == value, feature << " " << name);
  };
  has("edge j", {{"work", "reuse"}, {"copies", 0}, {"built", 4}, {"capacity", 4}, {"cost", 0}});
  has("edge A", {{"work", "duct"}, {"capacity", 2}, {"cost", 2}, {"cables", "1 × small"}});
  has("edge B", {{"work", "trench"}, {"load", 3}, {"capacity", 5}, {"cost", 34.5}});
  has(map.count("existing E") > 0 ? "existing E" : "existing C", {{"capacity", 1}});
  has("terminal C", {{"served", false}, {"prize", 100}});
  has("terminal A", {{"served", true}, {"served_by", "W"}});
  has("sink W", {{"open", true}, {"opening", 30}, {"supply", 6}});
  has("sink E", {{"open", false}});
  BOOST_TEST(map["edge A"]["stroke"] != map["edge B"]["stroke"]);
  map = properties_by_name(json::parse(output(draw + "--to geojson --colour sink")));
  BOOST_TEST(map["edge A"]["stroke"] == map["edge B"]["stroke"]);

  const std::string svg = output(draw);
  for (const char* part : {">closed sink<", ">terminal left out<", ">existing duct or cable<", "C: demand 2, left out",
                           "E: sink, closed", "existing capacity 4, load 4", ">large (5)<", "demand 4 of 6"})
    BOOST_TEST(contains(svg, part), part);
  BOOST_TEST(!contains(svg, "huge"));
}

BOOST_AUTO_TEST_CASE(the_order_and_loads_of_a_files_edges_make_no_difference) {
  json plan = parsed("solution-v3.json");
  std::reverse(plan["installed"].begin(), plan["installed"].end());
  for (json& edge : plan["installed"]) edge.erase("load");
  write("other.json", plan.dump());
  BOOST_TEST(output("treeroute draw @input.args other.json") == output("treeroute draw @input.args solution-v3.json"));
}

BOOST_AUTO_TEST_CASE(a_drawing_is_the_next_phases_existing_layer) {
  output("treeroute solve @district.args --draw first.geojson");
  const json second = json::parse(output(
      "treeroute solve @district.args --existing first.geojson --prize-per-demand 0 --json --draw second.geojson"));
  const json third = json::parse(output("treeroute solve @district.args --existing second.geojson --json"));
  const json again = json::parse(output("treeroute solve @district.args --existing first.geojson --json"));
  BOOST_TEST(second["cost"] == 0);
  BOOST_TEST(third["totals"]["reused"].get<double>() > 0.9 * again["totals"]["reused"].get<double>());
  BOOST_TEST(again["totals"]["reused"].get<double>() > 3500);
}

BOOST_AUTO_TEST_CASE(long_routes_end_at_the_trunks) {
  std::string links = "from,to,cost\n";
  std::string nodes = "node,lon,lat,demand\nn0,3,54,0\n";
  for (int node = 1; node <= 1100; ++node) {
    links += "n" + std::to_string(node - 1) + ",n" + std::to_string(node) + ",1\n";
    nodes += "n" + std::to_string(node) + ",3," + std::to_string(54 + 1e-4 * node) + ",1\n";
  }
  write("links.csv", links);
  write("nodes.csv", nodes);
  const Outcome outcome =
      run("treeroute solve links.csv --terminals nodes.csv --sink n0 --problem cnd --lambda 2000 --improve none --draw "
          "a.geojson --draw a.html");
  BOOST_TEST(contains(outcome.err, "a route's line ends where"), outcome.err);
  BOOST_TEST((read("a.geojson").size() < 1'500'000 && read("a.html").size() < 500'000));
}

BOOST_AUTO_TEST_CASE(gdal_writes_layers_in_the_inputs_system) {
  // Web Mercator is measured in degrees, so the drawing must go back.
  output(
      "ogr2ogr -t_srs EPSG:3857 mercator.geojson district/streets.geojson && sed -i s,district/streets,mercator, "
      "district.args");
  output(
      "treeroute solve @district.args --out plan.json --draw plan.gpkg --draw plan.kml --draw plan.dxf --draw "
      "plan.html");
  const std::string layers = output("ogrinfo -so -al plan.gpkg");
  for (const char* part : {"Layer name: cables\nGeometry: Line String", "Layer name: routes",
                           "Layer name: terminals\nGeometry: Point\nFeature Count: 89", "Layer name: sinks",
                           "ID[\"EPSG\",3857]", "Extent: (33", "street: String"})
    BOOST_TEST(contains(layers, part), part);
  const std::string sum = output("ogrinfo -q plan.gpkg -sql 'SELECT SUM(cost) FROM cables'");
  BOOST_TEST(std::abs(std::stod(sum.substr(sum.rfind('=') + 1)) - parsed("plan.json")["cost"].get<double>()) < 1e-3);
  BOOST_TEST(
      (contains(read("plan.kml"), "<name>1 High Street</name>") && contains(read("plan.kml"), "<coordinates>3.00")));
  BOOST_TEST(contains(output("ogrinfo -al plan.dxf"), "Layer (String) = cables"));
  BOOST_TEST(contains(read("plan.html"), "\"outlines\":[[["));
  BOOST_TEST(
      contains(output("treeroute draw town.stp --out town.gpkg && ogrinfo -so -al town.gpkg"), "Undefined Cartesian"));
}

BOOST_AUTO_TEST_SUITE_END()
