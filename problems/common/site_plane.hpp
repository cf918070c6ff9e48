#pragma once

#include "problem.hpp"

namespace treeroute {

/// The plane in which a dataset's cables are straight. Planar coordinates stay as they are. Longitudes and latitudes
/// are scaled to about metres, so that lines cross there just where they do in a GeoJSON file.
class SitePlane {
 public:
  /// Each node must have a place.
  explicit SitePlane(const Dataset& dataset);

  Site::Place operator()(Point point) const;
  Site::Line operator()(const std::vector<Point>& points) const;
  /// See Site::tolerance.
  double tolerance() const { return tolerance_; }

 private:
  bool geographic_;
  Point origin_;
  double tolerance_;
};

/// The dataset's places, bends and area in that plane.
Site site_of(const Dataset& dataset);

/// Gives the instance a site if it has an area, or if cables must not cross. Throws InputError where they have no
/// known course.
void add_site(const Dataset& dataset, const ProblemOptions& options, Instance& instance);

}  // namespace treeroute
