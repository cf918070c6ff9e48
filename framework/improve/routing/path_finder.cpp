#include "improve/routing/path_finder.hpp"

namespace treeroute {
namespace {

/// Settling a node takes about as long as this many arc scans.
constexpr int kWorkPerNode = 8;
/// Thousands of routes may pass a node of a trunk. Those that were edited last are the ones that are seen.
constexpr int kMostRoutesSeen = 24;

/// A number in [0, 1) that depends on nothing but its arguments.
double scatter(int item, std::uint64_t salt) {
  const std::uint64_t mixed = (static_cast<std::uint64_t>(item) + salt) * 0x9e3779b97f4a7c15U;
  return static_cast<double>(static_cast<std::uint32_t>(((mixed ^ (mixed >> 29)) * 0xbf58476d1ce4e5b9U) >> 32)) *
         0x1p-32;
}

}  // namespace

PathFinder::PathFinder(const Region& region, RouteForest& forest)
    : region_(region), forest_(forest), labels_(region.node_count()) {}

bool PathFinder::find(const std::vector<int>& cells, const PathRequest& request, const PathStyle& style) {
  if (reached_ > UINT32_MAX - 4) {
    for (Label& label : labels_) label.stamp = 0;
    reached_ = 0;
  }
  reached_ += 2;
  heap_.clear();
  sink_price_ = kInfinity;
  for (const int cell : cells) {
    labels_[forest_.cell(cell).node] = {0, 0, kNone, reached_};
    heap_.push(0, forest_.cell(cell).node);
  }
  const Rules& rules = region_.rules;
  const bool may_join = request.may_join && rules.unit == LoadUnit::kTrees;
  double pull = 0;
  for (int settled = -static_cast<int>(cells.size()); !heap_.empty() && settled < style.effort;) {
    end_node_ = heap_.pop().item;
    if (labels_[end_node_].stamp != reached_) continue;
    ++labels_[end_node_].stamp;
    forest_.add_work(kWorkPerNode);
    if (end_node_ == Region::kSink) {
      // A route of its own costs the same and keeps more room. With no limit on room, there is only one route.
      const bool one_route = rules.unit == LoadUnit::kTrees && rules.route_capacity == kUnlimited;
      const int root = forest_.first_cell_at(end_node_);
      end_route_ = one_route && root != kNone ? forest_.cell(root).route : kNone;
      return true;
    }
    if (may_join && (end_route_ = route_with_room(end_node_, request, style)) != kNone) return true;
    if (rules.disjoint && is_taken(end_node_, request.route)) continue;
    relax_arcs(end_node_, request, style, pull);
    if (++settled == style.patience) turn_to_sink(pull = style.pull);
  }
  return false;
}

int PathFinder::route_with_room(int node, const PathRequest& request, const PathStyle& style) {
  const Amount fullest = region_.rules.route_capacity - forest_.route(request.route).demand;
  int best = kNone;
  int looks = 0;
  for (int cell = forest_.first_cell_at(node); cell != kNone && looks++ < kMostRoutesSeen;
       cell = forest_.cell(cell).next_here) {
    forest_.add_work(2);
    const int route = forest_.cell(cell).route;
    const Amount demand = forest_.route(route).demand;
    if (demand > fullest || route == request.route || (!style.joins_loose && forest_.is_loose(route))) continue;
    if (best != kNone && demand <= forest_.route(best).demand) continue;
    if (scatter(route, style.salt + reached_ * std::uint64_t{7919}) >= style.blindness) best = route;
  }
  return best;
}

bool PathFinder::is_taken(int node, int route) const {
  const int cell = forest_.first_cell_at(node);
  return cell != kNone && forest_.cell(cell).route != route;
}

void PathFinder::relax_arcs(int node, const PathRequest& request, const PathStyle& style, double pull) {
  const Label from = labels_[node];
  const Span<Arc> arcs = region_.arcs(node);
  forest_.add_work(arcs.size());
  for (const Arc& arc : arcs) {
    const double extra = forest_.loads().extra_cost(arc.edge, request.load);
    const double cost = from.cost + extra;
    if (cost > request.budget) continue;
    double price = extra + style.spare_price * arc.weight;
    if (style.noise > 0) price *= 1 + style.noise * scatter(arc.edge, style.salt);
    price += from.price;
    Label& to = labels_[arc.head];
    if (price > sink_price_ || to.stamp > reached_ || (to.stamp == reached_ && to.price <= price)) continue;
    to = {price, cost, arc.edge, reached_};
    if (arc.head == Region::kSink) sink_price_ = price;
    heap_.push(pull > 0 ? price + pull * region_.to_sink[arc.head] : price, arc.head);
  }
}

void PathFinder::turn_to_sink(double pull) {
  open_.clear();
  while (!heap_.empty()) open_.push_back(heap_.pop().item);
  for (const int node : open_) heap_.push(labels_[node].price + pull * region_.to_sink[node], node);
}

}  // namespace treeroute
