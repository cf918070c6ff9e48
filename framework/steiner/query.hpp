#pragma once

#include <treeroute/oracle.hpp>

#include <map>

#include "model/network.hpp"
#include "support/deadline.hpp"

namespace treeroute {

using OracleOptions = std::map<std::string, std::string>;

/// The engine's SteinerProblem. Oracles in this tree may use it to reach the Network behind the LEMON graph.
class SteinerQuery final : public SteinerProblem {
 public:
  /// `options` must hold every option that the oracle declares: see resolve_options().
  SteinerQuery(const Network& network, std::vector<int> terminal_ids, std::uint64_t seed, Deadline deadline,
               OracleOptions options = {}, int threads = 1);

  /// Every problem that an oracle receives is a SteinerQuery.
  static const SteinerQuery& of(const SteinerProblem& problem);
  /// Whether of() was called on it. This header is not installed, so an oracle from outside cannot have.
  bool reached_own_oracle() const { return reached_own_oracle_; }

  const Network& network() const { return network_; }
  const std::vector<int>& terminal_ids() const { return terminal_ids_; }
  const Deadline& deadline() const { return deadline_; }
  /// An answer with these edges, by number.
  static SteinerTree answer(const std::vector<int>& edges, std::optional<double> ratio);

  const Graph& graph() const override { return network_.graph(); }
  const Weights& weights() const override { return network_.weights(); }
  const std::vector<Graph::Node>& terminals() const override { return terminals_; }
  std::uint64_t seed() const override { return seed_; }
  bool should_stop() const override { return deadline_.expired(); }
  double seconds_left() const override { return deadline_.seconds_left(); }
  std::string option(const std::string& name) const override;
  int threads() const override { return threads_; }

 private:
  const Network& network_;
  std::vector<int> terminal_ids_;
  std::vector<Graph::Node> terminals_;
  std::uint64_t seed_;
  Deadline deadline_;
  OracleOptions options_;
  int threads_;
  mutable bool reached_own_oracle_ = false;
};

/// The oracle's defaults, overridden by `given`. Throws InputError for an option that it does not declare.
OracleOptions resolve_options(const OracleInfo& oracle, const OracleOptions& given);

}  // namespace treeroute
