#pragma once

#include <cstdint>
#include <set>
#include <unordered_map>

#include "dataset.hpp"
#include "io/draft/node_labels.hpp"
#include "io/geometry/metric.hpp"
#include "io/text/text_input.hpp"

namespace treeroute {

/// A terminal as one line of a file gives it.
struct TerminalLine {
  int node;
  /// Where no line gives one, the demand is 1.
  std::optional<Decimal> demand;
  std::int64_t line;
};

/// A dataset while it is read: `names` and `network` are still empty, and these stand in for them.
struct Draft : Dataset {
  NodeNames nodes;
  std::vector<WeightedEdge> edges;
  /// The lines of the edges whose weight is NaN, in order. fill_weights() deals with them.
  std::vector<std::int64_t> unweighted_lines;
  /// Set where nothing in the file holds weights: says so, and what else there is.
  std::string no_weights;
  /// Set where the file gives points and no edges. connect_points() adds those once the sink is known.
  std::optional<Metric> metric;
  /// True where a projection's coordinates were turned into degrees. Distances between them stay in metres.
  bool unprojected = false;
  /// True where the points come from a layer of a map.
  bool from_layer = false;
  /// What the titles of x and y say that they are in.
  std::optional<Unit> plane_unit;
  /// By edge, as far as it goes: true for a tunnel or a bridge, which no drop can reach.
  std::vector<bool> off_ground;
  /// True where lines that only cross may have been meant to join, and the user has not said.
  bool crossings_in_doubt = false;
  /// Other names for the nodes. They are kept only if a table or an option may use them.
  std::vector<NodeLabels> labels;
  /// The roles in --columns that a table has taken.
  std::set<std::string> obeyed_roles;
  /// By role, the text that names the unit of a planning term, until fit_term_units() has brought it to the draft's.
  std::map<std::string, std::string> term_titles;
  /// The trench price of drops, where they have their own.
  std::optional<double> drop_trench;
  /// Set where x and y are taken for a plane by their titles alone: the question to ask if they look like degrees.
  std::string degrees_question;

  /// The node of this name, which is appended if it is new. Spellings that Unicode holds to be the same are one node.
  int add_node(std::string_view name);
  /// As add_node(), but a name that is not new is an error.
  int add_new_node(std::string_view name);
  std::optional<int> known_node(std::string_view name) const;
  /// The node that a table or an option means, for which "1" and "1.0" are one name. `naming` is one of the labels, or
  /// kNone for the nodes' own names. A label that several nodes have gives kNone.
  std::optional<int> meant_node(std::string_view name, int naming = kNone) const;
  /// Puts these nodes first, in this order; the others follow in theirs.
  void reorder_nodes(const std::vector<int>& first);
  /// Leaves out these nodes, which no edge, terminal or sink may use.
  void remove_nodes(const std::vector<int>& unwanted);
  void clear_nodes();
  /// As meant_node(). `what` starts the error if there is none.
  int find_node(std::string_view name, std::string_view what, int naming = kNone) const;
  void add_edge(int from, int to, double weight) {
    if (edges.size() == edges.capacity()) grow_edges();
    edges.push_back({from, to, weight});
  }
  /// `weight` is the file's text, and may be empty.
  void add_edge(int from, int to, std::string_view weight, std::int64_t line);
  /// While a draft is read, its edges' terms may be fewer than its edges.
  void set_edge_terms(std::size_t edge, const GivenEdgeTerms& terms) {
    if (edge >= edge_terms.size() && !terms.empty()) edge_terms.resize(edge + 1);
    if (edge < edge_terms.size()) edge_terms[edge] = terms;
  }
  /// Hints at the number of edges. Room is still made only as they arrive, but ends at this size.
  void expect_edges(std::int64_t count) { expected_edges_ = count; }
  /// Keeps each sink's first place.
  void drop_repeated_sinks();
  void set_point(int node, Point point);
  /// The distances between the points. It makes their unit that of the lengths.
  Metric measure_points();
  /// Replaces the terminals, keeping each node's first place. Two demands for one node are an error.
  void set_terminals(const std::vector<TerminalLine>& lines, TextInput& input);

  /// Notes a count that differs from the header's, if there was one.
  void check_count(std::string_view what, std::optional<std::int64_t> declared, std::int64_t found);
  /// The same for a format with no last line, in which too few are an error: only the count shows that a file is whole.
  void check_whole(std::string_view what, std::optional<std::int64_t> declared, std::int64_t found);
  /// Adds a note unless it is there already.
  void note(std::string text);
  void note_arcs();
  /// Adds to what the results must say about the graph, and notes it.
  void narrow_scope(const std::string& text);
  /// Takes up kappa, lambda, scope, or a crs that is an EPSG code. Other names are ignored.
  void set_attribute(std::string_view name, std::string_view value);

 private:
  void grow_edges();
  /// `moved` gives each node's place in `moved_names`, or kNone.
  void move_nodes(const std::vector<int>& moved, NodeNames moved_names);

  std::int64_t expected_edges_ = 0;
  std::unordered_map<std::string, std::string> decomposed_;    // Names that are not in NFC, by their NFC.
  std::unordered_map<std::string, std::string> real_spelled_;  // Names such as "1.0", by their whole number.
};

}  // namespace treeroute
