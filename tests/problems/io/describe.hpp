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

/// "a-b:trench=0,built=2 b:prize=5 c:opening=1,supply=2,feeders=3", with whatever is set.
inline std::string terms_of(const Dataset& dataset) {
  const NodeNames& names = *dataset.names;
  std::string text;
  const auto add = [&](const std::string& owner, const std::string& terms) {
    if (!terms.empty()) text += " " + owner + ":" + terms.substr(1);
  };
  for (int edge = 0; edge < static_cast<int>(dataset.edge_terms.size()); ++edge) {
    const auto& [trench, built] = dataset.edge_terms[edge];
    add(names[dataset.network->u(edge)] + "-" + names[dataset.network->v(edge)],
        (trench ? ",trench=" + format_number(*trench) : "") + (built.is_zero() ? "" : ",built=" + built.to_string()));
  }
  for (const auto& [node, prize] : dataset.prizes) add(names[node], ",prize=" + format_number(prize));
  for (const auto& [node, terms] : dataset.sink_terms) {
    add(names[node], (terms.opening ? ",opening=" + format_number(*terms.opening) : "") +
                         (terms.supply ? ",supply=" + terms.supply->to_string() : "") +
                         (terms.feeders ? ",feeders=" + std::to_string(*terms.feeders) : ""));
  }
  return text.erase(0, 1);
}

/// Everything that convert must keep.
inline std::string describe(const Dataset& dataset) {
  return nodes_of(dataset) + "\n" + edges_of(dataset) + "\n" + demands_of(dataset) + "\n" + dataset.scope +
         terms_of(dataset);
}

}  // namespace treeroute::test
