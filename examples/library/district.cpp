// Plans from a file with two sinks and prices, and writes the solution and a drawing.
#include <treeroute/plan.hpp>

#include <iostream>

int main(int count, char** words) try {
  if (count != 3) throw treeroute::InputError("usage: district NETWORK OUTPUT_STEM");
  treeroute::Request request;
  request.set("sink", "1").set("sink", "7").set("kappa", 1).set("trench", 10);
  request.add_cable("small", "1", 1).add_cable("large", "2", 1.5);

  const treeroute::Input input(words[1], request);
  const treeroute::Plan plan(input, request);
  std::cout << "cost " << plan.facts().cost << '\n';
  for (std::size_t index = 0; index < plan.route_count(); ++index) {
    const treeroute::Plan::Route route = plan.route(index);
    std::cout << input.name(route.terminals.front()) << " is served from " << input.name(route.sink) << '\n';
  }
  plan.save(words[2] + std::string(".json"));
  plan.draw(words[2] + std::string(".svg"));
} catch (const treeroute::Error& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
