#include <fmt/format.h>

#include <algorithm>
#include <filesystem>
#include <functional>
#include <utility>

#include "cli/arguments.hpp"
#include "cli/command.hpp"
#include "io/bytes/atomic_file.hpp"
#include "options/run.hpp"
#include "report/collection.hpp"
#include "support/ranges.hpp"
#include "sweep/lists.hpp"
#include "sweep/results_file.hpp"
#include "sweep/run/runner.hpp"
#include "sweep/run/slurm.hpp"

namespace treeroute {
namespace {

constexpr std::size_t kDefaultShards = 16;

void declare_bench_options(Arguments& arguments) {
  arguments.option("out", "RESULTS.csv", "Default: results.csv. The runs that it holds already are not repeated.");
  arguments.option("spec", "FILE", "A spec file whose name does not end in .spec.");
  arguments.option("data", "FOLDER", "Where relative paths start. Default: the spec's folder, or the working one.");
  for (const Option& key : spec_keys()) arguments.repeated(key.name, key.value_name, key.full_help());
  arguments.declare({solve_option("plugin")});
  arguments.option("only", "SET,...", "Run only these sets of the spec now.");
  arguments.option("jobs", "N", "Runs at a time. Default: as many as the cores have room for; 1 in a Slurm task.");
  arguments.option("timeout", "SECONDS", "Kill a run after this. Default: twice its time limit and 30 s, or 300 s.");
  arguments.option("memory-limit", "MB", "Kill a run above this. Default: its share of the machine's memory.");
  arguments.flag("retry", "Repeat the runs that failed.");
  arguments.flag("fresh", "Discard the rows that the results file holds.");
  arguments.option("shard", "K/N", "Run part K of N, counting from 1.");
  arguments.flag("slurm", "Submit the sweep as a Slurm job array.");
  arguments.option("shards", "N", "The tasks of that array. Default: 16.");
  arguments.repeated("slurm-option", "OPTION", "For sbatch, as in --slurm-option=--partition=short.");
  arguments.flag("dry-run", "List the runs, or with --slurm print the batch script, and do nothing.");
}

/// Flags override the keys of a spec, and files on the command line replace all its instances.
std::vector<RunSet> bench_sets(const Arguments& arguments, const std::vector<std::string>& paths) {
  const std::string data = arguments.text("data");
  std::string spec = arguments.text("spec");
  RunSet flags;
  for (const std::string& path : paths) {
    if (std::filesystem::path(path).extension() != ".spec") {
      flags.values["files"].push_back({path, data, ""});
    } else if (!std::exchange(spec, path).empty()) {
      throw InputError("a sweep takes one spec file");
    }
  }
  for (const Option& key : spec_keys()) {
    for (const std::string& text : arguments.texts(key.name))
      flags.add(key.name, {text.empty() ? "yes" : text, data, "--" + key.name});
  }
  if (flags.values.count("files") + flags.values.count("generate") > 0) {
    flags.values.insert({{"files", {}}, {"generate", {}}});
  }
  std::vector<RunSet> sets = spec.empty() ? std::vector<RunSet>(1) : read_spec(spec, data);
  for (RunSet& set : sets) set.override_with(flags);
  return sets;
}

SweepOptions sweep_options(const Arguments& arguments) {
  SweepOptions options;
  options.results_path = arguments.text("out", "results.csv");
  options.shard = Shard::parse(arguments.text("shard", "1/1"));
  options.only = split_list(arguments.text("only"));
  options.workers = arguments.whole("jobs", 1, kMaxThreads);
  options.kill_after = arguments.number("timeout");
  options.megabytes = arguments.number("memory-limit");
  options.fresh = arguments.has("fresh");
  options.retry = arguments.has("retry");
  if (options.kill_after == 0.0 || options.megabytes == 0.0)
    throw InputError("--timeout and --memory-limit must be positive");
  if (arguments.has("slurm") && arguments.has("shard"))
    throw InputError("--slurm runs every shard; --shards N says how many");
  if (!arguments.has("slurm") && (arguments.has("shards") || arguments.has("slurm-option"))) {
    throw InputError("--shards and --slurm-option need --slurm; --shard K/N runs one part here");
  }
  return options;
}

int submit_bench(const Arguments& arguments, const std::vector<std::string>& paths, const SweepOptions& options,
                 const std::vector<const Job*>& jobs) {
  SlurmArray array;
  array.results_path = options.results_path;
  array.shards = static_cast<int>(
      std::min<std::size_t>(arguments.whole("shards", 1, Shard::kMaxCount).value_or(kDefaultShards), jobs.size()));
  array.fresh = options.fresh;
  array.sbatch_options = arguments.texts("slurm-option");
  const int workers = options.workers.value_or(1);
  for (const Job* job : jobs) array.cores_per_task = std::max(array.cores_per_task, workers * job->settings.threads);

  std::vector<std::string>& words = array.bench_words;
  for (const auto& [option, texts] : arguments.entries()) {
    // Each task has its own of these.
    if (among(std::array{"out", "jobs", "fresh", "slurm", "shards", "slurm-option", "dry-run"}, option.name)) continue;
    for (const std::string& text : texts) words.push_back("--" + option.name + (text.empty() ? "" : "=" + text));
  }
  words.insert(words.end(), {fmt::format("--jobs={}", workers), "--"});
  words.insert(words.end(), paths.begin(), paths.end());

  if (arguments.has("dry-run")) {
    fmt::print("{}", slurm_script(array));
    return kExitDone;
  }
  AtomicFile::check_writable(shard_path(array.results_path, "1", "1"));
  // A task may be requeued before it has started, and would then take up old rows.
  for (const std::string& file : options.fresh ? array_shard_files(array.results_path) : std::vector<std::string>()) {
    ResultsLog log(file);
    read_results(file);  // Spares a file of another kind.
    log.replace({});
  }
  fmt::print("submitted job {}: {} runs in {} shards, written to {}\nmerge them with: treeroute report {}\n",
             submit_to_slurm(array), jobs.size(), array.shards,
             shard_path(array.results_path, "K", std::to_string(array.shards)), array.results_path);
  return kExitDone;
}

void list_bench_runs(const std::vector<const Job*>& jobs) {
  for (const Job* job : jobs) {
    std::string line = job->row["instance"] + ":";
    for (const char* column :
         {"set", "problem", "sink", "kappa", "lambda", "cables", "trench", "oracle", "oracle_options", "algorithm",
          "improve", "bound", "time_limit", "iterations", "threads", "seed", "options"}) {
      if (!job->row[column].empty()) line += fmt::format(" {}={}", column, job->row[column]);
    }
    fmt::print("{}\n", line);
  }
  fmt::print("{} runs\n", jobs.size());
}

int run_bench(const std::vector<std::string>& words) {
  Arguments arguments("bench", "FILE|FOLDER|NAME.spec... [options]",
                      "Solves and verifies every combination of instances and settings, in parallel, and writes one "
                      "row a run. A run that fails becomes a row with that status. The same command resumes a sweep "
                      "that was stopped. Lists are separated by commas, and flags override the keys of a spec file.");
  declare_bench_options(arguments);
  const std::vector<std::string> paths = arguments.parse(words, 0, SIZE_MAX);
  SweepOptions options = sweep_options(arguments);
  options.quiet = is_quiet();
  load_plugins(run_options(arguments).plugins);
  const std::vector<Job> jobs = plan_sweep(bench_sets(arguments, paths));
  if (arguments.has("slurm")) return submit_bench(arguments, paths, options, chosen_jobs(jobs, options));
  if (arguments.has("dry-run")) {
    list_bench_runs(chosen_jobs(jobs, options));
    return kExitDone;
  }

  const SweepOutcome outcome = run_sweep(jobs, options, catch_interrupts());
  for (const std::string& note : failure_notes(outcome.rows)) print_note(note);
  for (const std::string& note : bound_warnings(outcome.rows)) print_note(note);
  const auto good = std::count_if(outcome.rows.begin(), outcome.rows.end(), std::mem_fn(&ResultRow::succeeded));
  fmt::print("{}: {} runs, {} ok, {} failed{}\n", options.results_path, outcome.rows.size(), good,
             outcome.rows.size() - good,
             outcome.resumed > 0 ? fmt::format("; {} were there already", outcome.resumed) : "");
  if (outcome.unfinished == 0) return kExitDone;
  print_note(fmt::format("interrupted with {} runs to go; the same command{} resumes", outcome.unfinished,
                         options.fresh ? " without --fresh" : ""));
  return kExitInterrupted;
}

const bool kBenchRegistered = register_command({"bench", "Run a sweep of instances and settings", run_bench});

}  // namespace
}  // namespace treeroute
