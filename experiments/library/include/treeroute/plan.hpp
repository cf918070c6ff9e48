#pragma once

#include <treeroute/error.hpp>
#include <treeroute/options.hpp>
#include <treeroute/solution.hpp>

// All that `treeroute solve` and `treeroute draw` do, from files or from memory. The classes hide their data, so that
// they can grow without breaking compiled programs. Failures are InputError, InfeasibleError or RunError.
// A library that is built without the program lacks all that reads or writes: files, input options and summaries.

namespace treeroute {

class SteinerOracle;
class Input;
class Plan;

/// What to solve and how, by the option names of `treeroute solve`.
class TREEROUTE_API Request {
 public:
  Request();
  Request(const Request& other);
  Request& operator=(const Request& other);
  ~Request();

  /// The names that set() takes.
  static std::vector<std::string> option_names();

  /// As --option VALUE, or with no value as the flag --option. Set an option again where the program would repeat it.
  Request& set(const std::string& option, const std::string& value = "");
  /// A number stands for the shortest decimal that reads back as it.
  Request& set(const std::string& option, double value);
  /// Has messages, notes and the summary call an option by another word, for a caller that has its own names for them.
  Request& spell(const std::string& option, const std::string& word);
  /// Adds to a catalogue that stands in place of the option "cables". The capacity is a decimal number.
  Request& add_cable(const std::string& name, const std::string& capacity, double cost);
  /// An oracle that need not be registered, in place of the option "oracle".
  Request& use_oracle(std::shared_ptr<const SteinerOracle> oracle);
  /// As SolveOptions::progress and SolveOptions::stop.
  Request& on_progress(std::function<void(const SolveProgress&)> progress);
  Request& stop_on(const StopToken& stop);

 private:
  friend class Input;
  friend class Plan;
  struct Data;
  std::unique_ptr<Data> data_;
};

/// A terminal's node, and its demand as a decimal number.
using TerminalDemand = std::pair<int, std::string>;

/// A network in memory, whose nodes are numbered from 0.
struct GraphData {
  struct Edge {
    int u;
    int v;
    /// NaN where it is missing.
    double weight;
  };

  int node_count = 0;
  std::vector<Edge> edges;
  /// Where there is none, the first terminal is the sink.
  std::vector<int> sinks;
  std::vector<TerminalDemand> terminals;
  /// For messages and files: a distinct name for each node, or nothing to name them by their numbers.
  std::vector<std::string> names;
  /// For each node x and y, or longitude and latitude if `geographic`; NaN where they are unknown. May be empty.
  std::vector<std::pair<double, double>> places;
  bool geographic = false;
  /// The EPSG code of the places' coordinate system, or 0.
  int epsg = 0;
};

/// More numbers about a GraphData, by their roles in the option "columns". Each column has a number for every edge, or
/// for every node, with NaN where there is none. "rate" multiplies an edge's weight. "demand" stands in place of
/// GraphData::terminals: a node with a demand other than 0 is a terminal. The planning terms are "trench" and "built"
/// for edges, and "prize", "opening", "supply" and "feeders" for nodes. Parallel edges whose terms differ get new
/// nodes.
using GraphColumns = std::map<std::string, std::vector<double>>;

/// A network with its terminals and sinks, ready to solve. Copies share it, and any number of threads may use it.
class TREEROUTE_API Input {
 public:
  /// Reads any file that the program reads, under the request's input options.
  Input(const std::string& path, const Request& request);
  /// The input options apply here too. Those that attach places to the network append nodes to it.
  Input(GraphData graph, const Request& request);
  Input(GraphData graph, const GraphColumns& columns, const Request& request);

  /// The roles that GraphColumns may hold.
  static std::vector<std::string> edge_roles();
  static std::vector<std::string> node_roles();

  /// The same network with other terminals.
  Input with_terminals(const std::vector<TerminalDemand>& terminals) const;

  int node_count() const;
  std::string name(int node) const;
  /// The node of this name.
  int node(const std::string& name) const;

 private:
  friend class Plan;
  struct Data;
  std::shared_ptr<const Data> data_;
};

/// A verified design. Copies share it, and any number of threads may read it.
class TREEROUTE_API Plan {
 public:
  struct Route {
    int sink;
    std::vector<int> terminals;
    /// Outward from the sink, each with its nearer node first. Of parallel edges the cheapest is meant.
    std::vector<std::pair<int, int>> edges;
  };

  struct Installed {
    int u;
    int v;
    double weight;
    /// The new ones.
    long long copies;
    /// The routes that use the edge; for cnd, and cmst with cables, the demand that it carries.
    double load;
    double cost;
    /// Each of the catalogue's cables that it has, and how many.
    std::vector<std::pair<std::string, long long>> cables;
  };

  /// Solves. As in the program, the time that the input took to read counts toward the time limit.
  Plan(const Input& input, const Request& request);

  /// Its notes include those on the input.
  const SolutionFacts& facts() const;
  std::vector<int> sinks() const;
  std::size_t route_count() const;
  Route route(std::size_t index) const;
  std::vector<Installed> installed() const;
  /// With an area: the places at which one of installed() bends, from its u to its v.
  std::vector<std::pair<double, double>> via(std::size_t index) const;
  /// The terminals that are left out, their prizes, and the cost of the opened sinks. Both sums are part of the cost.
  std::vector<int> unserved() const;
  double forgone() const;
  double opening() const;
  /// More numbers, by name. For each of installed(): "trench_cost", "cable_cost" and "built". For each of sinks():
  /// "sink_demand", "sink_terminals", "sink_routes", "sink_feeders" and "sink_opening".
  std::vector<double> column(const std::string& name) const;

  /// What `treeroute solve` prints, without and with --json.
  std::string summary() const;
  std::string summary_json() const;
  /// Writes the solution file, packed if the path ends in .gz; and the same as --compact has it.
  void save(const std::string& path) const;
  void save_compact(const std::string& path) const;
  /// Writes the bill of materials, and its totals by cable and by street, as CSV.
  void save_bill(const std::string& path) const;
  void save_totals(const std::string& path) const;
  /// Writes a drawing in the format that the path ends in: .svg, .html, .geojson, .gpkg, .kml or .dxf.
  void draw(const std::string& path) const;

 private:
  struct Data;
  std::shared_ptr<const Data> data_;
};

}  // namespace treeroute
