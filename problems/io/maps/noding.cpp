#include "io/maps/noding.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>
#include <unordered_map>
#include <utility>

#include "graph/disjoint_sets.hpp"
#include "io/draft/bends.hpp"
#include "io/maps/tuning.hpp"
#include "io/text/numbers.hpp"

namespace treeroute {
namespace {

constexpr std::size_t kListedJoins = 3;

/// Lines this near to each other touch. A wider --snap closes the gaps at their ends, but must not make one of two
/// streets that run side by side.
double touching_metres(double snap_metres) {
  return std::min(snap_metres, kMapTuning.snap_metres);
}

/// Joins lines by short links, which are further lines.
class LineJoiner {
 public:
  LineJoiner(LineWork& work, double metres)
      : work_(work),
        ground_(work.ground()),
        metres_(metres),
        reach_(metres),
        index_(work.index([&](const LineWork::Segment& segment) { return !work.off_ground(segment); })),
        done_(work.vertex_count(), false) {}

  /// Gives a note, or "".
  std::string snap(bool inner_vertices) {
    const std::vector<LineWork::Segment>& segments = work_.segments();
    for (std::size_t id = 0; id < segments.size(); ++id) {
      if (work_.off_ground(segments[id])) continue;
      if (id == 0 || segments[id - 1].line != segments[id].line) snap_vertex(segments[id].from, segments[id].line);
      if (id + 1 == segments.size() || segments[id + 1].line != segments[id].line)
        snap_vertex(segments[id].to, segments[id].line);
    }
    reach_ = touching_metres(metres_);
    for (std::size_t id = 0; inner_vertices && id < segments.size(); ++id)
      snap_vertex(segments[id].to, segments[id].line);
    return note();
  }

  /// Gives their number.
  std::size_t join_crossings() {
    std::size_t count = 0;
    std::vector<SegmentIndex::Crossing> crossings;
    for (int id = 0; index_ && id < static_cast<int>(work_.segments().size()); ++id) {
      const LineWork::Segment& segment = work_.segments()[id];
      if (work_.off_ground(segment)) continue;
      index_->crossing(work_.flat(segment.from), work_.flat(segment.to), crossings);
      if (!afford(crossings.size())) throw InputError("the lines cross too often to be joined there");
      for (const auto& [other, share, own_share] : crossings) {
        if (other < id) continue;
        const int vertex = work_.cut(id, own_share);
        const int twin = work_.cut(other, share, vertex);
        if (twin != vertex) joins_.push_back({vertex, twin, 0, segment.line});
        ++count;
      }
    }
    return count;
  }

  /// False if there are none.
  bool add_links(double rate) {
    for (const Join& link : joins_)
      work_.add_line({link.end, link.target}, {rate * link.metres, 0}, work_.terms_of(link.line));
    return !joins_.empty();
  }

 private:
  struct Join {
    int end;
    int target;
    double metres;
    /// The line that it extends, and whose terms it has.
    int line;
  };

  bool afford(std::size_t hits) {
    allowance_ += kMapTuning.most_hits_an_end;
    if (hits > allowance_) return false;
    allowance_ -= hits;
    return true;
  }

  void snap_vertex(int vertex, int line) {
    if (done_[vertex]) return;
    done_[vertex] = true;
    // The slack lets --snap 0 join a vertex that lies on a line but for rounding.
    radius_ = (reach_ + 1e-6) * ground_.flat_metre(work_.at(vertex));
    index_->within(work_.flat(vertex), radius_, hits_);
    if (!afford(hits_.size())) throw InputError(fmt::format("--snap {} is too wide for so dense a map", metres_));
    const auto touches = [&](const SegmentIndex::Hit& hit) {
      return work_.segments()[hit.id].from == vertex || work_.segments()[hit.id].to == vertex;
    };
    if (!std::all_of(hits_.begin(), hits_.end(), touches)) join(vertex, line);
  }

  /// Links the vertex to the nearest of each group of segments that does not already meet it within the radius.
  void join(int end, int line) {
    const auto own = static_cast<int>(hits_.size());
    DisjointSets groups(hits_.size() + 1);
    std::unordered_map<int, int> holder{{end, own}};
    const Point centre = work_.flat(end);
    const auto meet = [&](int hit, int vertex) {
      const Point point = work_.flat(vertex);
      if (std::hypot(point.x - centre.x, point.y - centre.y) > radius_) return;
      groups.unite(hit, holder.try_emplace(vertex, hit).first->second);
    };
    for (int hit = 0; hit < own; ++hit) {
      const LineWork::Segment& segment = work_.segments()[hits_[hit].id];
      meet(hit, segment.from);
      meet(hit, segment.to);
      const auto [first, last] = linked_.equal_range(hits_[hit].id);
      std::for_each(first, last, [&](const auto& entry) { meet(hit, entry.second); });
    }
    for (int hit = 0; hit < own; ++hit) {
      const auto [id, share, distance] = hits_[hit];
      if (!groups.unite(hit, own)) continue;
      const int target = work_.cut(id, share);
      work_.pin(end);
      joins_.push_back({end, target, ground_.metres(work_.at(end), work_.at(target)), line});
      linked_.emplace(id, end);
    }
  }

  std::string note() {
    if (joins_.empty()) return "";
    std::stable_sort(joins_.begin(), joins_.end(), [](const Join& a, const Join& b) { return a.metres > b.metres; });
    std::vector<std::string> widest;
    for (std::size_t i = 0; i < std::min(kListedJoins, joins_.size()); ++i) {
      widest.push_back(spelled_length(joins_[i].metres) + " at " + ground_.spelled(work_.at(joins_[i].end)));
    }
    return fmt::format("vertices joined to a line within {} m (--snap): {}; the widest gaps: {}", metres_,
                       joins_.size(), fmt::join(widest, "; "));
  }

  LineWork& work_;
  const Ground& ground_;
  double metres_;
  double reach_;  // Of the vertices that are being snapped, in metres.
  std::unique_ptr<SegmentIndex> index_;
  std::vector<bool> done_;
  std::size_t allowance_ = kMapTuning.free_hits;
  double radius_ = 0;
  std::vector<SegmentIndex::Hit> hits_;
  std::vector<Join> joins_;
  std::unordered_multimap<int, int> linked_;  // The vertices that have joined each segment.
};

/// Finds the stretches that are drawn twice. Once joined, they are two straight edges whose ends are linked.
/// Where their terms differ, or they hold built capacity, both stay, on one course.
class OverlapRemover {
 public:
  OverlapRemover(Draft& draft, const Ground& ground, const Noding& noding)
      : draft_(draft),
        ground_(ground),
        weighted_(noding.weighted),
        near_(touching_metres(noding.snap_metres) + 1e-3),
        spots_(draft.nodes.size()),
        is_link_(draft.edges.size()),
        removed_(draft.edges.size(), false) {
    for (std::size_t edge = 0; edge < draft.edges.size(); ++edge) {
      is_link_[edge] = edge_metres(draft, edge, ground) <= near_;
      if (is_link_[edge]) spots_.unite(draft.edges[edge].u, draft.edges[edge].v);
    }
  }

  /// Gives the length that is removed.
  double run() {
    std::vector<std::pair<std::pair<int, int>, int>> straight;
    for (int edge = 0; edge < static_cast<int>(draft_.edges.size()); ++edge) {
      const int from = spots_.find(draft_.edges[edge].u);
      const int to = spots_.find(draft_.edges[edge].v);
      if (from != to && is_straight(edge)) straight.emplace_back(std::minmax(from, to), edge);
    }
    std::sort(straight.begin(), straight.end());
    double metres = 0;
    for (std::size_t at = 1, kept = 0; at < straight.size(); ++at) {
      int spare = straight[at].second;
      if (straight[at].first != straight[kept].first || !run_together(straight[kept].second, spare)) {
        kept = at;
        continue;
      }
      const GivenEdgeTerms terms = draft_.terms_of(spare);
      if (!terms.built.is_zero() || !(terms == draft_.terms_of(straight[kept].second))) {
        make_twin(spare, straight[kept].second);
        continue;
      }
      if (weighted_ && draft_.edges[spare].weight < draft_.edges[straight[kept].second].weight)
        spare = straight[std::exchange(kept, at)].second;
      removed_[spare] = true;
      metres += edge_metres(draft_, spare, ground_);
    }
    if (metres > 0) remove_with_loose_links();
    return metres;
  }

 private:
  bool close(Point a, Point b) const { return ground_.metres(a, b) <= 2 * near_; }
  Point from(int edge) const { return draft_.points[draft_.edges[edge].u]; }
  Point to(int edge) const { return draft_.points[draft_.edges[edge].v]; }

  bool is_straight(int edge) const {
    const auto at_an_end = [&](Point bend) { return close(bend, from(edge)) || close(bend, to(edge)); };
    return !std::isnan(draft_.edges[edge].weight) &&
           std::all_of(draft_.bends[edge].begin(), draft_.bends[edge].end(), at_an_end);
  }

  bool run_together(int a, int b) const {
    return (close(from(a), from(b)) && close(to(a), to(b))) || (close(from(a), to(b)) && close(to(a), from(b)));
  }

  /// The edge keeps its direction.
  void make_twin(int edge, int kept) {
    WeightedEdge& twin = draft_.edges[edge];
    const WeightedEdge& model = draft_.edges[kept];
    const bool same_way = spots_.find(twin.u) == spots_.find(model.u);
    twin = {same_way ? model.u : model.v, same_way ? model.v : model.u, weighted_ ? twin.weight : model.weight};
    draft_.bends[edge] = draft_.bends[kept];
    if (!same_way) std::reverse(draft_.bends[edge].begin(), draft_.bends[edge].end());
  }

  /// Also removes the links and nodes that served only the removed edges.
  void remove_with_loose_links() {
    std::vector<int> degree(draft_.nodes.size(), 0);
    std::vector<bool> touched(draft_.nodes.size(), false);
    for (std::size_t edge = 0; edge < draft_.edges.size(); ++edge) {
      for (const int end : {draft_.edges[edge].u, draft_.edges[edge].v}) {
        degree[end] += removed_[edge] ? 0 : 1;
        touched[end] = touched[end] || removed_[edge];
      }
    }
    for (std::size_t edge = 0; edge < draft_.edges.size(); ++edge) {
      const auto [u, v, weight] = draft_.edges[edge];
      if (!is_link_[edge] || !((touched[u] && degree[u] == 1) || (touched[v] && degree[v] == 1))) continue;
      removed_[edge] = true;
      --degree[u];
      --degree[v];
    }
    remove_edges(draft_, removed_);
    std::vector<int> unused;
    for (int node = 0; node < draft_.nodes.size(); ++node) {
      if (degree[node] == 0) unused.push_back(node);
    }
    if (!unused.empty()) draft_.remove_nodes(unused);
  }

  Draft& draft_;
  const Ground& ground_;
  bool weighted_;
  double near_;
  DisjointSets spots_;  // The nodes that links join.
  std::vector<bool> is_link_;
  std::vector<bool> removed_;
};

}  // namespace

double snap_metres(const MapOptions& options) {
  return options.snap.empty() ? kMapTuning.snap_metres : parse_weight(options.snap);
}

std::vector<std::string> make_street_edges(LineWork& work, const Noding& noding, Draft& draft) {
  std::vector<std::string> notes;
  bool linked = false;
  {
    LineJoiner joiner(work, noding.snap_metres);
    if (std::string note = joiner.snap(noding.inner_vertices); !note.empty()) notes.push_back(as_detail(note));
    if (noding.crossings)
      notes.push_back(as_detail(fmt::format("crossings at which lines are joined: {}", joiner.join_crossings())));
    linked = joiner.add_links(noding.link_rate);
  }
  work.make_edges(draft, "junction-");
  const double twice = linked ? OverlapRemover(draft, work.ground(), noding).run() : 0;
  if (twice > 0) notes.push_back(as_detail("stretches that are drawn twice count once: " + spelled_length(twice)));
  return notes;
}

std::vector<std::pair<int, int>> crossing_pieces(const LineWork& work, const SegmentIndex& index, const Pieces& pieces,
                                                 const Draft& draft) {
  const auto piece_of = [&](const LineWork::Segment& segment) { return pieces.of_node[draft.edges[segment.line].u]; };
  std::set<std::pair<int, int>> pairs;
  std::vector<SegmentIndex::Crossing> crossings;
  for (const LineWork::Segment& segment : work.segments()) {
    if (piece_of(segment) == 0) continue;
    index.crossing(work.flat(segment.from), work.flat(segment.to), crossings);
    for (const SegmentIndex::Crossing& crossing : crossings) {
      const int other = piece_of(work.segments()[crossing.id]);
      if (other < piece_of(segment)) pairs.emplace(other, piece_of(segment));
    }
  }
  return {pairs.begin(), pairs.end()};
}

}  // namespace treeroute
