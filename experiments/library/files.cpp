// The part of the library that needs the file formats and the drawings.
#include <fmt/format.h>

#include <filesystem>

#include "draw/drawings.hpp"
#include "io/draft/bends.hpp"
#include "io/geometry/coordinate_system.hpp"
#include "io/read.hpp"
#include "io/solution/bill.hpp"
#include "io/solution/write_solution.hpp"
#include "library/checked_graph.hpp"
#include "library/data.hpp"
#include "output/paths.hpp"
#include "output/summary.hpp"

namespace treeroute {

Dataset complete_graph(CheckedGraph graph, const ReadOptions& options) {
  Draft draft;
  static_cast<Dataset&>(draft) = std::move(graph.dataset);
  draft.nodes = std::move(graph.nodes);
  draft.edges = std::move(graph.edges);
  std::vector<bool> loops;
  for (const WeightedEdge& edge : draft.edges) loops.push_back(edge.u == edge.v);
  remove_edges(draft, loops);
  if (!draft.prizes.empty()) draft.obeyed_roles.insert("prize");
  for (const WeightedEdge& edge : draft.edges) {
    if (std::isnan(edge.weight)) draft.unweighted_lines.push_back(0);
  }
  if (draft.unweighted_lines.size() == draft.edges.size()) draft.no_weights = "the edges have no weights";
  if (graph.epsg > 0) draft.given_crs = system_code(fmt::format("EPSG:{}", graph.epsg));
  return complete_dataset("the graph", std::move(draft), options);
}

Input::Input(const std::string& path, const Request& request) {
  const Stopwatch watch;
  const GivenOptions& given = request.data_->options;
  Dataset dataset = request.data_->spelling.in_errors_of([&] {
    ReadOptions options = run_options(given).reading;
    options.keep_scenery = true;
    return read_dataset(path, options);
  });
  data_ = std::make_shared<Data>(Data{std::move(dataset), path, given.files(), watch.seconds()});
}

std::string Plan::summary() const {
  return summary_text(data_->problem, data_->settings, data_->result, data_->spelling);
}

std::string Plan::summary_json() const {
  return solution_fields(data_->problem, data_->settings, data_->result) + kSolutionEnd;
}

void Plan::save_compact(const std::string& path) const {
  check_outputs({path}, data_->inputs);
  write_solution(path, data_->input->dataset, data_->problem, data_->settings, data_->result, RouteListing::kCompact);
}

void Plan::save(const std::string& path) const {
  check_outputs({path}, data_->inputs);
  write_solution(path, data_->input->dataset, data_->problem, data_->settings, data_->result);
}

void Plan::save_bill(const std::string& path) const {
  check_outputs({path}, data_->inputs);
  write_bill(path, data_->input->dataset, data_->problem, data_->result.installation);
}

void Plan::save_totals(const std::string& path) const {
  check_outputs({path}, data_->inputs);
  write_totals(path, data_->input->dataset, data_->problem, data_->result.installation);
}

void Plan::draw(const std::string& path) const {
  check_outputs({path}, data_->inputs);
  const std::string format = drawing_format(path);
  const Result& result = data_->result;
  const StoredSolution solution{data_->problem, result.design, result.installation, result.lower_bound};
  Scene scene = make_scene(data_->input->dataset, &solution, false);
  scene.title = data_->input->path.empty() ? "network" : std::filesystem::path(data_->input->path).stem().string();
  data_->spelling.in_errors_of([&] { write_drawing(path, format, Picture(scene, {})); });
}

}  // namespace treeroute
