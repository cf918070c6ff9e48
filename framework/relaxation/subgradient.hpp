#pragma once

#include <algorithm>
#include <cmath>
#include <numeric>
#include <vector>

namespace treeroute {

/// Looks for the multipliers at which a concave function is highest, by Barahona and Anbil's volume algorithm: each
/// step leaves the best point along a running mean of the subgradients.
class SubgradientSearch {
 public:
  /// No multiplier goes below its entry in `least`. The first step aims to gain `gain`.
  SubgradientSearch(std::vector<double> start, std::vector<double> least, double gain)
      : least_(std::move(least)), best_(start), trial_(std::move(start)), gain_(gain) {}

  /// The point to evaluate next.
  const std::vector<double>& trial() const { return trial_; }
  const std::vector<double>& best() const { return best_; }
  double best_value() const { return best_value_; }
  /// What the next step aims to gain. It shrinks as the search converges.
  double gain() const { return gain_; }

  /// Takes the value and a subgradient at trial(), and moves that on.
  void step(double value, const std::vector<double>& subgradient) {
    if (mean_.empty()) mean_ = subgradient;
    const double across = dot(mean_, subgradient);
    const double along = dot(mean_, mean_);
    const double apart = along - 2 * across + dot(subgradient, subgradient);
    const double weight = std::clamp(apart > 0 ? (along - across) / apart : 0, kMostWeight / 10, kMostWeight);
    for (std::size_t i = 0; i < mean_.size(); ++i) mean_[i] += weight * (subgradient[i] - mean_[i]);
    if (value > best_value_) {
      best_value_ = value;
      best_ = trial_;
      failures_ = 0;
      if (across > 0) gain_ *= kGrowth;
    } else if (++failures_ % kPatience == 0) {
      gain_ *= kShrinking;
    }
    double norm = 0;
    for (std::size_t i = 0; i < mean_.size(); ++i)
      norm += mean_[i] > 0 || best_[i] > least_[i] ? mean_[i] * mean_[i] : 0;
    if (norm == 0) gain_ = 0;
    const double length = norm > 0 ? gain_ / norm : 0;
    for (std::size_t i = 0; i < mean_.size(); ++i) trial_[i] = std::max(least_[i], best_[i] + length * mean_[i]);
  }

  /// What was found too high, after the function has been made lower.
  void correct_best(double value) { best_value_ = value; }

 private:
  /// The most that one subgradient weighs in the mean.
  static constexpr double kMostWeight = 0.3;
  /// The step grows after a gain that it could have taken further, and shrinks after so many failures in a row.
  static constexpr double kGrowth = 1.1;
  static constexpr double kShrinking = 0.66;
  static constexpr int kPatience = 8;

  static double dot(const std::vector<double>& a, const std::vector<double>& b) {
    return std::inner_product(a.begin(), a.end(), b.begin(), 0.0);
  }

  std::vector<double> least_;
  std::vector<double> best_;
  std::vector<double> trial_;
  std::vector<double> mean_;
  double best_value_ = -HUGE_VAL;
  double gain_;
  int failures_ = 0;
};

}  // namespace treeroute
