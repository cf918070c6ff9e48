#include <fmt/format.h>

#include <filesystem>
#include <mutex>

#include "cli/options/options.hpp"
#include "cli/summary.hpp"
#include "draw/drawings.hpp"
#include "io/solution/write_solution.hpp"
#include "library/request_data.hpp"
#include "model/routes.hpp"

namespace treeroute {

struct Plan::Data {
  std::shared_ptr<const Input::Data> input;
  Problem problem;
  Settings settings;
  Result result;
  SolutionFacts facts;
  /// The files that no output may replace.
  std::vector<std::string> inputs;
  mutable std::mutex mutex;
  mutable std::optional<RouteWalker> walker;
};

Plan::Plan(const Input& input, const Request& request) {
  const Stopwatch watch;
  const Request::Data& asked = *request.data_;
  const auto data = std::make_shared<Data>();
  data->input = input.data_;
  const Dataset& dataset = data->input->dataset;
  std::vector<std::string> notes = dataset.notes;
  Arguments arguments = asked.arguments;
  arguments.note = [&](const std::string& note) { notes.push_back(note); };
  ProblemOptions options = problem_options(arguments);
  options.cables.insert(options.cables.end(), asked.cables.begin(), asked.cables.end());
  check_problem_options(options);
  Settings settings = solve_settings(asked.arguments, asked.oracle);
  // The plan outlives the caller's oracle and callback, so it keeps the settings without them.
  data->settings = settings;
  data->settings.own_oracle = nullptr;
  data->problem = prepare_problem(arguments, dataset, options, settings);

  const double read_seconds = data->input->seconds + watch.seconds();
  settings.stop = &asked.stop.flag();
  if (asked.progress) {
    settings.progress = [&](double seconds, double cost, double bound) {
      asked.progress({read_seconds + seconds, cost, bound});
    };
  }

  const Result& result = data->result = solve_after(read_seconds, data->problem, std::move(settings));
  notes.insert(notes.end(), result.notes.begin(), result.notes.end());
  data->facts = {result.cost(),    result.lower_bound, result.optimal,  result.guarantee,
                 result.tree.cost, result.interrupted, std::move(notes)};
  data->inputs = data->input->option_values;
  data->inputs.insert(data->inputs.end(), {data->input->path, asked.arguments.text("cables")});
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
  const Tariff& tariff = problem.instance.rules.tariff;
  std::vector<Installed> rows;
  rows.reserve(data_->result.installation.edges.size());
  for (const auto& [edge, load, copies] : data_->result.installation.edges) {
    const double weight = network.weight(edge);
    rows.push_back({network.u(edge),
                    network.v(edge),
                    weight,
                    copies,
                    problem.instance.unscaled_load(load).to_double(),
                    weight * tariff.price(load),
                    {}});
    if (problem.cables.empty()) continue;
    const std::vector<Amount> mix = tariff.mix(load);
    for (std::size_t cable = 0; cable < mix.size(); ++cable) {
      if (mix[cable] > 0) rows.back().cables.emplace_back(problem.cables[cable].name, mix[cable]);
    }
  }
  return rows;
}

std::string Plan::summary() const {
  return summary_text(data_->problem, data_->settings, data_->result);
}

std::string Plan::summary_json() const {
  return solution_summary(data_->problem, data_->settings, data_->result);
}

void Plan::save(const std::string& path) const {
  check_outputs(Arguments(), {path}, data_->inputs);
  write_solution(path, data_->problem, data_->settings, data_->result);
}

void Plan::save_bill(const std::string& path) const {
  check_outputs(Arguments(), {path}, data_->inputs);
  write_installed_csv(path, data_->problem, data_->result.installation);
}

void Plan::draw(const std::string& path) const {
  check_outputs(Arguments(), {path}, data_->inputs);
  const std::string format = chosen_format(path, "", {{"svg", ".svg"}, {"html", ".html"}, {"geojson", ".geojson"}});
  const Result& result = data_->result;
  const StoredSolution solution{data_->problem, result.design, result.installation, result.lower_bound};
  Scene scene = make_scene(data_->input->dataset, &solution, false);
  scene.title = data_->input->path.empty() ? "network" : std::filesystem::path(data_->input->path).stem().string();
  write_drawing(path, format, Picture(scene, {}));
}

}  // namespace treeroute
