#pragma once

#include "problems/io/reading.hpp"

namespace treeroute::test {

inline ReadOptions with_columns(const std::string& columns, const ReadOptions& options = {}) {
  return with_option(&ReadOptions::columns, columns, options);
}

/// Reading must stop with a question. Gives what each --columns that it offers reads as, joined by " | ".
template <class Describe>
std::string offered_readings(const std::string& content, const Describe& describe, const ReadOptions& options = {}) {
  try {
    return "no question, but " + describe(parsed(content, options));
  } catch (const InputError& error) {
    const std::string message = error.what();
    const std::string lead = ": --columns ";
    std::string readings;
    for (std::size_t at = message.find(lead); at != std::string::npos; at = message.find(lead, at)) {
      at += lead.size();
      std::string columns = message.substr(at, message.find('\n', at) - at);
      if (columns[0] == '\'') columns = columns.substr(1, columns.size() - 2);
      readings += (readings.empty() ? "" : " | ") + describe(parsed(content, with_columns(columns, options)));
    }
    return readings.empty() ? message : readings;
  }
}

/// The same, or the error's message, so that one faulty case does not hide the next.
template <class Describe>
std::string read_as(const std::string& content, const Describe& describe, const ReadOptions& options = {}) {
  try {
    return describe(parsed(content, options));
  } catch (const InputError& error) {
    return error.what();
  }
}

}  // namespace treeroute::test
