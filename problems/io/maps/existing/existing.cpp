#include "io/maps/existing/existing.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "io/maps/existing/matching.hpp"
#include "io/maps/noding.hpp"
#include "io/maps/places/places.hpp"
#include "io/maps/tuning.hpp"
#include "io/tables/terms.hpp"

namespace treeroute {
namespace {

/// Lays one layer on the network as it stands.
class ExistingOverlay {
 public:
  /// See ExistingLines for `street_nodes` and `main_nodes`.
  ExistingOverlay(int street_nodes, const std::vector<int>& main_nodes, const ReadOptions& options, Draft& draft)
      : draft_(draft), ground_(ground_of(draft)), work_(ground_), rate_(weight_of_a_metre(options, draft)) {
    work_.trace(draft);
    matcher_.emplace(work_, std::max(kMapTuning.along_metres, snap_metres(options.map)));
    std::vector<bool> is_place(draft.nodes.size(), false);
    for (const NodeDemand& terminal : draft.terminals) is_place[terminal.node] = terminal.node >= street_nodes;
    for (const int sink : draft.sinks) is_place[sink] = sink >= street_nodes;
    const Pieces pieces(draft, ground_);
    std::vector<bool> is_main(pieces.metres.size(), false);
    for (const int node : main_nodes) is_main[pieces.of_node[node]] = true;
    for (const WeightedEdge& edge : draft.edges) on_main_piece_.push_back(is_main[pieces.of_node[edge.u]]);
    const auto is_drop = [&](const LineWork::Segment& segment) {
      return is_place[draft.edges[segment.line].u] || is_place[draft.edges[segment.line].v];
    };
    drops_ = work_.index(is_drop);
    streets_ = work_.index([&](const LineWork::Segment& segment) {
      return on_main_piece_[segment.line] && !is_drop(segment) && !work_.off_ground(segment);
    });
  }

  void lay(const ExistingLayer& layer) {
    for (const ExistingLine& line : layer.lines) {
      const std::vector<MatchedWay> ways = matcher_->match(line.course, node_named(line.from), node_named(line.to));
      for (const MatchedWay& way : ways) add_way(way, line);
      join(ways.front().first);
      join(ways.back().last);
    }
    std::vector<double> middles;
    work_.make_edges(draft_, "joint-", &middles);
    if (layer.is_plan) draft_.earlier_routes = routes_in_nodes(layer.routes);
    mark(middles, layer.is_plan);
    draft_.note(fmt::format("{}: cables {}, empty ducts {}; {} of these run along the network, and {} apart from it",
                            layer.name, spelled_length(cable_metres_), spelled_length(duct_metres_),
                            spelled_length(cable_metres_ + duct_metres_ - apart_metres_),
                            spelled_length(apart_metres_)));
  }

 private:
  struct Mark {
    MatchedWay::Along part;
    const ExistingLine* line;
    /// True for a segment of the line's own edge, which has its terms already.
    bool apart;
  };

  /// Vertex i is node i.
  int node_named(const std::string& name) const { return draft_.known_node(name).value_or(kNone); }

  /// Without their edges.
  std::vector<EarlierRoute> routes_in_nodes(const std::vector<NamedRoute>& named) const {
    std::vector<EarlierRoute> routes;
    for (const auto& [sink, terminals] : named) {
      EarlierRoute& route = routes.emplace_back();
      route.sink = node_named(sink);
      for (const std::string& terminal : terminals) route.terminals.push_back(node_named(terminal));
    }
    return routes;
  }

  /// Lines that end at one point apart from the network share a vertex there.
  int end_vertex(const WayPoint& stop) {
    if (stop.on_network()) return work_.cut(stop.segment, stop.share);
    const auto [entry, is_new] = loose_ends_.try_emplace({stop.at.x, stop.at.y}, work_.vertex_count());
    if (is_new) work_.add_vertex(stop.at);
    return entry->second;
  }

  void add_way(const MatchedWay& way, const ExistingLine& line) {
    double& total = line.terms.built.is_zero() ? duct_metres_ : cable_metres_;
    end_vertex(way.first);
    end_vertex(way.last);
    for (const MatchedWay::Along& part : way.along) {
      marks_.push_back({part, &line, false});
      total += ground_.metres(work_.place_on(part.segment, part.from), work_.place_on(part.segment, part.to));
    }
    for (const std::vector<WayPoint>& stops : way.apart) {
      std::vector<int> vertices;
      double metres = 0;
      for (std::size_t at = 0; at < stops.size(); ++at) {
        const bool is_end = at == 0 || at + 1 == stops.size() || stops[at].on_network();
        vertices.push_back(is_end ? end_vertex(stops[at]) : work_.add_vertex(stops[at].at));
        if (at > 0) metres += ground_.metres(stops[at - 1].at, stops[at].at);
      }
      auto segment = static_cast<int>(work_.segments().size());
      work_.add_line(vertices, {rate_ * metres, 0}, line.terms);
      for (; segment < static_cast<int>(work_.segments().size()); ++segment)
        marks_.push_back({{segment, 0, 1}, &line, true});
      total += metres;
      apart_metres_ += metres;
    }
  }

  /// Adds a drop to the nearest street. If a building's own drop is nearer, it adds one to that too.
  void join(const WayPoint& end) {
    if (!streets_ || (end.on_network() && on_main_piece_[work_.segments()[end.segment].line])) return;
    const int vertex = end_vertex(end);
    if (!joined_.insert(vertex).second) return;
    const auto add_drop = [&](const SegmentIndex::Hit& hit) {
      const int tap = work_.cut(hit.id, hit.share);
      work_.add_line({vertex, tap}, {rate_ * ground_.metres(end.at, work_.at(tap)), 0}, {draft_.drop_trench, {}});
    };
    const SegmentIndex::Hit street = streets_->nearest(ground_.flat(end.at));
    add_drop(street);
    if (!drops_) return;
    if (const SegmentIndex::Hit drop = drops_->nearest(ground_.flat(end.at)); drop.distance < street.distance)
      add_drop(drop);
  }

  /// `middles` says where each edge lies in the line work.
  void mark(const std::vector<double>& middles, bool is_plan) {
    std::map<std::size_t, Decimal> built;
    for (const auto& [part, line, apart] : marks_) {
      const GivenEdgeTerms& terms = line->terms;
      // An edge is marked as a whole, by the one part that holds its middle.
      std::size_t edge = std::lower_bound(middles.begin(), middles.end(), part.segment + part.from) - middles.begin();
      for (; edge < middles.size() && middles[edge] < part.segment + part.to; ++edge) {
        for (const int route : line->routes)
          draft_.earlier_routes[route].edges.emplace_back(draft_.edges[edge].u, draft_.edges[edge].v);
        if (apart) continue;
        built[edge] = added_amounts(built[edge], terms.built);
        GivenEdgeTerms known = draft_.terms_of(edge);
        if (terms.trench) known.trench = std::min(*terms.trench, known.trench.value_or(kInfinity));
        draft_.set_edge_terms(edge, known);
      }
    }
    for (const auto& [edge, capacity] : built) {
      GivenEdgeTerms known = draft_.terms_of(edge);
      if (!is_plan) known.built = added_amounts(known.built, capacity);
      if (is_plan && capacity.to_double() > known.built.to_double()) known.built = capacity;
      draft_.set_edge_terms(edge, known);
    }
  }

  Draft& draft_;
  Ground ground_;
  LineWork work_;
  double rate_;
  std::optional<LineMatcher> matcher_;
  std::vector<bool> on_main_piece_;  // By line.
  std::unique_ptr<SegmentIndex> streets_;
  std::unique_ptr<SegmentIndex> drops_;
  std::map<std::pair<double, double>, int> loose_ends_;
  std::set<int> joined_;
  std::vector<Mark> marks_;
  double cable_metres_ = 0;
  double duct_metres_ = 0;
  double apart_metres_ = 0;
};

}  // namespace

ExistingLines::ExistingLines(const ReadOptions& options, Draft& draft)
    : options_(options), draft_(draft), street_nodes_(draft.nodes.size()) {
  if (options.map.existing_files.empty()) return;
  const auto is_placed = [&](const WeightedEdge& edge) {
    return draft.points[edge.u].known() && draft.points[edge.v].known();
  };
  if (draft.from_points || draft.points.empty() || std::none_of(draft.edges.begin(), draft.edges.end(), is_placed)) {
    throw InputError(
        "--existing needs a street map, or edges that have coordinates; --columns built=TITLE gives the capacities of "
        "other edges");
  }
  layers_ = read_existing(options, draft);
  draft.bends.resize(draft.edges.size());
  find_links();
}

void ExistingLines::find_links() {
  const Ground ground = ground_of(draft_);
  const Pieces pieces(draft_, ground);
  for (std::size_t piece = 0; piece < pieces.metres.size() && pieces.is_long(piece); ++piece)
    main_nodes_.push_back(pieces.first_node[piece]);
  if (main_nodes_.size() == 1) return;
  LineWork work(ground);
  work.trace(draft_);
  const auto node_of = [&](const LineWork::Segment& segment) { return draft_.edges[segment.line].u; };
  const std::unique_ptr<SegmentIndex> index = work.index([&](const LineWork::Segment& segment) {
    return pieces.is_long(pieces.of_node[node_of(segment)]) && !work.off_ground(segment);
  });
  if (!index) return;
  const auto nearest = [&](Point end) { return node_of(work.segments()[index->nearest(ground.flat(end)).id]); };
  for (const ExistingLayer& layer : layers_) {
    for (const ExistingLine& line : layer.lines) {
      if (line.is_drop) continue;  // It may have passed over the nearest piece.
      const int from = nearest(line.course.front());
      const int to = nearest(line.course.back());
      if (pieces.of_node[from] != pieces.of_node[to]) links_.push_back({from, to, 0});
    }
  }
}

void ExistingLines::lay() {
  for (const ExistingLayer& layer : layers_) ExistingOverlay(street_nodes_, main_nodes_, options_, draft_).lay(layer);
}

}  // namespace treeroute
