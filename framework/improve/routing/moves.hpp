#pragma once

#include "improve/routing/route_editor.hpp"

namespace treeroute {

/// The operators on routes. Each takes apart a few near a random terminal and puts them together again.
class Moves {
 public:
  /// The bolder they are, up to 1, the more they take apart and the farther they search.
  Moves(const Region& region, RouteForest& forest, Random& random, double boldness = 1)
      : region_(region),
        forest_(forest),
        random_(random),
        boldness_(boldness),
        editor_(region, forest, random, boldness) {}

  /// Makes a random move, and leaves its edits to be settled. False if it gave up, as it does when the cost would pass
  /// the ceiling; the edits must then be undone.
  bool attempt(double ceiling) {
    editor_.moved.clear();
    const int terminal = random_.below(region_.terminals.size());
    const double draw = random_.unit();
    if (draw < kTuning.drop_copy) return drop_copy(cell_on_path(terminal), ceiling);
    if (draw < kTuning.drop_copy + kTuning.remove_junction) return remove_junction(cell_on_path(terminal), ceiling);
    return ruin_and_recreate(terminal, ceiling);
  }
  /// A terminal of each route that the move has added to.
  const std::vector<int>& moved() const { return editor_.moved; }

 private:
  /// No move takes on more routes than this.
  static constexpr std::size_t kMostRoutes = 200;

  bool ruin_and_recreate(int terminal, double ceiling) {
    const double whole_subtrees = random_.chance(0.5) ? 0 : kTuning.most_cut_whole * random_.unit();
    const double cuts_trunk = random_.chance(boldness_ * kTuning.trunk_cuts) ? random_.unit() : 0;
    const bool keeps_paths = random_.chance(kTuning.kept_paths);
    const Span<Neighbour> around = region_.neighbours.of(terminal);
    const double most = kTuning.most_loosened * std::max(kTuning.timid_ruin, boldness_);
    const int count = static_cast<int>(most * std::pow(random_.unit(), 1.5));
    for (int rank = -1; rank < count; rank += random_.chance(kTuning.skipped) ? 2 : 1) {
      // Routes that compete for a node or a copy need not be neighbours.
      const int near = rank < 0               ? terminal
                       : rank < around.size() ? around[rank].terminal
                                              : random_.below(region_.terminals.size());
      const int cell = forest_.cell_of(near);
      const RouteForest::Cell& root = forest_.cell(forest_.route(forest_.cell(cell).route).root);
      if (root.node == Region::kSink && random_.chance(cuts_trunk)) editor_.cut(root.first_child);
      if (random_.chance(whole_subtrees)) {
        editor_.cut(cell);
      } else if (keeps_paths) {
        editor_.lift(cell);
      } else {
        editor_.shatter(cell);
      }
    }
    return editor_.reconnect(ceiling);
  }

  /// Takes enough routes off the edge above a cell to lower its price, or all of them to save its trench.
  bool drop_copy(int own, double ceiling) {
    const RouteForest::Cell at = forest_.cell(own);
    cells_.clear();
    for (int cell = forest_.first_cell_at(at.node); cell != kNone; cell = forest_.cell(cell).next_here) {
      ++forest_.work;
      if (forest_.cell(cell).edge == at.edge) cells_.push_back(cell);
    }
    random_.shuffle(cells_);
    std::size_t count = 0;
    const bool empties = region_.rules.tariff.trench() > 0 && random_.chance(kTuning.emptied_trench);
    for (Amount wanted = empties ? kMaxAmount : forest_.loads().overhang(at.edge);
         count < cells_.size() && (count == 0 || wanted > 0);) {
      wanted -= forest_.route(forest_.cell(cells_[count++]).route).load;
    }
    if (count > kMostRoutes) return false;
    cells_.resize(count);
    if (count > 10 || (count > 1 && random_.chance(0.5))) return editor_.reroute_together(cells_, ceiling);
    for (const int cell : cells_) editor_.cut(cell);
    return editor_.reconnect(ceiling);
  }

  /// Removes the next branching node above a cell, with the paths that meet there.
  bool remove_junction(int cell, double ceiling) {
    do {
      cell = forest_.cell(cell).parent;
      ++forest_.work;
    } while (forest_.cell(cell).parent != kNone && forest_.is_bare(cell));
    editor_.shatter(cell);
    return editor_.reconnect(ceiling);
  }

  /// A random cell, other than the root, on a terminal's way to the sink. Those near the terminal are likelier.
  int cell_on_path(int terminal) {
    cells_.clear();
    const auto reach = static_cast<std::size_t>(20 / (0.005 + random_.unit()));
    for (int cell = forest_.cell_of(terminal); forest_.cell(cell).parent != kNone && cells_.size() < reach;
         cell = forest_.cell(cell).parent) {
      cells_.push_back(cell);
    }
    forest_.work += cells_.size();
    return random_.pick(cells_);
  }

  const Region& region_;
  RouteForest& forest_;
  Random& random_;
  double boldness_;
  RouteEditor editor_;
  std::vector<int> cells_;
};

}  // namespace treeroute
