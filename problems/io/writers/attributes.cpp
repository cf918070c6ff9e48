#include <algorithm>
#include <map>

#include "io/roles/roles.hpp"
#include "io/writers/writers.hpp"
#include "support/text.hpp"

namespace treeroute {
namespace {

/// Adds the column unless all of its `count` values are empty.
void add_term(Role role, int count, const std::function<std::string(int)>& value, std::vector<WrittenColumn>& columns) {
  int at = 0;
  while (at < count && value(at).empty()) ++at;
  if (at < count) columns.push_back({own_term_title(role), false, value});
}

std::string term_text(const std::optional<double>& cost) {
  return cost ? format_number(*cost) : "";
}

void add_node_terms(const Dataset& dataset, std::vector<WrittenColumn>& columns) {
  if (!dataset.prizes.empty()) {
    // Read back, a prize would make any node a terminal but for the column that marks those.
    const auto prize = [&dataset](int node) {
      return dataset.prizes.count(node) > 0 ? format_number(dataset.prizes.at(node)) : "";
    };
    add_term(Role::kPrize, dataset.terminals.empty() ? 0 : dataset.names->size(), prize, columns);
  }
  const auto add = [&](Role role, std::string (*text)(const GivenSinkTerms&)) {
    const auto value = [&dataset, text](int node) {
      return dataset.sink_terms.count(node) > 0 ? text(dataset.sink_terms.at(node)) : "";
    };
    add_term(role, dataset.sink_terms.empty() ? 0 : dataset.names->size(), value, columns);
  };
  add(Role::kOpening, [](const GivenSinkTerms& terms) { return term_text(terms.opening); });
  add(Role::kSupply, [](const GivenSinkTerms& terms) { return terms.supply ? terms.supply->to_string() : ""; });
  add(Role::kFeeders, [](const GivenSinkTerms& terms) { return terms.feeders ? std::to_string(*terms.feeders) : ""; });
}

}  // namespace

std::vector<WrittenColumn> edge_columns(const Dataset& dataset) {
  const std::vector<GivenEdgeTerms>& terms = dataset.edge_terms;
  const auto trench = [&terms](int edge) { return term_text(terms[edge].trench); };
  const auto built = [&terms](int edge) { return terms[edge].built.is_zero() ? "" : terms[edge].built.to_string(); };
  std::vector<WrittenColumn> columns;
  add_term(Role::kTrench, static_cast<int>(terms.size()), trench, columns);
  add_term(Role::kBuilt, static_cast<int>(terms.size()), built, columns);
  return columns;
}

std::vector<WrittenColumn> node_columns(const Dataset& dataset) {
  std::vector<WrittenColumn> columns;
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
  add_node_terms(dataset, columns);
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
