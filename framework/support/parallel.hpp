#pragma once

#include <algorithm>
#include <atomic>
#include <exception>
#include <future>
#include <vector>

namespace treeroute {

/// Starts a task on another thread if `parallel` and one can be had. Otherwise it runs when its result is asked for.
template <class Task>
auto start_task(bool parallel, Task task) {
  return std::async(parallel ? std::launch::async | std::launch::deferred : std::launch::deferred, std::move(task));
}

/// Raises a flag if its scope is left by an exception. Declared after a task's future, whose destructor waits, it
/// tells the task to end.
class RaiseOnFailure {
 public:
  explicit RaiseOnFailure(std::atomic<bool>& flag) : flag_(flag) {}
  RaiseOnFailure(const RaiseOnFailure&) = delete;
  RaiseOnFailure& operator=(const RaiseOnFailure&) = delete;
  ~RaiseOnFailure() {
    if (std::uncaught_exceptions() > exceptions_) flag_ = true;
  }

 private:
  std::atomic<bool>& flag_;
  int exceptions_ = std::uncaught_exceptions();
};

/// Calls task(0) on this thread and task(1) to task(count - 1) beside it. Rethrows any of their exceptions.
template <class Task>
void run_in_parallel(int count, Task task) {
  std::vector<std::future<void>> others;
  for (int index = 1; index < count; ++index) others.push_back(start_task(true, [&task, index] { task(index); }));
  task(0);
  for (std::future<void>& other : others) other.get();
}

/// Calls task(0) to task(count - 1), each on whichever of the threads is free. This thread is one of them.
template <class Task>
void for_each_in_parallel(int threads, int count, Task task) {
  std::atomic<int> next{0};
  run_in_parallel(std::min(threads, count), [&](int /*thread*/) {
    for (int index = next++; index < count; index = next++) task(index);
  });
}

}  // namespace treeroute
