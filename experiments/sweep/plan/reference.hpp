#pragma once

#include "sweep/plan/sources.hpp"
#include "sweep/row.hpp"

namespace treeroute {

/// The columns of a results file that a reference table may have too.
const std::vector<std::string>& reference_settings();

/// A row of a reference table.
struct ReferenceRow {
  std::string file;
  std::string instance;
  /// The table of cables, as a set names it. It only tells which runs the row is about.
  std::string cables;
  /// By the names of reference_settings(), each with its place in the table.
  RunSet settings;
  std::optional<double> best;

  /// By its file, which is the end of the source's path, and by its instance's name, as far as it has them.
  bool is_about(const InstanceSource& source) const;
  /// True unless the run has another value for one of this row's settings.
  bool agrees_with(const ResultRow& run) const;
};

/// Reads a table of best known costs, or of settings for each instance. Throws InputError.
std::vector<ReferenceRow> read_reference(const std::string& path);

/// Sets `best`, to the least cost among the rows that agree with the run, and `gap_to_best`.
void compare_with_best(const std::vector<ReferenceRow>& about_instance, ResultRow& run);

}  // namespace treeroute
