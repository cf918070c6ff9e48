#include <treeroute/error.hpp>

#include "cli/arguments.hpp"
#include "cli/command.hpp"
#include "generate/generate.hpp"
#include "io/write.hpp"
#include "options/table.hpp"
#include "support/text.hpp"
#include "sweep/lists.hpp"

namespace treeroute {
namespace {

int run_generate(const std::vector<std::string>& words) {
  Arguments arguments(
      "generate", "FAMILY|overlay FILE [options]",
      "Writes a seeded instance, the same on every platform. The families are grid, geometric, "
      "clustered, sparse, path, star, caterpillar, hard, on which the paper's algorithm pays nearly "
      "three times the optimum, and joined, whose optimum is known at any size. 'overlay FILE' lays "
      "terminals, demands and capacities over a network. A grid takes --columns N, by default its rows.");
  // --columns is declared with the input options. For a grid it is a number.
  for (const Option& key : recipe_keys()) {
    if (key.name != "columns") arguments.declare({key});
  }
  arguments.flag("no-coordinates", "Leave out the nodes' positions.");
  arguments.option("out", "FILE", "Default: standard output.");
  arguments.option("to", "stp|lgf|csv|graphml", "The format to write. Default: the extension of --out, or stp.");
  arguments.declare(format_options());
  const std::vector<std::string> others = arguments.parse(words, 1, 2);
  const bool lays_over = others[0] == "overlay";
  if (lays_over && others.size() == 1) throw InputError("overlay needs a file: treeroute generate overlay FILE");
  if (!lays_over && others.size() == 2) throw InputError("only overlay reads a file; --out names the one to write");

  Recipe recipe;
  recipe.family = others[0];
  for (const Option& key : recipe_keys()) {
    if (arguments.has(key.name) && !(lays_over && key.name == "columns"))
      recipe.set(key.name, arguments.text(key.name));
  }
  if (arguments.has("parts")) recipe.parts = network_paths("", arguments.text("parts"));
  if (!lays_over && arguments.has("weight"))
    throw InputError("--weight names a file's column; did you mean --weights?");
  const std::string output = arguments.text("out", "-");
  const std::string format = output_format(output, arguments.text("to", output == "-" ? "stp" : ""));
  arguments.check_outputs({output}, lays_over ? std::vector{others[1]} : recipe.parts);

  Dataset dataset =
      lays_over ? overlay(read_input(others[1], run_options(arguments).reading), recipe) : generate(recipe);
  for (const std::string& note : lays_over ? std::vector<std::string>() : dataset.notes) print_note(note);
  if (arguments.has("no-coordinates")) {
    dataset.points.clear();
    dataset.geographic = false;
  }
  for (const std::string& note : write_dataset(output, dataset, format)) print_note(note);
  if (dataset.optimum) print_note("the optimum of ctr is " + format_number(*dataset.optimum));
  return kExitDone;
}

const bool kGenerateRegistered = register_command({"generate", "Make a seeded instance", run_generate});

}  // namespace
}  // namespace treeroute
