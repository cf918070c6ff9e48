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

/// Tells the user something on standard error. A warning stands out, and a detail is held back.
void print_note(const std::string& note);

/// Whether --quiet holds back the notes and the progress.
void set_quiet(bool quiet);
bool is_quiet();

/// Which of a reader's notes to print. One who checks or draws a solution has seen the rest when solving.
enum class Notes { kAll, kWarnings };

/// Reads a network, and prints the reader's notes.
Dataset read_input(const std::string& path, const ReadOptions& options, Notes wanted = Notes::kAll);

/// From now on, Ctrl-C or SIGTERM raises the returned flag, so that the work can end with its best result.
/// A second Ctrl-C, more than a second later, ends the program at once with status 130.
const std::atomic<bool>& catch_interrupts();

}  // namespace treeroute
