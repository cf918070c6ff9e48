#pragma once

#include "engine/engine.hpp"
#include "options/spelling.hpp"
#include "problem.hpp"

namespace treeroute {

/// A run's result for people.
std::string summary_text(const Problem& problem, const Settings& settings, const Result& result,
                         const Spelling& spelling = {});

}  // namespace treeroute
