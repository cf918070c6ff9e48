#include "io/maps/existing/plan_features.hpp"

#include <array>

namespace treeroute {

bool PlanFeatures::add(const Feature& feature) {
  const std::string_view kind = feature.value("kind");
  const std::string number(feature.value("route"));
  if (kind == "route" && feature.find("terminals") != nullptr) {
    routes_[number].names.sink = feature.value("sink");
    routes_[number].shape = feature.shape;
    return true;
  }
  const bool is_point = feature.shape.points.size() == 1;
  if (is_point && (kind == "terminal" || kind == "sink")) {
    places_.emplace(feature.value("name"));
    if (!number.empty()) routes_[number].names.terminals.emplace_back(feature.value("name"));
    return true;
  }
  return kind == "network" && feature.find("piece") != nullptr;
}

void PlanFeatures::describe(ExistingLayer& layer) const {
  // A route repeats the very points of its edges, in their order.
  const auto step = [](Point from, Point to) { return std::array{from.x, from.y, to.x, to.y}; };
  std::multimap<std::array<double, 4>, ExistingLine*> by_first_step;
  for (ExistingLine& line : layer.lines) {
    line.is_drop = places_.count(line.from) + places_.count(line.to) > 0;
    by_first_step.emplace(step(line.course[0], line.course[1]), &line);
  }
  for (const auto& [number, route] : routes_) {
    const auto position = static_cast<int>(layer.routes.size());
    layer.routes.push_back(route.names);
    for (const MapShape::Part& part : route.shape.parts) {
      const Span<Point> points = route.shape.points_of(part);
      for (std::size_t at = 1; at < points.size(); ++at) {
        for (auto [entry, last] = by_first_step.equal_range(step(points[at - 1], points[at])); entry != last; ++entry) {
          std::vector<int>& routes = entry->second->routes;
          if (routes.empty() || routes.back() != position) routes.push_back(position);
        }
      }
    }
  }
}

}  // namespace treeroute
