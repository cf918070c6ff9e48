#pragma once

#include <string>

#include "support/deadline.hpp"

namespace treeroute {

struct ChildLimits {
  /// When the command is sent SIGTERM.
  Deadline deadline;
  /// How long it then has to answer.
  double grace_seconds;
  std::size_t output_bytes;
};

struct ChildOutput {
  std::string text;
  /// The last line of its standard error, as a clause to end a message with, or "".
  std::string last_words;
  bool signalled = false;
};

/// Runs a shell command in a process group of its own, and kills that group before returning, or when this process
/// dies. Throws RunError if the command fails, crashes or passes a limit.
ChildOutput run_child(const std::string& command, const std::string& input, const ChildLimits& limits);

}  // namespace treeroute
