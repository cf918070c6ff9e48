#pragma once

#include "draw/picture.hpp"
#include "engine/algorithms.hpp"
#include "engine/engine.hpp"
#include "io/bytes/atomic_file.hpp"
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

/// Throws InputError once the steps have listed more edges than a page or a file can usefully hold.
class EdgeBudget {
 public:
  void spend(std::size_t edges);

 private:
  std::size_t spent_ = 0;
};

/// Steps 2 to 4 of APPROXCTR, up to the hub paths, or only the sets where routes must be disjoint.
/// The tree is the oracle's, and weighs `tree_weight`.
std::vector<Step> cover_steps(const Instance& instance, const CoverPlan& plan, const RootedTree& tree,
                              double tree_weight, const ShortestPaths& from_sink, EdgeBudget& budget);

/// The steps as data, with nodes by their names.
void write_steps_json(AtomicFile& file, const Problem& problem, const Explanation& explanation);

/// The viewer's page, with controls that step through them. `bare` is the network's scene, with no routes.
void write_steps_page(AtomicFile& file, const Problem& problem, const Explanation& explanation, const Scene& bare,
                      PictureOptions options);

}  // namespace treeroute
