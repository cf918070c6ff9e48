#pragma once

#include "common/mehlhorn.hpp"
#include "steiner/query.hpp"

namespace treeroute {

/// The lightest tree so far. It starts as Mehlhorn's, so an answer of ratio 2 is ready at any deadline.
class Incumbent {
 public:
  explicit Incumbent(const SteinerQuery& query) : query_(query) {
    const Stopwatch watch;
    offer(mehlhorn_tree(query.network(), query.terminal_ids()));
    sweep_seconds_ = watch.seconds();
  }

  const std::vector<int>& edges() const { return edges_; }
  double cost() const { return cost_; }

  /// The query's deadline, less the time of some sweeps like Mehlhorn's: for steps that cannot be cut short.
  Deadline deadline_sparing(double sweeps) const {
    return query_.deadline().within(query_.seconds_left() - sweeps * sweep_seconds_);
  }

  /// True if the tree is lighter, and so kept.
  bool offer(std::vector<int> tree) {
    const double cost = query_.network().weight_of(tree);
    if (cost >= cost_) return false;
    cost_ = cost;
    edges_ = std::move(tree);
    return true;
  }

  SteinerTree answer(double ratio) const { return SteinerQuery::answer(edges_, ratio); }
  /// The answer of a method that did not run to its end. `where` follows the word "stopped".
  SteinerTree answer_cut_short(const std::string& where = "at the deadline") const {
    SteinerTree tree = answer(2);
    tree.details = {{"stopped", where + "; this is the better of its best tree and Mehlhorn's"}};
    return tree;
  }

 private:
  const SteinerQuery& query_;
  std::vector<int> edges_;
  double cost_ = kInfinity;
  double sweep_seconds_ = 0;
};

}  // namespace treeroute
