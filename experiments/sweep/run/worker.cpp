#include "sweep/run/worker.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <csignal>
#include <cstdio>

#include "sweep/run/machine.hpp"

namespace treeroute {
namespace {

/// Sends each column as its name and its text, with a zero byte after each.
void work_in_copy(const Job& job, int descriptor, int private_descriptor) {
  ::close(private_descriptor);
  perform_job(job, [&](const std::string& column, const std::string& text) {
    if (::dprintf(descriptor, "%s%c%s%c", column.c_str(), 0, text.c_str(), 0) < 0) ::_exit(1);
  });
}

}  // namespace

Worker::Worker(const Job& job, const RunLimits& limits, int private_descriptor)
    : job_(job),
      most_seconds_(limits.seconds.value_or(job.settings.time_limit ? 2 * *job.settings.time_limit + 30 : 300)),
      most_megabytes_(limits.megabytes),
      inherited_megabytes_(private_megabytes()),
      process_([&] { work_in_copy(job, pipe_.write_end, private_descriptor); }) {
  pipe_.write_end = Descriptor();
}

std::optional<ResultRow> Worker::poll() {
  const std::optional<int> status = process_.status();
  while (pipe_.read_into(received_, 0)) continue;
  if (status) return row_after(*status, std::max(0.0, process_.peak_megabytes() - inherited_megabytes_));
  if (seconds() > most_seconds_) stop("timeout", fmt::format("killed after {:g} s", most_seconds_));
  if (resident_megabytes(process_.id()) - inherited_megabytes_ > most_megabytes_) stop("memory", excess_memory());
  return std::nullopt;
}

void Worker::stop(const char* status, std::string message) {
  if (!forced_status_.empty()) return;
  forced_status_ = status;
  forced_message_ = std::move(message);
  ::kill(process_.id(), SIGKILL);
}

std::string Worker::excess_memory() const {
  return fmt::format("it took more than {:.0f} MB", most_megabytes_);
}

ResultRow Worker::row_after(int wait_status, double peak_megabytes) const {
  ResultRow row = job_.row;
  for (std::size_t start = 0;;) {
    const std::size_t middle = received_.find('\0', start);
    const std::size_t end = middle == std::string::npos ? middle : received_.find('\0', middle + 1);
    if (end == std::string::npos) break;
    row.set(received_.substr(start, middle - start), received_.substr(middle + 1, end - middle - 1));
    start = end + 1;
  }
  const auto fail = [&](const std::string& status, const std::string& message) {
    row.set("status", status);
    row.set("message", message);
    for (const char* column : {"cost", "lower_bound", "gap", "optimal"}) row.set(column, "");
  };
  if (!forced_status_.empty()) {
    fail(forced_status_, forced_message_);
  } else if (peak_megabytes > most_megabytes_) {
    fail("memory", excess_memory());
  } else if (row["status"].empty()) {
    fail("crashed", "the run " + describe_exit(wait_status));
  }
  if (row["seconds"].empty()) row.set("seconds", fmt::format("{:.6f}", seconds()));
  row.set("peak_mb", fmt::format("{:.1f}", peak_megabytes));
  return row;
}

}  // namespace treeroute
