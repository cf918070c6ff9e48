#include "cli/progress_line.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <cmath>
#include <system_error>

#include "cli/command.hpp"
#include "common/readable.hpp"

namespace treeroute {

ProgressLine::ProgressLine(const Stopwatch& watch, std::string status) : watch_(watch), status_(std::move(status)) {
  if (is_quiet()) return;
  try {
    ticker_ = std::thread([this] { tick(); });
  } catch (const std::system_error&) {
    return;  // Where no thread can be had, the run goes on in silence.
  }
}

ProgressLine::~ProgressLine() {
  {
    const std::lock_guard lock(mutex_);
    ending_ = true;
  }
  ended_.notify_one();
  if (ticker_.joinable()) ticker_.join();
}

void ProgressLine::set(std::string status) {
  const std::lock_guard lock(mutex_);
  status_ = std::move(status);
}

void ProgressLine::set(double cost, double lower_bound) {
  if (!std::isfinite(cost)) return;
  set(fmt::format("cost {}  bound {}  gap {:.2f}%", readable(cost), readable_bound(lower_bound, cost),
                  cost > 0 ? 100 * (cost - lower_bound) / cost : 0));
}

void ProgressLine::tick() {
  constexpr double kTerminalPause = 0.2;
  constexpr double kShortestLogPause = 3;
  constexpr double kLogPauseShare = 0.2;  // Of the time so far, which gives an hour some 35 lines.
  const bool on_terminal = ::isatty(STDERR_FILENO) != 0;
  bool shown = false;
  std::unique_lock lock(mutex_);
  while (true) {
    const double pause = on_terminal ? kTerminalPause : std::max(kShortestLogPause, kLogPauseShare * watch_.seconds());
    if (ended_.wait_for(lock, std::chrono::duration<double>(pause), [&] { return ending_; })) break;
    std::fprintf(stderr, on_terminal ? "\r\033[K%.1f s  %s" : "treeroute: %.1f s  %s\n", watch_.seconds(),
                 status_.c_str());
    shown = true;
  }
  if (on_terminal && shown) std::fputs("\r\033[K", stderr);
}

}  // namespace treeroute
