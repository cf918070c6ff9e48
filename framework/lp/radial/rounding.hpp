#pragma once

#include "geometry/crossings.hpp"
#include "lp/radial/support.hpp"
#include "model/design.hpp"

namespace treeroute {

/// The design in which the terminals that a solution mostly serves follow its main arcs, if that is feasible.
/// `crossings` is null where cables may cross. Nothing may be laid in it, and it is left so.
std::optional<Design> rounded_design(const LoadColumns& columns, const LoadSupport& support, Crossings* crossings);

}  // namespace treeroute
