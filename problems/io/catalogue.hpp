#pragma once

#include <string>
#include <vector>

#include "io/read.hpp"
#include "problem.hpp"

namespace treeroute {

struct Catalogue {
  std::vector<CatalogueCable> cables;
  CableUnits units;
};

/// Reads a table of cables, with the columns name, capacity and cost. Of the options, columns, units, decimal and
/// encoding count. What was assumed is appended to `notes`, if given. Throws an InputError that names the file, the
/// line and the cause.
Catalogue read_catalogue(const std::string& path, const ReadOptions& options = {},
                         std::vector<std::string>* notes = nullptr);

/// Brings the cables' capacities to the unit of the dataset's demands, and the prices to that of its lengths. `choices`
/// is the text of --units. Gives notes on what it did. Where only one side has a unit and the other may well have
/// another, it throws an InputError that gives the option for each reading.
std::vector<std::string> fit_units(ProblemOptions& problem, const Dataset& dataset, const std::string& choices);

}  // namespace treeroute
