#pragma once

#include <cstdint>
#include <vector>

#include "improve/routing/edge_loads.hpp"
#include "model/design.hpp"

namespace treeroute {

/// Routes that can be edited in time proportional to the edit, and edits that can be undone.
///
/// A route is a tree of cells, one for each of its nodes. It is whole if its root is at the sink, and loose otherwise.
class RouteForest {
 public:
  struct Cell {
    int node;
    /// The edge to the parent; kNone at a root.
    int edge;
    int parent;
    int route;
    /// The terminal that the route serves here, or kNone.
    int terminal = kNone;
    int first_child = kNone;
    int next_sibling = kNone;
    int previous_sibling = kNone;
    /// The other cells at the same node.
    int next_here = kNone;
    int previous_here = kNone;
  };

  struct Tree {
    /// kNone once the last cell is gone.
    int root = kNone;
    Amount demand = 0;
    /// What the route adds to the load of each of its edges.
    Amount load = 0;
  };

  explicit RouteForest(const Region& region);

  /// The routes held, which must all be whole. They share no links.
  Design to_design() const;

  const EdgeLoads& loads() const { return loads_; }
  const Cell& cell(int index) const { return cells_[index]; }
  const Tree& route(int index) const { return routes_[index]; }
  int first_cell_at(int node) const { return first_here_[node]; }
  int cell_of(int terminal) const { return cell_of_[terminal]; }
  int cell_count() const { return static_cast<int>(cells_.size() - free_cells_.size()); }
  bool is_loose(int route) const {
    return routes_[route].root != kNone && cells_[routes_[route].root].node != Region::kSink;
  }
  /// The route's cell at a node, or kNone.
  int find_cell(int route, int node);
  /// Lists a subtree, parents first. False if it has more than `most` cells.
  bool list_subtree(int top, std::vector<int>& cells, std::size_t most = SIZE_MAX);

  /// Starts a route with one cell, which it returns.
  int add_route(int node, Amount load);
  int add_cell(int node, int edge, int parent);
  void remove_leaf(int cell);
  void serve(int cell, int terminal);
  void unserve(int cell);
  /// Makes a new route of a subtree, as list_subtree() gave it, whose top is not a root.
  int split(const std::vector<int>& subtree);
  /// Removes the cell, and then its ancestors, as long as they serve nothing.
  void prune(int cell);

  /// Keeps or takes back the edits since the last call of either.
  void commit();
  void undo();
  /// The routes that those edits have given a terminal.
  void list_grown_routes(std::vector<int>& routes) const;
  std::size_t pending_edits() const { return journal_.size(); }

  /// Elementary steps so far: the clock by which deterministic work is limited.
  std::uint64_t work() const { return work_; }
  void add_work(std::uint64_t steps) { work_ += steps; }

 private:
  enum class Edit { kAdd, kRemove, kServe, kUnserve, kSplit };
  struct Entry {
    Edit edit;
    int cell;
    int other = kNone;  // The terminal of kServe and kUnserve; the former parent of kSplit.
    int edge = kNone;
  };

  int new_route(Amount load);
  int new_cell(int node, int edge, int parent, int route);
  void enter(int cell);
  void leave(int cell);
  void attach_to_parent(int cell);
  void detach_from_parent(int cell);
  void set_terminal(int cell, int terminal);
  void relabel(const std::vector<int>& cells, int route);
  void release(int cell);

  const Region& region_;
  EdgeLoads loads_;
  std::vector<Cell> cells_;
  std::vector<Tree> routes_;
  std::vector<int> first_here_;
  std::vector<int> cell_of_;
  std::vector<int> free_cells_;
  std::vector<int> free_routes_;
  std::vector<Entry> journal_;
  std::vector<int> scratch_;
  double committed_cost_ = 0;
  double committed_linear_cost_ = 0;
  std::uint64_t work_ = 0;
};

}  // namespace treeroute
