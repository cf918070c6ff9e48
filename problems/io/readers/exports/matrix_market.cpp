#include <fmt/format.h>

#include "io/readers/matrix.hpp"
#include "io/readers/numbered_nodes.hpp"
#include "io/readers/readers.hpp"

namespace treeroute {
namespace {

bool next_market_line(TextInput& input, Words& words) {
  for (std::string_view line; input.next_line(line);) {
    words = Words(line, '%');
    if (!words.done()) return true;
  }
  return false;
}

/// Every entry, a column at a time. Of a symmetric matrix only the lower triangle is listed.
void read_market_array(TextInput& input, std::int64_t size, bool symmetric, Draft& draft) {
  std::vector<double> entries;
  for (Words words(""); next_market_line(input, words);) {
    while (!words.done()) entries.push_back(parse_weight(words.next()));
  }
  const auto count = static_cast<std::int64_t>(entries.size());
  if (size > count || count != (symmetric ? size * (size + 1) / 2 : size * size)) {
    throw InputError(fmt::format("{} entries are not a matrix of {} rows; the file may be truncated", count, size));
  }
  std::vector<std::vector<double>> rows(size, std::vector<double>(size, NAN));
  auto entry = entries.begin();
  for (std::int64_t column = 0; column < size; ++column) {
    for (std::int64_t row = symmetric ? column : 0; row < size; ++row) rows[row][column] = *entry++;
  }
  draft.nodes = NodeNames::numbered(static_cast<int>(size));
  add_matrix_links(rows, draft);
}

}  // namespace

Draft read_matrix_market(TextInput& input, const ReadOptions& /*options*/) {
  input.use_plain_spaces();
  Draft draft;
  std::string_view line;
  while (input.next_line(line) && trimmed(line).empty()) continue;
  const std::string banner = lower_case(line);
  const auto says = [&](const char* word) { return banner.find(word) != std::string::npos; };
  if (!says("%%matrixmarket")) throw InputError("the first line does not start with %%MatrixMarket");
  if (says("complex") || says("skew") || says("hermitian")) throw InputError("only real entries can be edge weights");
  Words words("");
  if (!next_market_line(input, words)) throw InputError("the file is truncated: it does not give the matrix's size");
  const std::string size(words.next());
  if (const std::string_view columns = words.next(); columns != size) {
    throw InputError(
        fmt::format("the matrix has {} rows and {} columns; a network's is square", shown(size), shown(columns)));
  }
  if (says("array")) {
    read_market_array(input, parse_count(size, "number of rows"), says("symmetric"), draft);
    return draft;
  }
  NumberedNodes numbers;
  numbers.declare(size);
  const std::int64_t declared = parse_count(words.next(), "number of entries");
  draft.expect_edges(declared);
  std::int64_t listed = 0;
  for (; next_market_line(input, words); ++listed) {
    const int from = numbers.key(words);
    const int to = numbers.key(words);
    const std::string_view weight = words.next();
    if (from != to) draft.add_edge(from, to, weight, input.line());
    words.expect_end();
  }
  draft.check_whole("entries", declared, listed);
  if (says("pattern")) draft.no_weights = "the matrix is a pattern with no values";
  numbers.settle(draft, {});
  if (!says("symmetric")) draft.note_arcs();
  return draft;
}

}  // namespace treeroute
