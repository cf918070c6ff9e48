#include "io/solution/read_solution.hpp"

#include <fmt/format.h>

#include <unordered_map>

#include "io/solution/claims.hpp"
#include "io/solution/write_solution.hpp"
#include "support/ranges.hpp"
#include "verify/verifier.hpp"

namespace treeroute {
namespace {

class SolutionReader {
 public:
  explicit SolutionReader(const Dataset& dataset) : dataset_(dataset) {}

  StoredSolution read(TextInput& input) {
    JsonValue top = stream_json(input, [&](const std::string& field, const JsonValue& element) {
      if (field == "routes") read_route(element);
      if (field == "installed") read_installed(element);
      if (field == "sinks") sinks_.push_back(node(element));
      if (field == "cables") read_cable(element);
      if (field == "sink_loads") sink_loads_.push_back(element);
    });
    check_format(top);
    StoredSolution solution;
    solution.problem = read_problem(top);
    solution.installation.cost = top.real("cost");
    solution.lower_bound = top.real("lower_bound");
    if (!first_fault_.empty()) throw Fault(first_fault_);

    const Instance& instance = solution.problem.instance;
    number_terminals(instance);
    number_sinks(instance);
    solution.design = design_of_listed_routes(instance, routes_);
    for (const auto& [edge, copies, load, cables] : rows_) {
      const int places = instance.rules.unit == LoadUnit::kDemand ? instance.decimal_places : 0;
      const std::optional<Amount> amount = !load ? -1 : load->places() > places ? std::nullopt : load->scaled(places);
      if (!amount) throw Fault(fmt::format("no edge can have the load {}", load.value_or(Decimal()).to_string()));
      solution.installation.edges.push_back({edge, *amount, copies});
      if (!catalogue_.empty()) solution.installation.mixes.push_back(mix_of(cables));
      if (catalogue_.empty() && !cables.fields.empty()) throw Fault("an edge lists cables, but there is no catalogue");
    }
    verify(instance, solution.design, solution.installation);
    top.fields["sink_loads"].items = std::move(sink_loads_);
    check_claims(top, solution);
    return solution;
  }

 private:
  struct Row {
    int edge;
    Amount copies;
    std::optional<Decimal> load;
    /// Null if the file gives none.
    JsonValue cables;
  };

  static const std::vector<JsonValue>& list(const JsonValue& object, const char* name) {
    return object.field(name, JsonKind::kArray).items;
  }
  static const std::string& digits(const JsonValue& object, const char* name) {
    return object.field(name, JsonKind::kNumber).text;
  }

  static Decimal decimal(const JsonValue& object, const char* name) {
    return Decimal::parse(digits(object, name), name);
  }

  /// Faults wait until the whole file is known to be a solution file.
  int note_fault(std::string fault) {
    if (first_fault_.empty()) first_fault_ = std::move(fault);
    return kNone;
  }

  int node(const JsonValue& id) {
    if (id.kind != JsonKind::kString) throw InputError("a node id must be a string");
    const std::optional<int> found = dataset_.names->find(id.text);
    return found ? *found : note_fault(fmt::format("the network has no node {}", id.text));
  }

  int edge(const JsonValue& first, const JsonValue& second) {
    const int u = node(first);
    const int v = node(second);
    if (u == kNone || v == kNone) return kNone;
    const int found = dataset_.network->find_edge(u, v);
    if (found != kNone) return found;
    return note_fault(fmt::format("the network has no edge {}-{}", (*dataset_.names)[u], (*dataset_.names)[v]));
  }

  void read_route(const JsonValue& element) {
    Route& route = routes_.emplace_back();
    route.sink = element.has("sink") ? node(element["sink"]) : kNone;
    for (const JsonValue& id : list(element, "terminals")) route.terminals.push_back(node(id));
    route.edges.reserve(list(element, "edges").size());
    for (const JsonValue& pair : element["edges"].items) {
      if (pair.items.size() != 2) throw InputError("an edge must be a pair of node ids");
      route.edges.push_back(edge(pair.items[0], pair.items[1]));
    }
  }

  Amount count(const JsonValue& object, const char* name) {
    const double copies = object.real(name);
    if (copies >= 0 && copies == std::floor(copies)) {
      const Decimal exact = decimal(object, name);
      if (exact.places() == 0) return exact.scaled(0).value_or(0);
    }
    return note_fault(fmt::format("no edge can have {} copies", digits(object, name)));
  }

  void read_installed(const JsonValue& element) {
    const Amount copies = count(element, "copies");
    Row row{edge(element.field("u"), element.field("v")), copies, {}, element["cables"]};
    if (element.has("load")) row.load = decimal(element, "load");
    rows_.push_back(std::move(row));
  }

  void read_cable(const JsonValue& element) {
    catalogue_.push_back(
        {element.field("name", JsonKind::kString).text, decimal(element, "capacity"), element.real("cost")});
  }

  static void check_format(const JsonValue& top) {
    if (top["format"].text != kSolutionFormat) {
      throw InputError(fmt::format("not a solution file: its 'format' is not '{}'", kSolutionFormat));
    }
    const double version = top.real("version");
    if (version < 1 || version > kLatestSolutionVersion || version != std::floor(version)) {
      throw InputError(fmt::format("solution format version {} is unknown to this release", digits(top, "version")));
    }
    list(top, "routes");
    list(top, "installed");
    for (const char* name : {"sinks", "cables"}) {
      if (top.gives(name)) list(top, name);
    }
  }

  Problem read_problem(const JsonValue& top) {
    const bool has_kappa = top.field("kappa").kind != JsonKind::kNull;
    ProblemOptions options{top.field("problem", JsonKind::kString).text,
                           has_kappa ? decimal(top, "kappa") : Decimal::infinity(),
                           {},
                           catalogue_};
    if (catalogue_.empty()) options.lambda = decimal(top, "lambda");
    if (top.gives("trench")) options.trench = top.real("trench");
    Dataset rooted = dataset_;
    rooted.sinks = {node(top.field("sink"))};
    rooted.sinks.insert(rooted.sinks.end(), sinks_.begin(), sinks_.end());
    if (among(rooted.sinks, kNone)) throw Fault(first_fault_);
    if (!sinks_.empty() && !among(sinks_, rooted.sinks[0])) {
      throw Fault("its 'sink' is not among its 'sinks'");
    }
    return pose(rooted, options);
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
                                  instance.sink_marks()[entry] ? "the sink" : "not a terminal"));
        }
        entry = terminal_at[entry];
      }
    }
  }

  /// Until here the routes hold their sinks as nodes, or kNone for the first.
  void number_sinks(const Instance& instance) {
    std::unordered_map<int, int> position;
    for (const int sink : instance.sinks()) position.emplace(sink, position.size());
    position.emplace(kNone, 0);
    for (Route& route : routes_) {
      const auto found = position.find(route.sink);
      if (found == position.end()) {
        throw Fault(fmt::format("a route ends at node {}, which is not a sink", (*instance.names)[route.sink]));
      }
      route.sink = found->second;
    }
  }

  std::vector<Amount> mix_of(const JsonValue& cables) {
    if (cables.kind != JsonKind::kObject)
      throw InputError("each installed edge needs 'cables', with the number of each by name");
    std::vector<Amount> mix(catalogue_.size(), 0);
    for (const auto& entry : cables.fields) {
      mix[cable_position(catalogue_, entry.first)] = count(cables, entry.first.c_str());
    }
    if (!first_fault_.empty()) throw Fault(first_fault_);
    return mix;
  }

  const Dataset& dataset_;
  std::vector<Route> routes_;
  std::vector<Row> rows_;
  std::vector<int> sinks_;
  std::vector<JsonValue> sink_loads_;
  std::vector<CatalogueCable> catalogue_;
  std::string first_fault_;
};

}  // namespace

StoredSolution read_solution(const std::string& path, const Dataset& dataset) {
  TextInput input = TextInput::open(path);
  return input.located([&] { return SolutionReader(dataset).read(input); });
}

}  // namespace treeroute
