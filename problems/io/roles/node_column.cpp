#include <fmt/format.h>

#include <algorithm>

#include "io/csv/csv.hpp"
#include "io/roles/casting.hpp"
#include "io/roles/titles/vocabulary.hpp"
#include "io/text/words.hpp"
#include "support/ranges.hpp"

namespace treeroute {
namespace {

/// A column of a terminals table, read under one naming of the network's nodes.
struct NodeMatch {
  NodeMatch(const Casting& casting, int at, int by) : column(at), naming(by) {
    says = casting.sample.has_header() ? node_title(casting.titles[column]) : NodeTitle::kUnknown;
    for (std::size_t row = 0; row < casting.sample.rows.size(); ++row) {
      const std::string_view name = name_in_csv(casting.sample.cell(row, column));
      if (name.empty()) continue;
      nodes.push_back(casting.draft.meant_node(name, naming));
      hits += nodes.back() ? 1 : 0;
    }
  }

  bool full() const { return hits > 0 && hits == nodes.size(); }
  /// A mistyped name must be reported, and not make another column the nodes.
  bool mostly() const { return hits > 0 && 2 * hits >= nodes.size(); }

  int column;
  int naming;
  NodeTitle says;
  std::vector<std::optional<int>> nodes;
  std::size_t hits = 0;
};

/// The naming that the column fits best: the nodes' own names, unless a label fits better or shares its title.
NodeMatch best_naming(const Casting& casting, int column) {
  const std::vector<NodeLabels>& labels = casting.draft.labels;
  if (!casting.choices[Role::kLabel].empty()) return {casting, column, labels.empty() ? kNone : 0};
  NodeMatch best(casting, column, kNone);
  for (int naming = 0; naming < static_cast<int>(labels.size()); ++naming) {
    NodeMatch match(casting, column, naming);
    const bool same_title = plain_title(labels[naming].title) == plain_title(casting.titles[column]);
    const bool better = match.hits > best.hits || (match.hits == best.hits && same_title && best.naming != kNone);
    // Numbers match by chance, unless the attribute is an id.
    const bool telling = !labels[naming].numeric || (match.full() && is_identifier_title(labels[naming].title));
    if (better && (same_title || labels[naming].named || telling)) best = std::move(match);
  }
  return best;
}

/// Stops where the column's values are the ids of some nodes and the labels of others.
void check_naming(const Casting& casting, const NodeMatch& chosen) {
  const std::vector<NodeLabels>& labels = casting.draft.labels;
  const std::string title = plain_title(casting.titles[chosen.column]);
  if (!casting.choices[Role::kLabel].empty() || chosen.naming != kNone) return;
  for (int naming = 0; naming < static_cast<int>(labels.size()); ++naming) {
    const bool same_title = plain_title(labels[naming].title) == title;
    if (!same_title && (!labels[naming].named || title == "id" || title == "nodeid")) continue;
    const NodeMatch other(casting, chosen.column, naming);
    if (!other.full() || other.nodes == chosen.nodes) continue;
    ask(fmt::format("{} holds the ids of some nodes, and the {} of others", casting.called(chosen.column),
                    shown(labels[naming].title)),
        {{"the attribute", "--columns " + shell_quoted("label=" + labels[naming].title)},
         {"the ids", "--columns label=none"}});
  }
}

[[noreturn]] void ask_node_column(const Casting& casting, int first, int second) {
  const auto reading = [&](int column) {
    return Reading{casting.called(column), casting.option({{Role::kNode, column}})};
  };
  ask("two columns may hold the terminals' nodes", {reading(first), reading(second)});
}

/// The columns that may hold the nodes, the likeliest first.
std::vector<NodeMatch> node_candidates(Casting& casting) {
  constexpr std::size_t kMostColumns = 200;
  std::vector<NodeMatch> matches;
  std::vector<int> columns = casting.free_columns();
  columns.resize(std::min(columns.size(), kMostColumns));
  for (const int column : columns) {
    NodeMatch match = best_naming(casting, column);
    // Small whole numbers are nodes of most numbered networks, so they need a title's support beside a position.
    const bool by_chance = match.says <= NodeTitle::kUnknown && casting.values(column).numeric();
    if (match.says == NodeTitle::kQuantity && casting.values(column).numeric()) continue;
    if (by_chance && casting.roles.has_position()) continue;
    const bool expected = match.says >= NodeTitle::kIdentifier || column == 0;
    if (expected ? match.mostly() || (match.says == NodeTitle::kNode && match.hits > 0) : match.full()) {
      matches.push_back(std::move(match));
    }
  }
  const auto order = [&](const NodeMatch& match) {
    const int rank = match.says == NodeTitle::kNodeWord ? 0 : identifier_rank(casting.titles[match.column]);
    return std::tuple(match.says, match.full(), -rank);
  };
  std::stable_sort(matches.begin(), matches.end(), [&](auto& a, auto& b) { return order(a) > order(b); });
  return matches;
}

/// Weighs the likeliest column against each other one that holds different nodes.
const NodeMatch& weigh_candidates(Casting& casting, const std::vector<NodeMatch>& matches) {
  const NodeMatch& best = matches[0];
  const ColumnValues& values = casting.values(best.column);
  if (best.says == NodeTitle::kNode) return best;
  for (const NodeMatch& other : matches) {
    if (!other.full() || other.nodes == best.nodes) continue;
    const ColumnValues& others = casting.values(other.column);
    if (other.says <= NodeTitle::kRowNumber) {
      // pandas' index has no title, whether it counts the rows or holds the nodes.
      const bool counts = others.filled < 3 ? casting.sample.cell(0, other.column) == "0" : others.counts_rows;
      if (best.says == NodeTitle::kUnknown && casting.titles[other.column].empty() && !counts) {
        ask_node_column(casting, best.column, other.column);
      }
    } else if (best.says == NodeTitle::kNodeWord) {
      // Names are no row numbers: a row that is itself a node only refers to the other one.
      if (other.says == NodeTitle::kIdentifier && !others.numeric()) return other;
      if (other.says >= NodeTitle::kIdentifier && !others.rises && others.filled > 1) {
        if (other.says == NodeTitle::kNodeWord && !values.numeric()) continue;
        ask_node_column(casting, best.column, other.column);
      }
    } else if (values.counts_rows && static_cast<int>(best.hits) < casting.draft.nodes.size()) {
      const bool is_place =
          find_column({casting.titles[other.column]}, {"site", "siteid", "location", "point", "terminal", "terminalid",
                                                       "graphid", "networkid"}) != kNone;
      if (!others.numeric() || is_place) return other;
      if (!casting.sample.has_header() && !others.all_distinct()) continue;
      if (casting.sample.has_header() && (others.all_distinct() || !best.full()))
        ask_node_column(casting, best.column, other.column);
      casting.note(fmt::format("the nodes are {}, though it only counts the rows; {} takes another column",
                               casting.called(best.column), casting.option({{Role::kNode, other.column}})));
    }
  }
  return best;
}

int titled_identifier(const Casting& casting) {
  int best = kNone;
  const auto rank = [&](int column) {
    constexpr int kAfterIdentifiers = 100;
    const std::string& title = casting.titles[column];
    if (identifier_rank(title) != kNone) return identifier_rank(title);
    return is_only_a_node_title(title) ? kAfterIdentifiers : kNone;
  };
  for (const int column : casting.free_columns()) {
    if (rank(column) != kNone && (best == kNone || rank(column) < rank(best))) best = column;
  }
  return best;
}

}  // namespace

std::vector<std::pair<int, NodeLabels>> label_columns(const TableSample& sample, const Roles& roles, bool chosen) {
  constexpr std::size_t kMostLabels = 8;  // Each is a table of all the nodes.
  std::vector<std::pair<int, NodeLabels>> found;
  const std::vector<int> used = roles.used();
  for (const bool named : {true, false}) {
    for (int column = 0; column < roles.width && found.size() < kMostLabels; ++column) {
      const std::string& title = sample.titles[column];
      const bool is_name = title == kDrawnLabel ||
                           find_column({title}, {"name", "label", "sharedname", "nodename", "title", "id"}) != kNone;
      if (chosen ? column != roles[Role::kLabel] : among(used, column)) continue;
      if (is_name != named) continue;
      const ColumnValues values(sample, column);
      const bool may_name = values.filled > 0 && (named || (values.all_distinct() && values.measures == 0));
      if (chosen || may_name) found.emplace_back(column, NodeLabels{title, named, values.numeric(), {}});
    }
  }
  return found;
}

void cast_identifier(Casting& casting) {
  casting.give(Role::kNode, titled_identifier(casting), "its title");
}

void cast_network_node(Casting& casting) {
  const int titled = titled_identifier(casting);
  if (!casting.settled(Role::kNode)) {
    const std::vector<NodeMatch> matches = node_candidates(casting);
    const int expected = titled != kNone || casting.roles.has_position() || !casting.is_free(0) ? titled : 0;
    if (matches.empty()) return casting.give(Role::kNode, expected, titled == kNone ? "it comes first" : "its title");
    const NodeMatch& chosen = weigh_candidates(casting, matches);
    const ColumnValues& values = casting.values(chosen.column);
    if (chosen.column != expected && expected != kNone && chosen.says <= NodeTitle::kUnknown && values.numeric()) {
      // The numbers may as well be the demands of names that the network lacks.
      const bool surely_nodes = casting.roles.has(Role::kDemand) || casting.values(expected).rises ||
                                (values.all_distinct() && casting.roles.width > 2);
      if (!surely_nodes || (titled != kNone && node_title(casting.titles[titled]) == NodeTitle::kNode)) {
        return casting.give(Role::kNode, expected, "its title or place, though its values are not nodes");
      }
    }
    casting.give(Role::kNode, chosen.column, "its values are nodes of the network");
    for (const int column : casting.free_columns()) {
      if (!values.counts_rows || chosen.says > NodeTitle::kIdentifier ||
          node_title(casting.titles[column]) < NodeTitle::kNodeWord)
        continue;
      casting.note(fmt::format("the nodes are {}, though it only counts the rows, as {} holds few or none",
                               casting.called(chosen.column), casting.called(column)));
    }
    if (chosen.column != expected && chosen.says != NodeTitle::kNode) {
      casting.note(
          fmt::format("the nodes are {}; --columns node=TITLE takes another column", casting.called(chosen.column)));
    }
  }
  if (!casting.roles.has(Role::kNode)) return;
  const NodeMatch chosen = best_naming(casting, casting.roles[Role::kNode]);
  check_naming(casting, chosen);
  casting.roles.naming = chosen.naming;
  if (chosen.naming == kNone || !casting.choices[Role::kLabel].empty()) return;
  const std::string& label = casting.draft.labels[chosen.naming].title;
  casting.note(fmt::format("nodes are found by their {}; results give their ids, unless you add --columns {}",
                           shown(label), shell_quoted("label=" + label)));
}

}  // namespace treeroute
