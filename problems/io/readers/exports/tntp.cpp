#include <algorithm>

#include "io/readers/readers.hpp"
#include "io/tables/attribute_rows.hpp"
#include "io/text/numbers.hpp"
#include "io/text/words.hpp"
#include "support/text.hpp"

namespace treeroute {
namespace {

/// The fields before the ';' that ends a line.
Fields tntp_fields(std::string_view line, std::string_view separators) {
  line = line.substr(0, line.find(';'));
  Fields fields;
  while (!line.empty()) {
    if (const std::string_view field = trimmed(take_until(line, separators)); !field.empty())
      fields.emplace_back(field);
  }
  return fields;
}

/// The titles after the two ends: the header's if they fit the rows, and else those that the format prescribes.
Titles tntp_titles(const std::string& header, std::size_t width) {
  for (const std::string_view separators : {"\t", " \t"}) {
    const Titles titles = tntp_fields(header, separators);
    if (titles.size() == width && find_column_by_word(titles, {"length"}) != kNone)
      return {titles.begin() + 2, titles.end()};
  }
  Titles titles{"capacity", "length", "free_flow_time", "b", "power", "speed", "toll", "link_type"};
  titles.resize(width - 2);
  return titles;
}

}  // namespace

/// The network files of Transportation Networks for Research.
Draft read_tntp(TextInput& input, const ReadOptions& options) {
  input.use_plain_spaces();
  Draft draft;
  const Titles no_titles;
  Titles titles;
  AttributeRows attributes(no_titles, titles, input, options, draft);
  std::string header;
  std::optional<std::int64_t> declared;
  std::int64_t listed = 0;
  PlainRow row;
  for (std::string_view line; input.next_line(line);) {
    line = trimmed(line);
    if (line.empty()) continue;
    if (line[0] == '~') {
      header = line.substr(1);
    } else if (line[0] == '<') {
      const std::size_t end = std::min(line.find('>'), line.size() - 1);
      const std::string key = lower_case(line.substr(0, end + 1));
      const std::string_view value = trimmed(line.substr(end + 1));
      if (key == "<number of links>") declared = parse_count(value, "number of links");
      if (key == "<total od flow>") throw InputError("this is a table of trips; the network is in the _net file");
      if (key == "<first thru node>" && plain_digits(value) > 1)
        draft.note("routes may pass through zones, whatever FIRST THRU NODE says");
    } else {
      row.values = tntp_fields(line, " \t");
      if (row.values.size() < 3) throw InputError("a link needs two ends and their values");
      if (listed++ == 0) titles = tntp_titles(header, row.values.size());
      const int from = draft.add_node(std::to_string(parse_count(row.values[0], "node")));
      const int to = draft.add_node(std::to_string(parse_count(row.values[1], "node")));
      row.values.erase(row.values.begin(), row.values.begin() + 2);
      attributes.add_edge(from, to, row, input.line());
    }
  }
  draft.check_whole("links", declared, listed);
  attributes.finish();
  draft.note_arcs();
  return draft;
}

}  // namespace treeroute
