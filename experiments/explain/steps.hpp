#pragma once

#include "engine/algorithms.hpp"
#include "engine/engine.hpp"
#include "problem.hpp"

namespace treeroute {

/// What one colour stands for in a step: a set, a collection, a path or a route.
struct StepPart {
  /// "Set 3".
  std::string name;
  /// Positions in Instance::terminals.
  std::vector<int> terminals;
  std::vector<int> edges;
  /// A terminal's node, or kNone where the hub is the sink or there is none.
  int hub = kNone;
};

/// An edge of the Steiner tree that more than lambda sets use.
struct Overload {
  int edge;
  Amount sets;
};

struct Step {
  /// tree, sets, collections, loads, swap, hub-paths, routes or improved.
  std::string kind;
  std::string title;
  /// The results of the paper that the step rests on.
  std::string lemma;
  std::string sentence;
  /// Of what has been bought so far.
  double cost = 0;
  std::vector<StepPart> parts{};
  std::vector<Overload> overloads{};
  /// Set where the parts are the routes of a whole design.
  std::optional<Design> design{};
};

/// The algorithm's way through one instance.
struct Explanation {
  /// None where no bound on the cost is proven, as with prices.
  std::optional<CertificateTerms> certificate;
  std::vector<Step> steps;
};

/// Retraces a finished run from its oracle's tree. Throws InputError if the steps are too large to list.
Explanation explain(const Problem& problem, const Settings& settings, const Result& result);

}  // namespace treeroute
