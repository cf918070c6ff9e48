#include "exec/child_process.hpp"

#include <fmt/format.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <filesystem>
#include <fstream>

#include "support/process.hpp"
#include "support/text.hpp"

namespace treeroute {
namespace {

/// However little time is left, a program has the first to set its signal handler, as docs/extending.md promises. One
/// that is seen to have none yet, as on a busy machine, has up to the second.
constexpr double kLeastStartUpSeconds = 0.25;
constexpr double kMostStartUpSeconds = 1.5;
constexpr std::size_t kErrorTailBytes = 300;

/// A process group that ends with this object. Its leader is a shell that waits on a pipe of ours and then kills the
/// group, so it also ends if this process is killed.
class ProcessGroup {
 public:
  ProcessGroup(const std::string& command, const std::array<int, 3>& streams)
      : leader_({"/bin/sh", "-c", "trap '' TERM HUP; read line; kill -s KILL 0"},
                {lifeline_.read_end, lifeline_.read_end, lifeline_.read_end}, 0),
        member_({"/bin/sh", "-c", command}, streams, leader_.id()) {}
  ~ProcessGroup() { signal(SIGKILL); }

  void signal(int number) {
    ::kill(-leader_.id(), number);
    if (!status() && ::getpgid(member_.id()) != leader_.id()) {
      // It has made a group of its own, as timeout(1) does.
      if (::kill(-member_.id(), number) != 0) ::kill(member_.id(), number);
    }
  }

  /// The command's wait status, once it has ended.
  std::optional<int> status() { return member_.status(); }

  /// True if a process of the group has a handler for SIGTERM.
  bool catches_sigterm() const {
    std::error_code ignored;
    for (const auto& entry : std::filesystem::directory_iterator("/proc", ignored)) {
      const std::optional<pid_t> process = number_in<pid_t>(entry.path().filename().string());
      if (!process || ::getpgid(*process) != leader_.id()) continue;
      std::ifstream facts(entry.path() / "status");
      for (std::string word; facts >> word && word != "SigCgt:";) continue;
      if (std::uint64_t caught = 0; facts >> std::hex >> caught && (caught >> (SIGTERM - 1) & 1) != 0) return true;
    }
    return false;
  }

 private:
  Pipe lifeline_;
  Child leader_;
  Child member_;
};

std::string last_words_of(std::string errors) {
  errors.erase(errors.find_last_not_of(" \r\n") + 1);
  errors.erase(0, errors.rfind('\n') + 1);
  return errors.empty() ? "" : "; its last message was: " + errors;
}

}  // namespace

ChildOutput run_child(const std::string& command, const std::string& input, const ChildLimits& limits) {
  Pipe out;
  Pipe err;
  ProcessGroup group(command, {memory_file(input), out.write_end, err.write_end});
  out.write_end = Descriptor();
  err.write_end = Descriptor();

  ChildOutput output;
  std::string errors;
  const auto failure = [&](const std::string& what) { return RunError("the command " + what + last_words_of(errors)); };
  const auto collect = [&](int milliseconds) {
    const bool complained = err.read_into(errors, 0);
    if (errors.size() > kErrorTailBytes) errors.erase(0, errors.size() - kErrorTailBytes);
    const bool printed = out.read_into(output.text, complained ? 0 : milliseconds);
    if (output.text.size() > limits.output_bytes) throw failure("prints more than any tree could take");
    return printed;
  };
  const auto has_started = [&, watch = Stopwatch()] {
    return watch.seconds() >= kMostStartUpSeconds ||
           (watch.seconds() >= kLeastStartUpSeconds && group.catches_sigterm());
  };
  Deadline grace;
  // SIGTERM may end the shell before the program under it has answered, so from then on the output must close too.
  while (!group.status() || (output.signalled && out.is_open())) {
    if (grace.expired()) {
      // A process that was just being forked misses the signal, and may keep the output of a finished command open.
      if (group.status() && !output.text.empty()) break;
      throw failure(fmt::format("did not finish within {} s of SIGTERM at the deadline", limits.grace_seconds));
    }
    if (!output.signalled && limits.deadline.expired() && has_started()) {
      group.signal(SIGTERM);
      output.signalled = true;
      grace = Deadline(limits.grace_seconds);
    }
    collect(out.is_open() ? 5 : 1);
  }
  group.signal(SIGKILL);
  while (collect(0)) continue;

  const int status = group.status().value_or(0);
  const bool by_sigterm = WIFEXITED(status) ? WEXITSTATUS(status) == 128 + SIGTERM : WTERMSIG(status) == SIGTERM;
  const bool answered_sigterm = output.signalled && (by_sigterm || (WIFEXITED(status) && WEXITSTATUS(status) < 128));
  if (status != 0 && !answered_sigterm) throw failure(describe_exit(status));
  output.last_words = last_words_of(errors);
  return output;
}

}  // namespace treeroute
