#include <fmt/format.h>

#include <utility>

#include "verify/segments.hpp"
#include "verify/site_rules.hpp"
#include "verify/verifier.hpp"

namespace treeroute {
namespace {

/// A border or a hole.
class Fence {
 public:
  explicit Fence(const Site::Line& ring) {
    for (std::size_t at = 1; at < ring.size(); ++at) sides_.push_back({ring[at - 1], ring[at]});
  }

  const std::vector<Segment>& sides() const { return sides_; }

  /// Whether a place lies on the given side of the fence, or within `slack` of it.
  bool has(bool inside, Site::Place place, double slack) const {
    bool encloses = false;
    for (const Segment& side : sides_) {
      if ((side.from.y > place.y) != (side.to.y > place.y) && (side.offset(place) > 0) == (side.to.y > place.y))
        encloses = !encloses;
    }
    return encloses == inside || std::any_of(sides_.begin(), sides_.end(), [&](const Segment& side) {
             return span_between(place, side.at(std::clamp(side.progress(place), 0.0, side.length))) <= slack;
           });
  }

 private:
  std::vector<Segment> sides_;
};

bool polygon_has(const std::vector<Fence>& polygon, Site::Place place, double slack) {
  const auto is_clear_of = [&](const Fence& hole) { return hole.has(false, place, slack); };
  return polygon.front().has(true, place, slack) && std::all_of(polygon.begin() + 1, polygon.end(), is_clear_of);
}

}  // namespace

// A cable is cut wherever it meets a fence. Each piece then lies wholly inside or outside, as its middle does.
void verify_within_area(const Instance& instance, const std::vector<int>& edges) {
  const Site& site = *instance.site;
  const Network& network = *instance.network;
  // A node may be outside by the tolerance, and so may the middle of a cable's piece. Its far end is then out by more.
  const double slack = 3 * site.tolerance;
  std::vector<Segment> segments;
  std::vector<int> edge_of;
  for (const int edge : edges) {
    const Site::Line course = site.course(network, edge);
    for (std::size_t at = 1; at < course.size(); ++at) segments.push_back({course[at - 1], course[at]});
    edge_of.resize(segments.size(), edge);
  }
  std::vector<std::vector<Fence>> polygons;
  for (const std::vector<Site::Line>& rings : site.area) {
    for (const Fence& fence : polygons.emplace_back(rings.begin(), rings.end()))
      segments.insert(segments.end(), fence.sides().begin(), fence.sides().end());
  }

  std::vector<std::vector<double>> cuts(edge_of.size());
  for_near_segments(segments, slack, [&](int part, int side) {
    if (part >= edge_of.size() || side < edge_of.size()) return;
    const Segment& cable = segments[part];
    const Segment& fence = segments[side];
    const auto cut = [&](Site::Place place) {
      cuts[part].push_back(std::clamp(cable.progress(place), 0.0, cable.length));
    };
    const double first = cable.offset(fence.from);
    const double second = cable.offset(fence.to);
    if (std::abs(first) <= slack) cut(fence.from);
    if (first * second < 0) cut(fence.at(fence.length * first / (first - second)));
  });

  for (std::size_t part = 0; part < edge_of.size(); ++part) {
    std::vector<double>& ends = cuts[part];
    ends.push_back(segments[part].length);
    std::sort(ends.begin(), ends.end());
    ends.erase(std::unique(ends.begin(), ends.end()), ends.end());
    double start = 0;
    for (const double end : ends) {
      const Site::Place middle = segments[part].at((std::exchange(start, end) + end) / 2);
      const auto has_middle = [&](const std::vector<Fence>& polygon) { return polygon_has(polygon, middle, slack); };
      if (std::any_of(polygons.begin(), polygons.end(), has_middle)) continue;
      throw Fault(fmt::format("cable {}-{} leaves the area", (*instance.names)[network.u(edge_of[part])],
                              (*instance.names)[network.v(edge_of[part])]));
    }
  }
}

}  // namespace treeroute
