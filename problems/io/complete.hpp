#pragma once

#include "io/draft/draft.hpp"
#include "io/read.hpp"

namespace treeroute {

/// Applies the options that hold for every format: terminals, sinks, missing weights and drops. `input` takes the
/// blame.
Dataset complete_draft(Draft draft, TextInput& input, const ReadOptions& options);

/// Tells the options' report, if there is one, how a file is read.
void report_file(const TextInput& input, const std::string& format, const ReadOptions& options);

}  // namespace treeroute
