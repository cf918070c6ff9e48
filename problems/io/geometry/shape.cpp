#include "io/geometry/shape.hpp"

#include <fmt/format.h>
#include <treeroute/error.hpp>

#include <algorithm>
#include <array>

#include "io/text/words.hpp"

namespace treeroute {
namespace {

struct GeometryType {
  std::string_view name;
  /// Of a position among the lists.
  int depth;
  MapShape::Kind kind;
};

constexpr std::array<GeometryType, 6> kGeometryTypes{{{"point", 1, MapShape::Kind::kPoints},
                                                      {"multipoint", 2, MapShape::Kind::kPoints},
                                                      {"linestring", 2, MapShape::Kind::kLine},
                                                      {"multilinestring", 3, MapShape::Kind::kLine},
                                                      {"polygon", 3, MapShape::Kind::kShell},
                                                      {"multipolygon", 4, MapShape::Kind::kShell}}};
constexpr std::size_t kDeepestPosition = 4;
/// No map reaches this far, and squares of differences stay finite.
constexpr double kLargestCoordinate = 1e12;

const GeometryType* geometry_type(std::string_view name) {
  const auto* const found = std::find_if(kGeometryTypes.begin(), kGeometryTypes.end(),
                                         [&](const GeometryType& type) { return is_keyword(name, type.name); });
  return found == kGeometryTypes.end() ? nullptr : found;
}

[[noreturn]] void refuse_nesting() {
  throw InputError("the coordinates are not nested as the geometry's type requires");
}

}  // namespace

bool ShapeBuilder::knows(std::string_view type) {
  return geometry_type(type) != nullptr;
}

void ShapeBuilder::open() {
  if (in_position_ || counts_.size() == kDeepestPosition) refuse_nesting();
  if (!counts_.empty()) ++counts_.back();
  counts_.push_back(0);
}

void ShapeBuilder::number(double value) {
  const auto depth = static_cast<int>(counts_.size());
  if (!in_position_) {
    if (depth == 0 || counts_.back() > 0 || (position_depth_ != 0 && position_depth_ != depth)) refuse_nesting();
    position_depth_ = depth;
    in_position_ = true;
    if (runs_.empty() || (depth >= 2 && counts_[depth - 2] == 1)) {
      runs_.push_back({shape_.points.size(), runs_.empty() || depth < 3 || counts_[depth - 3] == 1});
    }
    shape_.points.emplace_back();
  }
  const int axis = counts_.back()++;
  if (axis >= 2) return;
  if (!(std::abs(value) <= kLargestCoordinate)) throw InputError(fmt::format("coordinate {} is on no map", value));
  (axis == 0 ? shape_.points.back().x : shape_.points.back().y) = value + 0.0;  // Turns -0 into 0.
}

void ShapeBuilder::close() {
  if (counts_.back() < 2 && (in_position_ || static_cast<int>(counts_.size()) == position_depth_)) {
    throw InputError("a position needs two coordinates");
  }
  in_position_ = false;
  counts_.pop_back();
}

void ShapeBuilder::finish(std::string_view type) {
  const GeometryType* const known = geometry_type(type);
  if (known == nullptr) throw InputError(fmt::format("{} is not a type of geometry that is read", shown(type)));
  if (position_depth_ != 0 && position_depth_ != known->depth) refuse_nesting();
  for (std::size_t run = 0; run < runs_.size(); ++run) {
    const bool hole = known->kind == MapShape::Kind::kShell && !runs_[run].leads;
    shape_.parts.push_back({hole ? MapShape::Kind::kHole : known->kind, runs_[run].first,
                            run + 1 < runs_.size() ? runs_[run + 1].first : shape_.points.size()});
  }
  runs_.clear();
  position_depth_ = 0;
}

}  // namespace treeroute
