#include <fmt/format.h>

#include <algorithm>

#include "io/bytes/limits.hpp"
#include "io/readers/readers.hpp"
#include "io/tables/attribute_rows.hpp"
#include "io/text/words.hpp"

namespace treeroute {
namespace {

/// Splits Python's text at each `separator` that stands outside quotes and brackets. Empty pieces are left out.
std::vector<std::string_view> split_python(std::string_view text, char separator, bool has_strings) {
  std::vector<std::string_view> pieces;
  std::size_t start = 0;
  int depth = 0;
  char quote = 0;
  for (std::size_t at = 0; at <= text.size(); ++at) {
    if (at == text.size() || (text[at] == separator && depth == 0 && quote == 0)) {
      if (const std::string_view piece = trimmed(text.substr(start, at - start)); !piece.empty())
        pieces.push_back(piece);
      start = at + 1;
    } else if (quote != 0) {
      if (text[at] == quote) quote = 0;
      if (text[at] == '\\' && at + 1 < text.size()) ++at;
    } else if (has_strings && (text[at] == '\'' || text[at] == '"')) {
      quote = text[at];
    } else {
      depth += std::string_view("([{<").find(text[at]) != std::string_view::npos ? 1 : 0;
      depth -= std::string_view(")]}>").find(text[at]) != std::string_view::npos ? 1 : 0;
    }
  }
  return pieces;
}

/// 3.5 for '3.5', np.float64(3.5) and Decimal('3.5').
std::string_view python_value(std::string_view text) {
  const std::size_t open = text.find('(');
  const bool quoted = text[0] == '\'' || text[0] == '"';
  if (!quoted && open > 0 && open != std::string_view::npos && text.back() == ')') {
    text = text.substr(open + 1, text.size() - open - 2);
  }
  const bool is_string = text.size() > 1 && (text[0] == '\'' || text[0] == '"') && text.back() == text[0];
  return is_string ? text.substr(1, text.size() - 2) : text;
}

void read_dictionary(std::string_view text, Titles& titles, bool takes_titles, PlainRow& row) {
  row.values.assign(titles.size(), "");
  for (const std::string_view item : split_python(text, ',', true)) {
    const std::vector<std::string_view> sides = split_python(item, ':', true);
    if (sides.size() != 2) throw InputError(fmt::format("{} is not a name and a value", shown(item)));
    const std::string_view title = python_value(sides[0]);
    const std::size_t column = std::find(titles.begin(), titles.end(), title) - titles.begin();
    if (column == titles.size() && !takes_titles) continue;
    check_limit(column + 1, kMaxColumns, "attributes");
    if (column == titles.size()) titles.emplace_back(title);
    row.values.resize(titles.size());
    row.values[column] = python_value(sides[1]);
  }
}

}  // namespace

/// NetworkX's write_edgelist: two ends and a dictionary on each line.
Draft read_networkx(TextInput& input, const ReadOptions& options) {
  Draft draft;
  const Titles no_titles;
  Titles titles;
  AttributeRows attributes(no_titles, titles, input, options, draft);
  PlainRow row;
  std::size_t count = 0;
  for (std::string_view line; input.next_line(line);) {
    line = trimmed(line);
    if (line.empty() || line[0] == '#') continue;
    const std::size_t brace = line.find('{');
    const bool closed = brace != std::string_view::npos && brace > 0 && line.back() == '}';
    const auto ends =
        closed ? split_python(line.substr(0, brace), line[brace - 1], false) : std::vector<std::string_view>();
    if (ends.size() != 2) throw InputError("the line is not two nodes and their attributes, as in a b {'weight': 3}");
    read_dictionary(line.substr(brace + 1, line.size() - brace - 2), titles, ++count <= kSampleRows, row);
    const int from = draft.add_node(ends[0]);
    attributes.add_edge(from, draft.add_node(ends[1]), row, input.line());
  }
  attributes.finish();
  return draft;
}

}  // namespace treeroute
