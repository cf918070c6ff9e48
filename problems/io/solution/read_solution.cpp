#include "io/solution/read_solution.hpp"

#include <fmt/format.h>

#include <numeric>
#include <unordered_map>

#include "io/solution/claims.hpp"
#include "io/solution/write_solution.hpp"
#include "support/ranges.hpp"
#include "support/text.hpp"
#include "verify/verifier.hpp"

namespace treeroute {
namespace {

class SolutionReader {
 public:
  SolutionReader(const Dataset& dataset, const ProblemOptions& asked) : dataset_(dataset), asked_(asked) {}

  StoredSolution read(TextInput& input) {
    JsonValue top = stream_json(input, [&](const std::string& field, const JsonValue& element) {
      if (field == "routes") read_route(element);
      if (field == "installed") read_installed(element);
      if (field == "sinks") sinks_.push_back(node(element));
      if (field == "cables") read_cable(element);
      if (field == "links") read_link(element);
      if (field == "sink_loads" || field == "unserved") claims_[field].push_back(element);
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
    solution.design = top.has("links") ? design_of_links(instance) : design_of_listed_routes(instance, routes_);
    add_rows(solution);
    add_planning_costs(solution);
    verify(instance, solution.design, solution.installation);
    for (const Row& row : rows_) check_claimed_bends(row.via, row.from, row.edge, dataset_, instance);
    sort_and_load(solution);
    for (auto& [field, items] : claims_) top.fields[field].items = std::move(items);
    check_claims(top, solution);
    return solution;
  }

 private:
  struct Row {
    int from;
    int edge;
    Amount copies;
    std::optional<Decimal> load;
    /// Null if the file gives none.
    JsonValue cables;
    std::vector<Point> via;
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
    return edge(u, node(second));
  }

  int edge(int u, int v) {
    if (u == kNone || v == kNone) return kNone;
    const int found = dataset_.network->find_edge(u, v);
    if (found != kNone) return found;
    return note_fault(fmt::format("the network has no edge {}-{}", (*dataset_.names)[u], (*dataset_.names)[v]));
  }

  void read_route(const JsonValue& element) {
    Route& route = routes_.emplace_back();
    route.sink = element.has("sink") ? node(element["sink"]) : kNone;
    for (const JsonValue& id : list(element, "terminals")) route.terminals.push_back(node(id));
    if (element.has("links") && !element.has("edges")) {
      for (const JsonValue& link : list(element, "links")) starts_.push_back(link_number(link));
      if (element["links"].items.size() != route.terminals.size())
        throw InputError("a route needs a link for each of its terminals");
      return;
    }
    has_full_routes_ = true;
    route.edges.reserve(list(element, "edges").size());
    for (const JsonValue& pair : element["edges"].items) {
      if (pair.items.size() != 2) throw InputError("an edge must be a pair of node ids");
      route.edges.push_back(edge(pair.items[0], pair.items[1]));
    }
  }

  static int link_number(const JsonValue& value) {
    const int number = value.kind == JsonKind::kNumber ? number_in<int>(value.text).value_or(kNone) : kNone;
    if (number < 0) throw InputError("a link is named by its position in 'links', from 0");
    return number;
  }

  void read_link(const JsonValue& element) {
    if (element.items.size() != 2) throw InputError("a link must be a pair of a node id and the next link");
    const int from = node(element.items[0]);
    const int next = element.items[1].kind == JsonKind::kNull ? kNone : link_number(element.items[1]);
    if (next >= static_cast<int>(links_.size())) throw InputError("a link must lead to an earlier link");
    links_.push_back({from, next == kNone ? kNone : edge(links_[next].node, from), next});
  }

  Amount count(const JsonValue& object, const char* name) {
    const double copies = object.real(name);
    if (copies >= 0 && copies == std::floor(copies)) {
      const Decimal exact = decimal(object, name);
      if (exact.places() == 0) return exact.scaled(0).value_or(0);
    }
    return note_fault(fmt::format("no edge can have {} copies", digits(object, name)));
  }

  static Point point(const JsonValue& pair) {
    const auto is_number = [](const JsonValue& item) { return item.kind == JsonKind::kNumber; };
    if (pair.items.size() != 2 || !is_number(pair.items[0]) || !is_number(pair.items[1]))
      throw InputError("a point of 'via' must be a pair of numbers");
    return {number_in<double>(pair.items[0].text).value_or(NAN), number_in<double>(pair.items[1].text).value_or(NAN)};
  }

  void read_installed(const JsonValue& element) {
    const Amount copies = count(element, "copies");
    const int from = node(element.field("u"));
    Row row{from, edge(from, node(element.field("v"))), copies, {}, element["cables"], {}};
    if (element.gives("via")) {
      for (const JsonValue& pair : list(element, "via")) row.via.push_back(point(pair));
    }
    if (element.has("load")) row.load = decimal(element, "load");
    rows_.push_back(std::move(row));
  }

  void read_cable(const JsonValue& element) {
    catalogue_.push_back(
        {element.field("name", JsonKind::kString).text, decimal(element, "capacity"), element.real("cost")});
  }

  void check_format(const JsonValue& top) const {
    if (top["format"].text != kSolutionFormat) {
      throw InputError(fmt::format("not a solution file: its 'format' is not '{}'", kSolutionFormat));
    }
    const double version = top.real("version");
    if (version < 1 || version > kLatestSolutionVersion || version != std::floor(version)) {
      throw InputError(fmt::format("solution format version {} is unknown to this release", digits(top, "version")));
    }
    list(top, "routes");
    list(top, "installed");
    for (const char* name : {"sinks", "cables", "unserved"}) {
      if (top.gives(name)) list(top, name);
    }
    if (top.has("links") || !starts_.empty()) list(top, "links");
    if (top.has("links") && has_full_routes_) throw InputError("where there are 'links', a route has no 'edges'");
  }

  /// Another program's file of version 3 may not name these terms. It then has those that were asked for.
  void read_planning_options(const JsonValue& top, ProblemOptions& options) const {
    if (!top.gives("terms")) {
      if (top.real("version") < 3) return;
      options.prize_per_demand = asked_.prize_per_demand;
      options.sinks = asked_.sinks;
      options.no_crossings = asked_.no_crossings;
      return;
    }
    const JsonValue& terms = top.field("terms", JsonKind::kObject);
    const auto is_true = [&](const char* name) {
      return terms.gives(name) && terms.field(name, JsonKind::kTruth).text == "true";
    };
    if (terms.gives("prize_per_demand")) options.prize_per_demand = terms.real("prize_per_demand");
    if (terms.gives("opening")) options.sinks.opening = terms.real("opening");
    if (terms.gives("supply")) options.sinks.supply = decimal(terms, "supply");
    if (terms.gives("feeders")) {
      options.sinks.feeders = number_in<Amount>(digits(terms, "feeders"));
      if (options.sinks.feeders.value_or(-1) < 0) throw InputError("'feeders' must be a whole number");
    }
    options.no_crossings = is_true("no_crossings");
    if (terms.gives("area") && is_true("area") == dataset_.area.empty())
      throw Fault(fmt::format("it was solved {} --area", is_true("area") ? "with" : "without"));
  }

  Problem read_problem(const JsonValue& top) {
    const bool has_kappa = top.field("kappa").kind != JsonKind::kNull;
    ProblemOptions options{top.field("problem", JsonKind::kString).text,
                           has_kappa ? decimal(top, "kappa") : Decimal::infinity(),
                           {},
                           catalogue_};
    if (catalogue_.empty()) options.lambda = decimal(top, "lambda");
    if (top.gives("trench")) options.trench = top.real("trench");
    read_planning_options(top, options);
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
    std::unordered_map<int, int>& position = sink_positions_;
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

  /// The verifier checks all else about these routes.
  Design design_of_links(const Instance& instance) const {
    const std::vector<int> sinks = instance.sinks();
    Design design = Design::rooted_at(sinks);
    std::vector<int> numbers;
    numbers.reserve(links_.size());
    for (const auto& [from, along, next] : links_) {
      if (next == kNone && sink_positions_.count(from) == 0)
        throw Fault(fmt::format("a path ends at node {}, which is not a sink", (*instance.names)[from]));
      numbers.push_back(next == kNone ? sink_positions_.at(from) : design.add_link(from, along, numbers[next]));
    }
    const std::vector<int> roots = design.roots_of_links();
    auto start = starts_.begin();
    for (const Route& route : routes_) {
      for (const int terminal : route.terminals) {
        if (*start >= static_cast<int>(numbers.size())) throw Fault(fmt::format("there is no link {}", *start));
        const int link = numbers[*start++];
        if (roots[link] != route.sink)
          throw Fault(fmt::format("route {} does not end at its sink", design.route_count()));
        design.add_stop(terminal, link);
      }
      design.end_route();
    }
    return design;
  }

  void add_rows(StoredSolution& solution) {
    const Instance& instance = solution.problem.instance;
    const int places = instance.rules.unit == LoadUnit::kDemand ? instance.decimal_places : 0;
    for (const Row& row : rows_) {
      const std::optional<Decimal>& load = row.load;
      const std::optional<Amount> amount = !load ? -1 : load->places() > places ? std::nullopt : load->scaled(places);
      if (!amount) throw Fault(fmt::format("no edge can have the load {}", load.value_or(Decimal()).to_string()));
      solution.installation.edges.push_back({row.edge, *amount, row.copies});
      if (!catalogue_.empty()) solution.installation.mixes.push_back(mix_of(row.cables));
      if (catalogue_.empty() && !row.cables.fields.empty())
        throw Fault("an edge lists cables, but there is no catalogue");
    }
  }

  /// A file may leave these out, so they are summed here, and what it says of them is a claim like any other.
  static void add_planning_costs(StoredSolution& solution) {
    if (!solution.problem.instance.has_planning_terms()) return;
    const Installation sums = install(solution.problem.instance, solution.design);
    solution.installation.forgone = sums.forgone;
    solution.installation.opening = sums.opening;
  }

  /// A file may list its edges in any order, and without their loads.
  static void sort_and_load(StoredSolution& solution) {
    Installation& listed = solution.installation;
    std::vector<std::size_t> rows(listed.edges.size());
    std::iota(rows.begin(), rows.end(), 0);
    std::sort(rows.begin(), rows.end(),
              [&](std::size_t a, std::size_t b) { return listed.edges[a].edge < listed.edges[b].edge; });
    Installation sorted = install(solution.problem.instance, solution.design);
    for (std::size_t at = 0; at < rows.size(); ++at) {
      sorted.edges[at].copies = listed.edges[rows[at]].copies;
      if (!listed.mixes.empty()) sorted.mixes.push_back(std::move(listed.mixes[rows[at]]));
    }
    sorted.cost = listed.cost;
    listed = std::move(sorted);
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
  const ProblemOptions& asked_;
  std::vector<Route> routes_;
  bool has_full_routes_ = false;
  // Of a compact file: its links, and the one at which each terminal of each route starts.
  std::vector<Link> links_;
  std::vector<int> starts_;
  std::vector<Row> rows_;
  std::vector<int> sinks_;
  std::unordered_map<int, int> sink_positions_;
  std::map<std::string, std::vector<JsonValue>> claims_;
  std::vector<CatalogueCable> catalogue_;
  std::string first_fault_;
};

}  // namespace

StoredSolution read_solution(const std::string& path, const Dataset& dataset, const ProblemOptions& asked) {
  TextInput input = TextInput::open(path);
  return input.located([&] { return SolutionReader(dataset, asked).read(input); });
}

}  // namespace treeroute
