#pragma once

#include <string>
#include <string_view>

#include "io/draft/draft.hpp"
#include "io/options/read_options.hpp"

namespace treeroute {

// One reader a format. Each runs inside TextInput::located().

Draft read_stp(TextInput& input, const ReadOptions& options);
/// An edge list, a matrix or a table of points, as its titles and values say.
Draft read_csv(TextInput& input, const ReadOptions& options);
Draft read_points_csv(TextInput& input, const ReadOptions& options);
Draft read_matrix_csv(TextInput& input, const ReadOptions& options);
Draft read_networkx(TextInput& input, const ReadOptions& options);
Draft read_matrix_market(TextInput& input, const ReadOptions& options);
Draft read_tntp(TextInput& input, const ReadOptions& options);
Draft read_graphml(TextInput& input, const ReadOptions& options);
Draft read_lgf(TextInput& input, const ReadOptions& options);
Draft read_dimacs(TextInput& input, const ReadOptions& options);
Draft read_cmst(TextInput& input, const ReadOptions& options);
Draft read_vrplib(TextInput& input, const ReadOptions& options);

/// Replaces the draft's terminals by those of a table.
void read_terminals(TextInput& input, const ReadOptions& options, Draft& draft);

/// The --format name for a file that starts with this text. What shows no other format is "csv".
/// Throws an InputError for what is plainly no network that we read.
std::string detect_format(std::string_view start);

}  // namespace treeroute
