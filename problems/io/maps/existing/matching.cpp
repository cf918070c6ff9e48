#include "io/maps/existing/matching.hpp"

#include <algorithm>
#include <set>
#include <tuple>
#include <utility>

#include "graph/shortest_paths.hpp"
#include "io/maps/tuning.hpp"

namespace treeroute {
namespace {

/// A shortest path would cut off a loop or a hairpin. So a line is matched in parts whose headings span at most a
/// third of a circle, and in which no short cut saves more than half. Gives the last point of the part from `first`.
std::size_t end_of_onward_part(const std::vector<Point>& course, std::size_t first, const Ground& ground) {
  std::optional<double> start;
  double left = 0;
  double right = 0;
  for (std::size_t at = first; at + 1 < course.size(); ++at) {
    const Point from = ground.flat(course[at]);
    const Point to = ground.flat(course[at + 1]);
    if (from.x == to.x && from.y == to.y) continue;
    const double heading = std::atan2(to.y - from.y, to.x - from.x);
    if (!start) start = heading;
    const double turn = std::remainder(heading - *start, 2 * M_PI);
    left = std::max(left, turn);
    right = std::min(right, turn);
    if (left - right > 2 * M_PI / 3) return at;
  }
  return course.size() - 1;
}

}  // namespace

/// The graph in which one line is matched. Its nodes are stations along the line, and their feet on the segments near.
class LineMatcher::Corridor {
 public:
  Corridor(const LineMatcher& matcher, Span<Point> course)
      : work_(matcher.work_),
        ground_(work_.ground()),
        index_(*matcher.index_),
        reach_(matcher.reach_),
        course_(course) {}

  MatchedWay match(int from, int to) {
    for (std::size_t at = 0; at + 1 < course_.size(); ++at) add_stations(course_[at], course_[at + 1]);
    add_station(course_[course_.size() - 1], true);
    const int first = anchor(0, from);
    const int last = anchor(last_station_, to);
    add_segments();
    std::vector<int> kept;
    const Network graph(static_cast<int>(stops_.size()), std::move(edges_), &kept);
    const ShortestPaths paths = shortest_paths(graph, {last});

    MatchedWay way{stops_[first], stops_[last], {}, {}};
    bool apart = false;
    for (int node = first, next = kNone; node != last; node = next) {
      next = graph.opposite(paths[node].edge, node);
      const MatchedWay::Along& part = parts_[kept[paths[node].edge]];
      const bool was_apart = std::exchange(apart, part.segment == kNone);
      if (!apart) {
        way.along.push_back(part);
      } else if (!was_apart) {
        way.apart.push_back({stops_[node], stops_[next]});
      } else {
        std::vector<WayPoint>& stops = way.apart.back();
        const bool passed_straight =
            between_corners_.count(node) > 0 && !stops.end()[-2].on_network() && !stops_[next].on_network();
        if (passed_straight) stops.pop_back();
        stops.push_back(stops_[next]);
      }
    }
    return way;
  }

 private:
  void add_edge(int from, int to, double cost, const MatchedWay::Along& part = {kNone, 0, 0}) {
    edges_.push_back({from, to, cost});
    parts_.push_back(part);
  }

  /// kNone between the segment's ends.
  int vertex_at(const WayPoint& stop) const {
    const LineWork::Segment& segment = work_.segments()[stop.segment];
    return stop.share == 0 ? segment.from : stop.share == 1 ? segment.to : kNone;
  }

  int node_at(int segment, double share) {
    const WayPoint stop{segment, share, work_.place_on(segment, share)};
    const int vertex = vertex_at(stop);
    const auto key = vertex == kNone ? std::pair(segment, share) : std::pair(kNone, static_cast<double>(vertex));
    const auto [entry, is_new] = nodes_.try_emplace(key, static_cast<int>(stops_.size()));
    if (is_new) stops_.push_back(stop);
    return entry->second;
  }

  /// A foot that is at a vertex but for rounding is put there.
  int add_foot(const SegmentIndex::Hit& hit) {
    const double end = std::round(hit.share);
    const double gap = ground_.metres(work_.place_on(hit.id, hit.share), work_.place_on(hit.id, end));
    const double share = gap <= kMapTuning.same_vertex_metres ? end : hit.share;
    shares_[hit.id].insert({0, share, 1});
    return node_at(hit.id, share);
  }

  void add_switch(int station, int foot) {
    const double metres = ground_.metres(stops_[station].at, stops_[foot].at);
    add_edge(station, foot, kMapTuning.switch_rate * metres + kMapTuning.switch_metres);
  }

  void find_hits(Point point) { index_.within(ground_.flat(point), reach_ * ground_.flat_metre(point), hits_); }

  /// Gives how far off the next may be, so that no segment within reach is missed.
  double add_station(Point point, bool is_corner) {
    const auto station = static_cast<int>(stops_.size());
    stops_.push_back({kNone, 0, point});
    if (!is_corner) between_corners_.insert(station);
    if (station > 0)
      add_edge(last_station_, station, kMapTuning.apart_rate * ground_.metres(stops_[last_station_].at, point));
    last_station_ = station;
    find_hits(point);
    hits_.resize(std::min(hits_.size(), kMapTuning.most_feet));
    for (const SegmentIndex::Hit& hit : hits_) add_switch(station, add_foot(hit));
    if (!hits_.empty()) return reach_ / 2;
    return index_.nearest(ground_.flat(point)).distance / ground_.flat_metre(point) - reach_ / 2;
  }

  /// The last point is left to the next call.
  void add_stations(Point from, Point to) {
    const double length = ground_.metres(from, to);
    double done = add_station(from, true);
    while (done < length) done += add_station(ground_.between(from, to, done / length), false);
  }

  /// The node at which the way starts or ends. It depends only on the place, so that lines that meet stay joined.
  int anchor(int station, int wanted_vertex) {
    const Point point = stops_[station].at;
    find_hits(point);
    if (hits_.empty()) return station;
    const double limit = hits_[0].distance + kMapTuning.same_vertex_metres * ground_.flat_metre(point);
    const auto rank = [&](int foot) {
      const int vertex = vertex_at(stops_[foot]);
      return std::tuple(vertex == kNone || vertex != wanted_vertex, vertex == kNone || !work_.is_node(vertex),
                        ground_.metres(point, stops_[foot].at));
    };
    int best = add_foot(hits_[0]);
    for (std::size_t at = 1; at < hits_.size() && hits_[at].distance <= limit; ++at) {
      if (const int foot = add_foot(hits_[at]); rank(foot) < rank(best)) best = foot;
    }
    add_switch(station, best);
    return best;
  }

  /// Adds the parts of the segments between their feet, where those lie near the line.
  void add_segments() {
    std::vector<SegmentIndex::Segment> legs;
    for (std::size_t at = 1; at < course_.size(); ++at)
      legs.push_back({ground_.flat(course_[at - 1]), ground_.flat(course_[at]), 0});
    const SegmentIndex line(legs);
    for (const auto& [segment, shares] : shares_) {
      for (auto from = shares.begin(), to = std::next(from); to != shares.end(); from = to++) {
        const Point middle = work_.place_on(segment, (*from + *to) / 2);
        const double offset = line.nearest(ground_.flat(middle)).distance / ground_.flat_metre(middle);
        if (offset > reach_) continue;
        const double metres = ground_.metres(work_.place_on(segment, *from), work_.place_on(segment, *to));
        // The root makes the very edge that a line lies on cheaper than a short cut close beside it.
        const int start = node_at(segment, *from);
        add_edge(start, node_at(segment, *to), metres * (1 + std::sqrt(offset / reach_)), {segment, *from, *to});
      }
    }
  }

  const LineWork& work_;
  const Ground& ground_;
  const SegmentIndex& index_;
  double reach_;
  Span<Point> course_;
  std::vector<WayPoint> stops_;  // By node.
  std::vector<WeightedEdge> edges_;
  std::vector<MatchedWay::Along> parts_;         // By edge.
  std::map<std::pair<int, double>, int> nodes_;  // By segment and share, or by kNone and vertex.
  std::map<int, std::set<double>> shares_;       // By segment: its feet and its ends.
  std::set<int> between_corners_;
  int last_station_ = 0;
  std::vector<SegmentIndex::Hit> hits_;
};

LineMatcher::LineMatcher(const LineWork& work, double reach)
    : work_(work), reach_(reach), index_(work.index([](const LineWork::Segment&) { return true; })) {}

std::vector<MatchedWay> LineMatcher::match(const std::vector<Point>& course, int from, int to) const {
  std::vector<MatchedWay> ways;
  for (std::size_t first = 0, last = 1; first + 1 < course.size(); first = last) {
    last = end_of_onward_part(course, first, work_.ground());
    Corridor corridor(*this, Span<Point>(course.data() + first, course.data() + last + 1));
    ways.push_back(corridor.match(first == 0 ? from : kNone, last + 1 == course.size() ? to : kNone));
  }
  return ways;
}

}  // namespace treeroute
