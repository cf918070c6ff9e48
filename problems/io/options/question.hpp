#pragma once

#include <treeroute/error.hpp>

#include <string>
#include <vector>

namespace treeroute {

/// One way to understand a file, and the option that chooses it.
struct Reading {
  std::string meaning;
  std::string option;
};

inline std::string question(const std::string& doubt, const std::vector<Reading>& readings) {
  std::string text = doubt + "; say which is meant:";
  for (const Reading& reading : readings) text += "\n  " + reading.meaning + ": " + reading.option;
  return text;
}

/// Stops with that question.
[[noreturn]] inline void ask(const std::string& doubt, const std::vector<Reading>& readings) {
  throw InputError(question(doubt, readings));
}

}  // namespace treeroute
