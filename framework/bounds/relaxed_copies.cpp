#include "bounds/relaxed_copies.hpp"

#include "bounds/potentials/potential_search.hpp"
#include "relaxation/contraction.hpp"

namespace treeroute {

std::vector<float> relaxed_copies(const Instance& instance, const ShortestPaths& from_sink, double fill, int fewest,
                                  int most, const Deadline& deadline, const std::function<bool()>& must_stop) {
  CutProblem whole = priced_cut_problem(instance, from_sink);
  if (whole.most_copies() == 1) return {};
  whole.capacity -= static_cast<Amount>((1 - fill) * static_cast<double>(whole.capacity));
  const Contraction contraction(whole, from_sink);
  if (contraction.problem().terminals.empty()) return {};
  PotentialSearch search(contraction.problem(), contraction.from_root(), kUnlimitedWork,
                         potential_tuning::kFlowStepForCopies);
  while (search.rounds() < most && search.can_go_on() && !must_stop()) search.play(deadline);
  const std::vector<float> copies = search.copies();
  if (copies.empty() || search.rounds() < fewest) return {};
  return contraction.spread(copies);
}

}  // namespace treeroute
