#include "improve/routing/moves.hpp"

#include <cmath>

#include "improve/tuning.hpp"

namespace treeroute {
namespace {

/// A route with more terminals than this is not dissolved: hardly any such move succeeds.
constexpr std::size_t kMostDissolved = 30;
/// No move takes on more routes than this.
constexpr std::size_t kMostRoutes = 200;

}  // namespace

Moves::Moves(const Region& region, RouteForest& forest, Random& random)
    : region_(region), forest_(forest), random_(random), editor_(region, forest, random) {}

bool Moves::attempt(double ceiling) {
  struct Kind {
    double share;
    bool (Moves::*make)(int, double);
  };
  static const Kind kKinds[] = {
      {kTuning.dissolve_route, &Moves::dissolve_route},
      {kTuning.drop_copy, &Moves::drop_copy},
      {kTuning.remove_junction, &Moves::remove_junction},
      {1, &Moves::rebuild_neighbourhood},
  };
  const Kind* kind = kKinds;
  for (double draw = random_.unit(); draw >= kind->share; ++kind) draw -= kind->share;
  return (this->*kind->make)(random_.below(region_.terminals.size()), ceiling);
}

/// Ruin and recreate around a point.
bool Moves::rebuild_neighbourhood(int terminal, double ceiling) {
  const double draw = random_.unit();
  loosen_near(terminal, 1 + static_cast<int>(kTuning.most_loosened * std::pow(draw, 1.5)));
  return editor_.reconnect(ceiling);
}

/// Scatters one route's terminals, and makes room for them nearby.
bool Moves::dissolve_route(int terminal, double ceiling) {
  const int root = forest_.route(forest_.cell(forest_.cell_of(terminal)).route).root;
  if (!forest_.list_subtree(root, cells_, 2000)) return false;
  chosen_.clear();
  for (const int cell : cells_) {
    if (forest_.cell(cell).terminal != kNone) chosen_.push_back(forest_.cell(cell).terminal);
  }
  if (chosen_.size() > kMostDissolved) return false;
  for (const int member : chosen_) editor_.lift(member);
  loosen_near(terminal, random_.below(8));
  return editor_.reconnect(ceiling);
}

/// Takes enough routes off an edge to save its last copy, or all of them.
bool Moves::drop_copy(int terminal, double ceiling) {
  const int own = cell_on_path(terminal);
  const RouteForest::Cell at = forest_.cell(own);
  chosen_.clear();
  for (int cell = forest_.first_cell_at(at.node); cell != kNone; cell = forest_.cell(cell).next_here) {
    forest_.add_work(1);
    if (forest_.cell(cell).edge == at.edge) chosen_.push_back(cell);
  }
  random_.shuffle(chosen_);
  Amount wanted = forest_.loads().overhang(at.edge);
  if (random_.chance(kTuning.two_copies)) wanted += region_.rules.tariff.largest_capacity();
  std::size_t count = 0;
  for (; count < chosen_.size() && (count == 0 || wanted > 0); ++count) {
    wanted -= forest_.route(forest_.cell(chosen_[count]).route).load;
  }
  if (count > kMostRoutes) return false;
  chosen_.resize(count);
  if (count > 10 || (count > 1 && random_.chance(kTuning.together))) return editor_.reroute_together(chosen_, ceiling);
  for (const int cell : chosen_) editor_.cut(cell);
  if (random_.chance(kTuning.loosen_too)) loosen_near(terminal, 1 + random_.below(6));
  return editor_.reconnect(ceiling);
}

/// Removes the next branching node above a terminal, with the paths that meet there.
bool Moves::remove_junction(int terminal, double ceiling) {
  int cell = forest_.cell(cell_on_path(terminal)).parent;
  const auto is_passage = [&](const RouteForest::Cell& at) {
    return at.parent != kNone && at.terminal == kNone && forest_.cell(at.first_child).next_sibling == kNone;
  };
  for (; is_passage(forest_.cell(cell)); cell = forest_.cell(cell).parent) forest_.add_work(1);
  editor_.shatter(cell);
  return editor_.reconnect(ceiling);
}

void Moves::loosen_near(int terminal, int count) {
  const double skip = random_.chance(0.5) ? 0 : kTuning.most_skipped * random_.unit();
  const double whole_subtrees = random_.chance(0.5) ? 0 : kTuning.most_cut_whole * random_.unit();
  const double cuts_trunk = random_.chance(kTuning.trunk_cuts) ? random_.unit() : 0;
  const bool keeps_paths = random_.chance(kTuning.kept_paths);
  const Span<Neighbour> around = region_.neighbours.of(terminal);
  // Where routes may not share nodes, those that compete for a Steiner node need not be neighbours.
  const int strangers = region_.rules.disjoint ? 2 : 0;
  for (int index = -1; index < around.size() + strangers && count > 0; ++index) {
    if (index >= 0 && random_.chance(skip)) continue;
    const int near = index < 0               ? terminal
                     : index < around.size() ? around[index].terminal
                                             : random_.below(region_.terminals.size());
    --count;
    const int route = forest_.cell(forest_.cell_of(near)).route;
    if (!forest_.is_loose(route) && random_.chance(cuts_trunk)) {
      const int root = forest_.route(route).root;
      editor_.cut(forest_.cell(root).first_child);
    }
    if (random_.chance(whole_subtrees)) {
      editor_.cut(forest_.cell_of(near));
    } else if (keeps_paths) {
      editor_.lift(near);
    } else {
      editor_.shatter(forest_.cell_of(near));
    }
  }
}

/// A random cell, other than the root, on a terminal's way to the sink. Those near the terminal are likelier.
int Moves::cell_on_path(int terminal) {
  cells_.clear();
  const auto reach = static_cast<std::size_t>(20 / (0.005 + random_.unit()));
  for (int cell = forest_.cell_of(terminal); forest_.cell(cell).parent != kNone && cells_.size() < reach;
       cell = forest_.cell(cell).parent) {
    cells_.push_back(cell);
  }
  forest_.add_work(cells_.size());
  return random_.pick(cells_);
}

}  // namespace treeroute
