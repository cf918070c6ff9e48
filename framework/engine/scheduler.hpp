#pragma once

#include <mutex>
#include <thread>
#include <vector>

#include "engine/settings.hpp"
#include "model/gap.hpp"
#include "support/deadline.hpp"
#include "support/parallel.hpp"

namespace treeroute {

enum class RunStep { kOracle, kRoute, kImprove, kBound, kExact };
const char* name_of(RunStep step);

/// Wall-clock time by step. Steps may overlap, so their sum can exceed the total.
struct StepSeconds {
  double read = 0;
  double oracle = 0;
  double route = 0;
  double improve = 0;
  double bound = 0;
  double exact = 0;
  double total = 0;
};

/// The best cost and bound just after a step has improved either. The cost is infinite until there is a design.
struct Gain {
  double seconds;
  RunStep step;
  double cost;
  double lower_bound;
};

/// Gives the steps of one run their threads and their shares of the time, and keeps account of them.
class Scheduler {
 public:
  /// A step that runs beside the others, or, with one thread, when it is waited for. If its scope is left by an
  /// exception, every deadline expires, so that it soon ends.
  template <class Value>
  struct Beside {
    std::shared_future<Value> result;
    RaiseOnFailure on_failure;
  };

  Scheduler(const Settings& settings, Gap& gap);

  int threads() const { return threads_; }
  /// For steps of bounded work: the user's limit, if any.
  const Deadline& limit() const { return limit_; }
  /// For steps that could go on for ever.
  Deadline open_ended() const;
  /// The oracle leaves time for the steps that follow it.
  Deadline for_oracle() const;
  Deadline for_start_of_exact() const;
  /// The search and the proof overlap where there are threads for both, unless the proof needs the search's design.
  bool searches_beside_proof() const;
  /// The user's iterations, if given, end the search instead of a share of the time.
  Deadline for_search(bool proof_follows) const;

  /// Runs a step on this thread and returns its value.
  template <class Task>
  auto run(RunStep step, Task task) {
    const Timer timer(*this, step);
    return task();
  }
  template <class Task>
  auto start(Task task) {
    return Beside<decltype(task())>{start_task(threads_ > 1, std::move(task)).share(), RaiseOnFailure(abandon_)};
  }
  /// Reports progress meanwhile.
  template <class Value>
  decltype(auto) wait(const Beside<Value>& step) {
    while (step.result.wait_for(std::chrono::milliseconds(100)) == std::future_status::timeout) report_progress();
    return step.result.get();
  }
  /// Runs a step now if it has no thread of its own.
  template <class Value>
  void catch_up(const Beside<Value>& step) {
    if (step.result.wait_for(std::chrono::seconds(0)) == std::future_status::deferred) step.result.get();
  }

  /// Does nothing on any thread but the one that made the scheduler.
  void report_progress();
  StepSeconds seconds() const;
  /// Empty unless the settings ask for it.
  const std::vector<Gain>& gains() const { return gains_; }

 private:
  class Timer {
   public:
    Timer(Scheduler& scheduler, RunStep step);
    Timer(const Timer&) = delete;
    Timer& operator=(const Timer&) = delete;
    ~Timer();

   private:
    Scheduler& scheduler_;
    RunStep step_;
    RunStep outer_;
    Stopwatch watch_;
  };

  const Settings& settings_;
  const Gap& gap_;
  const Stopwatch watch_;
  const int threads_;
  const std::thread::id owner_ = std::this_thread::get_id();
  std::atomic<bool> abandon_{false};
  const Deadline limit_;
  std::mutex mutex_;
  StepSeconds seconds_;
  std::vector<Gain> gains_;
};

}  // namespace treeroute
