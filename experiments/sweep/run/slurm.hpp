#pragma once

#include <string>
#include <vector>

namespace treeroute {

/// A sweep as a Slurm job array, with one task a shard.
struct SlurmArray {
  /// The words after `bench` that every task takes: all but --shard, --out and --fresh.
  std::vector<std::string> bench_words;
  /// The tasks write beside this file: see shard_path().
  std::string results_path;
  /// A task then discards its rows when it first starts, but not when Slurm requeues it.
  bool fresh = false;
  int shards = 1;
  int cores_per_task = 1;
  /// For sbatch, as in "--partition=short".
  std::vector<std::string> sbatch_options;
};

/// The batch script. Its tasks run this very program in the working folder, so the nodes must share both.
std::string slurm_script(const SlurmArray& array);

/// Hands the script to sbatch, and gives the job's id. Throws RunError with sbatch's reason.
std::string submit_to_slurm(const SlurmArray& array);

}  // namespace treeroute
