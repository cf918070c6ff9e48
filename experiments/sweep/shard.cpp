#include "sweep/shard.hpp"

#include <fmt/format.h>
#include <treeroute/error.hpp>

#include <filesystem>

#include "io/text/numbers.hpp"
#include "support/random.hpp"
#include "sweep/lists.hpp"

namespace treeroute {

Shard Shard::parse(const std::string& text) {
  const std::size_t slash = text.find('/');
  const std::int64_t part = plain_digits(text.substr(0, slash));
  const std::int64_t whole = slash == std::string::npos ? 0 : plain_digits(text.substr(slash + 1));
  if (part >= 1 && part <= whole && whole <= kMaxCount) return {static_cast<int>(part), static_cast<int>(whole)};
  throw InputError(fmt::format("the shard '{}' is not K/N, with K from 1 to N and N at most {}", text, kMaxCount));
}

std::string Shard::to_string() const {
  return fmt::format("{}/{}", number, count);
}

int Shard::of_run(std::int64_t run, int count) {
  const std::int64_t round = (run - 1) / count;
  return static_cast<int>((run - 1 + Random(round).below(count)) % count) + 1;
}

std::string shard_path(const std::string& results, const std::string& number, const std::string& count) {
  return fmt::format("{}.shard-{}-of-{}.csv", std::filesystem::path(results).replace_extension().string(), number,
                     count);
}

std::vector<std::string> array_shard_files(const std::string& results) {
  const std::filesystem::path whole(results);
  const std::string start = whole.stem().string() + ".shard-";
  std::vector<std::string> files;
  for (const std::string& shard : matching_paths(whole.parent_path(), shard_path("*", "*", "*"))) {
    if (std::filesystem::path(shard).filename().string().rfind(start, 0) == 0) files.push_back(shard);
  }
  return files;
}

}  // namespace treeroute
