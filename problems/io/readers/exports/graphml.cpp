#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "io/bytes/limits.hpp"
#include "io/readers/exports/graphml_keys.hpp"
#include "io/readers/readers.hpp"
#include "io/tables/attribute_rows.hpp"
#include "io/text/numbers.hpp"
#include "io/text/words.hpp"
#include "io/text/xml.hpp"
#include "support/ranges.hpp"
#include "support/text.hpp"

namespace treeroute {
namespace {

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
    attributes_->finish();
    for (const auto& [column, fault] : given_twice_) {
      if (!attributes_->reads_of_nodes(column)) continue;
      input_.blame(fault.second);
      throw InputError(fault.first);
    }
    if (sink_ && options_.sinks.empty()) {
      input_.blame(graph_line_);
      draft_.sinks = {draft_.find_node(*sink_, "sink")};
    }
    draft_.geographic = draft_.geographic || in_degrees_;
    remove_groups();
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
      if (parent == Kind::kNode) groups_.push_back(open_[open_.size() - 2].first);
      start_graph(element, attributes, parent == Kind::kDocument);
    } else if (parent == Kind::kGraph && name == "node") {
      start_node(element, attributes);
    } else if (parent == Kind::kGraph && name == "edge") {
      start_edge(element, attributes);
    } else if (holder && name == "data") {
      start_data(element, attributes["key"]);
    } else if (is_drawn_label(name)) {
      element.kind = Kind::kLabel;
    } else if (parent == Kind::kGraph && name == "hyperedge") {
      throw InputError("a <hyperedge> makes this a different problem; only edges with two ends are read");
    } else if (parent != Kind::kOther && parent != Kind::kData && (name == "node" || name == "edge")) {
      throw InputError(fmt::format("a <{}> must stand directly in a <graph>", name));
    }
    if (element.kind == Kind::kData || element.kind == Kind::kDefault) text_.clear();
  }

  void text(std::string_view piece) override {
    const Kind kind = open_.back().kind;
    if (kind != Kind::kData && kind != Kind::kDefault && kind != Kind::kLabel) return;
    text_ += piece;
    check_value_size(text_.size());
  }

  void end() override {
    Element& element = open_.back();
    input_.blame(element.line);
    if (element.kind == Kind::kDefault) {
      for (const auto& [domain, column] : current_key_) domain->defaults[column] = text_;
    } else if (element.kind == Kind::kData) {
      end_data(element, open_[open_.size() - 2]);
    } else if (element.kind == Kind::kNode && attributes_) {
      attributes_->add_node(element.first, element.row, element.line);
    } else if (element.kind == Kind::kEdge) {
      attributes_->add_edge(element.first, element.second, element.row,
                            element.weight_line != 0 ? element.weight_line : element.line);
    } else if (element.kind == Kind::kGraph && open_.size() == 2) {
      end_graph(element.row);
    }
    open_.pop_back();
  }

 private:
  enum class Kind { kOther, kDocument, kKey, kDefault, kGraph, kNode, kEdge, kData, kLabel };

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
    std::string_view title = attributes["attr.name"];
    const std::string_view drawn = attributes["yfiles.type"];
    if (drawn == "nodegraphics" || drawn == "edgegraphics") title = kDrawnLabel;
    // --weight may name a key, to tell it from another of the same attribute.
    if (title.empty() || (owner != "node" && attributes["id"] == weight_title_)) title = attributes["id"];
    current_key_.clear();
    for (const auto& [name, domain] : {std::pair("graph", &graphs_), {"node", &nodes_}, {"edge", &edges_}}) {
      if (owner != name && owner != "all" && !owner.empty()) continue;
      current_key_.emplace_back(domain, domain->declare(attributes["id"], title, weight_title_));
    }
  }

  void start_graph(Element& element, const XmlAttributes& attributes, bool outermost) {
    if (outermost) {
      graph_ids_.emplace_back(attributes["id"]);
      if (!options_.instance.empty() && options_.instance != graph_ids_.back()) return;
      if (attributes_) throw InputError("the file holds several graphs; --instance chooses one by its id");
      attributes_.emplace(nodes_.titles, edges_.titles, input_, options_, draft_);
      graph_line_ = element.line;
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
    if (!attributes["yfiles.foldertype"].empty()) groups_.push_back(element.first);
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
    if (owner.kind == Kind::kEdge && !attributes_->reads_of_edges(found->second)) return;
    element.kind = Kind::kData;
    element.first = found->second;
    data_key_ = key;
  }

  /// yEd keeps the text on a node or an edge among its graphics. The first that is not blank counts.
  bool is_drawn_label(std::string_view name) const {
    const auto is_data = [](const Element& element) { return element.kind == Kind::kData; };
    return (name == "NodeLabel" || name == "EdgeLabel" || name == "Label.Text") && trimmed(text_).empty() &&
           std::any_of(open_.begin(), open_.end(), is_data);
  }

  /// A node that only frames others is no part of the network.
  void remove_groups() {
    if (groups_.empty()) return;
    std::vector<bool> used(draft_.nodes.size(), false);
    for (const WeightedEdge& edge : draft_.edges) used[edge.u] = used[edge.v] = true;
    for (const NodeDemand& terminal : draft_.terminals) used[terminal.node] = true;
    for (const int sink : draft_.sinks) used[sink] = true;
    remove_where(groups_, [&](int node) { return used[node]; });
    if (groups_.empty()) return;
    draft_.remove_nodes(groups_);
    draft_.note("nodes that only group others are left out");
  }

  /// Labels such as "12 m" are weights, as long as they keep to one unit.
  void drop_unit() {
    const std::string_view label = trimmed(text_);
    const std::size_t end = label.find_first_not_of("0123456789.");
    const std::string_view unit = end == 0 || end == std::string_view::npos ? "" : trimmed(label.substr(end));
    if (!is_length_title(unit) || (!unit_.empty() && unit != unit_)) return;
    unit_ = unit;
    text_ = std::string(label.substr(0, end));
  }

  void end_data(const Element& element, Element& owner) {
    if (owner.kind == Kind::kEdge && edges_.titles[element.first] == kDrawnLabel) drop_unit();
    for (auto& [column, value] : owner.row.values) {
      if (column != element.first) continue;
      const std::optional<double> number = try_number(trimmed(value));
      if (is_missing_value(trimmed(value))) value = text_;
      if (value == text_ || is_missing_value(trimmed(text_)) || (number && number == try_number(trimmed(text_))))
        return;
      const std::string& title = owner.row.domain->titles[column];
      if (owner.kind == Kind::kEdge && !edges_.weighs[column]) return;
      if (owner.kind == Kind::kGraph && find_column({title}, {"kappa", "lambda", "scope", "crs", "sink"}) == kNone)
        return;
      const std::string fault =
          fmt::format("{} is given twice, as {} and {}", shown(title), shown(value), shown(text_));
      if (owner.kind == Kind::kNode) return void(given_twice_.try_emplace(column, fault, element.line));
      throw InputError(fault + (owner.kind == Kind::kEdge ? "; --weight takes a key's id, such as " + data_key_ : ""));
    }
    owner.row.values.emplace_back(element.first, text_);
    if (owner.kind == Kind::kEdge && edges_.weighs[element.first]) owner.weight_line = element.line;
  }

  void end_graph(const Row& row) {
    const auto value = [&](std::string_view title) { return row.text(find_column(graphs_.titles, {title})); };
    for (const std::string_view name : {"kappa", "lambda", "scope", "crs"}) {
      if (!value(name).empty()) draft_.set_attribute(name, value(name));
    }
    if (!value("sink").empty()) sink_ = value("sink");
    // OSMnx calls longitude and latitude x and y.
    const std::string crs = lower_case(value("crs"));
    in_degrees_ = crs.find("epsg:4326") != std::string::npos || crs.find("proj=longlat") != std::string::npos;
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
  std::optional<AttributeRows> attributes_;  // Set once the chosen graph has started.
  std::string weight_title_ = ColumnChoices(options_)[Role::kWeight];
  std::string data_key_;
  std::string unit_;
  std::optional<std::string> sink_;
  std::int64_t graph_line_ = 0;
  std::vector<int> groups_;
  /// By column, the first node that has two values, and its line. It is a fault only if the attribute is read.
  std::map<int, std::pair<std::string, std::int64_t>> given_twice_;
  bool in_degrees_ = false;
  bool has_arcs_ = false;
  std::vector<std::int64_t> undeclared_line_;  // Where a node was first used, or 0 once it is declared.
};

}  // namespace

Draft read_graphml(TextInput& input, const ReadOptions& options) {
  return GraphmlReader(input, options).read();
}

}  // namespace treeroute
