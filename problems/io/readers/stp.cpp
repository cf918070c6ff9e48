#include <fmt/format.h>

#include <set>

#include "io/readers/numbered_nodes.hpp"
#include "io/readers/readers.hpp"
#include "io/tables/terms.hpp"
#include "io/text/words.hpp"
#include "support/text.hpp"

namespace treeroute {
namespace {

/// Reads SteinLib's STP and PACE's subset of it, with our sections Demands, Capacities, Names and Properties.
class StpReader {
 public:
  StpReader(TextInput& input, const ReadOptions& options) : input_(input), options_(options) {}

  Draft read() {
    bool ended = false;
    std::string_view key;
    for (Words words(""); next_entry(key, words);) {
      if (is_keyword(key, "section")) {
        if (ended) notes_.insert("sections after the EOF line are read too");
        read_section(words);
      } else if (is_keyword(key, "eof")) {
        ended = true;
      } else if (is_data_keyword(key)) {
        throw InputError(fmt::format("{} stands outside any section", shown(key)));
      }
    }
    if (!has_graph_) throw InputError("there is no SECTION Graph");
    if (!ended)
      throw InputError("the file is truncated: it does not end with the line EOF; if it is whole, add that line");
    finish();
    return std::move(draft_);
  }

 private:
  using LineReader = void (StpReader::*)(std::string_view key, Words& words);

  struct NameLine {
    int node;
    std::string name;
    std::int64_t line;
  };

  static bool is_data_keyword(std::string_view key) {
    const std::set<std::string> keywords{"e", "a", "t", "tp", "d", "dd", "root", "rootp", "kappa", "lambda"};
    return keywords.count(lower_case(key)) > 0;
  }

  /// The next line that is not blank: its keyword, less any ':' or '=', and the words after it.
  bool next_entry(std::string_view& key, Words& words) {
    for (std::string_view line; input_.next_line(line);) {
      words = Words(line);
      key = words.next();
      if (key.empty() || key[0] == ';') continue;
      if (key.size() > 1) {
        const std::size_t start = key.data() - line.data();
        key = key.substr(0, key.find_first_of(":=#;"));
        const std::size_t value = line.find_first_not_of(" \t:=", start + key.size());
        words = Words(line.substr(std::min(value, line.size())));
      }
      return true;
    }
    return false;
  }

  LineReader reader_of(const std::string& section) {
    static const std::vector<std::pair<std::string, LineReader>> readers{
        {"graph", &StpReader::graph_line},          {"terminals", &StpReader::terminal_line},
        {"demands", &StpReader::demand_line},       {"capacities", &StpReader::capacity_line},
        {"coordinates", &StpReader::position_line}, {"names", &StpReader::name_line},
        {"properties", &StpReader::property_line}};
    for (const auto& [name, reader] : readers) {
      if (section == name) return reader;
    }
    const std::set<std::string> harmless{"comment", "comments", "tree", "solution", "solutions", "run"};
    if (harmless.count(section) > 0) return nullptr;
    section_ = section;
    for (const char* word : {"weight", "degree", "budget", "obstacle", "prize", "profit", "revenue", "penalt", "hop",
                             "delay", "group", "cost", "limit", "constraint", "diameter"}) {
      if (section.find(word) != std::string::npos) return &StpReader::variant_line;
    }
    std::string hint;
    for (const auto& known : readers) {
      if (edit_distance(section, known.first) <= 3) hint = did_you_mean(section, {known.first});
    }
    if (notes_.size() < 20) notes_.insert(fmt::format("section {} is ignored{}", shown(section), hint));
    return nullptr;
  }

  void read_section(Words words) {
    const std::string name = lower_case(words.next());
    const LineReader reader = reader_of(name);
    if (is_keyword(words.next(), "from")) {
      if (reader == nullptr || name == "coordinates") return;
      throw InputError(fmt::format("section {} lies in another file; copy it into this one", shown(name)));
    }
    if (name == "graph" && has_graph_) throw InputError("a second SECTION Graph; a file holds one network");
    has_graph_ = has_graph_ || name == "graph";
    const std::int64_t start = input_.line();
    for (std::string_view key; next_entry(key, words);) {
      if (is_keyword(key, "end")) return;
      if (is_keyword(key, "section") || is_keyword(key, "eof")) {
        throw InputError(fmt::format("section {} of line {} has no END", shown(name), start));
      }
      if (reader == nullptr) continue;
      (this->*reader)(key, words);
      if (!words.done() && words.rest()[0] != ';') words.expect_end();
    }
    throw InputError(fmt::format("the file is truncated: section {} of line {} has no END", shown(name), start));
  }

  [[noreturn]] static void refuse_keyword(std::string_view key, const std::vector<std::string>& known) {
    throw InputError(fmt::format("unknown keyword {} in this section{}", shown(key), did_you_mean(key, known)));
  }

  [[noreturn]] static void refuse_variant(const std::string& what) {
    throw InputError(fmt::format("{} makes this a different problem; remove it to solve the network without it", what));
  }

  /// A line of a section that adds costs or constraints. Only nodes' weights of 0 change nothing.
  void variant_line(std::string_view key, Words& words) {
    if (!is_keyword(key, "nw") || try_number(words.next()) != 0.0 || !words.done())
      refuse_variant("section " + shown(section_));
  }

  void graph_line(std::string_view key, Words& words) {
    const bool edge = is_keyword(key, "e");
    if (edge || is_keyword(key, "a") || is_keyword(key, "aa")) {
      const int from = numbers_.key(words);
      const int to = numbers_.key(words);
      const std::int64_t whole = words.next_digits();
      double weight = whole >= 0 ? static_cast<double>(whole) : parse_weight(words.next());
      if (!edge && !words.done() && words.rest()[0] != ';') weight = std::min(weight, parse_weight(words.next()));
      has_arcs_ = has_arcs_ || !edge;
      draft_.add_edge(from, to, weight);
    } else if (is_keyword(key, "nodes")) {
      numbers_.declare(words.next());
    } else if (is_keyword(key, "edges") || is_keyword(key, "arcs")) {
      edge_count_ = std::min(edge_count_.value_or(0), INT64_MAX / 2) + parse_count(words.next(), "number of edges");
      draft_.expect_edges(*edge_count_);
    } else if (is_keyword(key, "obstacles") || is_keyword(key, "hoplimit")) {
      if (words.next() != "0" || is_keyword(key, "hoplimit")) refuse_variant(shown(key));
    } else {
      refuse_keyword(key, {"Nodes", "Edges", "Arcs", "E", "A", "END"});
    }
  }

  void terminal_line(std::string_view key, Words& words) {
    const std::string word = lower_case(key);
    if (word == "t") {
      terminals_.push_back({numbers_.key(words), std::nullopt, input_.line()});
    } else if (word == "terminals") {
      terminal_count_ = parse_count(words.next(), "number of terminals");
    } else if (word == "root" || word == "rootp") {
      draft_.sinks.push_back(numbers_.key(words));
    } else if (word == "tp" && !options_.terminals.empty()) {
      terminal_count_.reset();
      words = Words("");
    } else if (word == "tp") {
      terminals_.push_back({numbers_.key(words), std::nullopt, input_.line()});
      const double prize = parse_prize(words.next());
      if (prizes_.try_emplace(terminals_.back().node, prize).first->second != prize)
        throw InputError("this terminal already has another prize");
    } else if (word == "groups" || word == "tg" || word == "tf" || word == "tl" || word == "tr" || word == "tb") {
      refuse_variant(shown(key));
    } else {
      refuse_keyword(key, {"Terminals", "T", "TP", "Root", "END"});
    }
  }

  void demand_line(std::string_view key, Words& words) {
    if (is_keyword(key, "demands")) {
      demand_count_ = parse_count(words.next(), "number of demands");
      return;
    }
    if (!is_keyword(key, "d")) refuse_keyword(key, {"D", "END"});
    const int node = numbers_.key(words);
    demands_.push_back({node, parse_demand(words.next()), input_.line()});
  }

  void capacity_line(std::string_view key, Words& words) {
    if (!is_keyword(key, "kappa") && !is_keyword(key, "lambda")) refuse_keyword(key, {"Kappa", "Lambda", "END"});
    draft_.set_attribute(key, words.next());
  }

  /// Positions only serve drawings, so a faulty one does not stop a solve.
  void position_line(std::string_view key, Words& words) {
    if (is_keyword(key.substr(0, 1), "d")) {
      const std::int64_t node = plain_digits(words.next());
      const double x = try_number(words.next()).value_or(NAN);
      const double y = key.size() == 1 ? 0 : try_number(words.next()).value_or(NAN);
      if (numbers_.allows(node) && std::isfinite(x) && std::isfinite(y)) {
        positioned_.push_back(numbers_.key(node));
        positions_.push_back({x, y});
      } else {
        notes_.insert("coordinates that are not numbers, or not those of a node, are ignored");
      }
    }
    words = Words("");
  }

  void name_line(std::string_view key, Words& words) {
    if (!is_keyword(key, "n")) refuse_keyword(key, {"N", "END"});
    const int node = numbers_.key(words);
    names_.push_back({node, words.next_text(), input_.line()});
  }

  void property_line(std::string_view key, Words& words) {
    if (is_keyword(key, "geographic")) draft_.geographic = true;
    if (is_keyword(key, "scope") || is_keyword(key, "crs")) draft_.set_attribute(key, words.next_text());
    words = Words("");
  }

  void finish() {
    std::vector<int> others = positioned_;
    for (const TerminalLine& terminal : terminals_) others.push_back(terminal.node);
    for (const TerminalLine& demand : demands_) others.push_back(demand.node);
    for (const NameLine& name : names_) others.push_back(name.node);
    for (const int sink : draft_.sinks) others.push_back(sink);
    numbers_.settle(draft_, others);
    for (int& sink : draft_.sinks) sink = numbers_.node(sink);
    draft_.drop_repeated_sinks();
    for (std::size_t i = 0; i < positions_.size(); ++i) draft_.set_point(numbers_.node(positioned_[i]), positions_[i]);
    if (!names_.empty()) rename_nodes();
    draft_.check_count("edges", edge_count_, draft_.edges.size());
    if (has_arcs_) draft_.note_arcs();
    finish_terminals();
    draft_.notes.insert(draft_.notes.end(), notes_.begin(), notes_.end());
  }

  void finish_terminals() {
    // Some files count the roots among the terminals.
    if (terminal_count_ != terminals_.size() + draft_.sinks.size()) {
      draft_.check_count("terminals", terminal_count_, terminals_.size());
    }
    draft_.check_count("demands", demand_count_, demands_.size());
    std::vector<bool> listed(draft_.nodes.size(), false);
    for (TerminalLine& terminal : terminals_) listed[terminal.node = numbers_.node(terminal.node)] = true;
    for (const int sink : draft_.sinks) listed[sink] = true;
    terminals_.reserve(terminals_.size() + demands_.size());
    for (TerminalLine demand : demands_) {
      demand.node = numbers_.node(demand.node);
      if (!listed[demand.node]) {
        notes_.insert("nodes that have a D line but no T line are read as terminals");
      }
      terminals_.push_back(demand);
    }
    draft_.set_terminals(terminals_, input_);
    for (const auto& [key, prize] : prizes_) draft_.prizes[numbers_.node(key)] = prize;
    const bool has_sink = !draft_.sinks.empty() || !options_.sinks.empty() || !options_.map.sinks_file.empty() ||
                          !options_.map.sinks_at.empty();
    if (prizes_.empty() || has_sink) return;
    input_.blame(0);
    throw InputError("the terminals have prizes, but there is no root that the tree must hold; --sink ID names one");
  }

  void rename_nodes() {
    std::vector<const NameLine*> given(draft_.nodes.size(), nullptr);
    for (const NameLine& name : names_) {
      input_.blame(name.line);
      const NameLine*& known = given[numbers_.node(name.node)];
      if (known != nullptr) throw InputError(fmt::format("this node already has a name, on line {}", known->line));
      known = &name;
    }
    const NodeNames numbers = std::move(draft_.nodes);
    draft_.clear_nodes();
    for (int node = 0; node < numbers.size(); ++node) {
      input_.blame(given[node] != nullptr ? given[node]->line : 0);
      draft_.add_new_node(given[node] != nullptr ? given[node]->name : numbers[node]);
    }
    input_.blame(0);
  }

  TextInput& input_;
  const ReadOptions& options_;
  Draft draft_;
  NumberedNodes numbers_;
  std::string section_;  // The last one that is not ours.
  bool has_graph_ = false;
  bool has_arcs_ = false;
  std::optional<std::int64_t> edge_count_;
  std::optional<std::int64_t> terminal_count_;
  std::optional<std::int64_t> demand_count_;
  std::vector<TerminalLine> terminals_;
  std::vector<TerminalLine> demands_;
  std::map<int, double> prizes_;
  std::vector<int> positioned_;
  std::vector<Point> positions_;
  std::vector<NameLine> names_;
  std::set<std::string> notes_;
};

}  // namespace

Draft read_stp(TextInput& input, const ReadOptions& options) {
  input.use_plain_spaces();
  return StpReader(input, options).read();
}

}  // namespace treeroute
