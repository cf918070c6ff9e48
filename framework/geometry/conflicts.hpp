#pragma once

#include <mutex>
#include <vector>

#include "geometry/line_grid.hpp"
#include "model/instance.hpp"

namespace treeroute {

/// Which candidate edges of an instance with a site are in each other's way. An edge's conflicts are found when they
/// are first asked for, since most long edges are never laid. Threads may share it.
class Conflicts {
 public:
  /// An edge with an end under a cable.
  struct Contact {
    int edge;
    int node;
    /// The sides of the cable to which the edge leaves that node.
    int sides;
    /// The edge's other end if it runs along the cable to there, else `node`.
    int joined;
  };
  /// A cable that passes over an end of an edge, and the sides to which that edge leaves.
  struct Overpass {
    int cable;
    int sides;
  };
  struct OfEdge {
    /// In ascending order.
    std::vector<int> crossed;
    /// The edges under this one, in order of node.
    std::vector<Contact> contacts;
    /// The cables among whose contacts this edge is.
    std::vector<Overpass> overpasses;
  };

  /// Sink edges may be among the candidates, and are in nobody's way.
  Conflicts(const Instance& instance, std::vector<int> candidate_edges);

  const Network& network() const { return *network_; }
  /// The edge must be a candidate.
  const OfEdge& of(int edge) const;

 private:
  OfEdge find(int candidate) const;

  std::shared_ptr<const Network> network_;
  double tolerance_;
  int first_sink_edge_;
  /// The candidates other than sink edges, in ascending order. The next three follow it.
  std::vector<int> edges_;
  std::vector<Site::Line> courses_;
  mutable std::vector<std::once_flag> is_found_;
  mutable std::vector<OfEdge> found_;
  /// By edge: its place in `edges_`, or kNone.
  std::vector<int> candidate_of_;
  LineGrid grid_;
};

}  // namespace treeroute
