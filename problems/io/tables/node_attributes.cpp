#include "io/tables/node_attributes.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "io/roles/values.hpp"
#include "io/tables/terms.hpp"
#include "io/text/numbers.hpp"
#include "io/text/words.hpp"

namespace treeroute {
namespace {

double parse_mark(std::string_view text, std::string_view what) {
  if (const std::optional<double> mark = try_mark(text)) return *mark;
  throw InputError(fmt::format("{} is {}, where true, false or a number is expected", what, shown(text)));
}

Point parse_pair(std::string_view text) {
  std::string spaced(text);
  std::replace_if(
      spaced.begin(), spaced.end(), [](char c) { return std::string_view("()[],").find(c) < 5; }, ' ');
  Words words(spaced);
  const Point point{try_number(words.next()).value_or(NAN), try_number(words.next()).value_or(NAN)};
  return words.done() ? point : Point();
}

}  // namespace

NodeAttributes::NodeAttributes(const Roles& roles, Rows rows, const ReadOptions& options, Draft& draft)
    : roles_(roles),
      rows_(rows),
      options_(options),
      draft_(draft),
      takes_terminals_(rows == Rows::kReplacing || options.terminals.empty()),
      takes_positions_(roles.has_position() && (draft.points.empty() || draft.geographic == roles.geographic())),
      has_terms_(roles.has(Role::kPrize) || roles.has(Role::kOpening) || roles.has(Role::kSupply) ||
                 roles.has(Role::kFeeders)) {
  if (takes_positions_) draft.geographic = roles.geographic();
}

void NodeAttributes::read(int node, Row& row, std::int64_t line) {
  Entry entry{node, NodeKind::kUnknown, parse_mark(row.text(roles_[Role::kSink]), "the sink mark"), 0, {}, line, 0};
  if (const std::string_view word = row.text(roles_[Role::kKind]); !word.empty()) {
    const auto [known, is_new] = kinds_.try_emplace(std::string(word));
    entry.kind = is_new ? known->second = node_kind(word) : known->second;
    spells_none_as_python_ = spells_none_as_python_ || word == "None";
  }
  const bool may_be_sink = entry.sink_mark > 0 || entry.kind >= NodeKind::kStation;
  if (takes_terminals_) {
    entry.terminal_mark = parse_mark(row.text(roles_[Role::kTerminal]), "the terminal mark");
    const std::string_view text = row.number(roles_[Role::kDemand]);
    const bool is_supply = may_be_sink && try_number(text).value_or(0) < 0;
    if (!text.empty() && !is_supply) entry.demand = parse_demand(text);
    if (rows_ != Rows::kNodes) entry.content = content_of(row, entry.demand);
  }
  if (has_terms_) {
    entry.prize = read_prize(roles_, row);
    // A table's terminals get theirs once its rows are added up.
    if (entry.prize && (rows_ == Rows::kNodes || !takes_terminals_)) draft_.prizes[node] = *entry.prize;
    if (const GivenSinkTerms terms = read_sink_terms(roles_, row); !terms.empty())
      merge_sink_terms(draft_.sink_terms[node], terms, draft_.nodes[node]);
  }
  if (rows_ != Rows::kNodes || may_be_sink || entry.prize || entry.kind == NodeKind::kCustomer ||
      entry.terminal_mark > 0 || entry.demand) {
    entries_.push_back(entry);
  }
  if (takes_positions_) read_position(node, row);
  for (const Role role : {Role::kKappa, Role::kLambda}) {
    if (const std::string_view text = row.number(roles_[role]); !text.empty())
      draft_.set_attribute(role_name(role), text);
  }
}

std::size_t NodeAttributes::content_of(const Row& row, const std::optional<Decimal>& demand) const {
  std::string content = demand ? demand->to_string() : "";
  for (int column = 0; column < roles_.width; ++column) {
    if (column != roles_[Role::kNode] && column != roles_[Role::kDemand]) (content += '\0') += row.text(column);
  }
  return std::hash<std::string>()(content);
}

void NodeAttributes::read_position(int node, Row& row) {
  const bool paired = roles_.east() == kNone;
  const bool blank = is_missing_value(row.text(paired ? roles_[Role::kPosition] : roles_.east())) &&
                     is_missing_value(row.text(roles_.north()));
  const bool placed = node < static_cast<int>(draft_.points.size()) && draft_.points[node].known();
  if (blank || (placed && rows_ != Rows::kPoints)) return;
  const auto coordinate = [&](int column) {
    if (rows_ != Rows::kNodes) return parse_real(row.number(column), "coordinate");
    return try_number(row.number(column)).value_or(NAN);
  };
  const Point point = paired ? parse_pair(row.text(roles_[Role::kPosition]))
                             : Point{coordinate(roles_.east()), coordinate(roles_.north())};
  if (placed && (draft_.points[node].x != point.x || draft_.points[node].y != point.y)) {
    const auto first = std::find_if(entries_.begin(), entries_.end(), [&](auto& entry) { return entry.node == node; });
    throw InputError(fmt::format(
        "point {} is listed here and on line {}, in two places; --columns node=none numbers the points instead",
        shown(draft_.nodes[node]), first->line));
  }
  if (roles_.geographic() ? point.on_earth() : std::isfinite(point.x) && std::isfinite(point.y)) {
    draft_.set_point(node, point);
  } else if (rows_ != Rows::kNodes && roles_.geographic()) {
    throw InputError(fmt::format("latitude {} and longitude {} are not a place on Earth", point.y, point.x));
  } else {
    draft_.note(as_warning("coordinates that are not numbers, or are out of range, are ignored"));
  }
}

/// The kind of the rows that are sinks, or kSink where there are none.
NodeKind NodeAttributes::sink_kind() const {
  NodeKind top = NodeKind::kUnknown;
  for (const Entry& entry : entries_) top = std::max(top, entry.sink_mark > 0 ? NodeKind::kSink : entry.kind);
  if (top < NodeKind::kStation || top == NodeKind::kSink) return NodeKind::kSink;
  // In a table of little else, they are what is to be connected.
  std::size_t marked = 0;
  std::size_t others = 0;
  std::size_t loaded = 0;
  for (const Entry& entry : entries_) {
    marked += entry.kind == top ? 1 : 0;
    loaded += entry.kind == top && entry.has_load() ? 1 : 0;
    others += entry.kind != top && (entry.kind != NodeKind::kJunction || entry.has_load()) ? 1 : 0;
  }
  const bool served =
      takes_terminals_ && ((others == 0 && rows_ != Rows::kNodes) || loaded > std::max<std::size_t>(1, others));
  return served ? NodeKind::kSink : top;
}

void NodeAttributes::take_sinks(const TextInput& input) {
  const NodeKind kind = sink_kind();
  std::vector<std::pair<double, int>> marked;
  std::set<int> seen;
  for (Entry& entry : entries_) {
    if (entry.sink_mark == 0 && entry.kind == kind) entry.sink_mark = 1;
    if (entry.sink_mark > 0 && seen.insert(entry.node).second) marked.emplace_back(entry.sink_mark, entry.node);
  }
  if (marked.empty()) return;
  std::stable_sort(marked.begin(), marked.end(), [](auto& a, auto& b) { return a.first < b.first; });
  draft_.sinks.clear();
  for (const auto& sink : marked) draft_.sinks.push_back(sink.second);
  if (kind == NodeKind::kSink || !options_.sinks.empty()) return;
  const std::string first = shown(draft_.nodes[draft_.sinks[0]]);
  draft_.note(fmt::format("{}: {}; --sink chooses another", input.name(),
                          marked.size() == 1
                              ? fmt::format("its role makes {} the sink", first)
                              : fmt::format("their roles make {} and {} more the sinks", first, marked.size() - 1)));
}

std::vector<NodeAttributes::Entry> NodeAttributes::terminal_entries(TextInput& input) {
  const bool has_demands = roles_.has(Role::kDemand);
  const bool has_others = std::any_of(entries_.begin(), entries_.end(), [](const Entry& entry) {
    return entry.sink_mark == 0 && (entry.kind != NodeKind::kJunction || entry.has_load());
  });
  std::set<std::optional<int>> given_sinks;
  for (const std::string& name : options_.sinks) given_sinks.insert(draft_.meant_node(name, roles_.naming));
  if (options_.sinks.empty()) given_sinks.insert(draft_.sinks.begin(), draft_.sinks.end());
  std::vector<Entry> terminals;
  std::size_t junctions = 0;
  for (const Entry& entry : entries_) {
    const bool is_sink = entry.sink_mark > 0 || given_sinks.count(entry.node) > 0;
    if (roles_.has(Role::kTerminal)) {
      if (entry.terminal_mark == 0 && entry.has_load()) {
        draft_.note(as_warning("the demands of nodes that are not marked as terminals are ignored"));
      }
      if (entry.terminal_mark == 0) continue;
    } else if (rows_ == Rows::kNodes && !entry.has_load() &&
               (entry.demand || (entry.kind != NodeKind::kCustomer && !(entry.prize > 0.0)))) {
      if (entry.demand && !is_sink) draft_.note("nodes with demand 0 are not terminals");
      continue;
    } else if (entry.kind == NodeKind::kJunction && has_others && !entry.has_load()) {
      ++junctions;
      continue;
    } else if (entry.kind == NodeKind::kJunction && rows_ != Rows::kNodes && entry.has_load()) {
      draft_.note(input.name() + ": junctions that have a demand above 0 are terminals");
    }
    if (!entry.demand && has_demands) {
      if (is_sink) continue;
      if (rows_ != Rows::kNodes && given_sinks.empty() && options_.map.sinks_file.empty() &&
          options_.map.sinks_at.empty() && &entry == &entries_.front() && entries_.size() > 1) {
        draft_.sinks = {entry.node};
        draft_.note(fmt::format("{}: the first row has no demand, so {} is the sink", input.name(),
                                shown(draft_.nodes[entry.node])));
        continue;
      }
      input.blame(entry.line);
      if (rows_ != Rows::kNodes) throw InputError("the demand is missing; only a sink or a junction may have none");
      draft_.note(as_warning("terminals that have no demand get demand 1"));
    }
    terminals.push_back(entry);
  }
  if (junctions > 0)
    draft_.note(fmt::format("{}: {} rows are junctions by their role, and not terminals", input.name(), junctions));
  std::stable_sort(terminals.begin(), terminals.end(),
                   [](auto& a, auto& b) { return a.terminal_mark < b.terminal_mark; });
  return terminals;
}

/// For a further customer at a node.
void NodeAttributes::add_prize(const Entry& entry) {
  if (!roles_.has(Role::kPrize)) return;
  const auto known = draft_.prizes.find(entry.node);
  if (entry.prize.has_value() != (known != draft_.prizes.end())) {
    throw InputError(
        fmt::format("only some of the rows for {} have a prize, but a node is served or left out as a whole",
                    shown(draft_.nodes[entry.node])));
  }
  if (entry.prize) known->second += *entry.prize;
}

void NodeAttributes::add_up(const std::vector<Entry>& entries, TextInput& input) {
  std::vector<NodeDemand>& terminals = draft_.terminals;
  terminals.clear();
  if (roles_.has(Role::kPrize)) draft_.prizes.clear();
  std::vector<int> place(draft_.nodes.size(), kNone);
  std::vector<std::size_t> first_content;
  std::set<std::pair<int, std::size_t>> further_rows;
  std::vector<const Entry*> repeats;
  std::vector<const Entry*> added;
  for (const Entry& entry : entries) {
    const Decimal demand = entry.demand.value_or(Decimal(1));
    int& at = place[entry.node];
    if (at == kNone) {
      at = static_cast<int>(terminals.size());
      terminals.push_back({entry.node, demand});
      first_content.push_back(entry.content);
      if (entry.prize) draft_.prizes[entry.node] = *entry.prize;
    } else if (entry.content == first_content[at] || !further_rows.emplace(at, entry.content).second) {
      repeats.push_back(&entry);
    } else {
      input.blame(entry.line);
      terminals[at].demand = added_amounts(terminals[at].demand, demand, "demands of this node");
      add_prize(entry);
      added.push_back(&entry);
    }
  }
  const auto note = [&](const std::vector<const Entry*>& rows, std::string_view what) {
    if (rows.empty()) return;
    draft_.note(fmt::format("{}: {} ({} in all, the first for {} on line {})", input.name(), what, rows.size(),
                            shown(draft_.nodes[rows[0]->node]), rows[0]->line));
  };
  note(repeats, "a row that is like an earlier one throughout counts once");
  note(added, "a further row for a node is another customer, and adds to its demand");
}

void NodeAttributes::finish(TextInput& input) {
  const auto is_customer = [](const Entry& entry) { return entry.kind == NodeKind::kCustomer; };
  const auto may_be_sink = [](const Entry& entry) { return entry.kind >= NodeKind::kStation; };
  // Python's None may be a building's missing type, unless the column plainly lists roles.
  const bool names_customers = std::any_of(entries_.begin(), entries_.end(), is_customer) &&
                               (!spells_none_as_python_ || std::any_of(entries_.begin(), entries_.end(), may_be_sink));
  for (Entry& entry : entries_) {
    if (entry.kind == NodeKind::kNoRole && names_customers) entry.kind = NodeKind::kJunction;
  }
  take_sinks(input);
  if (!takes_terminals_) return;
  const std::vector<Entry> terminals = terminal_entries(input);
  if (rows_ != Rows::kNodes) return add_up(terminals, input);
  std::vector<TerminalLine> lines;
  lines.reserve(terminals.size());
  for (const Entry& entry : terminals) lines.push_back({entry.node, entry.demand, entry.line});
  draft_.set_terminals(lines, input);
}

}  // namespace treeroute
