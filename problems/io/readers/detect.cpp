#include <treeroute/error.hpp>

#include <algorithm>
#include <set>

#include "io/readers/readers.hpp"
#include "io/text/numbers.hpp"
#include "io/text/unicode.hpp"
#include "io/text/words.hpp"
#include "support/text.hpp"

namespace treeroute {
namespace {

/// The format that this line, in lower case, can only belong to; or "".
std::string format_of_line(std::string_view line) {
  static const std::set<std::string_view> stp_sections{"graph", "comment", "comments", "terminals"};
  static const std::set<std::string_view> lgf_sections{"@nodes", "@arcs", "@edges", "@attributes"};
  static const std::set<std::string_view> vrplib_keys{"edge_weight_type", "node_coord_section", "edge_weight_section"};
  static const std::set<std::string_view> problems{"sp",  "edge", "edges", "col", "max",
                                                   "min", "asn",  "tw",    "td",  "aux"};
  Words words(line);
  const std::string_view first = words.next();
  const std::string_view second = words.next();
  if (first == "33d32945" || (first == "section" && stp_sections.count(second) > 0 && words.done())) return "stp";
  if (lgf_sections.count(first) > 0) return "lgf";
  if (vrplib_keys.count(first.substr(0, first.find(':'))) > 0) return "vrplib";
  const std::size_t colon = line.find(':');
  if (colon != std::string_view::npos && trimmed(line.substr(0, colon)) == "dimension") return "vrplib";
  return first == "p" && problems.count(second) > 0 && !words.next().empty() && !words.done() ? "dimacs" : "";
}

/// Two ends and a Python dictionary.
bool is_networkx_line(std::string_view line) {
  const std::size_t brace = line.find('{');
  if (brace == std::string_view::npos || brace < 4 || line[0] == '#' || line.back() != '}') return false;
  return std::string_view("'\"}").find(line[brace + 1]) != std::string_view::npos;
}

/// A name alone, then numbers alone, and some sign that these are not a title and an edge list.
bool starts_as_cmst(std::string_view text) {
  const std::string_view name = trimmed(take_until(text));
  if (std::any_of(name.begin(), name.end(), is_blank) || name.find_first_of(",;") != std::string_view::npos)
    return false;
  if (try_number(name)) return false;
  std::size_t numbers = 0;
  bool count_first = false;
  while (!text.empty()) {
    const std::string_view line = trimmed(take_until(text));
    if (line.substr(0, 3) == "---") return numbers > 0;
    if (numbers == 0) count_first = plain_digits(line) >= 0;
    if (count_first) return true;
    for (Words words(line); !words.done(); ++numbers) {
      if (!try_number(words.next())) return false;
    }
  }
  return name.substr(0, 4) == "priz";
}

/// True if all the first lines are "key: value" or "- item", and one is nested.
bool starts_as_yaml(std::string_view text) {
  bool nested = false;
  for (int count = 0; count < 20 && !text.empty(); ++count) {
    const std::string_view line = take_until(text);
    const std::string_view content = trimmed(line);
    if (content.empty() || content[0] == '#' || content == "---" || content.substr(0, 5) == "%yaml") continue;
    const std::string_view key = content.substr(0, content.find(' '));
    if (key != "-" && key.back() != ':') return false;
    nested = nested || key == "-" || line[0] == ' ';
  }
  return nested;
}

}  // namespace

std::string detect_format(std::string_view start) {
  if (std::count(start.begin(), start.end(), '\0') > start.size() / 50 + 8) throw InputError("the file is not text");
  std::string lower = lower_case(trimmed(start));
  make_spaces_plain(lower);
  std::string_view text = lower;
  if (text.empty()) return "csv";
  const auto starts = [&](std::string_view with) { return text.substr(0, with.size()) == with; };
  if (starts("%%matrixmarket")) return "mtx";
  if (starts("<number of ") || (!starts("<?") && text.find("\n<end of metadata>") != std::string_view::npos))
    return "tntp";
  if (starts("<?") || starts("<!") || (starts("<") && text.find("graphml") != std::string_view::npos)) return "graphml";
  if (starts("{\"") || starts("{\n") || starts("[{") || starts("[\n") || starts("graph [") || starts("graph\n[")) {
    throw InputError("JSON and GML are not read as networks; save the network as GraphML or as a CSV edge list");
  }
  Words words(text, Words::kNoComments);
  if (starts("autocad binary dxf") || starts("ac10"))
    throw InputError("this is a binary CAD drawing; save it as DXF in text form");
  if ((words.next() == "0" && words.next() == "section") || starts("!table\n"))
    throw InputError("DXF and MapInfo are read through GDAL, from a file whose name ends in .dxf or .tab");
  // A table may hold anything in its cells, so only the lines before its first rows can speak against it.
  constexpr int kLinesToSearch = 40;
  for (int count = 0; count < kLinesToSearch && !text.empty();) {
    const std::string_view line = trimmed(take_until(text));
    if (count == 0 && is_networkx_line(line)) return "networkx";
    std::string format = format_of_line(line);
    if (!format.empty()) return format;
    if (count == 0 && line.substr(0, 8) == "from,to,") break;
    count += line.empty() || line[0] == '#' || Words(line).next() == "c" ? 0 : 1;
  }
  if (starts_as_yaml(lower)) throw InputError("YAML is not read; save the data as a CSV table or as GeoJSON");
  return starts_as_cmst(lower) ? "cmst" : "csv";
}

}  // namespace treeroute
