#include "io/area/shortest_ways.hpp"

#include <fmt/format.h>

#include "common/site_plane.hpp"
#include "geometry/plane.hpp"
#include "graph/min_heap.hpp"
#include "io/area/free_space.hpp"
#include "io/draft/bends.hpp"
#include "io/geometry/ground.hpp"
#include "io/text/words.hpp"

namespace treeroute {
namespace {

/// Dijkstra's method on the visibility graph of an area's corners. A stop is a node, or a corner after the nodes.
/// The graph is built, and each search is run, only as far as it is needed.
class WayFinder {
 public:
  WayFinder(const Draft& draft, const Site& site, const FreeSpace& space)
      : space_(space),
        tolerance_(site.tolerance),
        node_count_(static_cast<int>(site.places.size())),
        corners_(space.corners()),
        places_(site.places),
        points_(draft.points) {
    std::vector<std::pair<Point, Point>> sides;
    for (const AreaPolygon& polygon : draft.area) {
      for (const std::vector<Point>& ring : polygon) {
        for (std::size_t at = 1; at < ring.size(); ++at) sides.emplace_back(ring[at - 1], ring[at]);
      }
    }
    const Ground ground(draft.geographic, 1, draft.points.front());
    for (const FreeSpace::Corner& corner : corners_) {
      const auto [from, to] = sides[corner.side];
      places_.push_back(corner.place);
      points_.push_back(corner.share == 0 ? from : ground.between(from, to, corner.share));
    }
    metric_ = Metric::of_points(points_, draft.metric->formula);
    sights_.resize(places_.size());
    reached_.resize(places_.size());
  }

  /// The length of the shortest way, which is infinite if there is none. Its bends are listed from `to` backward.
  /// Calls that follow each other with one `from` share their search.
  double find(int from, int to, std::vector<Point>& bends) {
    if (from != source_) start(from);
    Reach best;
    for (double radius = metric_.distance(from, to);; radius = std::min(best.distance, 2 * open_.top().key)) {
      settle(radius);
      for (const Sight& sight : sights(to)) {
        const double distance = reached_[sight.corner].distance + sight.length;
        if (distance < best.distance) best = {distance, sight.corner};
      }
      if (open_.empty() || best.distance <= open_.top().key) break;
    }
    for (int stop = best.previous; stop >= node_count_; stop = reached_[stop].previous) bends.push_back(points_[stop]);
    return best.distance;
  }

 private:
  struct Sight {
    int corner;
    double length;
  };
  struct Reach {
    double distance = kInfinity;
    int previous = kNone;
  };

  /// The corners to which a shortest way may go straight from a stop.
  const std::vector<Sight>& sights(int stop) {
    if (sights_[stop]) return *sights_[stop];
    std::vector<Sight>& found = sights_[stop].emplace();
    const Site::Place here = places_[stop];
    for (int corner = node_count_; corner < static_cast<int>(places_.size()); ++corner) {
      const Site::Place there = places_[corner];
      if (space_.can_bend(here, corners_[corner - node_count_]) &&
          (stop < node_count_ || space_.can_bend(there, corners_[stop - node_count_])) &&
          distance_between(here, there) > tolerance_ && space_.is_clear(here, there))
        found.push_back({corner, metric_.distance(stop, corner)});
    }
    return found;
  }

  void start(int node) {
    source_ = node;
    std::fill(reached_.begin() + node_count_, reached_.end(), Reach());
    reached_[node] = {0, kNone};
    open_.clear();
    open_.push(0, node);
  }

  void settle(double radius) {
    while (!open_.empty() && open_.top().key <= radius) {
      const auto [distance, stop] = open_.pop();
      if (distance > reached_[stop].distance) continue;
      for (const auto [corner, length] : sights(stop)) {
        if (distance + length >= reached_[corner].distance) continue;
        reached_[corner] = {distance + length, stop};
        open_.push(distance + length, corner);
      }
    }
  }

  const FreeSpace& space_;
  double tolerance_;
  int node_count_;
  std::vector<FreeSpace::Corner> corners_;
  // By stop.
  std::vector<Site::Place> places_;
  std::vector<Point> points_;
  Metric metric_;
  std::vector<std::optional<std::vector<Sight>>> sights_;
  std::vector<Reach> reached_;
  int source_ = kNone;
  MinHeap open_;
};

void check_inside(const Draft& draft, const Site& site, const FreeSpace& space) {
  std::vector<int> outside;
  for (int node = 0; node < draft.nodes.size(); ++node) {
    if (!space.holds(site.places[node])) outside.push_back(node);
  }
  if (outside.empty()) return;
  std::string others;
  if (outside.size() == site.places.size()) {
    others = ", as do all other points; --area-crs names the area's coordinate system";
  } else if (outside.size() > 1) {
    others = fmt::format(", as {} {} more of the points", outside.size() == 2 ? "does" : "do", outside.size() - 1);
  }
  const Point point = draft.points[outside.front()];
  throw InputError(fmt::format("{} at {},{} lies outside the area or in an obstacle{}",
                               shown(draft.nodes[outside.front()]), point.x, point.y, others));
}

}  // namespace

int keep_within_area(Draft& draft) {
  const Site site = site_of(draft);
  const FreeSpace space(site);
  check_inside(draft, site, space);
  std::vector<bool> is_sink(site.places.size(), false);
  for (const int sink : draft.effective_sinks()) is_sink[sink] = true;
  // The long edges end at sinks, so one search from each of those finds them all.
  std::vector<std::pair<int, int>> blocked;
  for (int edge = 0; edge < static_cast<int>(draft.edges.size()); ++edge) {
    const auto [u, v, weight] = draft.edges[edge];
    if (!space.is_clear(site.places[u], site.places[v])) blocked.emplace_back(is_sink[v] ? v : u, edge);
  }
  if (blocked.empty()) return 0;
  std::sort(blocked.begin(), blocked.end());

  WayFinder finder(draft, site, space);
  draft.bends.resize(draft.edges.size());
  std::vector<bool> has_no_way(draft.edges.size(), false);
  int bent = 0;
  for (const auto& [source, edge] : blocked) {
    auto& [u, v, weight] = draft.edges[edge];
    std::vector<Point>& bends = draft.bends[edge];
    weight = finder.find(source, source == u ? v : u, bends);
    if (source == u) std::reverse(bends.begin(), bends.end());
    has_no_way[edge] = bends.empty();
    bent += bends.empty() ? 0 : 1;
  }
  remove_edges(draft, has_no_way);
  return bent;
}

}  // namespace treeroute
