#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "io/points/tsplib.hpp"
#include "io/readers/readers.hpp"
#include "io/roles/titles/columns.hpp"
#include "io/text/numbers.hpp"
#include "io/text/words.hpp"

namespace treeroute {
namespace {

/// Reads VRPLIB and TSPLIB files.
class VrplibReader {
 public:
  VrplibReader(TextInput& input, const ReadOptions& options) : input_(input), options_(options) {}

  Draft read() {
    bool ended = false;
    for (std::string_view line; input_.next_line(line);) {
      Words words(line);
      if (words.done()) continue;
      if (ended) throw InputError("there is text after the line EOF; a file holds one instance");
      const std::string_view first = Words(line).next();
      const char letter = lower_letter(first[0]);
      if (is_keyword(first, "eof")) {
        ended = true;
      } else if (letter >= 'a' && letter <= 'z' && !try_number(first)) {
        read_keyword(trimmed(line));
      } else {
        read_data(words);
      }
    }
    if (!ended) check_whole();
    finish();
    return std::move(draft_);
  }

 private:
  enum class Section { kNothing, kCoordinates, kMatrix, kDemands, kDepots, kIgnored };

  /// A line of a section that starts with a node's number.
  template <class Value>
  struct Entry {
    std::int64_t id;
    Value value;
    std::int64_t line;
  };

  /// EOF is optional, so the counts must show that nothing is cut off. By custom the depots come last.
  void check_whole() {
    if (depots_closed_ && !demands_.empty()) return;
    const bool routed = problem_.find("vrp") != std::string::npos || draft_.kappa || !demands_.empty();
    const auto count = static_cast<std::size_t>(dimension_.value_or(0));
    std::string lack;
    if (type_ == "explicit" && problem_.empty() && !routed) lack = "a TYPE that says what follows the matrix";
    if ((routed || section_ == Section::kDepots) && depots_.empty()) lack = "a depot";
    if (routed && demands_.size() + 1 < count) lack = "a demand for each node";
    if (type_ == "explicit" ? matrix_.empty() : positions_.size() < count)
      lack = "the distances or coordinates of each node";
    if (count == 0) lack = "a DIMENSION to check it by";
    if (!lack.empty()) throw InputError(fmt::format("the file is truncated: it has neither the line EOF nor {}", lack));
    if (input_.ended_mid_line())
      draft_.note(
          as_warning("the file has no line EOF and no last line end, so it may be truncated in its last number"));
  }

  void read_keyword(std::string_view line) {
    const std::size_t end = std::min(line.find_first_of(": \t"), line.size());
    const std::string key = lower_case(line.substr(0, end));
    const std::string_view value = line.substr(std::min(line.find_first_not_of(": \t", end), line.size()));
    const bool in_data = section_ != Section::kNothing && section_ != Section::kIgnored;
    section_ = Section::kNothing;
    if (key.size() > 8 && key.substr(key.size() - 8) == "_section") {
      start_section(key);
      Words words(value);
      if (!words.done()) read_data(words);
    } else if (key == "dimension") {
      dimension_ = parse_count(value, "DIMENSION");
    } else if (key == "type") {
      problem_ = lower_case(value);
    } else if (key == "capacity") {
      draft_.set_attribute("kappa", value);
    } else if (key == "edge_weight_type") {
      type_ = lower_case(value);
    } else if (key == "edge_weight_format") {
      format_ = lower_case(value);
    } else if (key == "distance" || key == "vehicles" || key == "service_time") {
      ignore(line.substr(0, end));
    } else if (in_data && line.find(':') == std::string_view::npos) {
      throw InputError(fmt::format("{} is not a number or a keyword", shown(line.substr(0, end))));
    }
  }

  void start_section(const std::string& key) {
    static const std::map<std::string, Section> sections{{"node_coord_section", Section::kCoordinates},
                                                         {"edge_weight_section", Section::kMatrix},
                                                         {"demand_section", Section::kDemands},
                                                         {"depot_section", Section::kDepots}};
    const auto found = sections.find(key);
    section_ = found == sections.end() ? Section::kIgnored : found->second;
    if (key == "display_data_section") section_ = positions_.empty() ? Section::kCoordinates : Section::kIgnored;
    if (key == "edge_data_section") throw InputError("EDGE_DATA_SECTION is not read; give the edges as an edge list");
    if (section_ == Section::kIgnored && key != "display_data_section") ignore(key);
  }

  void ignore(std::string_view key) {
    if (ignored_.size() < 20) ignored_.push_back(lower_case(key));
  }

  void read_data(Words& words) {
    if (section_ == Section::kNothing) throw InputError("data stands outside any section");
    if (section_ == Section::kIgnored) return;
    while (section_ == Section::kMatrix && !words.done()) matrix_.push_back(parse_weight(words.next()));
    while (section_ == Section::kDepots && !words.done()) {
      const std::string_view word = words.next();
      depots_closed_ = word == "-1";
      if (!depots_closed_) depots_.push_back({parse_count(word, "depot"), true, input_.line()});
    }
    if (words.done()) return;
    const std::int64_t id = parse_count(words.next(), "node");
    if (section_ == Section::kDemands) {
      demands_.push_back({id, parse_demand(words.next()), input_.line()});
    } else {
      Position at{parse_real(words.next(), "coordinate"), parse_real(words.next(), "coordinate"), 0};
      if (type_.find("_3d") != std::string::npos || (type_ == "explicit" && !words.done())) {
        at[2] = parse_real(words.next(), "coordinate");
      }
      positions_.push_back({id, at, input_.line()});
    }
    words.expect_end();
  }

  template <class Value>
  int node_of(const Entry<Value>& entry) {
    input_.blame(entry.line);
    return draft_.find_node(std::to_string(entry.id), "number");
  }

  void finish() {
    if (type_ == "explicit") {
      take_matrix();
    } else {
      take_points();
    }
    for (const auto& entry : positions_) {
      const auto [first, second, height] = entry.value;
      const bool geo = draft_.geographic;
      draft_.set_point(node_of(entry),
                       geo ? Point{tsplib_degrees(second), tsplib_degrees(first)} : Point{first, second});
    }
    take_terminals();
    if (!ignored_.empty())
      draft_.note(as_warning("these constraints of the file are ignored: " + listed_titles(ignored_)));
  }

  void take_matrix() {
    if (!dimension_) throw InputError("there is no DIMENSION");
    if (!options_.weight.empty()) draft_.note("--weight has no effect on an explicit matrix");
    add_matrix_edges(format_, matrix_, *dimension_, draft_);
    const bool from_zero = (!demands_.empty() && demands_[0].id == 0) || (!positions_.empty() && positions_[0].id == 0);
    draft_.nodes = NodeNames::numbered(static_cast<int>(*dimension_), from_zero ? 0 : 1);
  }

  void take_points() {
    std::vector<Position> coordinates;
    for (const auto& entry : positions_) coordinates.push_back(entry.value);
    Metric metric = tsplib_metric(type_, std::move(coordinates));
    if (!options_.weight.empty() && options_.weight != "exact") {
      throw InputError("for a VRPLIB file --weight takes only 'exact', which turns rounding off");
    }
    if (options_.weight == "exact") metric.rounding = Metric::Rounding::kExact;
    draft_.metric = std::move(metric);
    draft_.geographic = type_ == "geo";
    if (positions_.empty()) throw InputError("there is no NODE_COORD_SECTION");
    for (const auto& entry : positions_) {
      input_.blame(entry.line);
      draft_.add_new_node(std::to_string(entry.id));
    }
    draft_.check_count("nodes", dimension_, draft_.nodes.size());
  }

  void take_terminals() {
    std::vector<bool> is_depot(draft_.nodes.size(), false);
    for (const auto& entry : depots_) {
      const int node = node_of(entry);
      if (!is_depot[node]) draft_.sinks.push_back(node);
      is_depot[node] = true;
    }
    std::vector<bool> covered = is_depot;
    std::vector<TerminalLine> lines;
    for (const auto& entry : demands_) {
      const int node = node_of(entry);
      covered[node] = true;
      if (!is_depot[node]) lines.push_back({node, entry.value, entry.line});
    }
    input_.blame(0);
    for (int node = 0; node < draft_.nodes.size(); ++node) {
      if (covered[node]) continue;
      if (!demands_.empty())
        throw InputError(fmt::format("DEMAND_SECTION has no line for node {}", draft_.nodes[node]));
      lines.push_back({node, std::nullopt, 0});
    }
    if (demands_.empty()) draft_.note("there is no DEMAND_SECTION, so each demand is 1");
    draft_.set_terminals(lines, input_);
  }

  TextInput& input_;
  const ReadOptions& options_;
  Draft draft_;
  Section section_ = Section::kNothing;
  std::optional<std::int64_t> dimension_;
  std::string problem_;
  std::string type_;
  std::string format_;
  std::vector<double> matrix_;
  std::vector<Entry<Position>> positions_;
  std::vector<Entry<Decimal>> demands_;
  std::vector<Entry<bool>> depots_;
  bool depots_closed_ = false;
  Titles ignored_;
};

}  // namespace

Draft read_vrplib(TextInput& input, const ReadOptions& options) {
  input.use_plain_spaces();
  return VrplibReader(input, options).read();
}

}  // namespace treeroute
