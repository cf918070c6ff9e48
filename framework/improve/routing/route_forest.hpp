#pragma once

#include <cstdint>

#include "improve/routing/edge_loads.hpp"
#include "model/routes.hpp"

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
    /// The other cells at the same node.
    int next_here = kNone;
    int previous_here = kNone;
  };
  struct Tree {
    /// kNone once the last cell is gone.
    int root;
    Amount demand;
    /// What the route adds to the load of each of its edges.
    Amount load;
  };

  explicit RouteForest(const Region& region)
      : region_(region), loads_(region), first_here_(region.node_count(), kNone), cell_of_(region.terminals.size()) {
    const Design& design = region.design;
    RouteWalker walker(design);
    std::vector<int> cell_at(design.link_count());
    for (int route = 0; route < design.route_count(); ++route) {
      cell_at[Design::kRoot] = add_route(Region::kSink, region.load_of(design.stops(route)));
      for (const int link : walker.links(route)) {
        cell_at[link] = add_cell(design.link(link).node, design.link(link).edge, cell_at[design.link(link).next]);
      }
      for (const auto& [terminal, link] : design.stops(route)) serve(cell_at[link], terminal);
      settle(true);
    }
  }

  /// The routes held, which must all be whole. They share no links.
  Design to_design() {
    Design design(Region::kSink);
    std::vector<int> cells;
    std::vector<int> link_at(region_.node_count(), Design::kRoot);
    for (int root = first_here_[Region::kSink]; root != kNone; root = cells_[root].next_here) {
      list_subtree(root, cells);
      for (const int index : cells) {
        const Cell& at = cells_[index];
        if (index != root) link_at[at.node] = design.add_link(at.node, at.edge, link_at[cells_[at.parent].node]);
        if (at.terminal != kNone) design.add_stop(at.terminal, link_at[at.node]);
      }
      design.end_route();
    }
    return design;
  }

  const EdgeLoads& loads() const { return loads_; }
  const Cell& cell(int index) const { return cells_[index]; }
  const Tree& route(int index) const { return routes_[index]; }
  int first_cell_at(int node) const { return first_here_[node]; }
  int cell_of(int terminal) const { return cell_of_[terminal]; }
  int cell_count() const { return cells_.count(); }
  /// Whether a cell only leads on to its one child.
  bool is_bare(int cell) const {
    return cells_[cell].terminal == kNone && cells_[cells_[cell].first_child].next_sibling == kNone;
  }
  /// The route's cell at a node, or kNone.
  int find_cell(int route, int node) {
    int index = first_here_[node];
    for (; index != kNone && cells_[index].route != route; index = cells_[index].next_here) ++work;
    return index;
  }
  /// Lists a subtree, parents first. False if it has more than `most` cells.
  bool list_subtree(int top, std::vector<int>& cells, std::size_t most = SIZE_MAX) {
    cells.assign(1, top);
    for (std::size_t i = 0; i < cells.size() && cells.size() <= most; ++i) {
      for (int child = cells_[cells[i]].first_child; child != kNone; child = cells_[child].next_sibling) {
        cells.push_back(child);
      }
    }
    work += cells.size();
    return cells.size() <= most;
  }

  /// Starts a route with one cell, which it returns.
  int add_route(int node, Amount load) { return enter({node, kNone, kNone, routes_.add({kNone, 0, load})}); }
  int add_cell(int node, int edge, int parent) { return enter({node, edge, parent, cells_[parent].route}); }
  /// Makes a cell serve a terminal, or none.
  void serve(int cell, int terminal) {
    routes_.edit(cells_[cell].route).demand += demand_of(terminal) - demand_of(cells_[cell].terminal);
    cells_.edit(cell).terminal = terminal;
    if (terminal != kNone) cell_of_.edit(terminal) = cell;
  }
  /// Removes the cell, and then its ancestors, as long as they serve nothing.
  void prune(int index) {
    for (; index != kNone && cells_[index].first_child == kNone && cells_[index].terminal == kNone;
         index = cells_[index].parent) {
      const Cell& at = cells_[index];
      (at.previous_here == kNone ? first_here_.edit(at.node) : cells_.edit(at.previous_here).next_here) = at.next_here;
      if (at.next_here != kNone) cells_.edit(at.next_here).previous_here = at.previous_here;
      detach(index);
      cells_.drop(index);
    }
  }
  /// Makes a new route of a subtree, as list_subtree() gave it, whose top is not a root. Prunes what led to it.
  int split(const std::vector<int>& subtree) {
    const Cell top = cells_[subtree.front()];
    detach(subtree.front());
    Amount demand = 0;
    for (const int index : subtree) demand += demand_of(cells_[index].terminal);
    routes_.edit(top.route).demand -= demand;
    const int route = routes_.add({subtree.front(), demand, routes_[top.route].load});
    for (const int index : subtree) cells_.edit(index).route = route;
    Cell& root = cells_.edit(subtree.front());
    root.parent = root.edge = root.next_sibling = kNone;
    prune(top.parent);
    return route;
  }

  /// Keeps or takes back the edits since the last call.
  void settle(bool keep) {
    loads_.settle(keep);
    cells_.settle(keep);
    routes_.settle(keep);
    first_here_.settle(keep);
    cell_of_.settle(keep);
    pending_edits = 0;
  }

  /// Elementary steps so far: the clock by which deterministic work is limited.
  std::uint64_t work = 0;
  int pending_edits = 0;

 private:
  /// Adding or removing a cell, and undoing that, takes about as long as this many arc scans.
  static constexpr int kWorkPerEdit = 7;

  Amount demand_of(int terminal) const { return terminal == kNone ? 0 : region_.terminals[terminal].demand; }

  int enter(Cell at) {
    work += kWorkPerEdit;
    ++pending_edits;
    at.next_here = first_here_[at.node];
    if (at.parent != kNone) at.next_sibling = cells_[at.parent].first_child;
    const int index = first_here_.edit(at.node) = cells_.add(at);
    if (at.next_here != kNone) cells_.edit(at.next_here).previous_here = index;
    (at.parent == kNone ? routes_.edit(at.route).root : cells_.edit(at.parent).first_child) = index;
    if (at.parent != kNone) loads_.change(at.edge, {routes_[at.route].load, 1});
    return index;
  }

  void detach(int index) {
    work += kWorkPerEdit;
    ++pending_edits;
    const Cell& at = cells_[index];
    if (at.parent == kNone) {
      routes_.edit(at.route).root = kNone;
      return routes_.drop(at.route);
    }
    int* link = &cells_.edit(at.parent).first_child;
    for (; *link != index; ++work) link = &cells_.edit(*link).next_sibling;
    *link = at.next_sibling;
    loads_.change(at.edge, {-routes_[at.route].load, -1});
  }

  const Region& region_;
  EdgeLoads loads_;
  Undoable<Cell> cells_;
  Undoable<Tree> routes_;
  Undoable<int> first_here_;
  Undoable<int> cell_of_;
};

}  // namespace treeroute
