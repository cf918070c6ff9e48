#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "model/decimal.hpp"

namespace treeroute {

struct RunOptions;

/// The text that was given for an option. Each way to read it is a type, and throws an InputError if it does not fit.
struct OptionValue {
  /// The option, as in "--seed".
  std::string flag;
  std::string text;

  std::uint64_t whole(std::uint64_t least, std::uint64_t most) const;
  /// A finite number that is not negative.
  double number() const;
  Decimal decimal() const { return Decimal::parse(text, flag); }
  /// The two sides of NAME=VALUE.
  std::pair<std::string, std::string> assignment() const;
};

/// The declaration of an option.
struct Option {
  enum Trait {
    /// It may be given any number of times.
    kRepeats = 1,
    /// Its value is a file that is read: no output may replace it, and a sweep notices when it changes.
    kReadsFile = 2,
  };

  std::string name;
  /// Empty for a flag, which takes no value.
  std::string value_name;
  std::string help;
  /// Checks a value and stores it. Null for an option that one command reads for itself.
  void (*store)(const OptionValue& value, RunOptions& run) = nullptr;
  /// Stored where the option is not given, unless it is empty.
  std::string default_value = {};
  int traits = 0;

  bool is_flag() const { return value_name.empty(); }
  bool repeats() const { return (traits & kRepeats) != 0; }
  /// Whether this value is a file that is read. In a value name such as "FILE|all", the other word is none.
  bool reads_file(const std::string& text) const { return (traits & kReadsFile) != 0 && value_name != "FILE|" + text; }
  /// The help, with the default.
  std::string full_help() const;
  /// Checks a value and stores it.
  void apply(const std::string& text, RunOptions& run) const { store({"--" + name, text}, run); }
};

using OptionList = std::vector<Option>;

/// Declared options with the texts that a caller gave for them. Every mistake of the caller's is an InputError.
class GivenOptions {
 public:
  struct Entry {
    Option option;
    std::vector<std::string> texts;
  };

  void declare(const OptionList& options);
  /// Gives an option a value, or raises a flag, whose value is empty.
  void set(const std::string& name, const std::string& text);

  /// In the order of their declaration.
  const std::vector<Entry>& entries() const { return entries_; }
  bool has(const std::string& name) const { return !texts(name).empty(); }
  std::string text(const std::string& name, const std::string& fallback = "") const;
  const std::vector<std::string>& texts(const std::string& name) const { return entries_[position(name)].texts; }
  std::optional<std::uint64_t> whole(const std::string& name, std::uint64_t least, std::uint64_t most) const;
  std::optional<double> number(const std::string& name) const;
  /// The files that the options read.
  std::vector<std::string> files() const;

 private:
  std::size_t position(const std::string& name) const;

  std::vector<Entry> entries_;
};

}  // namespace treeroute
