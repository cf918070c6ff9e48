#include "verify/segments.hpp"

#include <algorithm>
#include <numeric>

#include "support/ranges.hpp"

namespace treeroute {
namespace {

/// A square of the plane, with the segments that may pass through it.
struct Quadrant {
  Site::Place centre;
  double half_side;
  std::vector<int> segments;
};

bool may_pass(const Segment& segment, Site::Place centre, double half_side) {
  const auto [from, to, length] = segment;
  return std::min(from.x, to.x) <= centre.x + half_side && std::max(from.x, to.x) >= centre.x - half_side &&
         std::min(from.y, to.y) <= centre.y + half_side && std::max(from.y, to.y) >= centre.y - half_side &&
         std::abs(segment.offset(centre)) <= half_side * M_SQRT2;
}

}  // namespace

// The plane is quartered until a square holds few segments. Where many meet in a point that never comes, so it also
// ends at the size of the shorter segments.
void for_near_segments(const std::vector<Segment>& segments, double reach, const std::function<void(int, int)>& visit) {
  constexpr std::size_t kFewSegments = 24;
  constexpr double kMostSquaresAcross = 4096;
  if (segments.empty()) return;
  Quadrant whole{segments.front().from, 0, std::vector<int>(segments.size())};
  std::iota(whole.segments.begin(), whole.segments.end(), 0);
  std::vector<double> lengths;
  for (const auto& [from, to, length] : segments) {
    whole.half_side = std::max({whole.half_side, span_between(whole.centre, from), span_between(whole.centre, to)});
    lengths.push_back(length);
  }
  const double small = std::max({quantile(std::move(lengths), 0.25), whole.half_side / kMostSquaresAcross, reach});
  for (std::vector<Quadrant> open{std::move(whole)}; !open.empty();) {
    const auto [centre, half_side, inside] = std::move(open.back());
    open.pop_back();
    if (inside.size() <= kFewSegments || half_side <= small) {
      for (auto first = inside.begin(); first != inside.end(); ++first) {
        for (auto second = first + 1; second != inside.end(); ++second) visit(*first, *second);
      }
      continue;
    }
    const double step = half_side / 2;
    for (const Site::Place shift : {Site::Place{-step, -step}, {-step, step}, {step, -step}, {step, step}}) {
      Quadrant& part = open.emplace_back(Quadrant{{centre.x + shift.x, centre.y + shift.y}, step, {}});
      for (const int segment : inside) {
        if (may_pass(segments[segment], part.centre, step + reach)) part.segments.push_back(segment);
      }
    }
  }
}

}  // namespace treeroute
