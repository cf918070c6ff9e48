#pragma once

#include <string>

#include "dataset.hpp"
#include "support/text.hpp"

namespace treeroute::test {

/// "a-b:1 b-c:2.5".
inline std::string edges_of(const Dataset& dataset) {
  const Network& network = *dataset.network;
  std::string text;
  for (int edge = 0; edge < network.edge_count(); ++edge) {
    text += (edge == 0 ? "" : " ") + (*dataset.names)[network.u(edge)] + "-" + (*dataset.names)[network.v(edge)] + ":" +
            format_number(network.weight(edge));
  }
  return text;
}

/// "sink=a b:1 c:2.5 kappa=4 lambda=2", with whatever is set.
inline std::string demands_of(const Dataset& dataset) {
  std::string text;
  for (const int sink : dataset.sinks) text += " sink=" + (*dataset.names)[sink];
  for (const auto& [node, demand] : dataset.terminals) text += " " + (*dataset.names)[node] + ":" + demand.to_string();
  if (dataset.kappa) text += " kappa=" + dataset.kappa->to_string();
  if (dataset.lambda) text += " lambda=" + dataset.lambda->to_string();
  return text.erase(0, 1);
}

/// "a(0,1) b", after "geographic" if the dataset is.
inline std::string nodes_of(const Dataset& dataset) {
  std::string text = dataset.geographic ? " geographic" : "";
  for (int node = 0; node < dataset.names->size(); ++node) {
    text += " " + (*dataset.names)[node];
    if (dataset.points.empty() || !dataset.points[node].known()) continue;
    text += "(" + format_number(dataset.points[node].x) + "," + format_number(dataset.points[node].y) + ")";
  }
  return text.erase(0, 1);
}

/// Everything that convert must keep.
inline std::string describe(const Dataset& dataset) {
  return nodes_of(dataset) + "\n" + edges_of(dataset) + "\n" + demands_of(dataset) + "\n" + dataset.scope;
}

}  // namespace treeroute::test
