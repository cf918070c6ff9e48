#include "exec/pace_protocol.hpp"

#include <fmt/format.h>
#include <treeroute/error.hpp>

#include <algorithm>
#include <cmath>
#include <iterator>

#include "support/text.hpp"

namespace treeroute {
namespace {

/// Takes the next word off the front of a line.
std::string_view take_answer_word(std::string_view& line) {
  line.remove_prefix(std::min(line.size(), line.find_first_not_of(" \t\r")));
  return take_until(line, " \t\r");
}

[[noreturn]] void reject_answer_line(int number, std::string_view line, std::string_view fault) {
  std::string shown(line.substr(0, 60));
  const auto unprintable = [](char letter) { return letter < ' ' || letter > '~'; };
  std::replace_if(shown.begin(), shown.end(), unprintable, '?');
  throw RunError(fmt::format("line {} of its output, '{}', {}", number, shown, fault));
}

}  // namespace

std::string pace_instance(const Network& network, const std::vector<int>& terminals) {
  fmt::memory_buffer text;
  const auto out = std::back_inserter(text);
  fmt::format_to(out, "SECTION Graph\nNodes {}\nEdges {}\n", network.node_count(), network.edge_count());
  for (int edge = 0; edge < network.edge_count(); ++edge) {
    fmt::format_to(out, "E {} {} {}\n", network.u(edge) + 1, network.v(edge) + 1, format_number(network.weight(edge)));
  }
  fmt::format_to(out, "END\n\nSECTION Terminals\nTerminals {}\n", terminals.size());
  for (const int terminal : terminals) fmt::format_to(out, "T {}\n", terminal + 1);
  fmt::format_to(out, "END\n\nEOF\n");
  return fmt::to_string(text);
}

std::vector<int> read_pace_answer(const Network& network, std::string_view text) {
  std::optional<double> value;
  std::vector<int> edges;
  for (int number = 1; !text.empty(); ++number) {
    const std::string_view line = take_until(text);
    std::string_view rest = line;
    const std::string_view first = take_answer_word(rest);
    const std::string_view second = take_answer_word(rest);
    const bool two_words = take_answer_word(rest).empty();
    if (first.empty()) continue;
    if (!value) {
      value = number_in<double>(second);
      if (first != "VALUE" || !two_words || !value) reject_answer_line(number, line, "is not 'VALUE x'");
      continue;
    }
    const std::optional<int> u = number_in<int>(first);
    const std::optional<int> v = number_in<int>(second);
    if (!u || !v || !two_words) reject_answer_line(number, line, "is not 'u v'");
    const bool known = std::min(*u, *v) >= 1 && std::max(*u, *v) <= network.node_count();
    edges.push_back(known ? network.find_edge(*u - 1, *v - 1) : kNone);
    if (edges.back() == kNone) reject_answer_line(number, line, "is not an edge of the graph");
  }
  if (!value) throw RunError("the command printed no answer");
  // Six significant digits are what many languages print by default.
  const double weight = network.weight_of(edges);
  const double slack = network.has_whole_weights() ? 1e-15 * weight : 1e-5 * weight + 1e-6;
  if (!(std::abs(*value - weight) <= slack)) {
    throw RunError(fmt::format("it prints VALUE {}, but its edges weigh {}", *value, format_number(weight)));
  }
  return edges;
}

}  // namespace treeroute
