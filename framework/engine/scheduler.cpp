#include "engine/scheduler.hpp"

#include <array>
#include <utility>

#include "support/cores.hpp"

namespace treeroute {
namespace {

// Shares of the time that is left.
/// The oracle's tree matters little to a search or a proof, and all else is done in a small part of the time.
constexpr double kOracleShareBeforeSearch = 0.3;
constexpr double kOracleShareBeforeQuick = 0.9;
/// On instances that can be proven, the search finds its best design long before the proof ends.
constexpr double kShareForStartOfExact = 0.2;
constexpr double kSearchShareBeforeProof = 0.35;

/// The step that this thread is in. A thread that no step started is one of the search's.
thread_local RunStep current_step = RunStep::kImprove;

}  // namespace

const char* name_of(RunStep step) {
  return std::array{"oracle", "route", "improve", "bound", "exact"}[static_cast<int>(step)];
}

Scheduler::Scheduler(const Settings& settings, Gap& gap)
    : settings_(settings),
      gap_(gap),
      threads_(settings.threads > 0 ? settings.threads : usable_cores()),
      limit_(settings.time_limit.value_or(kInfinity), settings.stop, &abandon_) {
  gap.on_gain([this] {
    if (settings_.trace) {
      const std::lock_guard lock(mutex_);
      gains_.push_back({watch_.seconds(), current_step, gap_.cost(), gap_.bound()});
    }
    // With one thread, nothing waits for a proof and reports meanwhile.
    if (current_step == RunStep::kBound || current_step == RunStep::kExact) report_progress();
  });
}

Deadline Scheduler::open_ended() const {
  return settings_.time_limit ? limit_ : limit_.within(kDefaultSeconds - watch_.seconds());
}

Deadline Scheduler::for_oracle() const {
  if (settings_.proves() || settings_.searches()) return open_ended().share(kOracleShareBeforeSearch);
  return open_ended().share(settings_.improvement == Improvement::kQuick ? kOracleShareBeforeQuick : 1);
}

Deadline Scheduler::for_start_of_exact() const {
  return open_ended().share(kShareForStartOfExact);
}

bool Scheduler::searches_beside_proof() const {
  return threads_ > 1 && settings_.algorithm != Algorithm::kExact;
}

Deadline Scheduler::for_search(bool proof_follows) const {
  return settings_.iterations ? limit_ : open_ended().share(proof_follows ? kSearchShareBeforeProof : 1);
}

void Scheduler::report_progress() {
  if (std::this_thread::get_id() != owner_) return;
  const RaiseOnFailure on_failure(abandon_);
  if (settings_.progress) settings_.progress(watch_.seconds(), gap_.cost(), gap_.bound());
}

StepSeconds Scheduler::seconds() const {
  StepSeconds seconds = seconds_;
  seconds.total = watch_.seconds();
  return seconds;
}

Scheduler::Timer::Timer(Scheduler& scheduler, RunStep step)
    : scheduler_(scheduler), step_(step), outer_(std::exchange(current_step, step)) {}

Scheduler::Timer::~Timer() {
  current_step = outer_;
  StepSeconds& seconds = scheduler_.seconds_;
  const std::array totals{&seconds.oracle, &seconds.route, &seconds.improve, &seconds.bound, &seconds.exact};
  const std::lock_guard lock(scheduler_.mutex_);
  *totals[static_cast<int>(step_)] += watch_.seconds();
}

}  // namespace treeroute
