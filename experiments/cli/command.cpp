#include "cli/command.hpp"

#include <fmt/format.h>
#include <tclap/ArgException.h>
#include <unistd.h>
#include <treeroute/error.hpp>

#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <functional>
#include <map>

#include "support/text.hpp"

namespace treeroute {
namespace {

bool quiet_run = false;

std::map<std::string, Command>& commands() {
  static std::map<std::string, Command> all;
  return all;
}

void print_overview(std::FILE* stream) {
  fmt::print(stream,
             "treeroute: single-sink capacitated network design\n\nUsage: treeroute COMMAND [options]\n\nCommands:\n");
  for (const auto& [name, command] : commands()) fmt::print(stream, "  {:<10}{}\n", name, command.summary);
  fmt::print(stream,
             "\nExample:\n  treeroute solve network.stp --kappa 8 --lambda 4 --out plan.json\n\n"
             "'treeroute COMMAND --help' lists a command's options, and 'treeroute --version' gives the version.\n");
}

int dispatch(std::vector<std::string> words) {
  if (words.empty()) {
    print_overview(stderr);
    return kExitBadInput;
  }
  if (words.size() == 2 && words[0] == "help") words = {words[1], "--help"};
  if (words[0] == "--help" || words[0] == "-h" || words[0] == "help") {
    print_overview(stdout);
    return kExitDone;
  }
  if (words[0] == "--version") {
    fmt::print("treeroute {}\n", TREEROUTE_VERSION);
    return kExitDone;
  }
  std::vector<std::string> names;
  for (const auto& entry : commands()) names.push_back(entry.first);
  choose("command", words[0], names);
  try {
    return commands().at(words[0]).run({words.begin() + 1, words.end()});
  } catch (const TCLAP::ExitException& exit) {  // After --help or --version.
    return exit.getExitStatus();
  }
}

int report_error(const char* message, ExitStatus status) {
  std::fprintf(stderr, "treeroute: error: %s\n", message);
  return status;
}

}  // namespace

bool register_command(Command command) {
  const std::string name = command.name;
  return commands().emplace(name, std::move(command)).second;
}

int run_program(const std::vector<std::string>& words) {
  std::signal(SIGXFSZ, SIG_IGN);  // A file-size limit is then a failed write like any other.
  try {
    const int status = dispatch(words);
    if (std::fflush(stdout) != 0 || std::ferror(stdout) != 0) throw RunError("cannot write to standard output");
    return status;
  } catch (const InputError& error) {
    return report_error(error.what(), kExitBadInput);
  } catch (const InfeasibleError& error) {
    return report_error(error.what(), kExitInfeasible);
  } catch (const NoDesignError& error) {
    return report_error(error.what(), kExitNoDesign);
  } catch (const std::bad_alloc&) {
    return report_error("out of memory", kExitFailed);
  } catch (const std::exception& error) {
    return report_error(error.what(), kExitFailed);
  }
}

void print_note(const std::string& note) {
  if (is_quiet() || is_detail(note)) return;
  if (!is_warning(note)) {
    std::fprintf(stderr, "treeroute: note: %s\n", note.c_str());
    return;
  }
  // NOLINTNEXTLINE(concurrency-mt-unsafe): nothing sets the environment.
  const bool in_colour = ::isatty(STDERR_FILENO) != 0 && std::getenv("NO_COLOR") == nullptr;
  std::fprintf(stderr, in_colour ? "treeroute: \033[1;35mwarning:\033[0m %s\n" : "treeroute: warning: %s\n",
               note_text(note).c_str());
}

void set_quiet(bool quiet) {
  quiet_run = quiet;
}

bool is_quiet() {
  return quiet_run;
}

Dataset read_input(const std::string& path, const ReadOptions& options, Notes wanted) {
  Dataset dataset = read_dataset(path, options);
  // Warnings come last, where they are seen.
  std::vector<std::string> notes = dataset.notes;
  const auto warnings = std::stable_partition(notes.begin(), notes.end(), std::not_fn(is_warning));
  if (wanted == Notes::kAll && std::any_of(notes.begin(), notes.end(), is_detail)) {
    notes.insert(warnings, "'treeroute inspect' says more on how the input was read");
  } else if (wanted == Notes::kWarnings) {
    notes.erase(notes.begin(), warnings);
  }
  for (const std::string& note : notes) print_note(note);
  return dataset;
}

}  // namespace treeroute
