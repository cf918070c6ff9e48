#include "geometry/conflicts.hpp"

#include <stdexcept>

#include "geometry/meeting.hpp"
#include "support/ranges.hpp"

namespace treeroute {
namespace {

std::vector<int> distinct_real_edges(const Instance& instance, std::vector<int> edges) {
  remove_where(edges, [&](int edge) { return instance.is_sink_edge(edge); });
  std::sort(edges.begin(), edges.end());
  edges.erase(std::unique(edges.begin(), edges.end()), edges.end());
  return edges;
}

std::vector<Site::Line> courses_of(const Instance& instance, const std::vector<int>& edges) {
  std::vector<Site::Line> courses;
  courses.reserve(edges.size());
  for (const int edge : edges) courses.push_back(instance.site->course(*instance.network, edge));
  return courses;
}

}  // namespace

Conflicts::Conflicts(const Instance& instance, std::vector<int> candidate_edges)
    : network_(instance.network),
      tolerance_(instance.site->tolerance),
      first_sink_edge_(instance.first_sink_edge),
      edges_(distinct_real_edges(instance, std::move(candidate_edges))),
      courses_(courses_of(instance, edges_)),
      is_found_(edges_.size()),
      found_(edges_.size()),
      candidate_of_(network_->edge_count(), kNone),
      grid_(courses_, tolerance_) {
  for (int candidate = 0; candidate < static_cast<int>(edges_.size()); ++candidate)
    candidate_of_[edges_[candidate]] = candidate;
}

const Conflicts::OfEdge& Conflicts::of(int edge) const {
  static const OfEdge none;
  if (edge >= first_sink_edge_) return none;
  const int candidate = candidate_of_[edge];
  if (candidate == kNone) throw std::logic_error("the crossings of an edge that is no candidate are asked for");
  std::call_once(is_found_[candidate], [&] { found_[candidate] = find(candidate); });
  return found_[candidate];
}

Conflicts::OfEdge Conflicts::find(int candidate) const {
  OfEdge conflicts;
  for (const int other : grid_.near(courses_[candidate])) {
    if (other == candidate) continue;
    const int edge = edges_[other];
    const Meeting below = meet(courses_[candidate], courses_[other], tolerance_);
    const Meeting above = below.crosses ? below : meet(courses_[other], courses_[candidate], tolerance_);
    if (above.crosses) {
      conflicts.crossed.push_back(edge);
      continue;
    }
    if (above.touches()) conflicts.overpasses.push_back({edge, above.first_sides | above.second_sides});
    const int u = network_->u(edge);
    const int v = network_->v(edge);
    if (below.joins || below.first_sides != 0)
      conflicts.contacts.push_back({edge, u, below.first_sides, below.joins ? v : u});
    if (below.joins || below.second_sides != 0)
      conflicts.contacts.push_back({edge, v, below.second_sides, below.joins ? u : v});
  }
  std::stable_sort(conflicts.contacts.begin(), conflicts.contacts.end(),
                   [](const Contact& a, const Contact& b) { return a.node < b.node; });
  conflicts.crossed.shrink_to_fit();
  return conflicts;
}

}  // namespace treeroute
