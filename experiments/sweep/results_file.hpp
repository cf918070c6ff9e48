#pragma once

#include "support/process.hpp"
#include "sweep/row.hpp"

namespace treeroute {

constexpr int kMaxSweepRuns = 1'000'000;

/// The rows of a results file, less a last line that a killed writer left unfinished. An empty file has none.
/// Throws an InputError that names the file and the line for anything else that is not this format.
std::vector<ResultRow> read_results(const std::string& path);

/// Writes a whole results file atomically. It has the columns of `format`, and any more that a row needs.
void write_results(const std::string& path, const std::vector<ResultRow>& rows, int format = 1);

/// A results file that one sweep holds, against all others, while it adds rows. Throws RunError if a write fails.
class ResultsLog {
 public:
  /// Creates the file if there is none. Throws InputError if another sweep holds it.
  explicit ResultsLog(std::string path);

  /// `format` must hold every row that is or will be in the file.
  void replace(const std::vector<ResultRow>& rows, int format = 1);
  /// The row is on the disk when this returns.
  void append(const ResultRow& row);
  /// A forked process must close this, or the file stays held for as long as that process lives.
  int descriptor() const { return descriptor_; }

 private:
  void hold();
  [[noreturn]] void fail() const;

  std::string path_;
  Descriptor descriptor_;
  int format_ = 1;
};

}  // namespace treeroute
