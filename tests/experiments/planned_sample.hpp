#pragma once

#include <nlohmann/json.hpp>

#include "experiments/workspace.hpp"

namespace treeroute::test {

/// A copy of the stored samples of format version 3, and of the district. In the samples' optimum, W is opened for 30
/// and E stays closed. W-j is reused, j-A is a duct for 2, j-B costs 30 to dig and 4.5 in cable, and C is left out for
/// 100.
struct PlannedSample : Workspace {
  PlannedSample() {
    std::filesystem::copy(source_path("tests/samples/planned"), path(""));
    std::filesystem::copy(source_path("examples/district"), path("district"));
    write("district.args",
          "district/streets.geojson --terminals district/buildings.geojson --sinks district/exchanges.geojson\n"
          "--kappa 16 --cables district/cables.csv --trench 60 --improve none");
  }

  nlohmann::json parsed(const std::string& name) const { return nlohmann::json::parse(read(name)); }
  std::string solve(const std::string& options) const {
    return output("treeroute solve @input.args @problem.args " + options);
  }
  Outcome verify(const nlohmann::json& plan, const std::string& options = "") const {
    write("changed.json", plan.dump());
    return run("treeroute verify @input.args changed.json " + options);
  }
};

}  // namespace treeroute::test
