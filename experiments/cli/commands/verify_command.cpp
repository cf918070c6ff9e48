#include <fmt/format.h>

#include <set>

#include "cli/checked_solution.hpp"
#include "cli/command.hpp"
#include "common/readable.hpp"
#include "verify/verifier.hpp"

namespace treeroute {
namespace {

/// Each added sink lets a design leave out the way to the real ones. So where the input names its sinks, a solution may
/// only use some of them, or move a single sink as `solve --sink` does, to a place that leaves something to serve.
void check_sinks_are_named(const Problem& solved, const Dataset& dataset) {
  const Instance& instance = solved.instance;
  const bool moved = dataset.sinks.size() == 1 && instance.other_sinks.empty() && !instance.terminals.empty();
  if (dataset.sinks.empty() || moved) return;
  const std::set<int> named(dataset.sinks.begin(), dataset.sinks.end());
  for (const int sink : instance.sinks()) {
    if (named.count(sink) > 0) continue;
    throw Fault(fmt::format("it has the sink {}, but the input's sinks are {}; give verify the sinks that solve had",
                            (*dataset.names)[sink], describe_nodes(dataset.sinks, *dataset.names)));
  }
}

int run_verify(const std::vector<std::string>& words) {
  Arguments arguments(
      "verify", "FILE SOLUTION.json [options]",
      "Checks that a solution is feasible and that its copies, cost and totals are true, under the problem, sinks, "
      "capacities, prices and planning terms that it names. Any of those given here must match. Exits with 1 on a "
      "fault.");
  arguments.declare(problem_options());
  arguments.declare(input_options());
  const std::vector<std::string> paths = arguments.parse(words, 2, 2);
  const RunOptions run = options_for_checking(arguments);
  const Dataset dataset = read_input(paths[0], run.reading, Notes::kWarnings);
  try {
    const StoredSolution solution = read_checked_solution(paths[1], dataset, arguments, run, Against::kOptionsAndInput);
    check_sinks_are_named(solution.problem, dataset);
    fmt::print("valid: {}: cost {}, {} routes, {} copies\n", describe(solution.problem),
               readable(solution.installation.cost), solution.design.route_count(), solution.installation.copies());
    return kExitDone;
  } catch (const Fault& fault) {
    fmt::print(stderr, "treeroute: fault in {}: {}\n", paths[1], fault.what());
    return kExitFault;
  }
}

const bool kVerifyRegistered = register_command({"verify", "Check a solution file against its network", run_verify});

}  // namespace
}  // namespace treeroute
