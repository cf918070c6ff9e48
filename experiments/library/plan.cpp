#include <fmt/format.h>

#include "common/totals.hpp"
#include "library/data.hpp"

namespace treeroute {

Plan::Plan(const Input& input, const Request& request) {
  const Stopwatch watch;
  const Request::Data& asked = *request.data_;
  const auto data = std::make_shared<Data>();
  data->input = input.data_;
  data->spelling = asked.spelling;
  std::vector<std::string> notes = data->input->dataset.notes;
  const Notify notify = [&](const std::string& note) { notes.push_back(note); };

  data->result = asked.spelling.in_errors_of([&] {
    RunOptions run = run_options(asked.options);
    run.problem.cables = asked.cables;
    run.settings.own_oracle = asked.oracle;
    prepare_run(run, notify);
    // The plan outlives the caller's oracle and callback, so it keeps the settings without them.
    data->settings = run.settings;
    data->settings.own_oracle = nullptr;
    data->problem = prepare_problem(data->input->dataset, run, notify);

    const double read_seconds = data->input->seconds + watch.seconds();
    run.settings.stop = &asked.stop.flag();
    if (asked.progress) {
      run.settings.progress = [&](double seconds, double cost, double bound) {
        asked.progress({read_seconds + seconds, cost, bound});
      };
    }
    return solve_after(read_seconds, data->problem, std::move(run.settings));
  });

  const Result& result = data->result;
  notes.insert(notes.end(), result.notes.begin(), result.notes.end());
  for (std::string& note : notes) note = asked.spelling.in(note);
  data->facts = {result.cost(),    result.lower_bound, result.optimal,  result.guarantee,
                 result.tree.cost, result.interrupted, std::move(notes)};
  data->inputs = asked.options.files();
  data->inputs.insert(data->inputs.end(), data->input->files.begin(), data->input->files.end());
  data->inputs.push_back(data->input->path);
  data_ = data;
}

const SolutionFacts& Plan::facts() const {
  return data_->facts;
}

std::vector<int> Plan::sinks() const {
  return data_->problem.instance.sinks();
}

std::size_t Plan::route_count() const {
  return data_->result.design.route_count();
}

Plan::Route Plan::route(std::size_t index) const {
  if (index >= route_count())
    throw InputError(fmt::format("there is no route {}: the plan has {}", index, route_count()));
  const Design& design = data_->result.design;
  const std::lock_guard lock(data_->mutex);
  if (!data_->walker) data_->walker.emplace(design);
  Route route{};
  for (const Stop& stop : design.stops(static_cast<int>(index))) route.terminals.push_back(design.link(stop.link).node);
  for (const int link : data_->walker->links(static_cast<int>(index))) {
    route.edges.emplace_back(design.link(design.link(link).next).node, design.link(link).node);
  }
  route.sink = route.edges.front().first;
  return route;
}

std::vector<Plan::Installed> Plan::installed() const {
  const Problem& problem = data_->problem;
  const Network& network = *problem.instance.network;
  std::vector<Installed> rows;
  rows.reserve(data_->result.installation.edges.size());
  for (const auto& [edge, load, copies] : data_->result.installation.edges) {
    rows.push_back({network.u(edge),
                    network.v(edge),
                    network.weight(edge),
                    copies,
                    problem.instance.unscaled_load(load).to_double(),
                    problem.instance.cost(edge, load),
                    {}});
    if (problem.cables.empty()) continue;
    const std::vector<Amount> mix = problem.instance.new_cables(edge, load);
    for (std::size_t cable = 0; cable < mix.size(); ++cable) {
      if (mix[cable] > 0) rows.back().cables.emplace_back(problem.cables[cable].name, mix[cable]);
    }
  }
  return rows;
}

std::vector<std::pair<double, double>> Plan::via(std::size_t index) const {
  const std::vector<InstalledEdge>& edges = data_->result.installation.edges;
  if (index >= edges.size())
    throw InputError(fmt::format("there is no installed edge {}: the plan has {}", index, edges.size()));
  std::vector<std::pair<double, double>> places;
  if (!data_->problem.has_area()) return places;
  for (const Point& bend : data_->input->dataset.bends_of(edges[index].edge)) places.emplace_back(bend.x, bend.y);
  return places;
}

std::vector<int> Plan::unserved() const {
  const Instance& instance = data_->problem.instance;
  std::vector<int> nodes = unserved_terminals(instance, data_->result.design);
  for (int& entry : nodes) entry = instance.terminals[entry].node;
  return nodes;
}

double Plan::forgone() const {
  return data_->result.installation.forgone;
}

double Plan::opening() const {
  return data_->result.installation.opening;
}

}  // namespace treeroute
