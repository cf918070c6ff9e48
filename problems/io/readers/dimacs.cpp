#include <fmt/format.h>

#include "io/readers/numbered_nodes.hpp"
#include "io/readers/readers.hpp"
#include "io/text/words.hpp"

namespace treeroute {
namespace {

/// Returns the declared number of edges.
std::int64_t read_problem_line(Words& words, NumberedNodes& numbers) {
  const std::string problem = lower_case(words.next());
  if (problem != "sp" && problem != "edge" && problem != "edges" && problem != "col") {
    throw InputError(fmt::format("'p' names the different problem {}; 'sp' and 'edge' are read", shown(problem)));
  }
  numbers.declare(words.next());
  return parse_count(words.next(), "number of arcs");
}

}  // namespace

Draft read_dimacs(TextInput& input, const ReadOptions& /*options*/) {
  input.use_plain_spaces();
  Draft draft;
  NumberedNodes numbers;
  std::int64_t declared = 0;
  std::int64_t listed = 0;
  bool has_arcs = false;
  for (std::string_view line; input.next_line(line);) {
    Words words(line);
    const std::string_view key = words.next();
    if (key.empty() || lower_letter(key[0]) == 'c') continue;
    if (is_keyword(key, "p")) {
      declared = read_problem_line(words, numbers);
      draft.expect_edges(declared);
    } else if (is_keyword(key, "a") || is_keyword(key, "e")) {
      if (!numbers.declared()) throw InputError("an arc comes before the line 'p sp NODES ARCS'");
      const int from = numbers.key(words);
      const int to = numbers.key(words);
      draft.add_edge(from, to, words.next(), input.line());
      has_arcs = has_arcs || is_keyword(key, "a");
      ++listed;
    } else {
      throw InputError(fmt::format("a line starts with {}, where c, p, a or e is expected", shown(key)));
    }
    words.expect_end();
  }
  if (!numbers.declared()) throw InputError("there is no line 'p sp NODES ARCS'");
  draft.check_whole("arcs", declared, listed);
  numbers.settle(draft, {});
  if (has_arcs) draft.note_arcs();
  return draft;
}

}  // namespace treeroute
