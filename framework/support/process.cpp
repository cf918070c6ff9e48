#include "support/process.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <poll.h>
#include <spawn.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <cstring>
#include <system_error>

namespace treeroute {
namespace {

[[noreturn]] void fail_to_start(int error) {
  throw RunError("cannot start a process: " + std::generic_category().message(error));
}

std::vector<char*> c_strings(const std::vector<std::string>& texts) {
  std::vector<char*> pointers(texts.size() + 1, nullptr);
  for (std::size_t at = 0; at < texts.size(); ++at) pointers[at] = const_cast<char*>(texts[at].c_str());
  return pointers;
}

/// No exception may carry the copy on into its parent's work.
[[noreturn]] void run_in_copy(const std::function<void()>& task, pid_t parent) noexcept {
  ::prctl(PR_SET_PDEATHSIG, SIGKILL);
  if (::getppid() == parent) task();
  ::_exit(0);
}

}  // namespace

Descriptor::~Descriptor() {
  if (number_ >= 0) ::close(number_);
}

bool write_all(int descriptor, std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t written = ::write(descriptor, bytes.data(), bytes.size());
    if (written < 0 && errno != EINTR) return false;
    if (written > 0) bytes.remove_prefix(written);
  }
  return true;
}

Descriptor memory_file(std::string_view content) {
  Descriptor file(::memfd_create("treeroute", MFD_CLOEXEC));
  if (file < 0 || !write_all(file, content) || ::lseek(file, 0, SEEK_SET) != 0) fail_to_start(errno);
  return file;
}

Pipe::Pipe() {
  std::array<int, 2> ends{};
  if (::pipe2(ends.data(), O_CLOEXEC) != 0) fail_to_start(errno);
  read_end = Descriptor(ends[0]);
  write_end = Descriptor(ends[1]);
}

bool Pipe::read_into(std::string& text, int milliseconds) {
  pollfd request{read_end, POLLIN, 0};
  if (::poll(&request, 1, milliseconds) <= 0) return false;
  std::array<char, 1 << 16> buffer;
  const ssize_t count = ::read(read_end, buffer.data(), buffer.size());
  if (count == 0 || (count < 0 && errno != EINTR)) read_end = Descriptor();
  if (count > 0) text.append(buffer.data(), count);
  return count > 0;
}

Child::Child(const std::vector<std::string>& words, const std::array<int, 3>& streams, std::optional<pid_t> group,
             const std::vector<std::string>& environment) {
  const std::vector<char*> arguments = c_strings(words);
  const std::vector<char*> variables = c_strings(environment);
  posix_spawn_file_actions_t actions;
  ::posix_spawn_file_actions_init(&actions);
  for (int stream = 0; stream < 3; ++stream) ::posix_spawn_file_actions_adddup2(&actions, streams[stream], stream);
  posix_spawnattr_t attributes;
  ::posix_spawnattr_init(&attributes);
  sigset_t signals;
  sigemptyset(&signals);
  ::posix_spawnattr_setsigmask(&attributes, &signals);
  for (const int signal : {SIGTERM, SIGPIPE}) sigaddset(&signals, signal);
  ::posix_spawnattr_setsigdefault(&attributes, &signals);
  ::posix_spawnattr_setpgroup(&attributes, group.value_or(0));
  ::posix_spawnattr_setflags(&attributes,
                             (group ? POSIX_SPAWN_SETPGROUP : 0) | POSIX_SPAWN_SETSIGDEF | POSIX_SPAWN_SETSIGMASK);
  const int error = ::posix_spawnp(&id_, arguments[0], &actions, &attributes, arguments.data(),
                                   environment.empty() ? environ : variables.data());
  ::posix_spawnattr_destroy(&attributes);
  ::posix_spawn_file_actions_destroy(&actions);
  if (error == ENOENT) throw MissingProgram("there is no program " + words[0]);
  if (error != 0) fail_to_start(error);
}

Child::Child(const std::function<void()>& task) {
  std::fflush(nullptr);
  const pid_t parent = ::getpid();
  id_ = ::fork();
  if (id_ < 0) fail_to_start(errno);
  if (id_ == 0) run_in_copy(task, parent);
}

std::optional<int> Child::status(bool wait) {
  while (!status_) {
    int status = 0;
    rusage usage{};
    const pid_t ended = ::wait4(id_, &status, wait ? 0 : WNOHANG, &usage);
    if (ended == 0) break;
    if (ended > 0 || errno != EINTR) status_ = status;
    peak_megabytes_ = static_cast<double>(usage.ru_maxrss) / 1024;
  }
  return status_;
}

int Child::kill() {
  if (!status()) ::kill(id_, SIGKILL);
  return status(true).value_or(0);
}

std::string describe_exit(int status) {
  if (WIFEXITED(status)) return fmt::format("exited with status {}", WEXITSTATUS(status));
  return fmt::format("was killed by signal {} ({})", WTERMSIG(status), ::strsignal(WTERMSIG(status)));
}

}  // namespace treeroute
