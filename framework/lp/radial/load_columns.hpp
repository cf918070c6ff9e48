#pragma once

#include <optional>
#include <vector>

#include "lp/solver/lazy_program.hpp"
#include "relaxation/cut_problem.hpp"

namespace treeroute {

/// The columns of the program of a radial network, that is of an instance with one sink and disjoint routes. Each is 0
/// or 1. First comes one for each edge, which says that it is used. Then comes one for each node, which says that the
/// terminal there is left out. The rest each say that an arc toward the sink carries a load within some range.
///
/// Loads count in the demands' greatest common divisor. Where they are few, each range is a single load. Otherwise the
/// ranges are the steps of the arc's cost. An arc to a common root has one range, up to its sink's supply.
class LoadColumns {
 public:
  struct Load {
    int arc;
    int tail;
    int head;
    Amount low;
    Amount high;
    double cost;
  };

  /// Nothing if they would be too many. Sinks that have terms must be under a common root. The instance must outlive
  /// the columns.
  static std::optional<LoadColumns> of(const Instance& instance);

  const Instance& instance() const { return *instance_; }
  const Network& network() const { return *instance_->network; }
  int forgone_column(int node) const { return network().edge_count() + node; }
  int first_load_column() const { return forgone_column(network().node_count()); }
  int count() const { return first_load_column() + static_cast<int>(loads_.size()); }
  const Load& load(int column) const { return loads_[column - first_load_]; }
  /// An arc's columns end where those of the next begin.
  int first_column(int arc) const { return first_load_ + first_of_arc_[arc]; }

  /// The demand that a load of 1 stands for.
  Amount unit() const { return unit_; }
  bool has_single_loads() const { return has_single_loads_; }
  /// Of any arc but those to a common root.
  Amount largest_load() const { return largest_load_; }
  bool is_terminal(int node) const { return prizes_[node] >= 0; }
  /// True for a terminal that must be served.
  bool is_required(int node) const { return prizes_[node] == kInfinity; }
  bool is_optional(int node) const { return is_terminal(node) && !is_required(node); }
  double prize(int node) const { return prizes_[node]; }
  Amount demand(int node) const { return demands_[node]; }
  Amount required_demand(int node) const { return is_required(node) ? demands_[node] : 0; }
  /// The terms of a real sink under a common root, or null.
  const SinkTerms* sink_terms(int node) const { return sink_terms_[node]; }
  bool is_sink(int node) const { return node == instance_->sink || sink_terms_[node] != nullptr; }

 private:
  explicit LoadColumns(const Instance& instance);
  /// False if they become too many.
  bool list_loads(bool singly);
  void add_loads(int arc);
  double cost(int edge, Amount load) const;

  const Instance* instance_;
  int first_load_;
  Amount unit_ = 0;
  Amount total_demand_ = 0;
  Amount least_demand_ = kUnlimited;
  Amount largest_load_ = 0;
  bool has_single_loads_ = false;
  // By node. The prize is negative where there is no terminal.
  std::vector<Amount> demands_;
  std::vector<double> prizes_;
  std::vector<const SinkTerms*> sink_terms_;
  std::vector<Load> loads_;
  std::vector<int> first_of_arc_;
};

/// Writes a row over the load columns that are not yet ruled out.
class LoadRow {
 public:
  LoadRow(const LoadColumns& columns, const std::vector<char>& usable, double least)
      : columns_(columns), usable_(usable), row_{{}, least} {}

  LoadRow& add(int column, double coefficient) {
    if (usable_[column] != 0 && coefficient != 0) row_.terms.push_back({column, coefficient});
    return *this;
  }
  /// Each of these takes a function from a Load to its coefficient.
  template <class Coefficient>
  LoadRow& add_arc(int arc, const Coefficient& coefficient) {
    for (int column = columns_.first_column(arc); column < columns_.first_column(arc + 1); ++column) {
      if (usable_[column] != 0) add(column, static_cast<double>(coefficient(columns_.load(column))));
    }
    return *this;
  }
  template <class Coefficient>
  LoadRow& add_leaving(int node, const Coefficient& coefficient) {
    for (const Arc& arc : columns_.network().arcs(node)) add_arc(arc_from(node, arc), coefficient);
    return *this;
  }
  template <class Coefficient>
  LoadRow& add_entering(int node, const Coefficient& coefficient) {
    for (const Arc& arc : columns_.network().arcs(node)) add_arc(arc_from(node, arc) ^ 1, coefficient);
    return *this;
  }
  LoadRow& add_edge(int edge, double coefficient) {
    return add_arc(2 * edge, each(coefficient)).add_arc(2 * edge + 1, each(coefficient));
  }
  LinearRow take() { return std::move(row_); }

  struct Same {
    double coefficient;
    double operator()(const LoadColumns::Load& /*load*/) const { return coefficient; }
  };
  static Same each(double coefficient) { return {coefficient}; }

 private:
  const LoadColumns& columns_;
  const std::vector<char>& usable_;
  LinearRow row_;
};

}  // namespace treeroute
