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

PlanNumbers trench_costs(const Problem& problem, const Result& result) {
  return numbers_of(result.installation.edges, [&](const InstalledEdge& installed) {
    return problem.instance.trench_cost(installed.edge, installed.load);
  });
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
      {"trench_cost", &trench_costs},
      {"sink_demand", &of_each_sink<&SinkLoad::demand>},
      {"sink_terminals", &of_each_sink<&SinkLoad::terminals>},
      {"sink_routes", &of_each_sink<&SinkLoad::routes>},
  };
  return columns;
}

}  // namespace

std::vector<double> Plan::column(const std::string& name) const {
  return plan_columns()[choose("column", name, names_in(plan_columns()))].numbers(data_->problem, data_->result);
}

}  // namespace treeroute
