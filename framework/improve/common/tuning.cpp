#include "improve/common/tuning.hpp"

#include <fmt/format.h>
#include <treeroute/error.hpp>

#include "support/text.hpp"

namespace treeroute {
namespace {

struct Parameter {
  const char* name;
  double Tuning::*field;
  double least;
  double most;
};

constexpr Parameter kParameters[] = {
    {"quick_work", &Tuning::quick_work, 1, 1e+15},
    {"quick_work_per_terminal", &Tuning::quick_work_per_terminal, 0, 1e+09},
    {"trial_share", &Tuning::trial_share, 0, 1},
    {"start_work", &Tuning::start_work, 0, 1e+15},
    {"most_start_share", &Tuning::most_start_share, 0.01, 1},
    {"longest_cycle", &Tuning::longest_cycle, 0, 1e+15},
    {"relaxation_share", &Tuning::relaxation_share, 0, 1},
    {"first_copies", &Tuning::first_copies, 1e-06, 100},
    {"last_copies", &Tuning::last_copies, 1e-06, 100},
    {"tree_heat", &Tuning::tree_heat, 0, 1000},
    {"tree_cooling", &Tuning::tree_cooling, 1e-06, 1},
    {"smoothing", &Tuning::smoothing, 0, 8},
    {"route_fill", &Tuning::route_fill, 0.1, 1},
    {"subtree_reach", &Tuning::subtree_reach, 0, 10000},
    {"choice_work", &Tuning::choice_work, 0, 1000},
    {"prize_share", &Tuning::prize_share, 0, 0.9},
    {"prize_bonus", &Tuning::prize_bonus, 0, 10},
    {"opening_phase", &Tuning::opening_phase, 1e-06, 1},
    {"opening_rate", &Tuning::opening_rate, 0, 10},
    {"wide_moves", &Tuning::wide_moves, 0, 1},
    {"penalty_rise", &Tuning::penalty_rise, 0, 0.7},
    {"penalty_fall", &Tuning::penalty_fall, 0, 10},
    {"branch_heat", &Tuning::branch_heat, 0, 1000},
    {"branch_reach", &Tuning::branch_reach, 1, 10000},
    {"branch_cycle_work", &Tuning::branch_cycle_work, 1000, 1e+15},
    {"grouping_share", &Tuning::grouping_share, 0.01, 0.99},
    {"recombining_share", &Tuning::recombining_share, 0, 100},
    {"far_distances", &Tuning::far_distances, 0, 1000},
    {"savings_bias", &Tuning::savings_bias, 0, 1},
    {"region_groups", &Tuning::region_groups, 0, 1000},
    {"group_heat", &Tuning::group_heat, 0, 1000},
    {"group_cooling", &Tuning::group_cooling, 1e-06, 1},
    {"penalty", &Tuning::penalty, 0.001, 1000},
    {"multiplier_steps", &Tuning::multiplier_steps, 0, 1000},
    {"ample_group_work", &Tuning::ample_group_work, 1, 1e+15},
    {"ejection_tries", &Tuning::ejection_tries, 0, 1000},
    {"region_terminals", &Tuning::region_terminals, 1, 1e+06},
    {"nodes_for_corridors", &Tuning::nodes_for_corridors, 0, 1e+09},
    {"route_heat", &Tuning::route_heat, 0, 1000},
    {"route_cooling", &Tuning::route_cooling, 1e-06, 1},
    {"ample_moves", &Tuning::ample_moves, 1, 1e+15},
    {"plateau_slope", &Tuning::plateau_slope, 0, 1},
    {"hand_on", &Tuning::hand_on, 0, 1},
    {"pick_up", &Tuning::pick_up, 0, 1},
    {"drop_copy", &Tuning::drop_copy, 0, 1},
    {"remove_junction", &Tuning::remove_junction, 0, 1},
    {"largest_ruin", &Tuning::largest_ruin, 0, 1000},
    {"most_ejections", &Tuning::most_ejections, 0, 1000},
    {"stem", &Tuning::stem, 0, 1000},
    {"retraction", &Tuning::retraction, 0, 1000},
    {"patience", &Tuning::patience, 1, 10000},
};

}  // namespace

void Tuning::set(const std::string& name, double value) {
  std::vector<std::string> names;
  for (const Parameter& parameter : kParameters) names.emplace_back(parameter.name);
  const Parameter& parameter = kParameters[choose("parameter of the search", name, names)];
  if (!(value >= parameter.least && value <= parameter.most))
    throw InputError(fmt::format("the parameter {} must be from {} to {}", name, parameter.least, parameter.most));
  this->*parameter.field = value;
}

}  // namespace treeroute
