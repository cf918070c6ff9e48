#pragma once

#include <treeroute/error.hpp>

#include <boost/test/unit_test.hpp>

#include "io/read.hpp"
#include "problems/io/describe.hpp"
#include "support/places.hpp"
#include "support/program.hpp"

namespace treeroute::test {

inline Dataset parsed(const std::string& content, const ReadOptions& options = {}) {
  return parse_dataset("input", content, options);
}

inline std::string format_sample(const std::string& name) {
  return read_file(source_path("tests/samples/formats/" + name));
}

inline ReadOptions with_option(std::string ReadOptions::*option, const std::string& value, ReadOptions options = {}) {
  options.*option = value;
  return options;
}

inline ReadOptions with_sinks(std::vector<std::string> sinks, ReadOptions options = {}) {
  options.sinks = std::move(sinks);
  return options;
}

/// The text with every `from` replaced, of which there must be one at least.
inline std::string with_replaced(std::string text, const std::string& from, const std::string& to) {
  BOOST_TEST_REQUIRE(contains(text, from), "nothing to replace: " << from);
  for (std::size_t at = 0; (at = text.find(from, at)) != std::string::npos; at += to.size())
    text.replace(at, from.size(), to);
  return text;
}

inline boost::test_tools::predicate_result mentions(const std::string& text, const std::string& part) {
  boost::test_tools::predicate_result result(contains(text, part));
  result.message() << "'" << part << "' is not in: " << text;
  return result;
}

/// Whether reading fails with an InputError that holds `part`.
inline boost::test_tools::predicate_result refuses(const std::string& content, const std::string& part,
                                                   const ReadOptions& options = {}) {
  try {
    boost::test_tools::predicate_result result(false);
    result.message() << "it was read as " << describe(parsed(content, options));
    return result;
  } catch (const InputError& error) {
    return mentions(error.what(), part);
  }
}

/// Whether exactly one note holds `part`.
inline boost::test_tools::predicate_result notes_once(const Dataset& dataset, const std::string& part) {
  int count = 0;
  std::string all;
  for (const std::string& note : dataset.notes) {
    count += contains(note, part) ? 1 : 0;
    all += "\n" + note;
  }
  boost::test_tools::predicate_result result(count == 1);
  result.message() << count << " notes hold '" << part << "':" << all;
  return result;
}

}  // namespace treeroute::test
