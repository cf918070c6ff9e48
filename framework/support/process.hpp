#pragma once

#include <sys/types.h>
#include <treeroute/error.hpp>

#include <array>
#include <functional>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace treeroute {

/// An open file, or -1. It is closed with this object.
class Descriptor {
 public:
  explicit Descriptor(int number = -1) : number_(number) {}
  Descriptor(Descriptor&& other) noexcept : number_(std::exchange(other.number_, -1)) {}
  Descriptor& operator=(Descriptor other) noexcept {
    std::swap(number_, other.number_);
    return *this;
  }
  ~Descriptor();

  operator int() const { return number_; }  // NOLINT(google-explicit-constructor)

 private:
  int number_;
};

/// False, with errno set, if it fails.
bool write_all(int descriptor, std::string_view bytes);

// All that follows throws RunError if the system has no more to give.

/// Unlike a pipe, a file in memory cannot block us or raise SIGPIPE if a child does not read it.
Descriptor memory_file(std::string_view content = "");

/// A pipe that programs started later do not inherit.
struct Pipe {
  Pipe();

  /// False once a read has found that every writer is gone.
  bool is_open() const { return read_end >= 0; }
  /// Appends what arrives within the wait. False if nothing did.
  bool read_into(std::string& text, int milliseconds);

  Descriptor read_end;
  Descriptor write_end;
};

class MissingProgram : public RunError {
 public:
  using RunError::RunError;
};

/// A process that is killed, unless it has ended, with this object.
class Child {
 public:
  /// Starts a program, which is looked for on PATH, with these standard streams. The `group` 0 is a new one. An empty
  /// `environment` stands for ours.
  Child(const std::vector<std::string>& words, const std::array<int, 3>& streams, std::optional<pid_t> group,
        const std::vector<std::string>& environment = {});
  /// Runs the task in a copy of this process, which must have no other thread. The copy dies with this process.
  explicit Child(const std::function<void()>& task);
  Child(const Child&) = delete;
  Child& operator=(const Child&) = delete;
  ~Child() { kill(); }

  pid_t id() const { return id_; }
  /// Its wait status, once it has ended.
  std::optional<int> status(bool wait = false);
  /// Ends it now, and gives its status.
  int kill();
  /// Known once it has ended.
  double peak_megabytes() const { return peak_megabytes_; }

 private:
  pid_t id_ = 0;
  std::optional<int> status_;
  double peak_megabytes_ = 0;
};

/// "exited with status 3" or "was killed by signal 11 (Segmentation fault)", for a wait status.
std::string describe_exit(int status);

}  // namespace treeroute
