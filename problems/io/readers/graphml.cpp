#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <utility>

#include "io/draft/node_attributes.hpp"
#include "io/limits.hpp"
#include "io/readers/readers.hpp"
#include "io/text/words.hpp"
#include "io/text/xml.hpp"
#include "support/text.hpp"

namespace treeroute {
namespace {

/// The attributes of graphs, of nodes or of edges. NetworkX gives one attribute a key for each type of its values.
struct GraphmlDomain {
  Titles titles;
  std::vector<std::string> defaults;
  std::map<std::string, int, std::less<>> column_of_key;
  std::map<std::string, int, std::less<>> column_of_title;

  int declare(std::string_view key, std::string_view title) {
    const auto [entry, is_new] = column_of_title.emplace(title, titles.size());
    if (is_new) {
      titles.emplace_back(title);
      defaults.emplace_back();
    }
    if (column_of_key.size() >= kMaxColumns)
      throw InputError(fmt::format("more keys than the limit of {}", kMaxColumns));
    return column_of_key[std::string(key)] = entry->second;
  }
};

/// The values that one element gives; the keys' defaults stand in for the others.
struct GraphmlRow : Row {
  const GraphmlDomain* domain = nullptr;
  std::vector<std::pair<int, std::string>> values;

  std::string_view text(int column) const override {
    if (column == kNone) return {};
    const auto found = std::find_if(values.begin(), values.end(), [&](auto& value) { return value.first == column; });
    return trimmed(found != values.end() ? found->second : domain->defaults[column]);
  }
};

class GraphmlReader : public XmlHandler {
 public:
  GraphmlReader(TextInput& input, const ReadOptions& options) : input_(input), options_(options) {}

  Draft read() {
    parse_xml(input_, *this);
    if (graph_ids_.empty()) throw InputError("there is no <graph>");
    if (!attributes_) {
      throw InputError(
          fmt::format("there is no graph {}{}", shown(options_.instance), did_you_mean(options_.instance, graph_ids_)));
    }
    for (int node = 0; node < draft_.nodes.size(); ++node) {
      input_.blame(undeclared_line_[node]);
      if (undeclared_line_[node] == 0) continue;
      throw InputError(fmt::format("an edge ends at {}, which no <node> declares", shown(draft_.nodes[node])));
    }
    attributes_->finish(input_);
    if (has_arcs_) draft_.note_arcs();
    return std::move(draft_);
  }

  void start(std::string_view name, const XmlAttributes& attributes) override {
    const Kind parent = open_.empty() ? Kind::kOther : open_.back().kind;
    if (open_.empty() && name != "graphml") throw InputError(fmt::format("the XML is {}, not GraphML", shown(name)));
    Element& element = open_.emplace_back();
    element.line = input_.line();
    const bool holder = parent == Kind::kGraph || parent == Kind::kNode || parent == Kind::kEdge;
    if (open_.size() == 1) {
      element.kind = Kind::kDocument;
    } else if (parent == Kind::kDocument && name == "key") {
      start_key(element, attributes);
    } else if (parent == Kind::kKey && name == "default") {
      element.kind = Kind::kDefault;
    } else if (name == "graph" && (parent == Kind::kDocument || holder)) {
      start_graph(element, attributes, parent == Kind::kDocument);
    } else if (parent == Kind::kGraph && name == "node") {
      start_node(element, attributes);
    } else if (parent == Kind::kGraph && name == "edge") {
      start_edge(element, attributes);
    } else if (holder && name == "data") {
      start_data(element, attributes["key"]);
    } else if (parent == Kind::kGraph && name == "hyperedge") {
      throw InputError("a <hyperedge> makes this a different problem; only edges with two ends are read");
    } else if (parent != Kind::kOther && parent != Kind::kData && (name == "node" || name == "edge")) {
      throw InputError(fmt::format("a <{}> must stand directly in a <graph>", name));
    }
    if (element.kind == Kind::kData || element.kind == Kind::kDefault) text_.clear();
  }

  void text(std::string_view piece) override {
    if (open_.back().kind != Kind::kData && open_.back().kind != Kind::kDefault) return;
    text_ += piece;
    if (text_.size() > kMaxLineBytes) {
      throw InputError(fmt::format("a value is longer than the limit of {} MiB", kMaxLineBytes >> 20));
    }
  }

  void end() override {
    Element& element = open_.back();
    input_.blame(element.line);
    if (element.kind == Kind::kDefault) {
      for (const auto& [domain, column] : current_key_) domain->defaults[column] = text_;
    } else if (element.kind == Kind::kData) {
      end_data(element, open_[open_.size() - 2]);
    } else if (element.kind == Kind::kNode && attributes_) {
      attributes_->read(element.first, element.row, element.line);
    } else if (element.kind == Kind::kEdge) {
      if (element.weight_line != 0) input_.blame(element.weight_line);
      draft_.add_edge(element.first, element.second, element.row.text(weight_), element.line);
    } else if (element.kind == Kind::kGraph && open_.size() == 2) {
      end_graph(element.row);
    }
    open_.pop_back();
  }

 private:
  enum class Kind { kOther, kDocument, kKey, kDefault, kGraph, kNode, kEdge, kData };

  struct Element {
    Kind kind = Kind::kOther;
    std::int64_t line = 0;
    std::int64_t weight_line = 0;
    int first = kNone;  // A node, an edge's source or a value's column.
    int second = kNone;
    bool directed = false;
    GraphmlRow row;
  };

  void start_key(Element& element, const XmlAttributes& attributes) {
    if (attributes_) return;  // It belongs to a later graph.
    element.kind = Kind::kKey;
    const std::string_view owner = attributes["for"];
    const std::string_view title = attributes["attr.name"].empty() ? attributes["id"] : attributes["attr.name"];
    current_key_.clear();
    for (const auto& [name, domain] : {std::pair("graph", &graphs_), {"node", &nodes_}, {"edge", &edges_}}) {
      if (owner != name && owner != "all" && !owner.empty()) continue;
      current_key_.emplace_back(domain, domain->declare(attributes["id"], title));
    }
  }

  void start_graph(Element& element, const XmlAttributes& attributes, bool outermost) {
    if (outermost) {
      graph_ids_.emplace_back(attributes["id"]);
      if (!options_.instance.empty() && options_.instance != graph_ids_.back()) return;
      if (attributes_) throw InputError("the file holds several graphs; --instance chooses one by its id");
      attributes_.emplace(NodeColumns(nodes_.titles), NodeAttributes::Rows::kNodes, options_, draft_);
      weight_ = choose_weight_column(edges_.titles, options_.weight, draft_);
    } else {
      draft_.note("nested graphs are read as parts of one graph");
    }
    element.kind = Kind::kGraph;
    element.row.domain = &graphs_;
    element.directed = attributes["edgedefault"] == "directed";
  }

  int mention(std::string_view name) {
    const int node = draft_.add_node(name);
    if (node == static_cast<int>(undeclared_line_.size())) undeclared_line_.push_back(input_.line());
    return node;
  }

  void start_node(Element& element, const XmlAttributes& attributes) {
    element.kind = Kind::kNode;
    element.row.domain = &nodes_;
    element.first = mention(attributes["id"]);
    if (std::exchange(undeclared_line_[element.first], 0) == 0) {
      throw InputError(fmt::format("two nodes are named {}", shown(attributes["id"])));
    }
  }

  void start_edge(Element& element, const XmlAttributes& attributes) {
    element.kind = Kind::kEdge;
    element.row.domain = &edges_;
    element.first = mention(attributes["source"]);
    element.second = mention(attributes["target"]);
    const std::string_view directed = attributes["directed"];
    has_arcs_ = has_arcs_ || (directed.empty() ? open_[open_.size() - 2].directed : directed == "true");
  }

  void start_data(Element& element, std::string_view key) {
    const Element& owner = open_[open_.size() - 2];
    const auto& columns = owner.row.domain->column_of_key;
    const auto found = columns.find(key);
    if (found == columns.end()) {
      if (owner.kind == Kind::kGraph) return;
      throw InputError(fmt::format("no <key> before the graph declares {} for this element", shown(key)));
    }
    if (owner.kind == Kind::kEdge && found->second != weight_) return;
    element.kind = Kind::kData;
    element.first = found->second;
  }

  void end_data(const Element& element, Element& owner) {
    for (const auto& [column, value] : owner.row.values) {
      if (column != element.first) continue;
      if (value == text_) return;
      throw InputError(fmt::format("{} is given twice", shown(owner.row.domain->titles[column])));
    }
    owner.row.values.emplace_back(element.first, text_);
    owner.weight_line = element.line;
  }

  void end_graph(const Row& row) {
    const auto value = [&](std::string_view title) { return row.text(find_column(graphs_.titles, {title})); };
    for (const std::string_view name : {"kappa", "lambda", "scope"}) {
      if (!value(name).empty()) draft_.set_attribute(name, value(name));
    }
    if (!value("sink").empty() && options_.sink.empty()) draft_.sinks = {draft_.find_node(value("sink"), "sink")};
    // OSMnx calls longitude and latitude x and y.
    const std::string crs = lower_case(value("crs"));
    if (crs.find("epsg:4326") != std::string::npos || crs.find("proj=longlat") != std::string::npos) {
      draft_.geographic = true;
    }
  }

  TextInput& input_;
  const ReadOptions& options_;
  Draft draft_;
  GraphmlDomain graphs_;
  GraphmlDomain nodes_;
  GraphmlDomain edges_;
  std::vector<std::pair<GraphmlDomain*, int>> current_key_;
  std::vector<Element> open_;
  std::string text_;
  std::vector<std::string> graph_ids_;
  std::optional<NodeAttributes> attributes_;  // Set once the chosen graph has started.
  int weight_ = kNone;
  bool has_arcs_ = false;
  std::vector<std::int64_t> undeclared_line_;  // Where a node was first used, or 0 once it is declared.
};

}  // namespace

Draft read_graphml(TextInput& input, const ReadOptions& options) {
  return GraphmlReader(input, options).read();
}

}  // namespace treeroute
