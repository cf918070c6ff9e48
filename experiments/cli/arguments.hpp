#pragma once

#include "options/option.hpp"

namespace treeroute {

/// A command's options. Declare them, its own and rows of the table, then parse the command line.
class Arguments : public GivenOptions {
 public:
  /// `usage` follows the command's name in --help, as "FILE [options]" does.
  Arguments(std::string command, std::string usage, std::string description)
      : command_(std::move(command)), usage_(std::move(usage)), description_(std::move(description)) {}

  /// --name VALUE, at most once.
  void option(const std::string& name, const std::string& value_name, const std::string& help) {
    declare({{name, value_name, help}});
  }
  /// --name VALUE, any number of times.
  void repeated(const std::string& name, const std::string& value_name, const std::string& help) {
    declare({{name, value_name, help, nullptr, "", Option::kRepeats}});
  }
  /// --name.
  void flag(const std::string& name, const std::string& help) { option(name, "", help); }

  /// Parses a command line with TCLAP, following each @FILE. --help and --version end the command. Returns the words
  /// that are not options, of which there must be between `least` and `most`.
  std::vector<std::string> parse(const std::vector<std::string>& words, std::size_t least, std::size_t most);

  /// Every command calls this before it does any work: check_outputs(), with the options' files among the inputs.
  void check_outputs(const std::vector<std::string>& outputs, std::vector<std::string> inputs) const;

 private:
  class Parser;

  std::string command_;
  std::string usage_;
  std::string description_;
  std::vector<std::string> argument_files_;
};

}  // namespace treeroute
