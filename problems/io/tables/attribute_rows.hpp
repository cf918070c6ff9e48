#pragma once

#include "io/tables/node_attributes.hpp"
#include "io/tables/sampled_rows.hpp"

namespace treeroute {

/// Takes the attributes of a graph's nodes and edges into a draft, for any format that has such.
class AttributeRows {
 public:
  /// The titles may grow as the first rows arrive.
  AttributeRows(const Titles& node_titles, const Titles& edge_titles, TextInput& input, const ReadOptions& options,
                Draft& draft);

  void add_node(int node, Row& row, std::int64_t line) { nodes_.add({node, kNone, line}, row); }
  void add_edge(int from, int to, Row& row, std::int64_t line) { edges_.add({from, to, line}, row); }
  /// False once it is known that the edges' attribute is not read.
  bool reads_of_edges(int column) const;
  void finish();
  /// After finish(): whether the nodes' attribute has a role, or is a name by which they may be meant.
  bool reads_of_nodes(int column) const;

 private:
  void decide_nodes(const TableSample& sample);
  void take_node(int node, Row& row, std::int64_t line);

  const Titles& node_titles_;
  TextInput& input_;
  const ReadOptions& options_;
  Draft& draft_;
  SampledRows nodes_;
  SampledRows edges_;
  std::optional<NodeAttributes> attributes_;
  std::vector<int> label_columns_;  // One for each of the draft's labels.
  std::vector<int> node_columns_;
  std::vector<int> edge_columns_;
  Roles edge_roles_;
  int caption_column_ = kNone;
  int course_column_ = kNone;
};

}  // namespace treeroute
