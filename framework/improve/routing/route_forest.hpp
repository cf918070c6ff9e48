#pragma once

#include <cstdint>

#include "improve/routing/edge_loads.hpp"
#include "model/routes.hpp"

namespace treeroute {

/// Routes that can be edited in time proportional to the edit, and edits that can be undone.
///
/// A route is a tree of cells, one for each of its nodes. It is whole if its root is at the sink or starts a pooled
/// trunk, and loose otherwise. A terminal that is left out is a route of one cell, and is neither.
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
    /// The route that a loose one was cut from.
    int origin;
    bool is_whole = false;
    bool is_left_out = false;
    /// The real sink that it ends at, if sinks have limits.
    int sink = kNone;
  };

  explicit RouteForest(const Region& region)
      : region_(region), loads_(region), first_here_(region.node_count(), kNone), cell_of_(region.terminals.size()) {
    const Design& design = region.design;
    RouteWalker walker(design);
    std::vector<int> cell_at(design.link_count());
    for (int route = 0; route < design.route_count(); ++route) {
      const std::vector<int>& links = walker.links(route);
      const Link& top = design.link(links.front());
      const int hub = top.edge < 0 ? top.node : Region::kSink;
      const int root = cell_at[Design::kRoot] = add_route(hub, region.load_of(design.stops(route)));
      routes_.edit(cells_[root].route).is_whole = top.edge != kLeftOut;
      for (const int link : links) {
        const auto [node, edge, next] = design.link(link);
        cell_at[link] = edge < 0 ? root : add_cell(node, edge, cell_at[next]);
      }
      for (const auto& [terminal, link] : design.stops(route)) serve(cell_at[link], terminal);
      if (top.edge == kLeftOut) set_left_out(cells_[root].route, true);
      settle(true);
    }
  }

  /// The routes held, of which none may be loose. They share no links.
  Design to_design() {
    Design design(Region::kSink);
    std::vector<int> cells;
    std::vector<int> link_at(region_.node_count(), Design::kRoot);
    Marks listed(routes_.size());
    for (int terminal = 0; terminal < cell_of_.size(); ++terminal) {
      const int route = cells_[cell_of_[terminal]].route;
      if (!listed.add(route)) continue;
      list_subtree(routes_[route].root, cells);
      for (const int index : cells) {
        const Cell& at = cells_[index];
        const int next = at.parent == kNone ? Design::kRoot : link_at[cells_[at.parent].node];
        if (at.node != Region::kSink)
          link_at[at.node] = design.add_link(at.node, routes_[route].is_left_out ? kLeftOut : at.edge, next);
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

  /// Starts a loose route with one cell, which it returns.
  int add_route(int node, Amount load, int origin = kNone) {
    return enter({node, kNone, kNone, routes_.add({kNone, 0, load, origin})});
  }
  /// Says whether a trunk starts at a route's root.
  void set_whole(int route, bool is_whole) {
    if (routes_[route].is_whole == is_whole) return;
    routes_.edit(route).is_whole = is_whole;
    loads_.add_surplus(cells_[routes_[route].root].node, is_whole ? 1 : -1);
  }
  /// For a route of one cell, with a terminal that has a prize.
  void set_left_out(int route, bool is_left_out) {
    routes_.edit(route).is_left_out = is_left_out;
    const double prize = region_.prize(cells_[routes_[route].root].terminal);
    loads_.forgo(is_left_out ? prize : -prize);
  }
  int add_cell(int node, int edge, int parent) { return enter({node, edge, parent, cells_[parent].route}); }
  /// Makes a cell serve a terminal, or none.
  void serve(int cell, int terminal) {
    add_demand(cells_[cell].route, demand_of(terminal) - demand_of(cells_[cell].terminal));
    cells_.edit(cell).terminal = terminal;
    if (terminal != kNone) cell_of_.edit(terminal) = cell;
  }
  /// Removes the cell, and then its ancestors, as long as they serve nothing.
  void prune(int index) {
    for (; index != kNone && cells_[index].first_child == kNone && cells_[index].terminal == kNone;
         index = cells_[index].parent) {
      detach(index);
      remove(index);
    }
  }
  /// Makes a new route of a subtree, as list_subtree() gave it, whose top is not a root. Prunes what led to it.
  int split(const std::vector<int>& subtree) {
    const Cell top = cells_[subtree.front()];
    detach(subtree.front());
    Amount demand = 0;
    for (const int index : subtree) demand += demand_of(cells_[index].terminal);
    add_demand(top.route, -demand);
    const int route = routes_.add({kNone, demand, routes_[top.route].load, top.route});
    for (const int index : subtree) cells_.edit(index).route = route;
    make_root(subtree.front());
    prune(top.parent);
    return route;
  }

  /// See EdgeLoads::send().
  void send(int node, int edge, int count) {
    count_edit();
    loads_.send(node, edge, count);
  }
  /// Leaves the bare path at the top of a whole route to the pool, but for so many edges.
  void pool_stem(int route, int kept) {
    for (int cell = routes_[route].root; cell != kNone && is_bare(cell); cell = cells_[cell].first_child) --kept;
    for (; kept < 0; ++kept) {
      const int root = routes_[route].root;
      const int child = cells_[root].first_child;
      set_whole(route, false);
      detach(child);
      send(cells_[child].node, cells_[child].edge, 1);
      remove(root);
      make_root(child);
      set_whole(route, true);
    }
  }
  /// Takes the first edge of a whole route's trunk out of the pool, and returns the new root.
  int extend_stem(int route, int edge) {
    const int old = routes_[route].root;
    send(cells_[old].node, edge, -1);
    set_whole(route, false);
    const int root = enter({region_.opposite(edge, cells_[old].node), kNone, kNone, route, kNone, old});
    set_whole(route, true);
    Cell& below = cells_.edit(old);
    below.parent = root;
    below.edge = edge;
    loads_.change(edge, {routes_[route].load, 1});
    return root;
  }

  /// Keeps or takes back the edits since the last call.
  void settle(bool keep) {
    loads_.settle(keep);
    cells_.settle(keep);
    routes_.settle(keep);
    first_here_.settle(keep);
    cell_of_.settle(keep);
    pending_edits = 0;
    vacated.clear();
  }

  /// Elementary steps so far: the clock by which deterministic work is limited.
  std::uint64_t work = 0;
  int pending_edits = 0;
  /// The edges that have lost a cell, since the last call of settle() or until the caller clears it.
  std::vector<int> vacated;

 private:
  /// Adding or removing a cell, and undoing that, takes about as long as this many arc scans.
  static constexpr int kWorkPerEdit = 7;

  Amount demand_of(int terminal) const { return terminal == kNone ? 0 : region_.terminals[terminal].demand; }

  void add_demand(int route, Amount more) {
    routes_.edit(route).demand += more;
    loads_.use_sink(routes_[route].sink, {more, 0});
  }

  /// Tells a route that it has gained (1) or lost (-1) an edge.
  void count_edge(int route, int edge, int sign) {
    loads_.change(edge, {sign * routes_[route].load, sign});
    const int sink = region_.chains[edge].sink;
    if (sink == kNone) return;
    routes_.edit(route).sink = sign > 0 ? sink : kNone;
    loads_.use_sink(sink, {sign * routes_[route].demand, sign});
  }

  void count_edit() {
    work += kWorkPerEdit;
    ++pending_edits;
  }

  void make_root(int index) {
    Cell& root = cells_.edit(index);
    root.parent = root.edge = root.next_sibling = kNone;
    routes_.edit(root.route).root = index;
  }

  void remove(int index) {
    const Cell& at = cells_[index];
    (at.previous_here == kNone ? first_here_.edit(at.node) : cells_.edit(at.previous_here).next_here) = at.next_here;
    if (at.next_here != kNone) cells_.edit(at.next_here).previous_here = at.previous_here;
    cells_.drop(index);
  }

  int enter(Cell at) {
    count_edit();
    at.next_here = first_here_[at.node];
    if (at.parent != kNone) at.next_sibling = cells_[at.parent].first_child;
    const int index = first_here_.edit(at.node) = cells_.add(at);
    if (at.next_here != kNone) cells_.edit(at.next_here).previous_here = index;
    (at.parent == kNone ? routes_.edit(at.route).root : cells_.edit(at.parent).first_child) = index;
    if (at.parent != kNone) count_edge(at.route, at.edge, 1);
    return index;
  }

  void detach(int index) {
    count_edit();
    const Cell& at = cells_[index];
    if (at.parent == kNone) {
      set_whole(at.route, false);
      routes_.edit(at.route).root = kNone;
      return routes_.drop(at.route);
    }
    int* link = &cells_.edit(at.parent).first_child;
    for (; *link != index; ++work) link = &cells_.edit(*link).next_sibling;
    *link = at.next_sibling;
    vacated.push_back(at.edge);
    count_edge(at.route, at.edge, -1);
  }

  const Region& region_;
  EdgeLoads loads_;
  Undoable<Cell> cells_;
  Undoable<Tree> routes_;
  Undoable<int> first_here_;
  Undoable<int> cell_of_;
};

}  // namespace treeroute
