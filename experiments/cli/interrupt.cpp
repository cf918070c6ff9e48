#include <unistd.h>

#include <csignal>
#include <ctime>

#include "cli/command.hpp"
#include "io/bytes/atomic_file.hpp"

namespace treeroute {
namespace {

std::atomic<bool> interrupt_seen{false};
std::atomic<long> first_interrupt_millisecond{0};

extern "C" void on_interrupt(int /*signal*/) {
  timespec now{};
  ::clock_gettime(CLOCK_MONOTONIC, &now);
  const long millisecond = now.tv_sec * 1000 + now.tv_nsec / 1000000;
  // Wrappers such as timeout(1) deliver one interrupt twice, which must not lose the result.
  long first = 0;
  if (!first_interrupt_millisecond.compare_exchange_strong(first, millisecond) && millisecond - first > 1000) {
    AtomicFile::abandon_pending();
    ::_exit(kExitInterrupted);
  }
  interrupt_seen = true;
}

}  // namespace

const std::atomic<bool>& catch_interrupts() {
  struct sigaction action {};
  action.sa_handler = on_interrupt;
  action.sa_flags = SA_RESTART;
  ::sigaction(SIGINT, &action, nullptr);
  ::sigaction(SIGTERM, &action, nullptr);
  return interrupt_seen;
}

}  // namespace treeroute
