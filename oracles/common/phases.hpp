#pragma once

#include <atomic>
#include <cstdint>
#include <thread>

#include "support/deadline.hpp"
#include "support/parallel.hpp"

namespace treeroute {

/// Calls task(phase, part) for all parts of one phase after another, with a thread for each part. Phases may be far
/// shorter than the start of a thread. Any thread takes any part, so none waits for one that has not been scheduled.
/// The task must not throw. False if the deadline came first.
template <class Task>
bool run_phases(int phases, int parts, const Deadline& deadline, Task task) {
  const std::int64_t total = static_cast<std::int64_t>(phases) * parts;
  std::atomic<std::int64_t> next{0};
  std::atomic<std::int64_t> done{0};
  run_in_parallel(parts, [&](int /*thread*/) {
    for (std::int64_t ticket = next; ticket < total && !deadline.expired(); ticket = next) {
      if (done < ticket - ticket % parts) {
        std::this_thread::yield();
      } else if (next.compare_exchange_strong(ticket, ticket + 1)) {
        task(static_cast<int>(ticket / parts), static_cast<int>(ticket % parts));
        ++done;
      }
    }
  });
  return done == total;
}

}  // namespace treeroute
