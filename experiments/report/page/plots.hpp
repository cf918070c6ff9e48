#pragma once

#include "report/chart.hpp"
#include "report/groups.hpp"

namespace treeroute {

/// Runs to compare, split into the series of a chart.
struct Contest {
  struct Entrant {
    std::string name;
    int colour;
    RowList rows;
  };

  RowList rows;
  std::vector<Entrant> entrants;
};

/// Dolan and Moré's performance profile in "cost" or "seconds": the share of the cases and seeds on which each entrant
/// is within a factor of the best of them. A run that failed or is missing is within no factor.
Chart performance_profile(const Contest& contest, const std::string& column);

/// A point for each of an entrant's methods: its mean cost/least against its mean time.
Chart cost_against_time(const Contest& contest);

/// The mean cost for each value of "kappa" or "lambda", where an instance's lowest cost at any capacity counts 1.
Chart cost_against_capacity(const Contest& contest, const std::string& column);

/// The mean cost/least for each value of kappa * lambda.
Chart excess_against_capacity(const Contest& contest);

/// The mean cost and bound for each number of "terminals", "nodes" or "edges", over the best known cost if every run
/// has one, and else over the least found.
Chart quality_against_size(const Contest& contest, const std::string& column);

}  // namespace treeroute
