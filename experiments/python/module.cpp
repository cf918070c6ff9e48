// The extension module treeroute._core. It uses only the installed headers; _core.pyi gives its types.
#include <pybind11/functional.h>
#include <pybind11/pybind11.h>
#include <pybind11/stl.h>
#include <treeroute/oracle.hpp>
#include <treeroute/plan.hpp>

namespace py = pybind11;

namespace treeroute {
namespace {

using EdgeList = std::vector<std::tuple<int, int, double>>;
/// Takes the edges and the terminals, and gives the positions of the tree's edges.
using TreeFunction = std::function<std::vector<int>(const EdgeList&, const std::vector<int>&)>;

class FunctionOracle : public SteinerOracle {
 public:
  FunctionOracle(OracleInfo info, TreeFunction function) : info_(std::move(info)), function_(std::move(function)) {}

  OracleInfo info() const override { return info_; }

  SteinerTree solve(const SteinerProblem& problem) const override {
    const Graph& graph = problem.graph();
    EdgeList edges(graph.edgeNum());
    for (Graph::EdgeIt edge(graph); edge != lemon::INVALID; ++edge) {
      edges[Graph::id(edge)] = {Graph::id(graph.u(edge)), Graph::id(graph.v(edge)), problem.weights()[edge]};
    }
    std::vector<int> terminals;
    for (const Graph::Node& terminal : problem.terminals()) terminals.push_back(Graph::id(terminal));
    SteinerTree tree;
    for (const int edge : function_(edges, terminals)) tree.edges.push_back(Graph::edgeFromId(edge));
    tree.ratio = info_.ratio;
    return tree;
  }

 private:
  OracleInfo info_;
  TreeFunction function_;
};

template <class Number>
const Number* column(const py::buffer_info& buffer, py::ssize_t size) {
  const bool fits = buffer.ndim == 1 && buffer.size == size && buffer.format == py::format_descriptor<Number>::format();
  if (!fits || (size > 1 && buffer.strides[0] != sizeof(Number))) throw InputError("an array has the wrong form");
  return static_cast<const Number*>(buffer.ptr);
}

void set_edges(GraphData& graph, const py::buffer& tails, const py::buffer& heads, const py::buffer& weights) {
  const std::array<py::buffer_info, 3> buffers{tails.request(), heads.request(), weights.request()};
  const py::ssize_t size = buffers[0].size;
  const auto* const u = column<int>(buffers[0], size);
  const auto* const v = column<int>(buffers[1], size);
  const auto* const weight = column<double>(buffers[2], size);
  graph.edges.resize(size);
  for (py::ssize_t edge = 0; edge < size; ++edge) graph.edges[edge] = {u[edge], v[edge], weight[edge]};
}

/// Raises the classes of treeroute._errors. Messages quote files, whose bytes need not be UTF-8.
void translate_errors(std::exception_ptr thrown) {  // NOLINT(performance-unnecessary-value-param)
  const auto raise = [](const char* name, const Error& error) {
    const py::object text = py::bytes(error.what()).attr("decode")("utf-8", "replace");
    PyErr_SetObject(py::module_::import("treeroute._errors").attr(name).ptr(), text.ptr());
  };
  try {
    if (thrown) std::rethrow_exception(thrown);
  } catch (const InputError& error) {
    raise("InputError", error);
  } catch (const InfeasibleError& error) {
    raise("InfeasibleError", error);
  } catch (const NoDesignError& error) {
    raise("NoDesignError", error);
  } catch (const Error& error) {
    raise("RunError", error);
  }
}

using WithoutGil = py::call_guard<py::gil_scoped_release>;

void bind_request(py::module_& module) {
  py::class_<StopToken>(module, "StopToken").def(py::init()).def("request_stop", &StopToken::request_stop);
  py::class_<Request>(module, "Request")
      .def(py::init())
      .def_static("option_names", &Request::option_names)
      .def("set", [](Request& self, const std::string& option, const std::string& value) { self.set(option, value); })
      .def("spell", [](Request& self, const std::string& option, const std::string& word) { self.spell(option, word); })
      .def("add_cable", [](Request& self, const std::string& name, const std::string& capacity,
                           double cost) { self.add_cable(name, capacity, cost); })
      .def("use_oracle",
           [](Request& self, const std::string& name, std::optional<double> ratio, TreeFunction function) {
             self.use_oracle(std::make_shared<FunctionOracle>(OracleInfo{name, ratio, ""}, std::move(function)));
           })
      .def("on_progress",
           [](Request& self, std::function<void(double, double, double)> report) {
             self.on_progress([report = std::move(report)](const SolveProgress& progress) {
               report(progress.seconds, progress.cost, progress.lower_bound);
             });
           })
      .def("stop_on", [](Request& self, const StopToken& stop) { self.stop_on(stop); });
  module.def("list_oracles", [] {
    py::list oracles;
    for (const OracleInfo& info : list_oracles()) oracles.append(py::make_tuple(info.name, info.ratio, info.summary));
    return oracles;
  });
}

void bind_input(py::module_& module) {
  py::class_<GraphData>(module, "GraphData")
      .def(py::init())
      .def("set_edges", &set_edges)
      .def_readwrite("node_count", &GraphData::node_count)
      .def_readwrite("sinks", &GraphData::sinks)
      .def_readwrite("terminals", &GraphData::terminals)
      .def_readwrite("names", &GraphData::names)
      .def_readwrite("places", &GraphData::places)
      .def_readwrite("geographic", &GraphData::geographic)
      .def_readwrite("epsg", &GraphData::epsg);
  py::class_<Input>(module, "Input")
      .def_static(
          "read", [](const std::string& path, const Request& request) { return Input(path, request); }, WithoutGil())
      .def_static(
          "take",
          [](GraphData& graph, const GraphColumns& columns, const Request& request) {
            return Input(std::move(graph), columns, request);
          },
          WithoutGil())
      .def_static("edge_roles", &Input::edge_roles)
      .def_static("node_roles", &Input::node_roles)
      .def("with_terminals", &Input::with_terminals)
      .def("name", &Input::name)
      .def("node", &Input::node);
}

void bind_plan(py::module_& module) {
  py::class_<SolutionFacts>(module, "Facts")
      .def_readonly("cost", &SolutionFacts::cost)
      .def_readonly("lower_bound", &SolutionFacts::lower_bound)
      .def_readonly("optimal", &SolutionFacts::optimal)
      .def_readonly("guarantee", &SolutionFacts::guarantee)
      .def_readonly("tree_cost", &SolutionFacts::tree_cost)
      .def_readonly("stopped", &SolutionFacts::stopped)
      .def_readonly("notes", &SolutionFacts::notes);
  py::class_<Plan>(module, "Plan")
      .def_static(
          "solve", [](const Input& input, const Request& request) { return Plan(input, request); }, WithoutGil())
      .def("facts", &Plan::facts, py::return_value_policy::copy)
      .def("sinks", &Plan::sinks)
      .def("route_count", &Plan::route_count)
      .def("route",
           [](const Plan& self, std::size_t index) {
             const Plan::Route route = self.route(index);
             return py::make_tuple(route.sink, route.terminals, route.edges);
           })
      .def("installed",
           [](const Plan& self) {
             py::list rows;
             for (const auto& [u, v, weight, copies, load, cost, cables] : self.installed()) {
               rows.append(py::make_tuple(u, v, weight, copies, load, cost, cables));
             }
             return rows;
           })
      .def("via", &Plan::via)
      .def("unserved", &Plan::unserved)
      .def("forgone", &Plan::forgone)
      .def("opening", &Plan::opening)
      .def("column", &Plan::column)
      .def("summary", &Plan::summary)
      .def("summary_json", &Plan::summary_json)
      .def("save", &Plan::save, WithoutGil())
      .def("save_compact", &Plan::save_compact, WithoutGil())
      .def("save_totals", &Plan::save_totals, WithoutGil())
      .def("save_bill", &Plan::save_bill, WithoutGil())
      .def("draw", &Plan::draw, WithoutGil());
}

}  // namespace
}  // namespace treeroute

PYBIND11_MODULE(_core, module) {
  module.attr("version") = TREEROUTE_VERSION;
  py::register_local_exception_translator(&treeroute::translate_errors);
  treeroute::bind_request(module);
  treeroute::bind_input(module);
  treeroute::bind_plan(module);
}
