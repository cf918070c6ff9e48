#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "dataset.hpp"

namespace treeroute {

/// Longitude and latitude on WGS 84.
constexpr const char* kDegreesCode = "EPSG:4326";

/// What a layer's coordinates mean.
struct CoordinateSystem {
  /// "EPSG:25832", well-known text from GDAL, or "" for a plane whose place on Earth is unknown.
  std::string code;
  /// A planar coordinate's unit in metres.
  double unit = 1;
  /// False where the coordinates have no unit of length.
  bool measurable = true;

  bool geographic() const { return code == kDegreesCode; }
  /// For messages.
  std::string name() const;
};

/// "EPSG:25832" for any usual spelling of it, or a unit such as "metres" or "feet". Throws an InputError for other
/// text, so that GDAL never sees what it could take for a path or an address.
std::string system_code(std::string_view spelling);

/// True for the most common systems, which are in degrees or in metres.
bool is_common_system(const std::string& code);

/// The system that has this code. GDAL is asked unless it is a common one.
CoordinateSystem coordinate_system(const std::string& code);

/// Whether lengths among these points can be read off their coordinates. They cannot in Web Mercator, in a projection
/// of a whole continent, or far outside a zone. GDAL is asked unless a common system is used where it is meant to be.
bool is_true_to_scale(const CoordinateSystem& system, const std::vector<Point>& points);

/// Moves the known points from one system to another, through GDAL. Both must have a code.
void reproject(std::vector<Point>& points, const std::string& from, const std::string& to);

}  // namespace treeroute
