#pragma once

#include <optional>

#include "io/area/side_tree.hpp"

namespace treeroute {

/// Where a site's cables may run: within the border of some polygon and outside that polygon's holes. Polygons may
/// adjoin or overlap, and holes may overlap each other and the border.
class FreeSpace {
 public:
  /// A place where a shortest way may bend.
  struct Corner {
    Site::Place place;
    /// It lies this share of the way along a side. Sides count from 0 through all rings.
    int side;
    double share;
    /// The vertices before and after it, unless other sides meet there too.
    std::optional<std::pair<Site::Place, Site::Place>> neighbours;
  };

  /// The site must have an area, and no ring may repeat a point at once.
  explicit FreeSpace(const Site& site);

  /// Both allow for the site's tolerance.
  bool holds(Site::Place place) const { return has(place, tolerance_); }
  bool is_clear(Site::Place from, Site::Place to) const;

  std::vector<Corner> corners() const;
  /// False if a way from here that bent at the corner could be cut short, since it points into the obstacle.
  bool can_bend(Site::Place from, const Corner& corner) const;

 private:
  /// A place nearer than `slack` to a ring is on its better side.
  bool has(Site::Place place, double slack) const;
  bool touches(const SideTree::Side& side, Site::Place place, double slack) const;
  void add_vertex(int side, int previous, std::vector<Corner>& corners) const;
  void add_intersections(int side, std::vector<Corner>& corners) const;

  double tolerance_;
  /// By ring. A polygon's border is its first.
  std::vector<int> polygon_of_;
  SideTree tree_;
};

}  // namespace treeroute
