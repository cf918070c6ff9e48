#pragma once

#include <lemon/smart_graph.h>
#include <treeroute/error.hpp>

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

// Compiled plugins depend on the layout of everything here. SteinerProblem may gain virtual functions at its end;
// nothing else may change.

namespace treeroute {

using Graph = lemon::SmartGraph;
using Weights = Graph::EdgeMap<double>;

/// What an oracle is asked. The graph has no loops or parallel edges, and its weights are finite and not negative.
/// There are at least two terminals, all distinct and in one component. Other components may exist.
class SteinerProblem {
 public:
  virtual const Graph& graph() const = 0;
  virtual const Weights& weights() const = 0;
  /// The sink comes first.
  virtual const std::vector<Graph::Node>& terminals() const = 0;
  virtual std::uint64_t seed() const = 0;
  /// True once the deadline has passed or the user has interrupted: return the best valid tree now.
  virtual bool should_stop() const = 0;
  virtual double seconds_left() const = 0;
  /// The user's value, or else the default, of an option that OracleInfo declares.
  virtual std::string option(const std::string& name) const = 0;
  /// How many threads the oracle may keep busy, its own included.
  virtual int threads() const { return 1; }

 protected:
  ~SteinerProblem() = default;
};

/// What an oracle answers. The engine checks it before use.
struct SteinerTree {
  /// One tree that holds every terminal.
  std::vector<Graph::Edge> edges;
  /// The ratio to the optimum that is proven for this very run, if any.
  std::optional<double> ratio;
  /// A lower bound on the weight of every Steiner tree, if one is known.
  std::optional<double> lower_bound;
  /// Facts about the run as name and value, shown in the summary and kept in the solution file.
  std::vector<std::pair<std::string, std::string>> details;
};

struct OracleOption {
  std::string name;
  std::string default_value;
  std::string summary;
};

struct OracleInfo {
  std::string name;
  /// The ratio proven for a full run with the default options, if any.
  std::optional<double> ratio;
  std::string summary;
  std::vector<OracleOption> options = {};
};

/// A Steiner tree algorithm. One object serves all runs, perhaps from several threads at once.
class SteinerOracle {
 public:
  virtual ~SteinerOracle() = default;
  virtual OracleInfo info() const = 0;
  /// Throw InputError for a bad option value. Any other exception is reported as the oracle's failure.
  virtual SteinerTree solve(const SteinerProblem& problem) const = 0;
};

/// Makes an oracle available under its name. Throws InputError if the name is taken.
TREEROUTE_API void register_oracle(std::shared_ptr<const SteinerOracle> oracle);

/// Every registered oracle, by name.
TREEROUTE_API std::vector<OracleInfo> list_oracles();

}  // namespace treeroute

/// Registers an oracle class when the program starts.
#define TREEROUTE_REGISTER_ORACLE(Class)                  \
  [[maybe_unused]] static const bool registered_##Class = \
      (::treeroute::register_oracle(std::make_shared<Class>()), true)
