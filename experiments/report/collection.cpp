#include "report/collection.hpp"

#include <fmt/format.h>
#include <treeroute/error.hpp>

#include <algorithm>
#include <cmath>
#include <filesystem>
#include <set>

#include "io/text/numbers.hpp"
#include "sweep/lists.hpp"
#include "sweep/results_file.hpp"
#include "sweep/shard.hpp"

namespace treeroute {
namespace {

std::vector<std::string> results_files_at(const std::string& path) {
  std::error_code ignored;
  if (std::filesystem::is_directory(path, ignored)) return matching_paths(path, "*.csv");
  std::vector<std::string> files = array_shard_files(path);
  if (files.empty() || std::filesystem::exists(path, ignored)) files.insert(files.begin(), path);
  return files;
}

std::string counted_runs(std::size_t count) {
  return fmt::format("{} run{}", count, count == 1 ? "" : "s");
}

/// The rows that have been found of one sweep.
class SweepRows {
 public:
  /// False if the run had a row already, other than one that a shard took over from another.
  bool add(ResultRow row) {
    runs_ = std::max(runs_, plain_digits(row["runs"]));
    shards_ = std::max(shards_, Shard::parse(row["shard"]).count);
    const auto [kept, is_new] = rows_.emplace(plain_digits(row["run"]), row);
    const bool taken_over = kept->second["shard"] != row["shard"] && kept->second["seconds"] == row["seconds"];
    if (!kept->second.succeeded() && row.succeeded()) kept->second = std::move(row);
    return is_new || taken_over;
  }

  const std::map<std::int64_t, ResultRow>& rows() const { return rows_; }

  void report_gaps(std::vector<std::string>& gaps) const {
    if (rows_.size() == runs_) return;
    gaps.push_back(
        fmt::format("the sweep is incomplete: {} of its {} are missing", runs_ - rows_.size(), counted_runs(runs_)));
    if (shards_ == 1) return;
    std::vector<int> expected(shards_ + 1);
    std::vector<int> found(shards_ + 1);
    for (std::int64_t run = 1; run <= runs_; ++run) ++expected[Shard::of_run(run, shards_)];
    for (const auto& entry : rows_) ++found[Shard::of_run(entry.first, shards_)];
    std::vector<std::string> missing;
    std::vector<std::string> unfinished;
    for (int number = 1; number <= shards_; ++number) {
      if (found[number] == expected[number]) continue;
      const std::string name = Shard{number, shards_}.to_string();
      if (found[number] == 0) {
        missing.push_back(name);
      } else {
        unfinished.push_back(fmt::format("{} ({} of {})", name, found[number], counted_runs(expected[number])));
      }
    }
    if (!missing.empty()) gaps.push_back(fmt::format("missing shards: {}", fmt::join(missing, ", ")));
    if (!unfinished.empty()) gaps.push_back(fmt::format("unfinished shards: {}", fmt::join(unfinished, ", ")));
  }

 private:
  std::int64_t runs_ = 0;
  int shards_ = 1;
  std::map<std::int64_t, ResultRow> rows_;
};

}  // namespace

Collection collect_results(const std::vector<std::string>& paths) {
  Collection collection;
  std::set<std::filesystem::path> seen;
  for (const std::string& path : paths) {
    for (const std::string& file : results_files_at(path)) {
      if (seen.insert(std::filesystem::absolute(file).lexically_normal()).second) collection.files.push_back(file);
    }
  }
  std::vector<SweepRows> sweeps;
  std::map<std::string, std::size_t> position;
  std::set<std::string> versions;
  std::size_t repeats = 0;
  for (const std::string& file : collection.files) {
    for (ResultRow& row : read_results(file)) {
      versions.insert(row["version"]);
      const std::size_t index = position.emplace(row["sweep"], sweeps.size()).first->second;
      sweeps.resize(position.size());
      if (!sweeps[index].add(std::move(row))) ++repeats;
    }
  }
  if (sweeps.empty()) throw InputError(fmt::format("there are no results in {}", fmt::join(paths, ", ")));

  std::set<std::string> runs;
  for (const SweepRows& sweep : sweeps) {
    sweep.report_gaps(collection.gaps);
    for (const auto& [number, row] : sweep.rows()) {
      if (runs.insert(row["id"]).second) {
        collection.rows.push_back(row);
      } else {
        ++repeats;
      }
    }
  }
  if (repeats > 0) collection.notes.push_back(fmt::format("rows that repeat a run, and are left out: {}", repeats));
  if (versions.size() > 1)
    collection.notes.push_back(fmt::format("the runs are of the versions {}", fmt::join(versions, ", ")));
  return collection;
}

std::vector<std::string> failure_notes(const std::vector<ResultRow>& rows) {
  std::map<std::string, std::vector<const ResultRow*>> by_status;
  for (const ResultRow& row : rows) {
    if (!row.succeeded()) by_status[row["status"]].push_back(&row);
  }
  std::vector<std::string> notes;
  for (const auto& [status, failed] : by_status) {
    const ResultRow& first = *failed.front();
    notes.push_back(fmt::format("{} with the status '{}'; the first is {} with {}: {}", counted_runs(failed.size()),
                                status, first["instance"], first["oracle"], first["message"]));
  }
  return notes;
}

std::vector<std::string> bound_warnings(const std::vector<ResultRow>& rows) {
  // Published costs are rounded, to about this share.
  constexpr double kRounding = 1e-6;
  const auto contradicts = [](const ResultRow& row) {
    return row.succeeded() &&
           row.number("lower_bound").value_or(0) > row.number("best").value_or(HUGE_VAL) * (1 + kRounding);
  };
  const auto first = std::find_if(rows.begin(), rows.end(), contradicts);
  if (first == rows.end()) return {};
  return {
      fmt::format("warning: in {} the lower bound exceeds the best known cost, so that cost is wrong or is of "
                  "another problem; the first is {}, with the bound {} and the best {}",
                  counted_runs(std::count_if(first, rows.end(), contradicts)), (*first)["instance"],
                  (*first)["lower_bound"], (*first)["best"])};
}

}  // namespace treeroute
