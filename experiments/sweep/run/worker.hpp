#pragma once

#include <functional>

#include "support/deadline.hpp"
#include "support/process.hpp"
#include "sweep/plan/plan.hpp"

namespace treeroute {

/// What a run may take before it is killed.
struct RunLimits {
  /// Where this is not set: twice the run's time limit and 30 s more, or 300 s if it has none.
  std::optional<double> seconds;
  double megabytes = 0;
};

/// One job in a forked copy of this process, which must have no other thread. The copy dies with this object or this
/// process, and nothing that it does can harm either.
class Worker {
 public:
  /// The copy closes `private_descriptor`. The job must outlive the worker.
  Worker(const Job& job, const RunLimits& limits, int private_descriptor);

  const Job& job() const { return job_; }
  double seconds() const { return watch_.seconds(); }
  /// Becomes readable when there is news. Negative once the copy is about to end.
  int descriptor() const { return pipe_.read_end; }

  /// Enforces the limits, and gives the row once the run has ended in any way. Never waits.
  std::optional<ResultRow> poll();

 private:
  void stop(const char* status, std::string message);
  std::string excess_memory() const;
  ResultRow row_after(int wait_status, double peak_megabytes) const;

  const Job& job_;
  const double most_seconds_;
  const double most_megabytes_;
  /// What the copy holds only because it is a copy.
  const double inherited_megabytes_;
  const Stopwatch watch_;
  Pipe pipe_;
  Child process_;
  std::string received_;
  std::string forced_status_;
  std::string forced_message_;
};

using RecordColumn = std::function<void(const std::string& column, const std::string& text)>;

/// Solves and verifies a job in this process. Each column is recorded as soon as it is known, and the status last,
/// so a run that dies has still told what it could. An error becomes a status and a message.
void perform_job(const Job& job, const RecordColumn& record);

}  // namespace treeroute
