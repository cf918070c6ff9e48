#pragma once

#include "lp/cut_program.hpp"
#include "model/routes.hpp"

namespace treeroute {

/// The columns and rows that turn the cut relaxation into the problem itself: the arcs of each route, the terminals of
/// each tree, and spare copies of each edge beyond those of its two arcs.
///
/// There is a possible route for each terminal. With the terminals in order of falling demand, it is the one in which
/// that terminal comes first, so no design appears twice.
class RouteModel {
 public:
  /// The number of columns that the model would add.
  static std::int64_t size(const Instance& instance);

  /// Adds the model to the instance's cut program. Both must outlive it.
  RouteModel(const Instance& instance, CutProgram& program);

  /// The columns up to here count copies.
  int copy_columns() const { return first_spare_ + instance_.network->edge_count(); }
  /// Adds the violated rows that connect each tree, and says how many.
  int separate(const Deadline& deadline);
  /// The routes of the program's last solution, which must be whole. None if rounding errors have made them infeasible.
  std::vector<Route> routes() const;

 private:
  /// A terminal that may belong to a route, and the column that says so; kNone where routes are paths.
  struct Member {
    int terminal;
    int column;
  };
  struct PossibleRoute {
    ArcLayer arcs;
    std::vector<Member> members;
  };

  bool has_trees() const { return instance_.rules.unit == LoadUnit::kTrees; }
  void add_route(const std::vector<int>& order, std::size_t first);
  void add_path_rows(const PossibleRoute& route);
  void add_assignment_rows();
  void add_copy_rows(int edge);
  LinearRow connection(const PossibleRoute& route, const Member& member, const NodeSet& set) const;

  const Instance& instance_;
  CutProgram& program_;
  LazyProgram& lp_;
  int first_spare_;
  std::vector<char> usable_;
  NodeSet is_terminal_;
  std::vector<PossibleRoute> routes_;
};

}  // namespace treeroute
