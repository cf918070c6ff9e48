#pragma once

#include "engine/engine.hpp"
#include "problem.hpp"

namespace treeroute {

/// A cost for people: whole numbers in full, others to twelve digits.
std::string readable_cost(double cost);

/// A run's result for people.
std::string summary_text(const Problem& problem, const Settings& settings, const Result& result);

/// One line on standard error that follows a long run, where that is a terminal. It is wiped at the end.
class ProgressLine {
 public:
  ProgressLine();
  ProgressLine(const ProgressLine&) = delete;
  ProgressLine& operator=(const ProgressLine&) = delete;
  ~ProgressLine();

  void show(double seconds, double cost, double lower_bound);

 private:
  bool on_terminal_;
  double shown_at_ = 0;
};

}  // namespace treeroute
