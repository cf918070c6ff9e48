#include "io/solution/read_solution.hpp"

#include <fmt/format.h>

#include <charconv>

#include "io/solution/json_stream.hpp"
#include "io/solution/write_solution.hpp"
#include "model/gap.hpp"
#include "support/text.hpp"
#include "verify/verifier.hpp"

namespace treeroute {
namespace {

using nlohmann::json;

class SolutionReader {
 public:
  SolutionReader(const std::string& path, const Dataset& dataset) : path_(path), dataset_(dataset) {}

  StoredSolution read() {
    const json top = stream_json(path_, [&](const std::string& field, const json& element) {
      if (field == "routes") read_route(element);
      if (field == "installed") read_installed(element);
    });
    check_format(top);
    StoredSolution solution;
    solution.problem = read_problem(top);
    solution.installation.cost = real(top, "cost");
    solution.lower_bound = real(top, "lower_bound");
    if (!first_fault_.empty()) throw Fault(first_fault_);

    const Instance& instance = solution.problem.instance;
    number_terminals(instance);
    solution.design = design_of_listed_routes(instance, routes_);
    for (const auto& [edge, copies, load] : rows_) {
      const int places = instance.rules.unit == LoadUnit::kDemand ? instance.decimal_places : 0;
      const std::optional<Amount> amount = !load ? -1 : load->places() > places ? std::nullopt : load->scaled(places);
      if (!amount) throw Fault(fmt::format("no edge can have the load {}", load.value_or(Decimal()).to_string()));
      solution.installation.edges.push_back({edge, *amount, copies});
    }
    verify(instance, solution.design, solution.installation);
    check_claims(top, solution);
    return solution;
  }

 private:
  struct Row {
    int edge;
    Amount copies;
    std::optional<Decimal> load;
  };

  InputError malformed(const std::string& cause) const { return InputError(fmt::format("{}: {}", path_, cause)); }

  const json& field(const json& object, const char* name) const {
    if (!object.is_object() || !object.contains(name)) throw malformed(fmt::format("the field '{}' is missing", name));
    return object[name];
  }

  const json& list(const json& object, const char* name) const {
    if (!field(object, name).is_array()) throw malformed(fmt::format("'{}' must be a list", name));
    return object[name];
  }

  std::string digits(const json& object, const char* name) const {
    std::string text = number_text(field(object, name));
    if (text.empty()) throw malformed(fmt::format("'{}' must be a number", name));
    return text;
  }

  double real(const json& object, const char* name) const {
    const std::string text = digits(object, name);
    double value = NAN;
    std::from_chars(text.data(), text.data() + text.size(), value);
    return value;
  }

  Decimal decimal(const json& object, const char* name) const {
    return Decimal::parse(digits(object, name), fmt::format("{}: {}", path_, name));
  }

  /// Faults wait until the whole file is known to be a solution file.
  int note_fault(std::string fault) {
    if (first_fault_.empty()) first_fault_ = std::move(fault);
    return kNone;
  }

  int node(const json& id) {
    if (!id.is_string()) throw malformed("a node id must be a string");
    const auto& name = id.get_ref<const std::string&>();
    const std::optional<int> found = dataset_.names->find(name);
    return found ? *found : note_fault(fmt::format("the network has no node {}", name));
  }

  int edge(const json& first, const json& second) {
    const int u = node(first);
    const int v = node(second);
    if (u == kNone || v == kNone) return kNone;
    const int found = dataset_.network->find_edge(u, v);
    if (found != kNone) return found;
    return note_fault(fmt::format("the network has no edge {}-{}", (*dataset_.names)[u], (*dataset_.names)[v]));
  }

  void read_route(const json& element) {
    Route& route = routes_.emplace_back();
    for (const json& id : list(element, "terminals")) route.terminals.push_back(node(id));
    route.edges.reserve(list(element, "edges").size());
    for (const json& pair : element["edges"]) {
      if (!pair.is_array() || pair.size() != 2) throw malformed("an edge must be a pair of node ids");
      route.edges.push_back(edge(pair[0], pair[1]));
    }
  }

  void read_installed(const json& element) {
    const double copies = real(element, "copies");
    if (copies < 0 || copies != std::floor(copies)) {
      note_fault(fmt::format("no edge can have {} copies", format_number(copies)));
      return;
    }
    Row row{edge(field(element, "u"), field(element, "v")), decimal(element, "copies").scaled(0).value_or(0), {}};
    if (element.contains("load")) row.load = decimal(element, "load");
    rows_.push_back(row);
  }

  void check_format(const json& top) const {
    if (!top.is_object() || top.value("format", json()) != kSolutionFormat) {
      throw malformed(fmt::format("not a solution file: its 'format' is not '{}'", kSolutionFormat));
    }
    if (real(top, "version") != kSolutionVersion) {
      throw malformed(fmt::format("solution format version {} is unknown to this release", digits(top, "version")));
    }
    list(top, "routes");
    list(top, "installed");
  }

  Problem read_problem(const json& top) {
    if (!field(top, "problem").is_string()) throw malformed("'problem' must be a string");
    const ProblemOptions options{top["problem"],
                                 field(top, "kappa").is_null() ? Decimal::infinity() : decimal(top, "kappa"),
                                 decimal(top, "lambda")};
    Dataset rooted = dataset_;
    rooted.sinks = {node(field(top, "sink"))};
    if (rooted.sinks[0] == kNone) throw Fault(first_fault_);
    try {
      return configure(rooted, options);
    } catch (const InputError& error) {
      throw malformed(error.what());
    }
  }

  /// Until here the routes hold their terminals as nodes.
  void number_terminals(const Instance& instance) {
    std::vector<int> terminal_at(instance.network->node_count(), kNone);
    for (int terminal = 0; terminal < instance.terminal_count(); ++terminal) {
      terminal_at[instance.terminals[terminal].node] = terminal;
    }
    for (Route& route : routes_) {
      for (int& entry : route.terminals) {
        if (terminal_at[entry] == kNone) {
          throw Fault(fmt::format("a route serves node {}, which is {}", (*instance.names)[entry],
                                  entry == instance.sink ? "the sink" : "not a terminal"));
        }
        entry = terminal_at[entry];
      }
    }
  }

  void check_claims(const json& top, const StoredSolution& solution) const {
    const double cost = solution.installation.cost;
    const double slack = solution.problem.instance.network->has_whole_weights() ? 0 : 2 * Gap::kTolerance * cost;
    if (!(solution.lower_bound <= cost + slack)) throw Fault("the lower bound exceeds the cost");
    if (top.value("optimal", json()) == true && solution.lower_bound < cost - slack) {
      throw Fault("it is called optimal, but its lower bound is below its cost");
    }
    if (!top.value("certificate", json()).is_null() && real(top, "certificate") < cost - slack) {
      throw Fault("the cost exceeds the certificate");
    }
  }

  const std::string& path_;
  const Dataset& dataset_;
  std::vector<Route> routes_;
  std::vector<Row> rows_;
  std::string first_fault_;
};

}  // namespace

StoredSolution read_solution(const std::string& path, const Dataset& dataset) {
  return SolutionReader(path, dataset).read();
}

}  // namespace treeroute
