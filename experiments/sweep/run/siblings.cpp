#include <treeroute/error.hpp>

#include <filesystem>

#include "sweep/lists.hpp"
#include "sweep/results_file.hpp"
#include "sweep/run/runner.hpp"
#include "sweep/shard.hpp"

namespace treeroute {

std::vector<ResultRow> sibling_rows(const std::string& path, const std::set<std::string>& sweeps) {
  const std::size_t mark = path.rfind(".shard-");
  const std::vector<std::string> array =
      mark == std::string::npos ? std::vector<std::string>() : array_shard_files(path.substr(0, mark) + ".csv");
  const bool by_name = !array.empty();
  std::vector<ResultRow> rows;
  if (!by_name && sweeps.size() < 2) return rows;
  for (const std::string& file : by_name ? array : matching_paths(std::filesystem::path(path).parent_path(), "*.csv")) {
    std::error_code ignored;
    if (!std::filesystem::is_regular_file(file, ignored) || std::filesystem::equivalent(file, path, ignored)) continue;
    try {
      for (ResultRow& row : read_results(file)) {
        if (by_name || (sweeps.count(row["sweep"]) > 0 && Shard::parse(row["shard"]).count > 1))
          rows.push_back(std::move(row));
      }
    } catch (const InputError&) {
      continue;  // Tables of other kinds lie here too.
    }
  }
  return rows;
}

}  // namespace treeroute
