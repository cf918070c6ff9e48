#include "io/csv/records.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "io/bytes/limits.hpp"
#include "io/text/words.hpp"

namespace treeroute {

/// A code fence, the rule under a header in Markdown or psql, or psql's count of rows.
bool CsvRecords::is_decoration(std::string_view line) const {
  if (line.size() < 3) return false;
  if (line[0] == '`') return line.substr(0, 3) == "```" && line.size() <= 7 && field_end(line) == line.size();
  if (line[0] == '(') {
    const std::size_t end = std::min(line.find_first_not_of("0123456789", 1), line.size());
    return end > 1 && (line.substr(end) == " rows)" || line.substr(end) == " row)");
  }
  return (line[0] == '-' || line[0] == '|' || line[0] == '+') && line.find("---") != std::string_view::npos &&
         line.find_first_not_of("-+|: ") == std::string_view::npos;
}

bool CsvRecords::next() {
  fields_.clear();
  for (std::string_view line; fields_.empty() && input_.next_line(line);) {
    if (separator_ == kBlanks) line = trimmed(line);
    const std::string_view content = trimmed(line);
    if (is_decoration(content)) continue;
    starts_with_hash_ = comment_mark_length(content) > 0;
    ends_.clear();
    // A quote in a comment must not swallow the lines after it.
    const bool odd_comment = starts_with_hash_ && std::count(line.begin(), line.end(), '"') % 2 != 0;
    if (odd_comment || line.find('"') == std::string_view::npos) {
      split_plain(line);
    } else {
      split_quoted(line);
    }
    written_width_ = fields_.size();
    while (!fields_.empty() && fields_.back().empty()) fields_.pop_back();
  }
  return !fields_.empty();
}

std::string_view CsvRecords::untrimmed(std::size_t field) const {
  if (ends_.empty()) return fields_[field];
  const std::size_t start = field == 0 ? 0 : ends_[field - 1];
  return std::string_view(unquoted_).substr(start, ends_[field] - start);
}

std::size_t CsvRecords::field_end(std::string_view line) const {
  if (separator_ == kBlanks) return std::find_if(line.begin(), line.end(), is_blank) - line.begin();
  return std::find(line.begin(), line.end(), separator_) - line.begin();
}

/// Drops the field that ends at `end`, and its separator. False if it was the last.
bool CsvRecords::step_past(std::string_view& line, std::size_t end) const {
  if (end == line.size()) return false;
  line.remove_prefix(end + 1);
  if (separator_ == kBlanks) line = trimmed(line);
  return true;
}

void CsvRecords::split_plain(std::string_view line) {
  for (bool more = true; more;) {
    const std::size_t end = field_end(line);
    fields_.push_back(trimmed(line.substr(0, end)));
    check_limit(fields_.size(), kMaxColumns, "fields");
    more = step_past(line, end);
  }
}

void CsvRecords::split_quoted(std::string_view line) {
  const std::int64_t first_line = input_.line();
  unquoted_.clear();
  for (bool more = true; more;) {
    std::size_t end = field_end(line);
    const std::string_view field = trimmed(line.substr(0, end));
    if (field.substr(0, 1) == "\"") {
      line.remove_prefix(field.data() - line.data() + 1);
      take_quoted(line, first_line);
      end = field_end(line);
      const std::string_view after = trimmed(line.substr(0, end));
      if (!after.empty()) throw InputError(fmt::format("unexpected {} after a closing quote", shown(after)));
    } else {
      unquoted_ += field;
    }
    ends_.push_back(unquoted_.size());
    check_limit(ends_.size(), kMaxColumns, "fields");
    more = step_past(line, end);
  }
  std::size_t start = 0;
  for (const std::size_t end : ends_) {
    fields_.push_back(trimmed(std::string_view(unquoted_).substr(start, end - start)));
    start = end;
  }
}

/// Moves the text up to the closing quote from `line`, and from further lines if need be, to unquoted_.
void CsvRecords::take_quoted(std::string_view& line, std::int64_t first_line) {
  while (true) {
    const std::size_t quote = line.find('"');
    unquoted_ += line.substr(0, quote);
    if (quote == std::string_view::npos) {
      unquoted_ += '\n';
      const bool more = input_.next_line(line);
      input_.blame(first_line);
      if (!more) throw InputError("a quote is not closed, or the file is truncated");
      if (unquoted_.size() > kMaxLineBytes) {
        throw InputError(fmt::format("a quote is not closed within the limit of {} MiB", kMaxLineBytes >> 20));
      }
      continue;
    }
    line.remove_prefix(quote + 1);
    if (line.substr(0, 1) != "\"") return;
    unquoted_ += '"';
    line.remove_prefix(1);
  }
}

}  // namespace treeroute
