#pragma once

#include <vector>

#include "io/text/text_input.hpp"

namespace treeroute {

/// The length of the '#', '%' or "//" that starts a comment, or 0.
inline std::size_t comment_mark_length(std::string_view line) {
  if (line.empty() || (line[0] != '#' && line[0] != '%' && line.substr(0, 2) != "//")) return 0;
  return line[0] == '/' ? 2 : 1;
}

/// Splits text into records and fields, with the quotes of RFC 4180.
class CsvRecords {
 public:
  /// Stands for any run of blanks.
  static constexpr char kBlanks = ' ';
  /// Makes each line one field.
  static constexpr char kNoSeparator = '\n';

  CsvRecords(TextInput& input, char separator) : input_(input), separator_(separator) {}

  /// Moves to the next record that is not empty, and blames the line on which it starts. False at the end.
  bool next();
  /// Trimmed, and without the empty ones at the end. Valid until next().
  const std::vector<std::string_view>& fields() const { return fields_; }
  /// The number of fields with the empty ones at the end.
  std::size_t written_width() const { return written_width_; }
  /// True if the record starts with a comment's mark outside quotes.
  bool starts_with_hash() const { return starts_with_hash_; }
  bool has_quotes() const { return !ends_.empty(); }
  /// A field as it stands between its quotes, blanks and all; or else as fields() has it.
  std::string_view untrimmed(std::size_t field) const;

 private:
  bool is_decoration(std::string_view line) const;
  std::size_t field_end(std::string_view line) const;
  bool step_past(std::string_view& line, std::size_t end) const;
  void split_plain(std::string_view line);
  void split_quoted(std::string_view line);
  void take_quoted(std::string_view& line, std::int64_t first_line);

  TextInput& input_;
  char separator_;
  std::vector<std::string_view> fields_;
  std::size_t written_width_ = 0;
  bool starts_with_hash_ = false;
  std::string unquoted_;
  std::vector<std::size_t> ends_;
};

}  // namespace treeroute
