#include <treeroute/error.hpp>

#include "cli/arguments.hpp"
#include "cli/command.hpp"
#include "io/text/numbers.hpp"
#include "io/write.hpp"
#include "options/table.hpp"

namespace treeroute {
namespace {

int run_convert(const std::vector<std::string>& words) {
  Arguments arguments(
      "convert", "FILE OUTPUT [options]",
      "Writes a network as STP, LGF, CSV or GraphML, with its node names, terminals, demands, sink, "
      "capacities, planning terms and coordinates. FILE may be - for standard input, and OUTPUT for standard output.");
  arguments.option("to", "stp|lgf|csv|graphml", "The format to write. Default: OUTPUT's extension, or stp for -.");
  arguments.option("out", "OUTPUT", "Another way to give OUTPUT.");
  arguments.option("kappa", "K", "The route capacity to store. Default: the file's.");
  arguments.option("lambda", "L", "The edge capacity to store. Default: the file's.");
  arguments.declare(input_options());
  std::vector<std::string> paths = arguments.parse(words, 1, 2);
  if (arguments.has("out")) paths.push_back(arguments.text("out"));
  if (paths.size() == 1 && arguments.has("to")) paths.emplace_back("-");
  if (paths.size() != 2) throw InputError("give one output, as in: treeroute convert links.csv network.stp");

  const std::string& output = paths[1];
  const std::string format = output_format(output, arguments.text("to", output == "-" ? "stp" : ""));
  const auto capacity = [&](const std::string& name) {
    return arguments.has(name) ? std::optional(parse_capacity(arguments.text(name), "--" + name)) : std::nullopt;
  };
  const std::optional<Decimal> kappa = capacity("kappa");
  const std::optional<Decimal> lambda = capacity("lambda");
  if (lambda && lambda->is_infinite()) throw InputError("--lambda must be finite");
  arguments.check_outputs({output}, {paths[0]});

  Dataset dataset = read_input(paths[0], run_options(arguments).reading);
  if (kappa) dataset.kappa = kappa;
  if (lambda) dataset.lambda = lambda;
  for (const std::string& note : write_dataset(output, dataset, format)) print_note(note);
  return kExitDone;
}

const bool kConvertRegistered =
    register_command({"convert", "Write a network as STP, LGF, CSV or GraphML", &run_convert});

}  // namespace
}  // namespace treeroute
