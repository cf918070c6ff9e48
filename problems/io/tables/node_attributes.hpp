#pragma once

#include "io/roles/roles.hpp"
#include "io/roles/titles/vocabulary.hpp"

namespace treeroute {

/// Takes terminals, sinks, their planning terms and coordinates from rows that describe nodes, in any format.
class NodeAttributes {
 public:
  enum class Rows {
    kNodes,      ///< A node is a terminal if it is marked as one, or has a demand above 0, or else a prize.
    kPoints,     ///< A node is a terminal unless it is marked as none, and a faulty value is an error.
    kReplacing,  ///< The same, for the table that --terminals names.
  };

  NodeAttributes(const Roles& roles, Rows rows, const ReadOptions& options, Draft& draft);

  void read(int node, Row& row, std::int64_t line);
  /// Sets the draft's terminals, and its sinks if rows mark any, in the order of the numbers that mark them and then
  /// of the rows. In a table, the demands of different rows for one node add up.
  void finish(TextInput& input);

 private:
  struct Entry {
    int node;
    NodeKind kind;
    double sink_mark;
    double terminal_mark;
    std::optional<Decimal> demand;
    std::int64_t line;
    std::size_t content;  // A hash of the whole row.
    std::optional<double> prize = {};

    bool has_load() const { return demand && !demand->is_zero(); }
  };

  std::size_t content_of(const Row& row, const std::optional<Decimal>& demand) const;
  void read_position(int node, Row& row);
  NodeKind sink_kind() const;
  void take_sinks(const TextInput& input);
  std::vector<Entry> terminal_entries(TextInput& input);
  void add_prize(const Entry& entry);
  void add_up(const std::vector<Entry>& entries, TextInput& input);

  Roles roles_;
  Rows rows_;
  const ReadOptions& options_;
  Draft& draft_;
  bool takes_terminals_;
  bool takes_positions_;
  bool has_terms_;
  bool spells_none_as_python_ = false;
  std::vector<Entry> entries_;
  std::unordered_map<std::string, NodeKind> kinds_;
};

}  // namespace treeroute
