#pragma once

namespace treeroute::potential_tuning {

// The tuning numbers of the search for potentials. None affects whether a bound is valid.

/// The copies by which an iteration changes an edge's flow, if the potentials descend by a whole span too much. Less
/// suits sparse trunks, and more suits wide fields of flow.
constexpr float kFlowStep = 0.4F;
/// Where the copies are wanted instead of a bound, a shorter step leaves out fewer of the edges that they need.
constexpr float kFlowStepForCopies = 0.15F;
/// The same for the copies that cuts ask for.
constexpr float kCopyStep = 1;
/// Each iteration goes this far beyond its plain step. It must be below 2, and near that the cuts' prices swing.
constexpr float kOverstep = 1.5F;
/// The copies by which the trees are expected to take up an arc that a whole span of its weight is paid for, in the
/// first round and more in each. Growth shortens the steps, so that the rounds converge.
constexpr float kFirstElasticity = 0.4F;
constexpr float kElasticityGrowth = 0.03F;
/// An edge's span is its weight, but at most this many times that of its ends' third lightest edges. A tree gives up
/// a long edge as soon as it costs more than its short neighbours.
constexpr double kMostSpan = 2;
/// The iterations of a round, for each round before it. Early rounds are rough, and 150 iterations take as long as an
/// ascent.
constexpr int kIterationsARound = 5;
constexpr int kFewestIterations = 64;
constexpr int kMostIterations = 200;
/// For the one round of iterations that the quick bound affords on a large network. The first few gain most.
constexpr int kHastyIterations = 14;

/// A search for violated cuts visits each terminal about this often.
constexpr int kSetsPerTerminal = 3;
/// It gives up a set at these sizes, or once this many more copies leave it than its demand fills. Larger sets have
/// so many arcs that fractions of copies nearly always satisfy them, and the level sets round those that matter.
constexpr int kMostSetNodes = 250;
constexpr double kMostSetCopies = 3.5;
constexpr double kMostSetSlack = 2;
/// Copies are only estimates, so a smaller violation is noise.
constexpr double kLeastViolation = 0.1;
/// A cut is dropped after this many searches without a price.
constexpr int kMostIdleSearches = 2;
/// While the cuts give less than this share of the bound, they are searched for only in rounds 1, 2, 4, 8 and so on.
constexpr double kWorthwhileCutShare = 0.01;

}  // namespace treeroute::potential_tuning
