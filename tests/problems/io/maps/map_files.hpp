#pragma once

#include <fmt/format.h>

#include "graph/shortest_paths.hpp"
#include "problems/io/reading.hpp"

namespace treeroute::test {

inline std::string feature_text(const std::string& type, const std::string& coordinates,
                                const std::string& properties = "") {
  return fmt::format(R"({{"type": "Feature", "properties": {{{}}}, "geometry": {{"type": "{}", "coordinates": {}}}}})",
                     properties, type, coordinates);
}

inline std::string line_feature(const std::string& coordinates, const std::string& properties = "") {
  return feature_text("LineString", coordinates, properties);
}

inline std::string point_feature(const std::string& id, double x, double y, const std::string& more = "") {
  return feature_text("Point", fmt::format("[{}, {}]", x, y),
                      fmt::format(R"("id": "{}"{}{})", id, more.empty() ? "" : ", ", more));
}

/// With a feature on each line from the second.
inline std::string layer_text(const std::vector<std::string>& features, const std::string& crs = "EPSG:25832") {
  const std::string named =
      crs.empty() ? "" : fmt::format(R"("crs": {{"type": "name", "properties": {{"name": "{}"}}}}, )", crs);
  return fmt::format("{{\"type\": \"FeatureCollection\", {}\"features\": [\n{}\n]}}\n", named,
                     fmt::join(features, ",\n"));
}

inline double total_weight(const Dataset& dataset) {
  return dataset.network->mean_weight() * dataset.network->edge_count();
}

inline int node_named(const Dataset& dataset, const std::string& name) {
  const std::optional<int> node = dataset.names->find(name);
  if (!node) throw std::runtime_error(name + " is not among " + nodes_of(dataset));
  return *node;
}

/// The length of the shortest path.
inline double apart(const Dataset& dataset, const std::string& from, const std::string& to) {
  return shortest_paths(*dataset.network, {node_named(dataset, from)})[node_named(dataset, to)].distance;
}

/// Options whose files lie in a scratch folder.
struct MapFiles : Scratch {
  ReadOptions with_terminals(const std::string& content, const std::vector<std::string>& sinks_at = {}) const {
    ReadOptions options;
    options.terminals = write("terminals", content);
    options.map.sinks_at = sinks_at;
    return options;
  }
};

}  // namespace treeroute::test
