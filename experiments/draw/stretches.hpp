#pragma once

#include <functional>
#include <map>

#include "draw/scene.hpp"

namespace treeroute {

/// Collects the edges of a scene's routes, and makes its stretches and the routes' lengths and colours from them.
class StretchBuilder {
 public:
  using Alike = std::function<bool(int, int)>;

  /// The scene has its sinks, terminals and routes. Each leaf of a route must be one of those sinks or terminals.
  explicit StretchBuilder(Scene& scene) : scene_(scene), by_edge_(scene.network().edge_count()) {}

  /// Says that a route runs along an edge, away from the node `from`.
  void add(int route, int edge, int from);
  /// Two edges are in one stretch only if they pass the test, where there is one.
  void finish(const Alike& alike = {});

 private:
  struct Traffic {
    int from;
    std::vector<int> routes;
  };

  void join_edges(const Alike& alike);
  void colour_routes();

  Scene& scene_;
  std::map<int, Traffic> traffic_;
  /// The same entries, found faster: a trunk is added once for each of its routes.
  std::vector<Traffic*> by_edge_;
};

}  // namespace treeroute
