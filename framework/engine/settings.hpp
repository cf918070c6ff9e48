#pragma once

#include <atomic>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>

#include "improve/common/tuning.hpp"
#include "model/design.hpp"
#include "steiner/query.hpp"

namespace treeroute {

enum class Algorithm { kCover, kLightTree, kExact, kUnit, kSavings };
enum class Improvement { kOff, kQuick, kSearch };
enum class BoundEffort { kQuick, kStrong };

/// The values as the user spells them. Each throws InputError for any other word.
Algorithm algorithm_named(const std::string& name);
Improvement improvement_named(const std::string& name);
BoundEffort bound_named(const std::string& name);
const std::string& name_of(Algorithm algorithm);
const std::string& name_of(Improvement improvement);
const std::string& name_of(BoundEffort bound);

/// The time that open-ended steps share where no limit is set.
constexpr double kDefaultSeconds = 10;
constexpr int kMaxThreads = 1024;

/// How to solve an instance.
struct Settings {
  std::string oracle = "mehlhorn";
  /// If set, it is used, and `oracle` is only its name.
  std::shared_ptr<const SteinerOracle> own_oracle;
  OracleOptions oracle_options;
  Algorithm algorithm = Algorithm::kCover;
  Improvement improvement = Improvement::kQuick;
  BoundEffort bound = BoundEffort::kQuick;
  /// Seconds for the whole run. The oracle's first tree, its routing and the verification always finish.
  std::optional<double> time_limit;
  /// The run stops once its cost is proven to be at most this share of the optimum above it.
  double allowed_excess = 0;
  /// Moves for the search, over all threads. With no time limit, they alone end it.
  std::optional<std::uint64_t> iterations;
  Tuning tuning;
  std::uint64_t seed = 1;
  /// 0 means one a core.
  int threads = 0;
  /// A feasible design to improve, if it beats the algorithm's own.
  std::optional<Design> start;
  /// Raising this flag ends the run as the time limit would.
  const std::atomic<bool>* stop = nullptr;
  /// Told the seconds so far, the best cost and the best bound, on the thread that called solve().
  std::function<void(double seconds, double cost, double lower_bound)> progress;
  /// Whether the result lists each gain.
  bool trace = false;

  bool searches() const { return improvement == Improvement::kSearch; }
  bool proves() const { return algorithm == Algorithm::kExact || bound == BoundEffort::kStrong; }
};

/// Throws InputError for a name that is not registered.
std::shared_ptr<const SteinerOracle> chosen_oracle(const Settings& settings);

/// Throws InputError if a setting contradicts another.
void check_settings(const Settings& settings);

}  // namespace treeroute
