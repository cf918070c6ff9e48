#include "cli/options/options.hpp"
#include "io/catalogue.hpp"

namespace treeroute {

void declare_problem_options(Arguments& arguments) {
  std::string kinds;
  for (const ProblemKind& kind : problem_kinds()) kinds += kind.name + ": " + kind.summary + ". ";
  arguments.option("problem", "NAME", kinds + "Default: " + ProblemOptions().name + ".");
  arguments.option("kappa", "K", "The most demand on one tree, or inf. Overrides the file.");
  arguments.option("lambda", "L", "The most trees (for cnd, demand) on one copy of an edge. Overrides the file.");
  arguments.option("cables", "FILE",
                   "In place of --lambda: a table of name, capacity and cost for each unit of weight. Each edge gets "
                   "the cheapest mix that holds its load.");
  arguments.option("trench", "COST", "Paid once for each unit of weight of an edge in use. Default: 0.");
}

ProblemOptions problem_options(const Arguments& arguments, ReadReport* report) {
  ProblemOptions options;
  options.name = arguments.text("problem", options.name);
  if (arguments.has("kappa")) options.kappa = Decimal::parse(arguments.text("kappa"), "--kappa");
  if (arguments.has("lambda")) options.lambda = Decimal::parse(arguments.text("lambda"), "--lambda");
  options.trench = arguments.number("trench").value_or(0);
  if (arguments.has("cables")) {
    ReadOptions reading = input_options(arguments);
    reading.report = report;
    std::vector<std::string> notes;
    options.cables = read_catalogue(arguments.text("cables"), reading, &notes);
    for (const std::string& note : notes) arguments.note(note);
  }
  return options;
}

}  // namespace treeroute
