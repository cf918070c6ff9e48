#pragma once

#include "draw/projection.hpp"

namespace treeroute {

enum class Showing { kAutomatic, kAlways, kNever };

struct PictureOptions {
  /// Of the map's longer side, in pixels.
  double size = 800;
  /// The edges that are not installed. Automatic: unless the network is dense, huge or made from a set of points.
  Showing network = Showing::kAutomatic;
  /// The terminals' names. Automatic: if they are few, and not mere numbers.
  Showing labels = Showing::kAutomatic;
};

/// A scene in pixels, with y downward: what the SVG and the page have in common. The scene must outlive it.
class Picture {
 public:
  static constexpr const char* kInk = "#2b3138";
  static constexpr const char* kTrunkColour = "#4a525c";
  static constexpr const char* kNetworkColour = "#ccd2d9";
  /// A stretch is drawn as a stripe for each route if they can be this wide, and else in the trunk colour.
  static constexpr double kThinnestStripe = 1;

  Picture(const Scene& scene, const PictureOptions& options);

  const Scene& scene() const { return scene_; }
  const Projection& projection() const { return projection_; }
  double width() const { return projection_.width(); }
  double height() const { return projection_.height(); }
  /// Unknown for a node that has no position. It may lie outside the frame.
  Point at(int node) const { return projection_(scene_.layout->points[node]); }
  /// The points between an edge's ends, in order from this one of them; and the same with the ends.
  std::vector<Point> bends(int edge, int from) const { return projected(scene_.bends(edge, from)); }
  std::vector<Point> course(int edge, int from) const;
  /// The edges to draw in the background.
  const std::vector<int>& background() const { return background_; }
  /// The streets to draw there that are no edges.
  std::vector<std::vector<Point>> spare_lines() const;
  bool shows_labels() const { return shows_labels_; }
  /// The nodes to label that are neither terminals nor sinks.
  const std::vector<int>& landmarks() const { return landmarks_; }

  double line_width(double bulk) const;
  bool is_striped(const Stretch& stretch) const;
  /// A disc's area grows with the demand.
  double radius(double demand) const;
  const char* colour_of(const SceneTerminal& terminal) const;

  double least_demand() const { return least_demand_; }
  double most_demand() const { return most_demand_; }

 private:
  std::vector<Point> projected(std::vector<Point> places) const;

  const Scene& scene_;
  Projection projection_;
  std::vector<int> background_;
  std::vector<int> landmarks_;
  bool shows_labels_ = false;
  double mark_scale_ = 1;
  double most_bulk_ = 1;
  double least_demand_ = kInfinity;
  double most_demand_ = 0;
};

}  // namespace treeroute
