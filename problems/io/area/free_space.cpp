#include "io/area/free_space.hpp"

#include <utility>

#include "geometry/plane.hpp"

namespace treeroute {
namespace {

std::vector<SideTree::Side> sides_of_area(const Site& site, std::vector<int>& polygon_of) {
  std::vector<SideTree::Side> sides;
  for (int polygon = 0; polygon < static_cast<int>(site.area.size()); ++polygon) {
    for (const Site::Line& ring : site.area[polygon]) {
      for (std::size_t at = 1; at < ring.size(); ++at)
        sides.push_back({ring[at - 1], ring[at], static_cast<int>(polygon_of.size())});
      polygon_of.push_back(polygon);
    }
  }
  return sides;
}

Site::Place part_way(Site::Place from, Site::Place to, double share) {
  return {from.x + share * (to.x - from.x), from.y + share * (to.y - from.y)};
}

/// True if two numbers lie on opposite sides of 0, each by more than its margin.
bool are_opposed(double first, double first_margin, double second, double second_margin) {
  return (first > first_margin && second < -second_margin) || (first < -first_margin && second > second_margin);
}

}  // namespace

FreeSpace::FreeSpace(const Site& site) : tolerance_(site.tolerance), tree_(sides_of_area(site, polygon_of_)) {}

bool FreeSpace::touches(const SideTree::Side& side, Site::Place place, double slack) const {
  const double share = std::clamp(ahead(side.from, side.to, place) / squared_distance(side.from, side.to), 0.0, 1.0);
  return squared_distance(part_way(side.from, side.to, share), place) < slack * slack;
}

bool FreeSpace::has(Site::Place place, double slack) const {
  // A ray to the east meets the rings in their order, and passes an odd number of sides of those around the place.
  const SideTree::Box ray{place, {kInfinity, place.y}};
  int ring = kNone;
  bool is_around = false;
  bool is_near = false;
  int holder = kNone;
  // Returns true once a polygon has held the place to its end.
  const auto move_to = [&](int next) {
    if (ring != kNone && (ring == 0 || polygon_of_[ring - 1] != polygon_of_[ring])) {
      if (is_around || is_near) holder = polygon_of_[ring];
    } else if (is_around && !is_near) {
      holder = kNone;
    }
    ring = next;
    is_around = is_near = false;
    return holder != kNone && (next == kNone || polygon_of_[next] != holder);
  };
  const auto settles = [&](int index) {
    const SideTree::Side& side = tree_.sides()[index];
    if (side.ring != ring && move_to(side.ring)) return true;
    const bool rises = side.to.y > place.y;
    if ((side.from.y > place.y) != rises && (turn(side.from, side.to, place) > 0) == rises) is_around = !is_around;
    is_near = is_near || (slack > 0 && touches(side, place, slack));
    return false;
  };
  return tree_.any_of([&](const SideTree::Box& box) { return box.is_within(slack, ray); }, settles) || move_to(kNone);
}

// The line is cut wherever it meets a side. Each piece then lies wholly inside or outside, as its middle does.
bool FreeSpace::is_clear(Site::Place from, Site::Place to) const {
  const double length = distance_between(from, to);
  if (length <= tolerance_) return true;
  const double margin = tolerance_ * length;
  const SideTree::Box extent = SideTree::Box().add(from).add(to);
  const auto may_meet = [&](const SideTree::Box& box) {
    const double breadth =
        (box.high.x - box.low.x) * std::abs(to.y - from.y) + (box.high.y - box.low.y) * std::abs(to.x - from.x);
    return box.is_within(tolerance_, extent) &&
           std::abs(turn(from, to, part_way(box.low, box.high, 0.5))) <= breadth / 2 + margin;
  };
  std::vector<double> cuts{1};
  const auto cut_at = [&](Site::Place place) {
    const double share = ahead(from, to, place) / (length * length);
    if (share > 0 && share < 1) cuts.push_back(share);
  };
  const auto blocks = [&](int index) {
    const SideTree::Side& side = tree_.sides()[index];
    const double first = turn(from, to, side.from);
    const double second = turn(from, to, side.to);
    if (std::abs(first) <= margin) cut_at(side.from);
    if (!are_opposed(first, 0, second, 0)) return false;
    cut_at(part_way(side.from, side.to, first / (first - second)));
    // Beyond a side there may be another polygon, and otherwise there is nothing.
    const double side_margin = tolerance_ * distance_between(side.from, side.to);
    return polygon_of_.back() == 0 && are_opposed(first, margin, second, margin) &&
           are_opposed(turn(side.from, side.to, from), side_margin, turn(side.from, side.to, to), side_margin);
  };
  if (tree_.any_of(may_meet, blocks)) return false;

  // A cable needs room on one side, so it does not slip between two obstacles that adjoin.
  const Site::Place step{(from.y - to.y) * tolerance_ / length, (to.x - from.x) * tolerance_ / length};
  std::sort(cuts.begin(), cuts.end());
  double start = 0;
  return std::all_of(cuts.begin(), cuts.end(), [&](double end) {
    const double piece = end - std::exchange(start, end);
    const auto [x, y] = part_way(from, to, end - piece / 2);
    return piece * length <= 2 * tolerance_ || has({x + step.x, y + step.y}, 0) || has({x - step.x, y - step.y}, 0);
  });
}

bool FreeSpace::can_bend(Site::Place from, const Corner& corner) const {
  if (!corner.neighbours) return true;
  const auto [before, after] = *corner.neighbours;
  const double first = turn(from, corner.place, before);
  const double second = turn(from, corner.place, after);
  const auto margin = [&](Site::Place neighbour) {
    return tolerance_ * std::max(distance_between(corner.place, from), distance_between(corner.place, neighbour));
  };
  return !are_opposed(first, 0, second, 0) || !are_opposed(first, margin(before), second, margin(after));
}

void FreeSpace::add_vertex(int side, int previous, std::vector<Corner>& corners) const {
  const Site::Place before = tree_.sides()[previous].from;
  const Site::Place place = tree_.sides()[side].from;
  const Site::Place after = tree_.sides()[side].to;
  if (!holds(place)) return;
  const auto is_near = [&](const SideTree::Box& box) { return box.is_within(2 * tolerance_, {place, place}); };
  const auto meets = [&](int other) {
    return other != side && other != previous && touches(tree_.sides()[other], place, 2 * tolerance_);
  };
  if (tree_.any_of(is_near, meets)) return corners.push_back({place, side, 0, {}});
  // A way bends only round the narrow angle of a vertex, so that must be blocked.
  const Site::Place inward = part_way(part_way(place, before, 1 / distance_between(place, before)),
                                      part_way(place, after, 1 / distance_between(place, after)), 0.5);
  const double depth = distance_between(place, inward);
  if (depth > 0 && !has(part_way(place, inward, tolerance_ / depth), 0))
    corners.push_back({place, side, 0, std::pair(before, after)});
}

void FreeSpace::add_intersections(int side, std::vector<Corner>& corners) const {
  const SideTree::Side& own = tree_.sides()[side];
  const SideTree::Box extent = SideTree::Box().add(own.from).add(own.to);
  tree_.any_of([&](const SideTree::Box& box) { return box.is_within(0, extent); },
               [&](int index) {
                 const SideTree::Side& other = tree_.sides()[index];
                 const double first = turn(other.from, other.to, own.from);
                 const double second = turn(other.from, other.to, own.to);
                 if (index > side && are_opposed(first, 0, second, 0) &&
                     are_opposed(turn(own.from, own.to, other.from), 0, turn(own.from, own.to, other.to), 0)) {
                   const double share = first / (first - second);
                   const Site::Place place = part_way(own.from, own.to, share);
                   if (holds(place)) corners.push_back({place, side, share, {}});
                 }
                 return false;
               });
}

std::vector<FreeSpace::Corner> FreeSpace::corners() const {
  const std::vector<SideTree::Side>& sides = tree_.sides();
  const int count = static_cast<int>(sides.size());
  std::vector<Corner> found;
  for (int first = 0, end = 0; first < count; first = end) {
    while (end < count && sides[end].ring == sides[first].ring) ++end;
    for (int side = first; side < end; ++side) {
      add_vertex(side, side == first ? end - 1 : side - 1, found);
      add_intersections(side, found);
    }
  }
  return found;
}

}  // namespace treeroute
