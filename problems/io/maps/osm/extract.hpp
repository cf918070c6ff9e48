#pragma once

#include "io/maps/layers/layer.hpp"

namespace treeroute {

/// A node, a way or a relation, as a file gives it.
struct OsmElement {
  enum class Kind { kNode, kWay, kRelation };
  /// A way within a relation.
  struct Member {
    std::int64_t id;
    bool inner;
    /// Where Overpass gives them in place.
    std::vector<Point> points;
  };

  Kind kind = Kind::kNode;
  std::int64_t id = 0;
  /// A node's place, or the centre that Overpass may give for the others.
  Point at;
  std::vector<Feature::Property> tags;
  /// A way's nodes, and their places where the file gives them with it.
  std::vector<std::int64_t> nodes;
  std::vector<Point> points;
  std::vector<Member> members;
};

/// It may move from the element.
using OsmHandler = std::function<void(OsmElement&)>;

// Each hands over the elements that are not deleted, in the file's order.

void read_osm_xml(TextInput& input, const OsmHandler& handle);
void read_osm_json(TextInput& input, const OsmHandler& handle);
void read_osm_pbf(const std::string& path, const OsmHandler& handle);

}  // namespace treeroute
