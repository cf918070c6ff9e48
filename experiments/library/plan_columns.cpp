// The numbers that Plan::column gives. A new one is a row of the table below, so no installed struct has to grow.
#include "common/totals.hpp"
#include "library/data.hpp"
#include "support/text.hpp"

namespace treeroute {
namespace {

using PlanNumbers = std::vector<double>;

template <class Rows, class Number>
PlanNumbers numbers_of(const Rows& rows, const Number& number) {
  PlanNumbers numbers;
  numbers.reserve(rows.size());
  for (const auto& row : rows) numbers.push_back(std::invoke(number, row));
  return numbers;
}

template <auto kField>
PlanNumbers of_each_edge(const Problem& problem, const Result& result) {
  return numbers_of(edge_bills(problem.instance, result.installation), kField);
}

PlanNumbers built_capacities(const Problem& problem, const Result& result) {
  return numbers_of(result.installation.edges, [&](const InstalledEdge& installed) {
    return problem.instance.unscaled_load(problem.instance.built(installed.edge)).to_double();
  });
}

PlanNumbers paid_openings(const Problem& problem, const Result& result) {
  const std::vector<SinkLoad> loads = sink_loads(problem, result.design);
  PlanNumbers costs(loads.size(), 0);
  for (std::size_t sink = 0; sink < problem.instance.sink_terms.size(); ++sink) {
    if (loads[sink].routes > 0) costs[sink] = problem.instance.sink_terms[sink].opening;
  }
  return costs;
}

template <auto kField>
PlanNumbers of_each_sink(const Problem& problem, const Result& result) {
  return numbers_of(sink_loads(problem, result.design), kField);
}

struct PlanColumn {
  const char* name;
  PlanNumbers (*numbers)(const Problem& problem, const Result& result);
};

const std::vector<PlanColumn>& plan_columns() {
  static const std::vector<PlanColumn> columns{
      {"trench_cost", &of_each_edge<&EdgeBill::trench_cost>},
      {"cable_cost", &of_each_edge<&EdgeBill::cable_cost>},
      {"built", &built_capacities},
      {"sink_demand", &of_each_sink<&SinkLoad::demand>},
      {"sink_terminals", &of_each_sink<&SinkLoad::terminals>},
      {"sink_routes", &of_each_sink<&SinkLoad::routes>},
      {"sink_feeders", &of_each_sink<&SinkLoad::feeders>},
      {"sink_opening", &paid_openings},
  };
  return columns;
}

}  // namespace

std::vector<double> Plan::column(const std::string& name) const {
  return plan_columns()[choose("column", name, names_in(plan_columns()))].numbers(data_->problem, data_->result);
}

}  // namespace treeroute
