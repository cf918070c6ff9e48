#pragma once

#include <vector>

#include "improve/routing/route_editor.hpp"

namespace treeroute {

/// The moves of the search. Each takes apart a few routes near a random terminal and puts them together again.
class Moves {
 public:
  Moves(const Region& region, RouteForest& forest, Random& random);

  /// Makes a random move, and leaves its edits to be committed or undone. False if it gave up, as it does when the cost
  /// would pass the ceiling; the edits must then be undone.
  bool attempt(double ceiling);

 private:
  /// Each takes a terminal to work around and the ceiling.
  bool rebuild_neighbourhood(int terminal, double ceiling);
  bool dissolve_route(int terminal, double ceiling);
  bool drop_copy(int terminal, double ceiling);
  bool remove_junction(int terminal, double ceiling);

  void loosen_near(int terminal, int count);
  int cell_on_path(int terminal);

  const Region& region_;
  RouteForest& forest_;
  Random& random_;
  RouteEditor editor_;
  std::vector<int> cells_;
  std::vector<int> chosen_;
};

}  // namespace treeroute
