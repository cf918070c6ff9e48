#include "improve/routing/route_forest.hpp"

#include <algorithm>

#include "model/routes.hpp"

namespace treeroute {
namespace {

/// An edit of a cell takes about as long as this many arc scans.
constexpr int kWorkPerEdit = 4;

template <class Item>
int take_slot(std::vector<Item>& items, std::vector<int>& free, const Item& item) {
  if (free.empty()) {
    items.push_back(item);
    return static_cast<int>(items.size()) - 1;
  }
  const int slot = free.back();
  free.pop_back();
  items[slot] = item;
  return slot;
}

}  // namespace

RouteForest::RouteForest(const Region& region)
    : region_(region), loads_(region), first_here_(region.node_count(), kNone), cell_of_(region.terminals.size()) {
  const Design& design = region.design;
  RouteWalker walker(design);
  std::vector<int> cell_of_link(design.link_count());
  for (int index = 0; index < design.route_count(); ++index) {
    cell_of_link[Design::kRoot] = add_route(Region::kSink, region.load_of(design.stops(index)));
    for (const int link : walker.links(index)) {
      const auto [node, edge, next] = design.link(link);
      cell_of_link[link] = add_cell(node, edge, cell_of_link[next]);
    }
    for (const auto& [terminal, link] : design.stops(index)) serve(cell_of_link[link], terminal);
    commit();
  }
}

Design RouteForest::to_design() const {
  Design design(Region::kSink);
  std::vector<std::pair<int, int>> pending;  // A cell and its link.
  for (const Tree& tree : routes_) {
    if (tree.root == kNone) continue;
    pending.emplace_back(tree.root, Design::kRoot);
    while (!pending.empty()) {
      const auto [index, link] = pending.back();
      pending.pop_back();
      if (cells_[index].terminal != kNone) design.add_stop(cells_[index].terminal, link);
      for (int child = cells_[index].first_child; child != kNone; child = cells_[child].next_sibling) {
        pending.emplace_back(child, design.add_link(cells_[child].node, cells_[child].edge, link));
      }
    }
    design.end_route();
  }
  return design;
}

int RouteForest::find_cell(int route, int node) {
  int index = first_here_[node];
  for (; index != kNone && cells_[index].route != route; index = cells_[index].next_here) ++work_;
  return index;
}

bool RouteForest::list_subtree(int top, std::vector<int>& cells, std::size_t most) {
  cells.assign(1, top);
  for (std::size_t i = 0; i < cells.size() && cells.size() <= most; ++i) {
    for (int child = cells_[cells[i]].first_child; child != kNone; child = cells_[child].next_sibling) {
      cells.push_back(child);
    }
  }
  work_ += cells.size();
  return cells.size() <= most;
}

int RouteForest::new_route(Amount load) {
  return take_slot(routes_, free_routes_, Tree{kNone, 0, load});
}

int RouteForest::new_cell(int node, int edge, int parent, int route) {
  const int index = take_slot(cells_, free_cells_, Cell{node, edge, parent, route});
  enter(index);
  journal_.push_back({Edit::kAdd, index});
  return index;
}

int RouteForest::add_route(int node, Amount load) {
  return new_cell(node, kNone, kNone, new_route(load));
}

int RouteForest::add_cell(int node, int edge, int parent) {
  return new_cell(node, edge, parent, cells_[parent].route);
}

void RouteForest::remove_leaf(int cell) {
  leave(cell);
  journal_.push_back({Edit::kRemove, cell});
}

void RouteForest::serve(int cell, int terminal) {
  set_terminal(cell, terminal);
  journal_.push_back({Edit::kServe, cell, terminal});
}

void RouteForest::unserve(int cell) {
  journal_.push_back({Edit::kUnserve, cell, cells_[cell].terminal});
  set_terminal(cell, kNone);
}

int RouteForest::split(const std::vector<int>& subtree) {
  const int top = subtree.front();
  journal_.push_back({Edit::kSplit, top, cells_[top].parent, cells_[top].edge});
  detach_from_parent(top);
  const int route = new_route(routes_[cells_[top].route].load);
  relabel(subtree, route);
  cells_[top].parent = cells_[top].edge = kNone;
  attach_to_parent(top);
  return route;
}

void RouteForest::prune(int cell) {
  for (; cell != kNone && cells_[cell].first_child == kNone && cells_[cell].terminal == kNone;
       cell = cells_[cell].parent) {
    remove_leaf(cell);
  }
}

void RouteForest::list_grown_routes(std::vector<int>& routes) const {
  routes.clear();
  for (const Entry& entry : journal_) {
    if (entry.edit != Edit::kServe) continue;
    const int route = cells_[cell_of_[entry.other]].route;
    if (std::find(routes.begin(), routes.end(), route) == routes.end()) routes.push_back(route);
  }
}

void RouteForest::commit() {
  for (const Entry& entry : journal_) {
    if (entry.edit == Edit::kRemove) release(entry.cell);
  }
  journal_.clear();
  committed_cost_ = loads_.cost();
  committed_linear_cost_ = loads_.linear_cost();
}

void RouteForest::undo() {
  for (; !journal_.empty(); journal_.pop_back()) {
    const auto [edit, index, other, edge] = journal_.back();
    switch (edit) {
      case Edit::kAdd:
        leave(index);
        release(index);
        break;
      case Edit::kRemove:
        enter(index);
        break;
      case Edit::kServe:
        set_terminal(index, kNone);
        break;
      case Edit::kUnserve:
        set_terminal(index, other);
        break;
      case Edit::kSplit:
        detach_from_parent(index);
        free_routes_.push_back(cells_[index].route);
        list_subtree(index, scratch_);
        relabel(scratch_, cells_[other].route);
        cells_[index].parent = other;
        cells_[index].edge = edge;
        attach_to_parent(index);
        break;
    }
  }
  loads_.set_totals(committed_cost_, committed_linear_cost_);
}

void RouteForest::release(int cell) {
  free_cells_.push_back(cell);
  if (cells_[cell].parent == kNone) free_routes_.push_back(cells_[cell].route);
}

void RouteForest::enter(int cell) {
  Cell& entering = cells_[cell];
  entering.previous_here = kNone;
  entering.next_here = first_here_[entering.node];
  if (entering.next_here != kNone) cells_[entering.next_here].previous_here = cell;
  first_here_[entering.node] = cell;
  attach_to_parent(cell);
}

void RouteForest::leave(int cell) {
  const Cell& leaving = cells_[cell];
  (leaving.previous_here == kNone ? first_here_[leaving.node] : cells_[leaving.previous_here].next_here) =
      leaving.next_here;
  if (leaving.next_here != kNone) cells_[leaving.next_here].previous_here = leaving.previous_here;
  detach_from_parent(cell);
}

void RouteForest::attach_to_parent(int cell) {
  work_ += kWorkPerEdit;
  Cell& child = cells_[cell];
  if (child.parent == kNone) {
    routes_[child.route].root = cell;
    return;
  }
  child.previous_sibling = kNone;
  child.next_sibling = cells_[child.parent].first_child;
  if (child.next_sibling != kNone) cells_[child.next_sibling].previous_sibling = cell;
  cells_[child.parent].first_child = cell;
  loads_.add(child.edge, routes_[child.route].load);
}

void RouteForest::detach_from_parent(int cell) {
  work_ += kWorkPerEdit;
  const Cell& child = cells_[cell];
  if (child.parent == kNone) {
    routes_[child.route].root = kNone;
    return;
  }
  (child.previous_sibling == kNone ? cells_[child.parent].first_child : cells_[child.previous_sibling].next_sibling) =
      child.next_sibling;
  if (child.next_sibling != kNone) cells_[child.next_sibling].previous_sibling = child.previous_sibling;
  loads_.remove(child.edge, routes_[child.route].load);
}

void RouteForest::set_terminal(int cell, int terminal) {
  Cell& at = cells_[cell];
  if (at.terminal != kNone) routes_[at.route].demand -= region_.terminals[at.terminal].demand;
  at.terminal = terminal;
  if (terminal == kNone) return;
  routes_[at.route].demand += region_.terminals[terminal].demand;
  cell_of_[terminal] = cell;
}

void RouteForest::relabel(const std::vector<int>& cells, int route) {
  Tree& former = routes_[cells_[cells.front()].route];
  for (const int index : cells) {
    cells_[index].route = route;
    if (cells_[index].terminal == kNone) continue;
    const Amount demand = region_.terminals[cells_[index].terminal].demand;
    former.demand -= demand;
    routes_[route].demand += demand;
  }
}

}  // namespace treeroute
