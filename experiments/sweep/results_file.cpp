#include "sweep/results_file.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <filesystem>
#include <utility>

#include "io/bytes/atomic_file.hpp"
#include "io/csv/records.hpp"
#include "io/text/numbers.hpp"
#include "io/text/words.hpp"
#include "sweep/shard.hpp"

namespace treeroute {
namespace {

void check_result_row(const ResultRow& row) {
  if (row["format"] != sweep_format_name(row.format())) {
    throw InputError(
        fmt::format("the format {} is unknown to this release, which reads '{}' for a run with these columns",
                    shown(row["format"]), sweep_format_name(row.format())));
  }
  const std::int64_t run = parse_count(row["run"], "run");
  const std::int64_t runs = parse_count(row["runs"], "runs");
  if (run < 1 || run > runs || runs > kMaxSweepRuns)
    throw InputError(fmt::format("there is no run {} of {}", run, runs));
  Shard::parse(row["shard"]);
  if (row["status"].empty()) throw InputError("the row has no status");
  if (!row.succeeded()) return;
  for (const char* column : {"cost", "lower_bound", "seconds"}) parse_real(row[column], column);
}

std::vector<ResultRow> parse_result_rows(TextInput& input) {
  CsvRecords records(input, ',');
  if (!records.next()) return {};
  const std::vector<std::string> header(records.fields().begin(), records.fields().end());
  for (std::size_t at = 0; at < result_column_count(1); ++at) {
    const std::string& column = result_columns()[at];
    if (std::find(header.begin(), header.end(), column) != header.end()) continue;
    throw InputError(fmt::format("this is not a results file of 'treeroute bench': it has no column '{}'", column));
  }
  const auto next_is_whole = [&] {
    try {
      return records.next() && !input.ended_mid_line();
    } catch (const InputError&) {
      if (input.ended_mid_line()) return false;  // Cut off between quotes.
      throw;
    }
  };
  std::vector<ResultRow> rows;
  while (next_is_whole()) {
    if (records.written_width() != header.size()) {
      throw InputError(fmt::format("the row has {} fields and the header {}", records.written_width(), header.size()));
    }
    ResultRow& row = rows.emplace_back();
    for (std::size_t i = 0; i < records.fields().size(); ++i) row.set_field(header[i], records.fields()[i]);
    check_result_row(row);
  }
  return rows;
}

}  // namespace

std::vector<ResultRow> read_results(const std::string& path) {
  std::error_code ignored;
  if (std::filesystem::file_size(path, ignored) == 0) return {};
  TextInput input = TextInput::open(path);
  return input.located([&] { return parse_result_rows(input); });
}

void write_results(const std::string& path, const std::vector<ResultRow>& rows, int format) {
  for (const ResultRow& row : rows) format = std::max(format, row.format());
  AtomicFile file(path);
  file << ResultRow::header_line(format);
  for (const ResultRow& row : rows) file << row.line(format);
  file.commit();
}

ResultsLog::ResultsLog(std::string path) : path_(std::move(path)) {
  struct stat existing {};
  if (path_ == "-" || (::stat(path_.c_str(), &existing) == 0 && !S_ISREG(existing.st_mode))) {
    throw InputError(fmt::format("results go to a plain file, from which a sweep can resume; {} is not one", path_));
  }
  hold();
}

void ResultsLog::hold() {
  Descriptor opened(::open(path_.c_str(), O_WRONLY | O_APPEND | O_CREAT | O_CLOEXEC, 0666));
  if (opened < 0) fail();
  // Some cluster file systems have no locks. Only a lock that another holds, or a file that it has replaced, counts.
  const bool locked_out = ::flock(opened, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK;
  struct stat held {};
  if (locked_out || (::fstat(opened, &held) == 0 && held.st_nlink == 0)) {
    throw InputError(fmt::format("another sweep is writing {}; give each its own --out", path_));
  }
  descriptor_ = std::move(opened);
}

void ResultsLog::replace(const std::vector<ResultRow>& rows, int format) {
  format_ = format;
  write_results(path_, rows, format);
  hold();
}

void ResultsLog::append(const ResultRow& row) {
  if (!write_all(descriptor_, row.line(format_)) || ::fdatasync(descriptor_) != 0) fail();
}

void ResultsLog::fail() const {
  throw RunError(fmt::format("cannot write {}: {}", path_, std::generic_category().message(errno)));
}

}  // namespace treeroute
