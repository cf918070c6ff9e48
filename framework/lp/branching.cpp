#include "lp/branching.hpp"

#include <algorithm>

#include "lp/solver/tuning.hpp"

namespace treeroute {

void Branching::learn(int column, bool up, double distance, double gain) {
  for (Mean* mean : {&history_[column][up], &overall_[up]}) {
    mean->sum += std::max(0.0, gain) / std::max(distance, 0.01);
    ++mean->count;
  }
}

double Branching::expected_gain(int column, bool up, double distance) const {
  const Mean& mean = history_[column][up].count > 0 ? history_[column][up] : overall_[up];
  return distance * (mean.count > 0 ? mean.sum / mean.count : 1);
}

int Branching::choose(double cutoff, const Deadline& deadline) {
  constexpr double kLeastShare = 1e-4;
  const std::vector<double>& values = lp_.values();
  const double bound = lp_.bound();
  // Gains count as shares of the gap, so that their product neither overflows nor underflows.
  const auto share = [&](double gain) { return std::max(kLeastShare, gain / (cutoff - bound)); };
  const auto score = [&](double down, double up) { return share(down) * share(up); };

  std::vector<std::pair<double, int>> candidates;
  for (int column = 0; column < lp_.column_count() && (column != preferred_ || candidates.empty()); ++column) {
    if (is_whole(values[column])) continue;
    const double fraction = values[column] - std::floor(values[column]);
    candidates.emplace_back(score(expected_gain(column, false, fraction), expected_gain(column, true, 1 - fraction)),
                            column);
  }
  std::sort(candidates.rbegin(), candidates.rend());

  int best = -1;
  double best_score = -1;
  int futile_probes = 0;
  for (auto [merit, column] : candidates) {
    if (std::min(history_[column][0].count, history_[column][1].count) < kLpTuning.reliable_history) {
      if (futile_probes++ >= kLpTuning.probes_without_gain) continue;
      const double below = std::floor(values[column]);
      const double down = lp_.probe(column, lp_.lower(column), below, cutoff, deadline) - bound;
      const double up = lp_.probe(column, below + 1, lp_.upper(column), cutoff, deadline) - bound;
      learn(column, false, values[column] - below, down);
      learn(column, true, below + 1 - values[column], up);
      merit = score(down, up);
    }
    if (merit > best_score) {
      best_score = merit;
      best = column;
      futile_probes = 0;
    }
  }
  return best;
}

}  // namespace treeroute
