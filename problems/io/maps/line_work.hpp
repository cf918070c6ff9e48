#pragma once

#include <map>

#include "io/draft/draft.hpp"
#include "io/geometry/ground.hpp"

namespace treeroute {

/// Lines through shared vertices, which can be cut anywhere and then made into a draft's edges.
class LineWork {
 public:
  struct Segment {
    int from;
    int to;
    int line;
  };
  struct Line {
    /// Where there is none, its length. NaN where it is missing.
    std::optional<double> weight;
    /// In the file.
    std::int64_t source_line;
    /// True for a tunnel or a bridge.
    bool off_ground = false;
  };

  explicit LineWork(const Ground& ground) : ground_(ground) {}

  const Ground& ground() const { return ground_; }
  const std::vector<Segment>& segments() const { return segments_; }
  bool off_ground(const Segment& segment) const { return lines_[segment.line].off_ground; }
  GivenEdgeTerms terms_of(int line) const { return line < terms_.size() ? terms_[line] : GivenEdgeTerms(); }
  int vertex_count() const { return static_cast<int>(points_.size()); }
  bool is_node(int vertex) const { return nodes_[vertex] >= 0; }
  Point at(int vertex) const { return points_[vertex]; }
  /// Its place in the ground's plane.
  Point flat(int vertex) const { return flat_[vertex]; }

  /// Makes room for about so many vertices and segments.
  void reserve(std::size_t count);
  /// `node` is the draft's node that stands there, if any.
  int add_vertex(Point point, int node = kNone);
  /// Gives the vertex of each point. Equal points are one vertex, where edges end.
  std::vector<int> add_shared_vertices(const std::vector<Point>& points);
  void add_line(const std::vector<int>& vertices, const Line& line, const GivenEdgeTerms& terms = {});
  /// Adds the draft's network to line work that is empty, so that vertex i is node i, and line i is edge i.
  void trace(const Draft& draft);
  /// Has a cut of a line cut its twins too. `courses` has a number for each line that only its twins share.
  void bind_twins(const std::vector<int>& courses);
  /// Makes edges end at this vertex. They do at the ends of each line.
  void pin(int vertex) { nodes_[vertex] = std::max(nodes_[vertex], kPinned); }
  /// The pinned vertex this far along a segment. Where there is none yet, `spare` stands there, or else a new one.
  int cut(int segment, double share, int spare = kNone);
  Point place_on(int segment, double share) const;

  /// An index of the segments that pass a test and whose ends are known, or null if there are none.
  template <class Test>
  std::unique_ptr<SegmentIndex> index(const Test& wanted) const {
    std::vector<SegmentIndex::Segment> flat;
    flat.reserve(segments_.size());
    for (int id = 0; id < static_cast<int>(segments_.size()); ++id) {
      const Segment& segment = segments_[id];
      if (!at(segment.from).known() || !at(segment.to).known() || !wanted(segment)) continue;
      flat.push_back({flat_[segment.from], flat_[segment.to], id});
    }
    return flat.empty() ? nullptr : std::make_unique<SegmentIndex>(flat);
  }

  /// Replaces the draft's edges by the runs between pinned vertices, which have their line's terms and share its weight
  /// by length. New nodes are named by the prefix and a number. `middles` gets a place inside each edge, as a segment's
  /// number plus a share.
  void make_edges(Draft& draft, std::string_view prefix, std::vector<double>* middles = nullptr);

 private:
  static constexpr int kBend = -3;
  static constexpr int kPinned = -2;

  void add_runs(const std::vector<int>& course, int id, Draft& draft, std::string_view prefix);
  int node_at(int vertex, Draft& draft, std::string_view prefix);

  Ground ground_;
  std::vector<Point> points_;
  std::vector<Point> flat_;
  std::vector<int> nodes_;  // Or kBend or kPinned.
  std::vector<Segment> segments_;
  std::vector<Line> lines_;
  std::vector<GivenEdgeTerms> terms_;  // By line, as far as it goes.
  std::map<std::pair<int, double>, int> cuts_;
  std::unordered_map<int, int> next_twin_;  // The segments on one course, in a ring.
  std::int64_t last_number_ = 0;
};

/// The connected parts of a draft's network, by the lengths of their edges.
struct Pieces {
  /// `links` join pieces as edges of no length would.
  Pieces(const Draft& draft, const Ground& ground, const std::vector<WeightedEdge>& links = {});

  /// Whether it is long enough for a sink, or the end of an existing line, to join it.
  bool is_long(std::size_t piece) const;

  /// Each node's piece. They are numbered from the longest down.
  std::vector<int> of_node;
  std::vector<double> metres;
  std::vector<int> first_node;
};

/// "12.3 m" or "45.6 km".
std::string spelled_length(double metres);

/// How to measure on a draft that has coordinates.
Ground ground_of(const Draft& draft);

/// The edge's length along its bends, or 0 if an end has no place.
double edge_metres(const Draft& draft, std::size_t edge, const Ground& ground);

}  // namespace treeroute
