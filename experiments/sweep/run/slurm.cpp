#include "sweep/run/slurm.hpp"

#include <fmt/format.h>
#include <treeroute/error.hpp>

#include <filesystem>

#include "exec/child_process.hpp"
#include "io/text/words.hpp"
#include "sweep/shard.hpp"

namespace treeroute {
namespace {

std::string quoted_for_shell(const std::string& word) {
  std::string text = "'";
  for (const char letter : word) text += letter == '\'' ? std::string("'\\''") : std::string(1, letter);
  return text + "'";
}

/// In sbatch's file names, %a is the task's number and %% a percent sign.
std::string task_log_pattern(const SlurmArray& array) {
  std::string escaped;
  for (const char letter : array.results_path) escaped.append(letter == '%' ? 2 : 1, letter);
  return std::filesystem::path(shard_path(escaped, "%a", std::to_string(array.shards))).replace_extension(".log");
}

}  // namespace

std::string slurm_script(const SlurmArray& array) {
  std::string script = fmt::format(
      "#!/bin/sh\n#SBATCH --job-name=treeroute\n#SBATCH --array=1-{}\n#SBATCH --cpus-per-task={}\n"
      "#SBATCH --output={}\ncd {} || exit 4\n{}exec {} bench{}",
      array.shards, array.cores_per_task, c_quoted(task_log_pattern(array)),
      quoted_for_shell(std::filesystem::current_path()),
      array.fresh ? "fresh=--fresh\n[ \"${SLURM_RESTART_COUNT:-0}\" = 0 ] || fresh=\n" : "",
      quoted_for_shell(std::filesystem::read_symlink("/proc/self/exe")), array.fresh ? " $fresh" : "");
  const char* const task = "'\"$SLURM_ARRAY_TASK_ID\"'";  // It steps out of the single quotes around it.
  std::string results = quoted_for_shell("--out=" + shard_path(array.results_path, "K", std::to_string(array.shards)));
  results.replace(results.rfind('K'), 1, task);
  script += fmt::format(" --shard=\"$SLURM_ARRAY_TASK_ID\"/{} {}", array.shards, results);
  for (const std::string& word : array.bench_words) script += " " + quoted_for_shell(word);
  return script + "\n";
}

std::string submit_to_slurm(const SlurmArray& array) {
  std::string command = "sbatch --parsable";
  for (const std::string& option : array.sbatch_options) command += " " + quoted_for_shell(option);
  try {
    const std::string answer = run_child(command, slurm_script(array), {Deadline(), 0, 1 << 20}).text;
    return answer.substr(0, answer.find_first_of(";\n"));
  } catch (const RunError& error) {
    throw RunError(fmt::format("sbatch failed: {}", error.what()));
  }
}

}  // namespace treeroute
