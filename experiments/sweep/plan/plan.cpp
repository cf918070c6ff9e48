#include "sweep/plan/plan.hpp"

#include <algorithm>
#include <set>

#include "sweep/plan/digest.hpp"
#include "sweep/plan/methods.hpp"

namespace treeroute {
namespace {

std::vector<ReferenceRow> read_references(const RunSet& set, const std::string& key) {
  std::vector<ReferenceRow> rows;
  for (const SpecValue& table : set.get(key)) {
    const std::vector<ReferenceRow> more = table.read([&](const std::string&) { return read_reference(table.path()); });
    if (key == "best" && std::none_of(more.begin(), more.end(), [](const ReferenceRow& row) { return row.best; })) {
      throw InputError(table.path() + ": the table has no costs under best, optimum, value, upper or cost");
    }
    rows.insert(rows.end(), more.begin(), more.end());
  }
  return rows;
}

std::vector<ReferenceRow> rows_about(const InstanceSource& source, const std::vector<ReferenceRow>& rows) {
  std::vector<ReferenceRow> found;
  std::copy_if(rows.begin(), rows.end(), std::back_inserter(found),
               [&](const ReferenceRow& row) { return row.is_about(source); });
  return found;
}

bool algorithm_fits(const Job& job) {
  const std::string& problem = job.problem.name;
  const Algorithm algorithm = job.settings.algorithm;
  if (algorithm == Algorithm::kLightTree) return problem_kind(problem).unit == LoadUnit::kDemand;
  if (algorithm == Algorithm::kUnit) return problem == "cmtr";
  return algorithm != Algorithm::kSavings || problem == "cmtr" || problem == "cmst";
}

class SweepPlanner {
 public:
  void add_set(const RunSet& set) {
    const std::string title = set.name.empty() ? "the sweep" : fmt::format("the set [{}]", set.name);
    const std::vector<ReferenceRow> table = read_references(set, "table");
    std::vector<ReferenceRow> references = read_references(set, "best");
    references.insert(references.end(), table.begin(), table.end());
    const std::vector<InstanceSource> sources = list_sources(set);
    if (sources.empty()) throw InputError(title + " has no instances: give files, a folder or a recipe to generate");

    const std::size_t jobs_before = jobs_.size();
    for (const InstanceSource& source : sources) {
      const auto instance = std::make_shared<SweepInstance>(SweepInstance{source, rows_about(source, references)});
      if (set.get("table").empty()) add_runs(set, instance);
      for (const ReferenceRow& row : rows_about(source, table)) {
        RunSet narrowed = set;
        narrowed.override_with(row.settings);
        if (allows(set, row)) add_runs(narrowed, instance);
      }
    }
    if (jobs_.size() > jobs_before) return;
    throw InputError(title + (set.get("table").empty()
                                  ? " has no runs: the algorithm 'last' is for the problem cnd, and 'unit' for cmtr"
                                  : " has no runs: no row of its table fits its instances"));
  }

  std::vector<Job> finish() {
    Digest sweep;
    for (const Job& job : jobs_) sweep.add(job.row["id"]);
    for (std::size_t index = 0; index < jobs_.size(); ++index) {
      ResultRow& row = jobs_[index].row;
      row.set("sweep", sweep.text());
      row.set("runs", jobs_.size());
      row.set("run", index + 1);
    }
    return std::move(jobs_);
  }

 private:
  /// Where the set and the table both have a setting, the set chooses among the table's rows.
  static bool allows(const RunSet& set, const ReferenceRow& row) {
    return std::all_of(row.settings.values.begin(), row.settings.values.end(), [&](const auto& setting) {
      const std::vector<SpecValue> listed = set.get(setting.first);
      return listed.empty() || std::any_of(listed.begin(), listed.end(), [&](const SpecValue& value) {
               return value.text == setting.second.front().text;
             });
    });
  }

  void add_runs(const RunSet& set, const std::shared_ptr<SweepInstance>& instance) {
    const InstanceSource& source = instance->source;
    std::vector<Job> jobs(1);
    jobs[0].instance = instance;
    jobs[0].content = source.content;
    jobs[0].row.set("set", set.name);
    jobs[0].row.set("instance", source.name);
    jobs[0].row.set("file", source.file);
    jobs[0].row.set("input", source.input);
    vary_problems(jobs, set);
    vary_methods(jobs, set);
    for (Job& job : jobs) {
      if (algorithm_fits(job)) add_job(std::move(job));
    }
  }

  void add_job(Job job) {
    ResultRow& row = job.row;
    if (job.problem.kappa) row.set("kappa", job.problem.kappa->to_string());
    if (job.problem.lambda) row.set("lambda", job.problem.lambda->to_string());
    Digest id;
    id.add(job.content);
    for (const CatalogueCable& cable : job.problem.cables)
      id.add(fmt::format("\n{} {}", cable.capacity.to_string(), cable.cost));
    for (const std::string& column : result_columns()) {
      if (!row[column].empty()) id.add(fmt::format("\n{}={}", column, row[column]));
    }
    if (!ids_.insert(id.text()).second) return;
    check_run_count(static_cast<double>(ids_.size()));
    row.set("id", id.text());
    row.set("format", sweep_format_name(row.format()));
    row.set("version", TREEROUTE_VERSION);
    jobs_.push_back(std::move(job));
  }

  std::vector<Job> jobs_;
  std::set<std::string> ids_;
};

}  // namespace

std::vector<Job> plan_sweep(const std::vector<RunSet>& sets) {
  SweepPlanner planner;
  for (const RunSet& set : sets) planner.add_set(set);
  return planner.finish();
}

}  // namespace treeroute
