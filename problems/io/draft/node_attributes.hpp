#pragma once

#include "io/draft/columns.hpp"
#include "io/read.hpp"

namespace treeroute {

/// Where the attributes of nodes stand among some titles. Each is kNone if it is absent.
struct NodeColumns {
  explicit NodeColumns(const Titles& titles);

  bool has_position() const { return (x != kNone && y != kNone) || pair != kNone; }
  std::vector<int> all() const;

  int terminal;
  int demand;
  int sink;
  /// A column such as "type", in which "sink", "depot" or "root" marks the sink.
  int role;
  int x;
  int y;
  /// Both coordinates, as "(x,y)".
  int pair;
  int kappa;
  int lambda;
  int scope;
  bool geographic;
};

/// Takes terminals, the sink and coordinates from rows that describe nodes, in any format.
class NodeAttributes {
 public:
  enum class Rows {
    kNodes,      ///< A node is a terminal if it is marked as one, or has a demand above 0.
    kPoints,     ///< A node is a terminal unless it is marked as none, and a faulty value is an error.
    kReplacing,  ///< The same, for the table that --terminals names.
  };

  NodeAttributes(const NodeColumns& columns, Rows rows, const ReadOptions& options, Draft& draft);

  void read(int node, Row& row, std::int64_t line);
  /// Sets the draft's terminals, in the order of the numbers that mark them and then of the rows.
  void finish(TextInput& input);

 private:
  bool read_sink(int node, const Row& row, std::int64_t line);
  void read_terminal(int node, Row& row, std::int64_t line, bool is_sink);
  void read_position(int node, Row& row);

  NodeColumns columns_;
  Rows rows_;
  Draft& draft_;
  bool takes_terminals_;
  bool sink_is_given_;
  bool takes_positions_;
  std::int64_t sink_line_ = 0;
  bool has_zero_demands_ = false;
  std::vector<std::pair<double, TerminalLine>> ranked_;
};

}  // namespace treeroute
