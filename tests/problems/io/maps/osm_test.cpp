#include "experiments/workspace.hpp"
#include "problems/io/maps/map_files.hpp"
#include "support/random.hpp"

using namespace treeroute;
using namespace treeroute::test;

/// A lattice at the equator. Node 10 * row + column + 100 stands 0.001 degrees from its neighbours.
struct Lattice : Workspace {
  static constexpr double kEast = 111.3195;
  static constexpr double kNorth = 110.5743;

  static std::string tags(const std::string& list) {
    std::string text;
    for (std::string_view rest = list; !rest.empty();) {
      const std::string_view key = take_until(rest, "=");
      text += fmt::format("<tag k='{}' v='{}'/>", key, take_until(rest, " "));
    }
    return text;
  }
  static std::string way(int id, const std::vector<int>& nodes, const std::string& list) {
    return fmt::format("<way id='{}'><nd ref='{}'/>{}</way>\n", id, fmt::join(nodes, "'/><nd ref='"), tags(list));
  }
  /// With a street along row 0, and a house between rows 2 and 3.
  static std::string extract(const std::string& more) {
    std::string nodes;
    for (int node = 0; node < 60; ++node)
      nodes += fmt::format("<node id='{}' lat='0.00{}' lon='20.00{}'/>\n", 100 + node, node / 10, node % 10);
    return "<osm version='0.6'>" + nodes + way(1, {100, 104, 109}, "highway=residential surface=sett") +
           way(2, {124, 125, 135, 134, 124}, "building=house") + more + "</osm>";
  }
  Dataset town(const std::string& text, ReadOptions options = {}) const {
    options.terminals = write("town", text);
    options.map.sinks_at = {"20,0"};
    return read_dataset(options.terminals, options);
  }
  double way_home(const std::string& more, const std::vector<std::string>& where = {}) const {
    ReadOptions options;
    options.map.edges.where = where;
    return apart(town(extract(more), options), "sink", "2");
  }

  const double usual = 4.5 * kEast + 2.5 * kNorth;
};

BOOST_FIXTURE_TEST_SUITE(osm_test, Lattice, *boost::unit_test::tolerance(1e-5))

BOOST_AUTO_TEST_CASE(only_streets_that_exist_on_the_ground_are_tapped) {
  const std::vector<int> round{100, 130, 139};
  const double by_it = 4.5 * kEast + 3.5 * kNorth;
  for (const char* list : {"highway=proposed", "highway=razed", "highway=motorway", "waterway=river",
                           "highway=primary tunnel=yes", "highway=path bridge=viaduct"})
    BOOST_TEST(way_home(way(3, round, list)) == usual, list);
  BOOST_TEST(way_home(way(3, round, "highway=service tunnel=no")) == by_it);
  BOOST_TEST(way_home(way(3, round, "highway=proposed"), {"highway=*"}) == by_it);
  BOOST_TEST(way_home(way(3, round, "highway=motorway"), {"highway=motorway,residential"}) == by_it);
  BOOST_TEST(way_home(way(3, round, "waterway=river"), {"waterway"}) == by_it);
  for (const char* where : {"highway!=track,path", "!ford", "surface=sett"})
    BOOST_TEST(way_home(way(3, round, "highway=track ford=yes"), {where}) == usual, where);
  // A bridge leads to the street beyond it.
  BOOST_TEST(way_home(way(3, {100, 130}, "highway=path bridge=yes") + way(4, {130, 139}, "highway=path")) == by_it);
  ReadOptions options;
  options.map.edges.layer = "lines";
  BOOST_TEST(apart(town(extract(way(3, round, "waterway=river")), options), "sink", "2") == usual);
}

BOOST_AUTO_TEST_CASE(a_clipped_way_ends_at_its_missing_nodes_and_a_square_is_walked_round) {
  const Dataset clipped = town(extract(way(3, {100, 110, 999, 139, 149}, "highway=track")));
  BOOST_TEST(total_weight(clipped) == 9 * kEast + (1 + 1 + 2.5) * kNorth);
  BOOST_TEST(notes_once(clipped, "lacks nodes of some streets: 1 are read as far"));
  const std::vector<int> square{104, 114, 116, 106, 104};
  const std::string relation = "<relation id='5'><member type='way' ref='3' role='outer'/>" +
                               tags("type=multipolygon highway=pedestrian") + "</relation>";
  for (const std::string& more : {way(3, square, "highway=pedestrian area=yes"), way(3, square, "") + relation})
    BOOST_TEST(notes_once(town(extract(more)), "the longest: 165.9 m to '2'"));
}

BOOST_AUTO_TEST_CASE(buildings_are_outlines_relations_and_nodes) {
  const Dataset dataset = town(
      extract(way(3, {140, 141, 151, 140}, "building=no") + way(4, {147, 149, 159}, "") + way(5, {147, 157, 159}, "") +
              "<relation id='6'><member type='way' ref='4' role='outer'/><member type='way' ref='5' role='outer'/>" +
              tags("type=multipolygon building=school") + "</relation><node id='-7' lat='0.001' lon='20.001'>" +
              tags("building=hut") + "</node><node id='8' action='delete' lat='0.001' lon='20.002'>" +
              tags("building=hut") + "</node>"));
  BOOST_TEST(demands_of(dataset) == "sink=sink 6:1 2:1 -7:1");
  BOOST_TEST(apart(dataset, "sink", "6") == 8 * kEast + 4.5 * kNorth);
}

BOOST_AUTO_TEST_CASE(every_format_of_an_extract_gives_one_network) {
  write("a.osm", extract(""));
  output(
      "bzip2 -k a.osm && osmconvert a.osm -o=a.pbf && /usr/bin/python3 -m zipfile -c a.zip a.osm && head -c 300 a.pbf "
      "> cut.pbf");
  const std::string by_nodes = R"({"version": 0.6, "elements": [
{"type": "way", "id": 1, "nodes": [7, 6], "tags": {"highway": "residential"}}, {"tags": {"building": "yes"}, "type": "node", "id": 2, "lat": 0.0025, "lon": 20.0045},
{"type": "node", "id": 7, "lat": 0, "lon": 20}, {"type": "node", "id": 6, "lat": 0, "lon": 20.009}, {"type": "way", "id": 1, "nodes": [7, 6]}]})";
  const std::string in_place = R"({"elements": [
{"type": "way", "id": 1, "geometry": [{"lat": 0, "lon": 20}, {"lat": 0, "lon": 20.009}, null], "tags": {"highway": "residential"}},
{"type": "way", "id": 2, "center": {"lat": 0.0025, "lon": 20.0045}, "nodes": [3, 4, 5, 3], "tags": {"building": "yes"}}]})";
  for (const std::string& text : {read("a.osm.bz2"), read("a.pbf"), read("a.zip"), by_nodes, in_place})
    BOOST_TEST(apart(town(text), "sink", "2") == usual);
  BOOST_TEST(refuses("treeroute convert cut.pbf --to stp", "cut.pbf: the extract is damaged"));
  BOOST_TEST(test::refuses(with_replaced(in_place, "}]}", R"(}], "remark": "runtime error: Query timed out"})"),
                           "incomplete"));
  BOOST_TEST(test::refuses(read("a.osm.bz2").substr(0, 200), "bzip2 data is truncated"));
}

BOOST_AUTO_TEST_CASE(a_damaged_extract_is_refused_or_gives_a_sound_network) {
  const std::string answer = R"({"elements": [
{"type": "way", "id": 1, "geometry": [{"lat": 0, "lon": 20}, {"lat": 0, "lon": 20.009}], "tags": {"highway": "path"}},
{"type": "relation", "id": 2, "tags": {"type": "multipolygon", "building": "yes"}, "members": [{"type": "way", "ref": 3,
"geometry": [{"lat": 0.001, "lon": 20.001}, {"lat": 0.002, "lon": 20.001}, {"lat": 0.001, "lon": 20.002}, null]}]}]})";
  Random random(4);
  std::array<int, 2> outcomes{};
  for (int trial = 0; trial < 400; ++trial) {
    std::string text = trial % 2 == 0 ? answer : extract("");
    const auto somewhere = [&] { return random.between(0, static_cast<int>(text.size()) - 1); };
    const std::string piece = text.substr(somewhere(), random.between(0, 4));
    const int length = random.between(0, 4);
    text.replace(somewhere(), length, piece);
    try {
      const Dataset dataset = town(text);
      BOOST_TEST(std::isfinite(apart(dataset, "sink", (*dataset.names)[dataset.terminals.at(0).node])), text);
      ++outcomes[0];
    } catch (const InputError&) {
      ++outcomes[1];
    }
  }
  BOOST_TEST(std::min(outcomes[0], outcomes[1]) > 20);
}

BOOST_AUTO_TEST_SUITE_END()
