#pragma once

#include <condition_variable>
#include <mutex>
#include <string>
#include <thread>

#include "support/deadline.hpp"

namespace treeroute {

/// Follows a long step on standard error, from a thread of its own, so that it ticks whatever the step is doing. On a
/// terminal it is one line that is wiped at the end. A log gets plain lines, ever more rarely.
class ProgressLine {
 public:
  /// `watch` gives the seconds to show.
  ProgressLine(const Stopwatch& watch, std::string status);
  ProgressLine(const ProgressLine&) = delete;
  ProgressLine& operator=(const ProgressLine&) = delete;
  ~ProgressLine();

  void set(std::string status);
  /// Sets the status of a run. The cost is infinite until there is a design.
  void set(double cost, double lower_bound);

 private:
  void tick();

  const Stopwatch& watch_;
  std::mutex mutex_;
  std::condition_variable ended_;
  std::string status_;
  bool ending_ = false;
  std::thread ticker_;
};

}  // namespace treeroute
