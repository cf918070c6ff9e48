#include <fmt/format.h>

#include "conformance/conformance.hpp"
#include "support/deadline.hpp"
#include "support/process.hpp"

namespace treeroute {
namespace {

// The first letter of the copy's message.
constexpr char kTaskReturned = 'R';
constexpr char kTaskRefused = 'I';

std::string task_report(const std::function<std::string()>& task) {
  try {
    return kTaskReturned + task();
  } catch (const InputError& error) {
    return kTaskRefused + std::string(error.what());
  } catch (const std::exception& error) {
    return kTaskReturned + std::string(error.what());
  }
}

}  // namespace

std::string run_isolated(const std::function<std::string()>& task, double seconds) {
  Pipe pipe;
  Child copy([&] { write_all(pipe.write_end, task_report(task)); });
  pipe.write_end = Descriptor();
  const Deadline deadline(seconds);
  std::string message;
  while (pipe.is_open() && !deadline.expired()) pipe.read_into(message, 50);
  if (pipe.is_open()) return fmt::format("it gave no answer in {:.3g} s, long after its deadline", seconds);
  if (message.empty()) return "it " + describe_exit(copy.kill());
  if (message.front() == kTaskRefused) throw InputError(message.substr(1));
  return message.substr(1);
}

}  // namespace treeroute
