#include "io/solution/edge_places.hpp"

#include <algorithm>

#include "io/geometry/ground.hpp"

namespace treeroute {
namespace {

/// Snapping moves a street's end by less than this.
constexpr double kOnStreetMetres = 0.6;
/// About as far as one can see a path from a street.
constexpr double kNearStreetMetres = 100;

Ground ground_near(const Dataset& dataset, Point point) {
  return {dataset.geographic, dataset.metres_per_unit.value_or(1), point};
}

}  // namespace

Point middle_of(const Dataset& dataset, int edge) {
  std::vector<Point> line = dataset.bends_of(edge);
  line.insert(line.begin(), dataset.points[dataset.network->u(edge)]);
  line.push_back(dataset.points[dataset.network->v(edge)]);
  if (!line.front().known() || !line.back().known()) return {};
  const Ground ground = ground_near(dataset, line.front());
  std::vector<double> along{0};
  for (std::size_t i = 1; i < line.size(); ++i) along.push_back(along.back() + ground.metres(line[i - 1], line[i]));
  const double half = along.back() / 2;
  const std::size_t end = std::lower_bound(along.begin() + 1, along.end() - 1, half) - along.begin();
  return ground.between(line[end - 1], line[end],
                        half == 0 ? 0 : (half - along[end - 1]) / (along[end] - along[end - 1]));
}

StreetFinder::StreetFinder(const Dataset& dataset) : dataset_(dataset) {
  if (dataset.streets.empty()) return;
  const Ground ground = ground_near(dataset, dataset.streets[0].course[0]);
  std::vector<SegmentIndex::Segment> segments;
  for (int street = 0; street < static_cast<int>(dataset.streets.size()); ++street) {
    const std::vector<Point>& course = dataset.streets[street].course;
    for (std::size_t i = 1; i < course.size(); ++i)
      segments.push_back({ground.flat(course[i - 1]), ground.flat(course[i]), street});
  }
  index_ = std::make_unique<SegmentIndex>(segments);
  is_place_.resize(dataset.network->node_count(), false);
  for (const NodeDemand& terminal : dataset.terminals) is_place_[terminal.node] = true;
  for (const int sink : dataset.sinks) is_place_[sink] = true;
}

StreetFinder::~StreetFinder() = default;

std::string StreetFinder::street_of(int edge) const {
  const Point middle = index_ ? middle_of(dataset_, edge) : Point();
  if (!middle.known()) return "";
  const Ground ground = ground_near(dataset_, dataset_.streets[0].course[0]);
  const auto street_within = [&](double metres, Point place) {
    const SegmentIndex::Hit hit = index_->nearest(ground.flat(place));
    return hit.distance <= metres * ground.flat_metre(place) ? dataset_.streets[hit.id].name : "";
  };
  const Network& network = *dataset_.network;
  std::string name = street_within(kOnStreetMetres, middle);
  for (const int end : {network.u(edge), network.v(edge)}) {
    if (name.empty() && is_place_[network.opposite(edge, end)])
      name = street_within(kOnStreetMetres, dataset_.points[end]);
  }
  if (!name.empty()) return name;
  name = street_within(kNearStreetMetres, middle);
  return name.empty() ? name : "near " + name;
}

}  // namespace treeroute
