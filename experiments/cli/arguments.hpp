#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <vector>

namespace treeroute {

/// Named options and their values. Declare them, fill them by parse() or set(), then read them by name.
/// The program and the library share the declarations, and so the names and the checks.
/// Every mistake of the user's is an InputError.
class Arguments {
 public:
  struct Option {
    std::string name;
    /// Empty for a flag.
    std::string value_name;
    std::string help;
    bool repeats = false;
    std::vector<std::string> values = {};
  };

  Arguments() = default;
  /// For a command. `usage` follows its name in --help, as "FILE [options]" does.
  Arguments(std::string command, std::string usage, std::string description);

  /// --name VALUE, at most once.
  void option(const std::string& name, const std::string& value_name, const std::string& help) {
    options_.push_back({name, value_name, help});
  }
  /// --name VALUE, any number of times.
  void repeated(const std::string& name, const std::string& value_name, const std::string& help) {
    options_.push_back({name, value_name, help, true});
  }
  /// --name.
  void flag(const std::string& name, const std::string& help) { option(name, "", help); }
  const std::vector<Option>& options() const { return options_; }

  /// Parses a command line with TCLAP, and sends notes to standard error. --help and --version end the command.
  /// Returns the words that are not options, of which there must be between `least` and `most`.
  std::vector<std::string> parse(const std::vector<std::string>& words, std::size_t least, std::size_t most);
  /// Gives one option a value, or raises a flag, whose value is empty.
  void set(const std::string& name, const std::string& value);

  bool has(const std::string& name) const { return !texts(name).empty(); }
  std::string text(const std::string& name, const std::string& fallback = "") const;
  std::vector<std::string> texts(const std::string& name) const { return options_[position(name)].values; }
  std::optional<std::uint64_t> whole(const std::string& name, std::uint64_t least, std::uint64_t most) const;
  /// A finite number that is not negative.
  std::optional<double> number(const std::string& name) const;

  /// Tells whoever gave the options what was assumed in following them.
  std::function<void(const std::string&)> note = [](const std::string&) {};

 private:
  class Parser;

  std::size_t position(const std::string& name) const;

  std::string command_;
  std::string usage_;
  std::string description_;
  std::vector<Option> options_;
};

}  // namespace treeroute
