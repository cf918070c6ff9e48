#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace treeroute {

/// Part `number` of a sweep that is split into `count`. Shards and runs count from 1.
struct Shard {
  static constexpr int kMaxCount = 100'000;

  int number = 1;
  int count = 1;

  /// Reads "K/N". Throws InputError.
  static Shard parse(const std::string& text);
  std::string to_string() const;

  /// Runs are dealt out like cards, with each round starting at a random shard, so that no shard gets all the runs of
  /// one slow method. A report finds the missing shards by this rule, so it is part of the results format.
  static int of_run(std::int64_t run, int count);
  bool holds(std::int64_t run) const { return of_run(run, count) == number; }
};

/// Where the tasks of a job array write: "a.shard-2-of-4.csv" for "a.csv". The parts may be patterns.
std::string shard_path(const std::string& results, const std::string& number, const std::string& count);
/// Those of them that exist, under any number of shards.
std::vector<std::string> array_shard_files(const std::string& results);

}  // namespace treeroute
