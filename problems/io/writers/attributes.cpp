#include <algorithm>
#include <map>

#include "io/writers/writers.hpp"
#include "support/text.hpp"

namespace treeroute {

std::vector<NodeColumn> node_columns(const Dataset& dataset) {
  std::vector<NodeColumn> columns;
  if (!dataset.terminals.empty()) {
    const auto places = std::make_shared<std::vector<int>>(dataset.names->size(), 0);
    int count = 0;
    for (const NodeDemand& terminal : dataset.terminals) (*places)[terminal.node] = ++count;
    columns.push_back({"terminal", true, [places](int node) { return std::to_string((*places)[node]); }});
    columns.push_back({"demand", false, [places, &dataset](int node) {
                         const int place = (*places)[node];
                         return place == 0 ? "0" : dataset.terminals[place - 1].demand.to_string();
                       }});
  }
  if (dataset.sinks.size() > 1) {
    const auto places = std::make_shared<std::map<int, std::size_t>>();
    for (const int sink : dataset.sinks) places->emplace(sink, places->size() + 1);
    columns.push_back(
        {"sink", true, [places](int node) { return std::to_string(places->count(node) > 0 ? places->at(node) : 0); }});
  }
  if (!dataset.points.empty()) {
    const auto coordinate = [&dataset](double Point::*axis) {
      return [&dataset, axis](int node) {
        return dataset.points[node].known() ? format_number(dataset.points[node].*axis) : "";
      };
    };
    columns.push_back({dataset.geographic ? "lon" : "x", false, coordinate(&Point::x)});
    columns.push_back({dataset.geographic ? "lat" : "y", false, coordinate(&Point::y)});
  }
  return columns;
}

bool has_curves(const Dataset& dataset) {
  const auto bent = [](const std::vector<Point>& bends) { return !bends.empty(); };
  return !dataset.points.empty() && std::any_of(dataset.bends.begin(), dataset.bends.end(), bent);
}

std::string course_text(const Dataset& dataset, int edge) {
  if (dataset.points.empty() || dataset.bends_of(edge).empty()) return "";
  const auto spelled = [](Point point) { return format_number(point.x) + " " + format_number(point.y); };
  std::string text = "LINESTRING (" + spelled(dataset.points[dataset.network->u(edge)]) + ", ";
  for (const Point& bend : dataset.bends_of(edge)) text += spelled(bend) + ", ";
  return text + spelled(dataset.points[dataset.network->v(edge)]) + ")";
}

std::string plane_code(const Dataset& dataset) {
  return !dataset.points.empty() && dataset.crs.rfind("EPSG:", 0) == 0 ? dataset.crs : "";
}

std::vector<std::pair<std::string, std::string>> graph_attributes(const Dataset& dataset) {
  std::vector<std::pair<std::string, std::string>> attributes;
  if (dataset.sinks.size() == 1) attributes.emplace_back("sink", (*dataset.names)[dataset.sinks[0]]);
  if (dataset.kappa) attributes.emplace_back("kappa", dataset.kappa->to_string());
  if (dataset.lambda) attributes.emplace_back("lambda", dataset.lambda->to_string());
  if (!dataset.scope.empty()) attributes.emplace_back("scope", dataset.scope);
  if (!plane_code(dataset).empty()) attributes.emplace_back("crs", dataset.crs);
  return attributes;
}

}  // namespace treeroute
