#include "io/draft/draft.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "io/bytes/limits.hpp"
#include "io/geometry/coordinate_system.hpp"
#include "io/text/numbers.hpp"
#include "io/text/unicode.hpp"
#include "io/text/words.hpp"
#include "support/ranges.hpp"
#include "support/text.hpp"

namespace treeroute {
namespace {

/// Every format that we write, XML included, can hold a text that passes.
void check_text(std::string_view text, std::string_view what) {
  if (text.size() > kMaxNameBytes) {
    throw InputError(fmt::format("{} {} is longer than the limit of {} bytes", what, shown(text), kMaxNameBytes));
  }
  if (valid_utf8_length(text) < text.size()) throw InputError(fmt::format("a {} is not valid UTF-8", what));
  const auto control = [](char letter) {
    return is_blank(letter) && letter != ' ' && letter != '\t' && letter != '\n';
  };
  if (std::any_of(text.begin(), text.end(), control) || text.find("\uFFFE") != std::string_view::npos ||
      text.find("\uFFFF") != std::string_view::npos) {
    throw InputError(fmt::format("{} {} holds a control character", what, shown(text)));
  }
}

template <class Value>
void move_keys(std::map<int, Value>& by_node, const std::vector<int>& moved) {
  for (const auto& [node, value] : std::exchange(by_node, {})) {
    if (moved[node] != kNone) by_node.emplace(moved[node], value);
  }
}

}  // namespace

std::optional<int> Draft::known_node(std::string_view name) const {
  name = trimmed(name);
  const std::optional<int> node = nodes.find(name);
  if (node || (decomposed_.empty() && is_ascii(name))) return node;
  const std::string normal = composed(name);
  const auto spelling = decomposed_.find(normal);
  return nodes.find(spelling == decomposed_.end() ? normal : spelling->second);
}

int Draft::add_node(std::string_view name) {
  if (const std::optional<int> node = known_node(name)) return *node;
  name = trimmed(name);
  if (name.empty()) throw InputError("a node's name is missing");
  check_text(name, "node name");
  check_limit(nodes.size() + 1, kMaxInputNodes, "nodes");
  if (!is_ascii(name) && composed(name) != name) decomposed_.emplace(composed(name), name);
  if (const std::optional<std::string> whole = whole_spelling(name)) real_spelled_.emplace(*whole, name);
  return nodes.add(name);
}

int Draft::add_new_node(std::string_view name) {
  const int count = nodes.size();
  if (add_node(name) != count) throw InputError(fmt::format("two nodes are named {}", shown(name)));
  return count;
}

std::optional<int> Draft::meant_node(std::string_view name, int naming) const {
  if (naming != kNone) return labels[naming].find(name);
  if (const std::optional<int> node = known_node(name)) return node;
  const std::string whole = whole_spelling(name).value_or(std::string(name));
  if (const std::optional<int> node = nodes.find(whole)) return node;
  const auto spelling = real_spelled_.find(whole);
  return spelling == real_spelled_.end() ? std::nullopt : nodes.find(spelling->second);
}

int Draft::find_node(std::string_view name, std::string_view what, int naming) const {
  const std::optional<int> node = meant_node(name, naming);
  if (node && *node != kNone) return *node;
  if (name.empty()) throw InputError(fmt::format("the name of the {} is missing", what));
  if (naming == kNone) {
    throw InputError(fmt::format("{} {} is not a node of the network{}", what, shown(name), nodes.suggest(name)));
  }
  const std::string title = shown(labels[naming].title);
  if (node) throw InputError(fmt::format("{} {} is the {} of several nodes; give its id", what, shown(name), title));
  std::vector<std::string> known;
  for (const auto& label : labels[naming].nodes) known.push_back(label.first);
  throw InputError(fmt::format("{} {} is not the {} of a node{}", what, shown(name), title, did_you_mean(name, known)));
}

void Draft::clear_nodes() {
  nodes = {};
  decomposed_.clear();
  real_spelled_.clear();
}

void Draft::reorder_nodes(const std::vector<int>& first) {
  NodeNames ordered;
  for (const int node : first) ordered.add(nodes[node]);
  std::vector<int> moved(nodes.size());
  for (int node = 0; node < nodes.size(); ++node) moved[node] = ordered.add(nodes[node]);
  move_nodes(moved, std::move(ordered));
}

void Draft::remove_nodes(const std::vector<int>& unwanted) {
  NodeNames kept;
  std::vector<int> moved(nodes.size(), 0);
  for (const int node : unwanted) moved[node] = kNone;
  for (int node = 0; node < nodes.size(); ++node) {
    if (moved[node] != kNone) moved[node] = kept.add(nodes[node]);
  }
  move_nodes(moved, std::move(kept));
}

void Draft::move_nodes(const std::vector<int>& moved, NodeNames moved_names) {
  nodes = std::move(moved_names);
  for (WeightedEdge& edge : edges) edge = {moved[edge.u], moved[edge.v], edge.weight};
  for (NodeDemand& terminal : terminals) terminal.node = moved[terminal.node];
  for (int& sink : sinks) sink = moved[sink];
  move_keys(prizes, moved);
  move_keys(sink_terms, moved);
  const std::vector<Point> old_points = std::exchange(points, {});
  for (std::size_t node = 0; node < old_points.size(); ++node) {
    if (moved[node] != kNone) set_point(moved[node], old_points[node]);
  }
  std::vector<std::string> old_captions = std::exchange(captions, {});
  for (std::size_t node = 0; node < old_captions.size(); ++node) {
    captions.resize(nodes.size());
    if (moved[node] != kNone) captions[moved[node]] = std::move(old_captions[node]);
  }
  for (NodeLabels& naming : labels) {
    for (auto label = naming.nodes.begin(); label != naming.nodes.end();) {
      const bool removed = label->second != kNone && (label->second = moved[label->second]) == kNone;
      label = removed ? naming.nodes.erase(label) : std::next(label);
    }
  }
}

void Draft::add_edge(int from, int to, std::string_view weight, std::int64_t line) {
  if (weight.empty() && from == to) return;  // A loop is dropped in any case.
  if (weight.empty()) unweighted_lines.push_back(line);
  add_edge(from, to, weight.empty() ? NAN : parse_weight(weight));
}

void Draft::grow_edges() {
  const auto count = static_cast<std::int64_t>(edges.size());
  check_limit(count + 1, kMaxInputEdges, "edges");
  const std::int64_t room = std::max<std::int64_t>(1024, 2 * count);
  // A header is believed once a 64th of its edges has arrived.
  const bool believed = expected_edges_ > count && expected_edges_ <= 32 * room;
  edges.reserve(std::min(kMaxInputEdges, believed ? expected_edges_ : room));
}

void Draft::drop_repeated_sinks() {
  std::set<int> seen;
  remove_where(sinks, [&](int sink) { return !seen.insert(sink).second; });
}

void Draft::set_point(int node, Point point) {
  if (node >= static_cast<int>(points.size())) points.resize(node + 1);
  points[node] = point;
}

Metric Draft::measure_points() {
  using Formula = Metric::Formula;
  length_unit = geographic ? (unprojected ? kMetre : kKilometre) : plane_unit;
  return Metric::of_points(
      points, geographic ? (unprojected ? Formula::kEllipsoid : Formula::kGreatCircle) : Formula::kEuclidean);
}

void Draft::set_terminals(const std::vector<TerminalLine>& lines, TextInput& input) {
  std::vector<int> position(lines.empty() ? 0 : nodes.size(), kNone);
  std::vector<std::int64_t> demand_line;
  terminals.clear();
  for (const auto& [node, demand, line] : lines) {
    if (position[node] == kNone) {
      position[node] = static_cast<int>(terminals.size());
      terminals.push_back({node, Decimal(1)});
      demand_line.push_back(0);
    }
    if (!demand) continue;
    Decimal& known = terminals[position[node]].demand;
    std::int64_t& known_line = demand_line[position[node]];
    if (known_line != 0 && known != *demand) {
      input.blame(line);
      throw InputError(fmt::format("terminal {} has demand {} here and {} on line {}", shown(nodes[node]),
                                   demand->to_string(), known.to_string(), known_line));
    }
    known = *demand;
    known_line = line;
  }
}

void Draft::check_count(std::string_view what, std::optional<std::int64_t> declared, std::int64_t found) {
  if (!declared || *declared == found) return;
  notes.push_back(as_warning(fmt::format("the header declares {} {}, but the file lists {}", *declared, what, found)));
}

void Draft::check_whole(std::string_view what, std::optional<std::int64_t> declared, std::int64_t found) {
  if (found >= declared) return check_count(what, declared, found);
  throw InputError(
      fmt::format("the file is truncated: it declares {} {}, but lists {}", declared.value_or(0), what, found));
}

void Draft::note(std::string text) {
  if (std::find(notes.begin(), notes.end(), text) == notes.end()) notes.push_back(std::move(text));
}

void Draft::narrow_scope(const std::string& text) {
  scope += (scope.empty() ? "" : "; ") + text;
  note(text);
}

void Draft::set_attribute(std::string_view name, std::string_view value) {
  if (is_keyword(name, "scope")) {
    check_text(value, "scope");
    scope = trimmed(value);
  } else if (is_keyword(name, "crs")) {
    if (is_keyword(value.substr(0, 5), "epsg:") && plain_digits(value.substr(5)) > 0) given_crs = system_code(value);
  } else if (is_keyword(name, "kappa") || is_keyword(name, "lambda")) {
    std::optional<Decimal>& capacity = is_keyword(name, "kappa") ? kappa : lambda;
    const Decimal given = parse_capacity(value, lower_case(name));
    if (capacity && *capacity != given) {
      throw InputError(fmt::format("{} is given twice, as {} and {}", name, capacity->to_string(), given.to_string()));
    }
    capacity = given;
  }
}

void Draft::note_arcs() {
  note("arcs are read as undirected edges; of several between two nodes, the cheapest is kept");
}

}  // namespace treeroute
