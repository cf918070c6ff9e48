#pragma once

#include <atomic>
#include <string>
#include <vector>

#include "io/read.hpp"

namespace treeroute {

/// The program's exit statuses.
enum ExitStatus {
  kExitDone = 0,
  kExitFault = 1,
  kExitBadInput = 2,
  kExitInfeasible = 3,
  kExitFailed = 4,
  kExitNoDesign = 5,
  kExitInterrupted = 130,
};

/// A subcommand. It receives the words after its name, returns an exit status and throws treeroute's errors.
struct Command {
  std::string name;
  std::string summary;
  int (*run)(const std::vector<std::string>& words);
};

/// Call it from the command's own file, to initialise a constant. Returns true.
bool register_command(Command command);

/// Runs the program on the words after its name, turning errors into messages and exit statuses.
int run_program(const std::vector<std::string>& words);

/// Tells the user something on standard error.
void print_note(const std::string& note);

/// Reads a network, and prints the reader's notes.
Dataset read_input(const std::string& path, const ReadOptions& options);

/// From now on, Ctrl-C or SIGTERM raises the returned flag, so that the work can end with its best result.
/// A second Ctrl-C, more than a second later, ends the program at once with status 130.
const std::atomic<bool>& catch_interrupts();

}  // namespace treeroute
