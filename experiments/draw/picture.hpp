#pragma once

#include "draw/projection.hpp"

namespace treeroute {

enum class Showing { kAutomatic, kAlways, kNever };

enum class ColourBy { kRoute, kCable, kSink };

struct PictureOptions {
  /// Of the map's longer side, in pixels.
  double size = 800;
  /// The edges that are not installed. Automatic: unless the network is dense, huge or made from a set of points.
  Showing network = Showing::kAutomatic;
  /// The terminals' names. Automatic: if they are few, and not mere numbers.
  Showing labels = Showing::kAutomatic;
  /// Unless it is set: by cable where cables carry demand, and else by route.
  std::optional<ColourBy> colour_by = {};
};

/// A scene in pixels, with y downward: what the SVG and the page have in common. The scene must outlive it.
class Picture {
 public:
  static constexpr const char* kInk = "#2b3138";
  static constexpr const char* kTrunkColour = "#4a525c";
  static constexpr const char* kNetworkColour = "#ccd2d9";
  /// What exists already lies on a band of the first colour. A cable that is reused is a dashed line of the second.
  static constexpr const char* kExistingColour = "#f3d98b";
  static constexpr const char* kReusedColour = "#6b5410";
  /// Of terminals that are left out, and of closed sinks.
  static constexpr const char* kIdleColour = "#98a1ab";
  static constexpr const char* kOutlineColour = "#ebe8e3";
  static constexpr const char* kWallColour = "#c4bfb6";
  static constexpr const char* kAreaColour = "#e9f3fa";
  static constexpr const char* kBorderColour = "#8db4cf";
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
  /// The rings of each polygon of the area, and the buildings' outlines.
  std::vector<std::vector<std::vector<Point>>> area() const;
  std::vector<std::vector<Point>> outlines() const { return projected_lines(scene_.dataset->outlines); }
  bool shows_labels() const { return shows_labels_; }
  /// The nodes to label that are neither terminals nor sinks.
  const std::vector<int>& landmarks() const { return landmarks_; }

  double line_width(double bulk) const;
  bool is_striped(const Stretch& stretch) const;
  /// A disc's area grows with the demand.
  double radius(double demand) const;
  /// Of the band under what exists.
  double band_width() const { return std::max(3.0, 11 * mark_scale_); }
  /// 1, or less where terminals are crowded.
  double mark_scale() const { return mark_scale_; }
  bool is_crowded() const { return mark_scale_ <= kLeastMarkScale; }

  ColourBy colour_by() const { return colour_by_; }
  /// The trunk colour stands for several routes or sinks, and for a terminal when colours show cables.
  const char* colour_of(const Stretch& stretch, ColourBy by) const;
  const char* colour_of(const SceneTerminal& terminal) const;
  /// By positions in the scene's lists.
  const char* cable_colour(int cable) const;
  const char* sink_colour(int sink) const { return sink_colours_[sink]; }

  double least_demand() const { return least_demand_; }
  double most_demand() const { return most_demand_; }

 private:
  static constexpr double kLeastMarkScale = 0.2;

  std::vector<Point> projected(std::vector<Point> places) const;
  /// None unless the picture is a map.
  std::vector<std::vector<Point>> projected_lines(std::vector<std::vector<Point>> lines) const;

  const Scene& scene_;
  Projection projection_;
  std::vector<int> background_;
  std::vector<int> landmarks_;
  ColourBy colour_by_;
  std::vector<const char*> sink_colours_;
  bool shows_labels_ = false;
  double mark_scale_ = 1;
  double most_bulk_ = 1;
  double least_demand_ = kInfinity;
  double most_demand_ = 0;
};

}  // namespace treeroute
