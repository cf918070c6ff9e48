#include "cli/command.hpp"

#include <fmt/format.h>
#include <tclap/ArgException.h>
#include <treeroute/error.hpp>

#include <csignal>
#include <cstdio>
#include <map>

#include "support/text.hpp"

namespace treeroute {
namespace {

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
  std::fprintf(stderr, "treeroute: note: %s\n", note.c_str());
}

Dataset read_input(const std::string& path, const ReadOptions& options) {
  Dataset dataset = read_dataset(path, options);
  for (const std::string& note : dataset.notes) print_note(note);
  return dataset;
}

}  // namespace treeroute
