#pragma once

#include "engine/algorithms.hpp"
#include "model/some_terminals.hpp"

namespace treeroute {

/// Whom the algorithm serves where terminals have prizes. docs/algorithm.md proves that its ratio carries over.
class PrizeChoice {
 public:
  /// `uniform` is the instance without edge terms, and the paths are in that.
  PrizeChoice(Algorithm algorithm, const Instance& instance, const Instance& uniform, const CoverPlan& plan,
              const ShortestPaths& from_sink);

  const SomeTerminals& served() const { return *served_; }
  /// The oracle's tree for those, or the one that chose them if that is lighter.
  CheckedTree lighter(CheckedTree tree) const;
  /// Turns a first design for those into one of the whole instance, with its certificate and its ratio. Throws RunError
  /// if the certificate is more than the ratio allows.
  FirstDesign in_whole(FirstDesign first) const;

 private:
  const Instance& instance_;
  CertificateTerms terms_;
  std::optional<SomeTerminals> served_;
  CheckedTree tree_;
  /// The most that the certificate can be, by the growth's dual.
  double most_certificate_ = 0;
};

}  // namespace treeroute
