#include <fmt/format.h>

#include <array>
#include <map>

#include "graph/disjoint_sets.hpp"
#include "verify/segments.hpp"
#include "verify/site_rules.hpp"
#include "verify/verifier.hpp"

namespace treeroute {
namespace {

/// Cables are cut into segments at their bends. A vertex is a node or a bend. The segments that touch one cable hang
/// together by the vertices that lie on it, and no such group may have ends on both its sides.
class CrossingCheck {
 public:
  CrossingCheck(const Instance& instance, const std::vector<int>& edges)
      : instance_(instance), network_(*instance.network), tolerance_(instance.site->tolerance) {
    int next_bend = network_.node_count();
    for (const int edge : edges) {
      const Site::Line course = instance.site->course(network_, edge);
      for (std::size_t at = 1; at < course.size(); ++at) {
        const int from = at == 1 ? network_.u(edge) : parts_.back().to;
        parts_.push_back({edge, from, at + 1 == course.size() ? network_.v(edge) : next_bend++});
        segments_.push_back({course[at - 1], course[at]});
      }
    }
  }

  void check() {
    for_near_segments(segments_, tolerance_, [&](int first, int second) {
      if (parts_[first].edge == parts_[second].edge) return;
      if (straddles(first, second) && straddles(second, first))
        throw Fault(fmt::format("cable {} crosses cable {}", cable_name(first), cable_name(second)));
      find_touches(first, second);
      find_touches(second, first);
    });
    check_groups();
  }

 private:
  /// What a segment is part of, and its two vertices.
  struct Part {
    int edge;
    int from;
    int to;
  };
  /// Another cable's segment touches a segment.
  struct Contact {
    int segment;
    int other;
    /// The other's vertex there, or kNone.
    int vertex;
    /// The sides of the other's ends.
    std::array<int, 2> sides;
  };

  bool is_bend(int vertex) const { return vertex >= network_.node_count(); }
  std::string cable_name(int segment) const {
    const int edge = parts_[segment].edge;
    return (*instance_.names)[network_.u(edge)] + "-" + (*instance_.names)[network_.v(edge)];
  }

  /// 1 for the left, -1 for the right, and 0 in the line.
  int side(const Segment& segment, Site::Place place) const {
    const double offset = segment.offset(place);
    return std::abs(offset) <= tolerance_ ? 0 : offset > 0 ? 1 : -1;
  }
  bool straddles(int segment, int other) const {
    return side(segments_[segment], segments_[other].from) * side(segments_[segment], segments_[other].to) < 0;
  }
  bool passes_over(const Segment& segment, Site::Place place) const {
    return side(segment, place) == 0 &&
           std::max(span_between(place, segment.from), span_between(place, segment.to)) < segment.length;
  }
  bool is_at_bend(int vertex, Site::Place bend, Site::Place place) const {
    return is_bend(vertex) && span_between(bend, place) <= tolerance_;
  }

  /// The side as seen from the bend at which a segment starts: the left is the angle from the way on to the way back.
  int side_at_bend(int segment, Site::Place place) const {
    const Segment& onward = segments_[segment];
    const Segment back{onward.from, segments_[segment - 1].from};
    for (const Segment& way : {onward, back}) {
      if (side(way, place) == 0 && way.progress(place) >= -tolerance_) return 0;
    }
    const auto angle = [&](Site::Place toward) {
      const double signed_angle = std::atan2(onward.offset(toward), onward.progress(toward));
      return signed_angle < 0 ? signed_angle + 2 * M_PI : signed_angle;
    };
    return angle(place) < angle(back.to) ? 1 : -1;
  }

  /// A bend belongs to the segment that starts there.
  void find_touches(int segment, int other) {
    const Segment& own = segments_[segment];
    const Segment& theirs = segments_[other];
    const auto touch_at_bend = [&](int vertex) {
      contacts_.push_back(
          {segment, other, vertex, {side_at_bend(segment, theirs.from), side_at_bend(segment, theirs.to)}});
    };
    for (const auto& [vertex, place] :
         {std::pair(parts_[other].from, theirs.from), std::pair(parts_[other].to, theirs.to)}) {
      if (is_at_bend(parts_[segment].from, own.from, place)) {
        touch_at_bend(vertex);
      } else if (passes_over(own, place) && !is_at_bend(parts_[segment].to, own.to, place)) {
        contacts_.push_back({segment, other, vertex, {side(own, theirs.from), side(own, theirs.to)}});
      }
    }
    if (is_bend(parts_[segment].from) && passes_over(theirs, own.from)) touch_at_bend(kNone);
  }

  void check_groups() const {
    // The first contact of each cable with each other segment, and with each vertex.
    std::map<std::pair<int, int>, int> by_segment;
    std::map<std::pair<int, int>, int> by_vertex;
    DisjointSets groups(contacts_.size());
    for (int at = 0; at < static_cast<int>(contacts_.size()); ++at) {
      const Contact& contact = contacts_[at];
      const int edge = parts_[contact.segment].edge;
      groups.unite(at, by_segment.try_emplace({edge, contact.other}, at).first->second);
      if (contact.vertex != kNone) groups.unite(at, by_vertex.try_emplace({edge, contact.vertex}, at).first->second);
    }
    std::vector<int> side_of_group(contacts_.size(), 0);
    for (int at = 0; at < static_cast<int>(contacts_.size()); ++at) {
      const Contact& contact = contacts_[at];
      int& known = side_of_group[groups.find(at)];
      for (const int found : contact.sides) {
        if (known * found < 0) throw Fault(swapped_sides(contact));
        if (found != 0) known = found;
      }
    }
  }

  std::string swapped_sides(const Contact& contact) const {
    if (contact.vertex != kNone && !is_bend(contact.vertex)) {
      return fmt::format("cable {} crosses other cables at {}", cable_name(contact.segment),
                         (*instance_.names)[contact.vertex]);
    }
    return fmt::format("cable {} crosses cable {} at a bend", cable_name(contact.segment), cable_name(contact.other));
  }

  const Instance& instance_;
  const Network& network_;
  double tolerance_;
  /// Those of one cable follow each other.
  std::vector<Segment> segments_;
  std::vector<Part> parts_;
  std::vector<Contact> contacts_;
};

}  // namespace

void verify_uncrossed(const Instance& instance, const std::vector<int>& edges) {
  CrossingCheck(instance, edges).check();
}

}  // namespace treeroute
