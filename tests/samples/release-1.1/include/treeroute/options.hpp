#pragma once

#include <atomic>
#include <cstdint>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <string>

namespace treeroute {

/// Ends a solve early, as its time limit would. Copies share one flag, which any thread may raise.
class StopToken {
 public:
  void request_stop() const { flag_->store(true); }
  bool stop_requested() const { return flag_->load(); }
  const std::atomic<bool>& flag() const { return *flag_; }

 private:
  std::shared_ptr<std::atomic<bool>> flag_ = std::make_shared<std::atomic<bool>>(false);
};

/// The best that a solve has so far.
struct SolveProgress {
  double seconds;
  double cost;
  double lower_bound;
};

/// The options of `treeroute solve`, under the same names and with the same words as values.
struct SolveOptions {
  /// ctr needs kappa and lambda, cmtr kappa, cnd lambda, steiner neither.
  std::string problem = "ctr";
  /// The most demand on one tree. May be infinite.
  std::optional<double> kappa;
  /// The most trees (for cnd, demand) on one copy of an edge.
  std::optional<double> lambda;
  /// One of list_oracles(), or exec:COMMAND.
  std::string oracle = "mehlhorn";
  std::map<std::string, std::string> oracle_options;
  /// cover, unit, last or exact.
  std::string algorithm = "cover";
  /// none, quick or search.
  std::string improve = "quick";
  /// quick or strong.
  std::string bound = "quick";
  /// Seconds for the whole solve. Without it, the open-ended steps share 10.
  std::optional<double> time_limit;
  /// Ends the search after this many moves.
  std::optional<std::uint64_t> iterations;
  std::uint64_t seed = 1;
  /// 0 means one a core.
  int threads = 0;
  /// Called often, on the thread that called solve(). An exception from it ends the solve and reaches the caller.
  std::function<void(const SolveProgress&)> progress;
  StopToken stop;
};

}  // namespace treeroute
