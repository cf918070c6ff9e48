// Times the steps of one instance inside one process, beside LEMON's own algorithms. experiments/speed/run calls it.
#include <fmt/format.h>
#include <lemon/dijkstra.h>

#include "common/mehlhorn.hpp"
#include "engine/engine.hpp"
#include "io/read.hpp"
#include "problem.hpp"

namespace treeroute {
namespace {

/// Steps that are timed in turn, several times over, so that a slow spell of the machine falls on all alike.
class Steps {
 public:
  /// A step returns a checksum of its answer.
  void add(std::string name, std::function<double()> step) {
    steps_.push_back({std::move(name), std::move(step), {}, 0});
  }

  /// Prints each step's name, median seconds and checksum.
  void run(int rounds) {
    for (int round = 0; round < rounds; ++round) {
      for (Step& step : steps_) {
        const Stopwatch watch;
        step.checksum = step.run();
        step.seconds.push_back(watch.seconds());
      }
    }
    for (Step& step : steps_) {
      std::sort(step.seconds.begin(), step.seconds.end());
      fmt::print("{} {} {}\n", step.name, step.seconds[rounds / 2], step.checksum);
    }
  }

 private:
  struct Step {
    std::string name;
    std::function<double()> run;
    std::vector<double> seconds;
    double checksum;
  };

  std::vector<Step> steps_;
};

double lemon_dijkstra(const Network& network, int source, int target) {
  lemon::Dijkstra<Graph, Weights> dijkstra(network.graph(), network.weights());
  dijkstra.run(Graph::nodeFromId(source));
  return dijkstra.dist(Graph::nodeFromId(target));
}

void time_steps(const std::string& path, int rounds) {
  const Problem problem = configure(read_dataset(path, {}), {});
  const Instance& instance = problem.instance;
  const Network& network = *instance.network;
  std::vector<int> terminals{instance.sink};
  for (const Terminal& terminal : instance.terminals) terminals.push_back(terminal.node);
  const auto solve_on = [&](int threads) {
    Settings settings;
    settings.improvement = Improvement::kOff;
    settings.threads = threads;
    return solve_instance(instance, problem.plan, settings).cost();
  };

  Steps steps;
  steps.add("lemon_dijkstra", [&] { return lemon_dijkstra(network, instance.sink, terminals.back()); });
  steps.add("own_dijkstra", [&] { return shortest_paths(network, {instance.sink})[terminals.back()].distance; });
  steps.add("mehlhorn", [&] { return network.weight_of(mehlhorn_tree(network, terminals)); });
  steps.add("unimproved", [&] { return solve_on(0); });
  steps.add("unimproved_on_one_thread", [&] { return solve_on(1); });
  steps.run(rounds);
}

}  // namespace
}  // namespace treeroute

int main(int count, char** words) try {
  if (count != 2) throw treeroute::InputError("usage: treeroute_speed FILE");
  treeroute::time_steps(words[1], 5);
} catch (const std::exception& error) {
  std::fprintf(stderr, "treeroute_speed: %s\n", error.what());
  return 2;
}
