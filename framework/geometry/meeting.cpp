#include "geometry/meeting.hpp"

#include <algorithm>
#include <optional>

#include "geometry/plane.hpp"

namespace treeroute {
namespace {

/// A position on a line is 2i at its point i, and 2i + 1 between that point and the next.
bool share_a_segment(int position, int other) {
  return (std::max(position, other) + 1) / 2 - std::min(position, other) / 2 <= 1;
}

/// A place where two lines touch, with its position on each.
struct Touch {
  int on_other;
  /// Orders the touches within one segment of the other line.
  double progress;
  int on_cable;
};

class Ruler {
 public:
  explicit Ruler(double tolerance)
      : on_(tolerance * tolerance * (1 + kRounding)), beside_(tolerance * tolerance * (1 - kRounding)) {}

  /// No side for a point in the line.
  int side(Site::Place from, Site::Place to, Site::Place point) const {
    const double area = turn(from, to, point);
    if (area * area <= beside_ * squared_distance(from, to)) return 0;
    return area > 0 ? kLeftSide : kRightSide;
  }

  bool separates(Site::Place from, Site::Place to, Site::Place a, Site::Place b) const {
    return (side(from, to, a) | side(from, to, b)) == kBothSides;
  }

  /// The position of a point on a line, if it lies on it and is not at an end.
  std::optional<int> position(const Site::Line& line, Site::Place point) const {
    const int last = static_cast<int>(line.size()) - 1;
    for (int at = 1; at < last; ++at) {
      if (squared_distance(line[at], point) <= on_) return 2 * at;
    }
    for (int at = 0; at < last; ++at) {
      const double square = squared_distance(line[at], line[at + 1]);
      const double area = turn(line[at], line[at + 1], point);
      if (area * area > on_ * square) continue;
      if (std::max(squared_distance(line[at], point), squared_distance(line[at + 1], point)) < square)
        return 2 * at + 1;
    }
    return std::nullopt;
  }

  /// The side to which one leaves a line, from a position on it toward a point.
  int side(const Site::Line& line, int position, Site::Place point) const {
    const Site::Place here = line[position / 2];
    const Site::Place next = line[position / 2 + 1];
    if (position % 2 == 1) return side(here, next, point);
    const Site::Place previous = line[position / 2 - 1];
    for (const Site::Place toward : {previous, next}) {
      if (side(here, toward, point) == 0 && ahead(here, toward, point) >= 0) return 0;
    }
    const bool left_before = turn(previous, here, point) > 0;
    const bool left_after = turn(here, next, point) > 0;
    const bool left = turn(previous, here, next) > 0 ? left_before && left_after : left_before || left_after;
    return left ? kLeftSide : kRightSide;
  }

 private:
  static constexpr double kRounding = 1e-5;
  /// Squared distances.
  double on_;
  double beside_;
};

/// In order along the other line.
std::vector<Touch> touches_of(const Site::Line& cable, const Site::Line& other, const Ruler& ruler) {
  std::vector<Touch> touches;
  for (int at = 0; at < static_cast<int>(other.size()); ++at) {
    if (const auto position = ruler.position(cable, other[at])) touches.push_back({2 * at, 0, *position});
  }
  for (int at = 1; at + 1 < static_cast<int>(cable.size()); ++at) {
    const auto position = ruler.position(other, cable[at]);
    if (position && *position % 2 == 1)
      touches.push_back({*position, squared_distance(other[*position / 2], cable[at]), 2 * at});
  }
  std::sort(touches.begin(), touches.end(), [](const Touch& a, const Touch& b) {
    return std::pair(a.on_other, a.progress) < std::pair(b.on_other, b.progress);
  });
  return touches;
}

}  // namespace

Meeting meet(const Site::Line& cable, const Site::Line& other, double tolerance) {
  const Ruler ruler(tolerance);
  for (std::size_t i = 1; i < cable.size(); ++i) {
    for (std::size_t j = 1; j < other.size(); ++j) {
      if (ruler.separates(cable[i - 1], cable[i], other[j - 1], other[j]) &&
          ruler.separates(other[j - 1], other[j], cable[i - 1], cable[i]))
        return {true};
    }
  }
  // Touches that follow each other on both lines form a shared stretch, which the other must leave to one side only.
  const std::vector<Touch> touches = touches_of(cable, other, ruler);
  const int end = 2 * (static_cast<int>(other.size()) - 1);
  Meeting meeting;
  int sides = 0;
  bool from_first = false;
  for (auto touch = touches.begin(); touch != touches.end(); ++touch) {
    const int at = touch->on_other;
    if (at == 0) from_first = true;
    if (at > 0) sides |= ruler.side(cable, touch->on_cable, other[(at - 1) / 2]);
    if (at < end) sides |= ruler.side(cable, touch->on_cable, other[at / 2 + 1]);
    const auto next = touch + 1;
    if (next != touches.end() && share_a_segment(at, next->on_other) &&
        share_a_segment(touch->on_cable, next->on_cable))
      continue;
    if (sides == kBothSides) return {true};
    if (from_first) meeting.first_sides = sides;
    if (at == end) meeting.second_sides = sides;
    meeting.joins = from_first && at == end;
    sides = 0;
    from_first = false;
  }
  return meeting;
}

}  // namespace treeroute
