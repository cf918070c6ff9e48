#include <expat.h>
#include <boost/test/unit_test.hpp>
#include <nlohmann/json.hpp>

#include <set>

#include "draw/picture.hpp"
#include "experiments/workspace.hpp"
#include "generate/generate.hpp"
#include "io/geometry/ground.hpp"
#include "io/read.hpp"
#include "model/routes.hpp"
#include "support/cli.hpp"

using namespace treeroute;
using namespace treeroute::test;

// scripts/test-pages works the HTML page in a browser.
BOOST_FIXTURE_TEST_SUITE(draw_test, Workspace)

bool is_well_formed(const std::string& xml) {
  const std::unique_ptr<XML_ParserStruct, void (*)(XML_Parser)> parser(XML_ParserCreate(nullptr), XML_ParserFree);
  return XML_Parse(parser.get(), xml.data(), static_cast<int>(xml.size()), XML_TRUE) == XML_STATUS_OK;
}

double drawn_distance(const Layout& layout, int from, int to) {
  return std::hypot(layout.points[from].x - layout.points[to].x, layout.points[from].y - layout.points[to].y);
}

BOOST_AUTO_TEST_CASE(stretches_hold_each_installed_edge_once_with_its_routes) {
  const Dataset dataset = read_dataset(path("town.stp"));
  for (const char* options : {"--kappa 4", "--problem cnd --lambda 2.5", "--problem steiner", "--sink 1 --lambda 3"}) {
    output(std::string("treeroute solve town.stp --improve none --out plan.json ") + options);
    const StoredSolution solution = read_solution(path("plan.json"), dataset);
    const Scene scene = make_scene(dataset, &solution, false);
    std::map<int, const Stretch*> stretch_of;
    for (const Stretch& stretch : scene.stretches) {
      for (const int edge : stretch.edges) BOOST_TEST(stretch_of.emplace(edge, &stretch).second);
    }
    BOOST_REQUIRE(stretch_of.size() == solution.installation.edges.size());
    std::map<int, std::vector<int>> routes_on;
    RouteWalker walker(solution.design);
    for (int route = 0; route < solution.design.route_count(); ++route) {
      for (const int edge : walker.route(route).edges) routes_on[edge].push_back(route);
    }
    for (const auto& [edge, load, copies] : solution.installation.edges) {
      const Stretch& stretch = *stretch_of.at(edge);
      BOOST_TEST((stretch.copies == copies && stretch.load == solution.problem.instance.unscaled_load(load) &&
                  stretch.routes == routes_on[edge]));
    }
    const Picture picture(scene, {});
    BOOST_TEST(picture.line_width(2) > picture.line_width(1));
    BOOST_TEST(picture.radius(4) == 2 * picture.radius(1));
  }
}

BOOST_AUTO_TEST_CASE(a_layout_recovers_the_plane_from_distances) {
  std::string table = "id,x,y\n";
  for (int i = 0; i < 30; ++i)
    table += "n" + std::to_string(i) + "," + std::to_string(i % 6 * 10) + "," + std::to_string(i / 6 * 10) + "\n";
  const Dataset dataset = parse_dataset("points.csv", table);
  const Layout given = lay_out(dataset, {0}, false);
  const Layout made = lay_out(dataset, {0}, true);
  BOOST_TEST((given.note.empty() && !made.note.empty()));
  const double scale = drawn_distance(made, 0, 29) / drawn_distance(given, 0, 29);
  for (int node = 1; node < 30; ++node) {
    BOOST_TEST(std::abs(drawn_distance(made, 0, node) / scale - drawn_distance(given, 0, node)) < 4);
  }
}

BOOST_AUTO_TEST_CASE(a_layout_parts_the_nodes_of_any_shape) {
  for (const char* family : {"path", "star", "sparse"}) {
    for (const int nodes : {1, 2, 3, 12}) {
      Recipe recipe;
      recipe.family = family;
      recipe.nodes = nodes;
      recipe.weights = {0, nodes % 2 * 9};
      const Layout layout = lay_out(generate(recipe), {0}, false);
      double least = layout.points[0].known() ? kInfinity : 0;
      for (int from = 0; from < nodes; ++from) {
        for (int to = 0; to < from; ++to) least = std::min(drawn_distance(layout, from, to), least);
      }
      BOOST_TEST(least > 0.01, family << " " << nodes);
    }
  }
}

BOOST_AUTO_TEST_CASE(names_stay_text) {
  write("links.csv", "from,to,cost\n</script><b>,\"a\"\"&\\\",1\n</script><b>,]]><!--,2\n");
  output("treeroute solve links.csv --terminals all --problem steiner --out plan.json");
  const std::string draw =
      "treeroute draw links.csv plan.json --terminals all --title \"$(printf '<b>\\377\\001')\" --to ";
  const std::string svg = output(draw + "svg");
  BOOST_TEST((is_well_formed(svg) && contains(svg, "&#60;/script&#62;&#60;b&#62;")));
  const std::string page = output(draw + "html");
  BOOST_TEST((!contains(page, "<b>") && !contains(page, "<!--")));
  const std::size_t start = page.find("{\"width\"");
  const auto names = nlohmann::json::parse(page.substr(start, page.find("</script>") - start))["names"];
  BOOST_TEST(std::count(names.begin(), names.end(), "a\"&\\") == 1);
}

BOOST_AUTO_TEST_CASE(geojson_has_longitude_first_and_is_cut_at_the_date_line) {
  write("sites.csv", "id,lat,lon,demand\nSuva,-18,178,0\nApia,-14,-178,2\nNadi,-17.75,177.5,1.5\n");
  output("treeroute solve sites.csv --problem cnd --lambda 1 --out plan.json");
  const auto features = nlohmann::json::parse(output("treeroute draw sites.csv plan.json --to geojson"))["features"];
  std::map<std::string, int> kinds;
  double cost = 0;
  for (const auto& feature : features) {
    const auto& properties = feature["properties"];
    ++kinds[properties["kind"]];
    cost += properties.value("cost", 0.0);
    const std::string coordinates = feature["geometry"]["coordinates"].dump();
    if (properties["kind"] == "sink") BOOST_TEST(coordinates == "[178,-18]");
    if (properties.value("from", "") == "Apia")
      BOOST_TEST(coordinates == "[[[-178,-14],[-180,-16]],[[180,-16],[178,-18]]]");
  }
  BOOST_TEST((kinds == std::map<std::string, int>{{"edge", 2}, {"route", 2}, {"sink", 1}, {"terminal", 2}}));
  BOOST_TEST(std::abs(cost - nlohmann::json::parse(read("plan.json"))["cost"].get<double>()) < 1e-6);
}

/// The features of one kind.
std::vector<nlohmann::json> features_in(const std::string& text, const std::string& kind) {
  std::vector<nlohmann::json> found;
  const auto features = nlohmann::json::parse(text)["features"];
  std::copy_if(features.begin(), features.end(), std::back_inserter(found),
               [&](const auto& feature) { return feature["properties"]["kind"] == kind; });
  return found;
}

BOOST_AUTO_TEST_CASE(geojson_wraps_longitudes_above_180) {
  write("sites.csv", "id,lat,lon\nLima,-12,283\nCusco,-13.5,288\n");
  const auto sinks = features_in(output("treeroute draw sites.csv --to geojson"), "sink");
  BOOST_TEST(sinks.at(0)["geometry"]["coordinates"].dump() == "[-77,-12]");
}

BOOST_AUTO_TEST_CASE(a_district_is_drawn_with_its_curves_cables_and_sinks) {
  std::filesystem::copy(source_path("examples/district"), path(""));
  const std::string layers = " --terminals buildings.geojson --sinks exchanges.geojson ";
  output("treeroute solve streets.geojson --kappa 16 --cables cables.csv --trench 60 --improve none --out plan.json" +
         layers);
  const std::string map = output("treeroute draw streets.geojson plan.json --to geojson" + layers);
  double cost = 0;
  for (const auto& edge : features_in(map, "edge")) {
    const auto line = edge["geometry"]["coordinates"].get<std::vector<std::array<double, 2>>>();
    double metres = 0;
    for (std::size_t i = 1; i < line.size(); ++i) {
      metres += Ground(true, 1, {}).metres({line[i - 1][0], line[i - 1][1]}, {line[i][0], line[i][1]});
    }
    BOOST_TEST(std::abs(metres - edge["properties"]["unit_cost"].get<double>()) < 1e-3);
    BOOST_TEST(contains(edge["properties"]["cables"], " × "));
    cost += edge["properties"]["cost"].get<double>();
  }
  BOOST_TEST(std::abs(cost - nlohmann::json::parse(read("plan.json"))["cost"].get<double>()) < 1e-6);
  const auto sinks = features_in(map, "sink");
  BOOST_TEST(sinks.at(0)["properties"]["demand"].get<int>() + sinks.at(1)["properties"]["demand"].get<int>() == 184);
  BOOST_TEST(features_in(map, "terminal").at(0)["properties"]["name"] == "1 High Street");

  const std::string svg = output("treeroute draw streets.geojson --max-drop 24 --drop-unreachable" + layers);
  BOOST_TEST((is_well_formed(svg) && contains(svg, ">100 m<") && contains(svg, "Scope: cost and bound leave")));
  std::set<int> pieces;
  for (const auto& street : features_in(output("treeroute draw streets.geojson --to geojson"), "network")) {
    pieces.insert(street["properties"]["piece"].get<int>());
  }
  BOOST_TEST(pieces.size() == 2);
}

BOOST_AUTO_TEST_CASE(the_frame_holds_the_design_and_not_an_unused_outlier) {
  write("far.stp", stp_text(3, "E 1 2 1\nE 2 3 1", "T 1\nT 2"));
  Dataset dataset = read_dataset(path("far.stp"));
  dataset.points = {{0, 0}, {10, 0}, {20, 0}};
  output("treeroute solve far.stp --problem steiner --out plan.json");
  const StoredSolution solution = read_solution(path("plan.json"), dataset);
  const Scene scene = make_scene(dataset, &solution, false);
  const Picture picture(scene, {});
  BOOST_TEST(picture.at(1).x - picture.at(0).x > 0.85 * picture.width());
}

BOOST_AUTO_TEST_CASE(points_have_no_unused_edges_and_nodes_show_their_labels) {
  write("farm.csv", "id,x,y,type\nS1,0,0,sink\nS2,900,0,sink\nA,100,50,turbine\nB,200,50,turbine\nC,800,90,turbine\n");
  const std::string farm = output(
      "treeroute solve farm.csv --problem cmst --kappa 2 --out plan.json >&2 && treeroute draw farm.csv plan.json");
  BOOST_TEST((!contains(farm, "unused edge") && contains(farm, "S1: sink, demand 2,")));
  write("zoo.graphml",
        R"(<graphml><key id="l" for="node" attr.name="label"/><graph><node id="0"><data key="l">Oslo</data></node>
<node id="1"><data key="l">Bergen</data></node><edge source="0" target="1"/></graph></graphml>)");
  BOOST_TEST(contains(output("treeroute draw zoo.graphml --missing-weight 1"), ">Bergen</text>"));
}

BOOST_AUTO_TEST_CASE(a_network_is_drawn_alone_at_any_size) {
  for (const char* source :
       {"cat town.stp", "treeroute generate path --nodes 1", "treeroute generate grid --rows 1 --columns 3"}) {
    const std::string svg = output(source + std::string(" | treeroute draw -"));
    BOOST_TEST((is_well_formed(svg) && !contains(svg, "nan") && !contains(svg, "inf")), source);
  }
}

BOOST_AUTO_TEST_CASE(bad_input_is_refused_and_leaves_no_file) {
  output("treeroute solve town.stp --improve none --out plan.json");
  BOOST_TEST(refuses("treeroute draw town.stp plan.json --out map.geojson", "longitudes"));
  BOOST_TEST(!std::filesystem::exists(path("map.geojson")));
  BOOST_TEST(refuses("treeroute draw town.stp plan.json --terminals all", "not a solution of"));
  BOOST_TEST(refuses("treeroute draw town.stp plan.json --out map.png", ".svg"));
  BOOST_TEST(refuses("treeroute draw town.stp plan.json --to svg --out plan.json", "overwrite"));
}

BOOST_AUTO_TEST_SUITE_END()
