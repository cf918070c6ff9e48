#include <fmt/format.h>
#include <treeroute/error.hpp>

#include <algorithm>
#include <map>

#include "cli/arguments.hpp"
#include "cli/command.hpp"
#include "graph/disjoint_sets.hpp"
#include "io/catalogue.hpp"
#include "io/options/read_report.hpp"
#include "io/text/words.hpp"
#include "options/option_files.hpp"
#include "report/summary_table.hpp"
#include "support/ranges.hpp"
#include "support/text.hpp"

namespace treeroute {
namespace {

void print_inspected(std::string_view name, const std::string& value) {
  fmt::print("  {:<13} {}\n", name, value);
}

/// The first few of `count` items.
template <class Describe>
std::string first_few(std::size_t count, const Describe& describe) {
  std::vector<std::string> items;
  while (items.size() < std::min(count, ReadReport::kRowsShown)) items.push_back(describe(items.size()));
  if (count > items.size()) items.emplace_back("...");
  return fmt::format("{}", fmt::join(items, ", "));
}

void print_column_roles(const ReadReport::Table& table) {
  SummaryTable text{{"column", "title", "role", "why", "first values"}, {}, 5, {}};
  for (const ReadReport::Column& column : table.columns) {
    std::vector<std::string> values;
    for (const std::string& value : column.values) values.push_back(shown(value));
    text.rows.push_back({std::to_string(text.rows.size() + 1), column.title.empty() ? "" : shown(column.title),
                         column.role.empty() ? "-" : column.role, column.why,
                         fmt::format("{}", fmt::join(values, " "))});
  }
  fmt::print("\n  {}\n", table.subject);
  const std::string lines = table_as_text(text);
  for (std::string_view rest = lines; !rest.empty();) fmt::print("    {}\n", trimmed(take_until(rest)));
}

void print_read_report(const ReadReport& report) {
  std::vector<std::string> sources;
  const auto list = [&](const std::string& source) {
    if (!among(sources, source)) sources.push_back(source);
  };
  for (const ReadReport::Fact& fact : report.facts) list(fact.source);
  for (const ReadReport::Table& table : report.tables) list(table.source);
  for (const std::string& source : sources) {
    fmt::print("{}\n", source);
    for (const ReadReport::Fact& fact : report.facts) {
      if (fact.source == source) print_inspected(fact.name, fact.value);
    }
    for (const ReadReport::Table& table : report.tables) {
      if (table.source == source) print_column_roles(table);
    }
    fmt::print("\n");
  }
}

void print_pieces(const Dataset& dataset) {
  const Network& network = *dataset.network;
  DisjointSets parts(network.node_count(), network.edges());
  std::map<int, std::pair<int, int>> by_root;  // A piece's size and first node.
  for (int node = 0; node < network.node_count(); ++node)
    ++by_root.try_emplace(parts.find(node), 0, node).first->second.first;
  std::vector<std::pair<int, int>> pieces;
  pieces.reserve(by_root.size());
  for (const auto& entry : by_root) pieces.push_back(entry.second);
  std::sort(pieces.begin(), pieces.end(),
            [](auto a, auto b) { return std::pair(b.first, a.second) < std::pair(a.first, b.second); });
  const auto piece = [&](std::size_t at) {
    return fmt::format("{} nodes with {}", pieces[at].first, shown((*dataset.names)[pieces[at].second]));
  };
  print_inspected("pieces",
                  pieces.size() == 1 ? "1" : fmt::format("{}: {}", pieces.size(), first_few(pieces.size(), piece)));
  const std::vector<int> sinks = dataset.effective_sinks();
  for (const int sink : sinks) parts.unite(sink, sinks[0]);
  const auto cut_off = [&](const NodeDemand& terminal) { return parts.find(terminal.node) != parts.find(sinks[0]); };
  const auto count = std::count_if(dataset.terminals.begin(), dataset.terminals.end(), cut_off);
  if (count > 0) print_inspected("unreachable", fmt::format("{} terminals", count));
}

std::string total_demand(const Dataset& dataset) {
  std::vector<bool> is_sink(dataset.names->size(), false);
  for (const int sink : dataset.effective_sinks()) is_sink[sink] = true;
  double total = 0;
  double served = 0;
  for (const NodeDemand& terminal : dataset.terminals) {
    total += terminal.demand.to_double();
    served += is_sink[terminal.node] ? terminal.demand.to_double() : 0;
  }
  return fmt::format("{:.12g}", total) + (served > 0 ? fmt::format(", of which {:.12g} is at a sink", served) : "");
}

/// "3 of 8 edges, from 0 to 40", and what the others get.
void print_term(std::string_view name, const std::vector<double>& values, std::size_t all, std::string_view owners,
                const std::optional<double>& usual, std::string_view usual_unit = "") {
  const std::string others = usual ? format_number(*usual).append(usual_unit) : "";
  if (values.empty() && usual) print_inspected(name, others);
  if (values.empty()) return;
  const auto [least, most] = std::minmax_element(values.begin(), values.end());
  print_inspected(name, fmt::format("{} of {} {}, {}{}", values.size(), all, owners,
                                    *least == *most ? fmt::format("at {:.10g}", *least)
                                                    : fmt::format("from {:.10g} to {:.10g}", *least, *most),
                                    usual && values.size() < all ? "; the others " + others : ""));
}

void print_terms(const Dataset& dataset, const ProblemOptions& problem) {
  std::map<std::string_view, std::vector<double>> values;
  for (const auto& [trench, built] : dataset.edge_terms) {
    if (trench) values["trench"].push_back(*trench);
    if (!built.is_zero()) values["built"].push_back(built.to_double());
  }
  for (const NodeDemand& terminal : dataset.terminals) {
    if (dataset.prizes.count(terminal.node) > 0) values["prize"].push_back(dataset.prizes.at(terminal.node));
  }
  const std::vector<int> sinks = dataset.effective_sinks();
  for (const int sink : sinks) {
    if (dataset.sink_terms.count(sink) == 0) continue;
    const auto& [opening, supply, feeders] = dataset.sink_terms.at(sink);
    if (opening) values["opening"].push_back(*opening);
    if (supply) values["supply"].push_back(supply->to_double());
    if (feeders && *feeders != kUnlimited) values["feeders"].push_back(static_cast<double>(*feeders));
  }
  const std::size_t edges = dataset.edge_terms.size();
  const auto& [opening, supply, feeders] = problem.sinks;
  print_term("trench", values["trench"], edges, "edges",
             problem.trench > 0 ? std::optional(problem.trench) : std::nullopt);
  print_term("built", values["built"], edges, "edges", std::nullopt);
  print_term("prize", values["prize"], dataset.terminals.size(), "terminals", problem.prize_per_demand,
             " for each unit of demand");
  print_term("opening", values["opening"], sinks.size(), "sinks", opening);
  print_term("supply", values["supply"], sinks.size(), "sinks",
             supply ? std::optional(supply->to_double()) : std::nullopt);
  print_term("feeders", values["feeders"], sinks.size(), "sinks",
             feeders ? std::optional(static_cast<double>(*feeders)) : std::nullopt);
}

void print_dataset(const Dataset& dataset, const ProblemOptions& problem) {
  const Network& network = *dataset.network;
  const auto name = [&](int node) { return shown((*dataset.names)[node]); };
  const auto counted = [](std::size_t count, const auto& describe) {
    return count == 0 ? "none" : fmt::format("{}: {}", count, first_few(count, describe));
  };
  fmt::print("as understood\n");
  print_inspected("nodes", counted(network.node_count(), [&](int node) {
                    if (dataset.points.empty() || !dataset.points[node].known()) return name(node);
                    return fmt::format("{} at {:.10g} {:.10g}", name(node), dataset.points[node].x,
                                       dataset.points[node].y);
                  }));
  if (!dataset.points.empty())
    print_inspected("positions", dataset.geographic ? "longitude and latitude" : "on a plane");
  print_inspected("edges", counted(network.edge_count(), [&](int edge) {
                    return fmt::format("{} to {} for {:.10g}", name(network.u(edge)), name(network.v(edge)),
                                       network.weight(edge));
                  }));
  if (dataset.length_unit) print_inspected("lengths", fmt::format("in {}", dataset.length_unit->name));
  print_pieces(dataset);
  print_inspected("terminals", counted(dataset.terminals.size(), [&](std::size_t at) {
                    return fmt::format("{} with demand {}", name(dataset.terminals[at].node),
                                       dataset.terminals[at].demand.to_string());
                  }));
  if (!dataset.terminals.empty()) print_inspected("total demand", total_demand(dataset));
  const bool defaulted = dataset.sinks.empty() && !dataset.terminals.empty();
  print_inspected("sinks",
                  defaulted ? "none is marked, so the first terminal, " + name(dataset.terminals[0].node)
                            : counted(dataset.sinks.size(), [&](std::size_t at) { return name(dataset.sinks[at]); }));
  if (dataset.kappa) print_inspected("kappa", dataset.kappa->to_string());
  if (dataset.lambda) print_inspected("lambda", dataset.lambda->to_string());
  if (!problem.cables.empty()) print_inspected("cables", describe(problem.cables));
  print_terms(dataset, problem);
  for (const std::string& note : dataset.notes) print_inspected(is_warning(note) ? "warning" : "note", note_text(note));
}

int run_inspect(const std::vector<std::string>& words) {
  Arguments arguments("inspect", "FILE [options]",
                      "Shows how a file is read: its format, each column's role and why, and the network that "
                      "results. Of a file that is refused, it shows what was understood before the error.");
  arguments.declare(input_options());
  arguments.declare(problem_options());
  const std::string path = arguments.parse(words, 1, 1).front();
  ReadReport report;
  RunOptions run = run_options(arguments);
  run.reading.report = &report;
  try {
    Dataset dataset = read_dataset(path, run.reading);
    if (arguments.has("cables")) read_cables(run, print_note);
    // Without --problem, capacities that have a unit are shown as they would limit the demand.
    if (!arguments.has("problem") && (run.problem.cable_units.capacity || dataset.built_unit)) run.problem.name = "cnd";
    for (const std::string& note : fit_units(run.problem, dataset, run.reading.units)) dataset.notes.push_back(note);
    const ProblemOptions& problem = run.problem;
    if (problem.kappa) dataset.kappa = problem.kappa;
    if (problem.lambda) dataset.lambda = problem.lambda;
    print_read_report(report);
    print_dataset(dataset, problem);
  } catch (const InputError&) {
    print_read_report(report);
    std::fflush(stdout);
    throw;
  }
  return kExitDone;
}

const bool kInspectRegistered = register_command({"inspect", "Show how a file is read", run_inspect});

}  // namespace
}  // namespace treeroute
