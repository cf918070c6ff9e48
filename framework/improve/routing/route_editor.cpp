#include "improve/routing/route_editor.hpp"

#include <algorithm>
#include <array>

#include "improve/tuning.hpp"

namespace treeroute {
namespace {

/// Cutting a subtree costs time in proportion to its size, so larger ones stay where they are.
constexpr std::size_t kLargestPiece = 2000;

}  // namespace

RouteEditor::RouteEditor(const Region& region, RouteForest& forest, Random& random)
    : region_(region),
      forest_(forest),
      random_(random),
      finder_(region, forest),
      toward_(region.node_count()),
      cell_at_(region.node_count()),
      grafted_(region.node_count()) {}

void RouteEditor::cut(int cell) {
  const auto is_bare = [&](const RouteForest::Cell& at) {
    return at.terminal == kNone && forest_.cell(at.first_child).next_sibling == kNone;
  };
  for (; is_bare(forest_.cell(cell)); cell = forest_.cell(cell).first_child) forest_.add_work(1);
  const int parent = forest_.cell(cell).parent;
  if (parent == kNone || !forest_.list_subtree(cell, cells_, kLargestPiece)) return;
  loose_.push_back(forest_.split(cells_));
  forest_.prune(parent);
}

void RouteEditor::shatter(int cell) {
  const int terminal = forest_.cell(cell).terminal;
  children_.clear();
  for (int child = forest_.cell(cell).first_child; child != kNone; child = forest_.cell(child).next_sibling) {
    children_.push_back(child);
  }
  for (const int child : children_) cut(child);
  if (terminal != kNone) lift(terminal);
}

void RouteEditor::lift(int terminal) {
  const int cell = forest_.cell_of(terminal);
  const RouteForest::Cell at = forest_.cell(cell);
  if (at.first_child == kNone ? at.parent == kNone : region_.rules.disjoint) return;
  const int root = forest_.add_route(at.node, forest_.route(at.route).load);
  forest_.unserve(cell);
  forest_.prune(cell);
  forest_.serve(root, terminal);
  loose_.push_back(forest_.cell(root).route);
}

/// Most draws are mild, and a few are far from the plain cheapest path.
PathStyle RouteEditor::draw_style(Amount load) {
  PathStyle style;
  const Cable& cable = region_.rules.tariff.bulk_cable();
  const double share = std::min(1.0, static_cast<double>(load) / static_cast<double>(cable.capacity));
  const double draw = random_.unit();
  style.spare_price = cable.cost * (kTuning.least_spare_price + share * draw * draw);
  style.noise = random_.chance(kTuning.noisy) ? random_.unit() : 0;
  style.blindness = random_.chance(kTuning.blind) ? 0.3 * random_.unit() : 0;
  style.joins_loose = random_.chance(kTuning.joins_loose);
  style.patience = static_cast<int>(kTuning.patience / (kTuning.patience_spread + random_.unit()));
  style.pull = region_.rules.price(0) * (1 - (1 - kTuning.least_pull) * random_.unit());
  style.effort = 2 * style.patience + static_cast<int>(std::min(
                                          kTuning.effort_per_edit * static_cast<double>(forest_.pending_edits()), 1e5));
  style.salt = random_.next();
  return style;
}

void RouteEditor::order_loose_routes() {
  enum Rule { kRandom, kLightFirst, kHeavyFirst, kFarFirst, kNearFirst };
  // A rule is as likely as it is frequent here.
  static const std::vector<Rule> kRules{kRandom,     kRandom,     kRandom,     kRandom,     kLightFirst,
                                        kLightFirst, kLightFirst, kLightFirst, kHeavyFirst, kHeavyFirst,
                                        kHeavyFirst, kFarFirst,   kNearFirst,  kNearFirst};
  const Rule rule = random_.pick(kRules);
  ranked_.clear();
  for (const int route : loose_) {
    if (!forest_.is_loose(route)) continue;
    const double distance = region_.to_sink[forest_.cell(forest_.route(route).root).node];
    const auto demand = static_cast<double>(forest_.route(route).demand);
    const double chance = random_.unit();
    const std::array<double, 5> ranks{chance, demand * (1 + chance), -demand * (1 + 0.2 * chance), -distance, distance};
    ranked_.emplace_back(ranks[rule], route);
  }
  std::sort(ranked_.begin(), ranked_.end());
  loose_.clear();
}

bool RouteEditor::reconnect(double ceiling) {
  order_loose_routes();
  if (ranked_.empty()) return false;
  const PathStyle style = draw_style(forest_.route(ranked_.front().second).load);
  // A route that is joined while loose has its own turn still to come.
  return std::all_of(ranked_.begin(), ranked_.end(),
                     [&](const auto& entry) { return connect(entry.second, ceiling, style); });
}

bool RouteEditor::connect(int route, double ceiling, const PathStyle& style) {
  // Cuts and joins may have left a bare path at its top.
  cut(forest_.route(route).root);
  if (!loose_.empty()) {
    route = loose_.back();
    loose_.clear();
  }
  forest_.list_subtree(forest_.route(route).root, cells_);
  if (!finder_.find(
          cells_,
          {forest_.route(route).load, route, !random_.chance(kTuning.own_route), ceiling - forest_.loads().cost()},
          style))
    return false;
  graft(route, finder_.end_route());
  return true;
}

bool RouteEditor::reroute_together(const std::vector<int>& cells, double ceiling) {
  std::vector<std::pair<int, int>> pieces;  // A loose route, and the route that it came from.
  Amount load = 0;
  for (const int cell : cells) {
    const RouteForest::Cell top = forest_.cell(cell);
    if (!forest_.list_subtree(cell, cells_, kLargestPiece)) return false;
    pieces.emplace_back(forest_.split(cells_), top.route);
    forest_.prune(top.parent);
    load += forest_.route(top.route).load;
  }
  if (!finder_.find({cells.front()}, {load, pieces.front().first, false, ceiling - forest_.loads().cost()},
                    draw_style(load)))
    return false;
  for (const auto& [piece, origin] : pieces) graft(piece, forest_.route(origin).root == kNone ? kNone : origin);
  return true;
}

/// Moves a loose route's terminals onto another route, or a new one, by way of the path that was just found.
/// Each terminal stops at its first node of the receiving route, so no cycle and no bare branch can arise.
void RouteEditor::graft(int route, int onto) {
  forest_.list_subtree(forest_.route(route).root, cells_);
  int start = finder_.end_node();
  while (finder_.edge_into(start) != kNone) start = region_.opposite(finder_.edge_into(start), start);
  for (const int cell : cells_) toward_[forest_.cell(cell).node] = forest_.cell(cell).edge;
  for (int cell = forest_.find_cell(route, start); forest_.cell(cell).parent != kNone;
       cell = forest_.cell(cell).parent) {
    toward_[forest_.cell(forest_.cell(cell).parent).node] = forest_.cell(cell).edge;
  }
  for (int node = finder_.end_node(); node != start;) {
    const int edge = finder_.edge_into(node);
    toward_[node = region_.opposite(edge, node)] = edge;
  }

  terminals_.clear();
  for (auto cell = cells_.rbegin(); cell != cells_.rend(); ++cell) {
    if (forest_.cell(*cell).terminal != kNone) {
      terminals_.push_back(forest_.cell(*cell).terminal);
      forest_.unserve(*cell);
    }
    forest_.remove_leaf(*cell);
  }

  grafted_.clear();
  if (onto == kNone) {
    grafted_.add(Region::kSink);
    cell_at_[Region::kSink] = forest_.add_route(Region::kSink, forest_.route(route).load);
  }
  for (const int terminal : terminals_) {
    int node = region_.terminals[terminal].node;
    while (grafted_.add(node) && (onto == kNone || (cell_at_[node] = forest_.find_cell(onto, node)) == kNone)) {
      path_.push_back(node);
      node = region_.opposite(toward_[node], node);
    }
    int cell = cell_at_[node];
    for (; !path_.empty(); path_.pop_back()) {
      cell = cell_at_[path_.back()] = forest_.add_cell(path_.back(), toward_[path_.back()], cell);
    }
    forest_.serve(cell, terminal);
  }
}

}  // namespace treeroute
