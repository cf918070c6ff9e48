#include <fmt/format.h>

#include <array>

#include "io/bytes/limits.hpp"
#include "io/readers/readers.hpp"
#include "io/tables/attribute_rows.hpp"
#include "io/text/numbers.hpp"
#include "io/text/words.hpp"
#include "support/ranges.hpp"

namespace treeroute {
namespace {

/// Reads the LEMON graph format. LEMON's own reader needs the maps' names beforehand, and has no limits.
class LgfReader {
 public:
  LgfReader(TextInput& input, const ReadOptions& options)
      : input_(input), options_(options), attributes_(node_titles_, edge_titles_, input, options, draft_) {}

  Draft read() {
    advance();
    while (more_) {
      const std::string section = at_section() ? lower_case(Words(line_).next()) : "";
      if (section.empty()) throw InputError("a section such as @nodes must come first");
      if (section == "@nodes") {
        read_nodes();
      } else if (section == "@edges" || section == "@arcs") {
        read_edges(section == "@arcs");
      } else if (section == "@attributes") {
        while (next_row()) read_attribute();
      } else {
        if (draft_.notes.size() < 20) draft_.note(fmt::format("section {} is ignored", shown(section)));
        do advance();
        while (more_ && !at_section());
      }
    }
    finish();
    return std::move(draft_);
  }

 private:
  void advance() {
    do {
      more_ = input_.next_line(line_);
      line_ = more_ ? trimmed(line_) : std::string_view();
    } while (more_ && (line_.empty() || line_[0] == '#'));
  }

  bool at_section() const { return line_[0] == '@'; }

  /// False at the end of the section.
  bool next_row() {
    advance();
    if (!more_ || at_section()) return false;
    row_.values.clear();
    for (Words words(line_, Words::kNoComments); !words.done();) {
      check_limit(row_.values.size() + 1, kMaxColumns, "columns");
      row_.values.push_back(words.next_text());
    }
    return true;
  }

  void check_width(std::size_t width) const {
    const std::size_t found = row_.values.size();
    if (found == width) return;
    throw InputError(fmt::format("the row has {} values, but its section's header calls for {}{}", found, width,
                                 found < width ? "; one is missing, or the file is truncated" : ""));
  }

  void read_nodes() {
    if (has_nodes_) throw InputError("a second @nodes section; a file holds one network");
    has_nodes_ = true;
    if (!next_row()) return;
    const Titles& titles = node_titles_ = row_.values;
    const int label = find_column(titles, {"label"});
    if (label == kNone) throw InputError("the header of @nodes has no column 'label'");
    node_titles_[label].clear();
    while (next_row()) {
      check_width(titles.size());
      attributes_.add_node(draft_.add_new_node(row_.text(label)), row_, input_.line());
    }
  }

  void read_edges(bool directed) {
    if (has_edges_) throw InputError("a second section of edges or arcs; a file holds one network");
    has_edges_ = true;
    if (!next_row()) return;
    // The header names the columns after the two ends, and is "-" if there are none.
    if (row_.values != Titles{"-"}) edge_titles_ = row_.values;
    while (next_row()) {
      check_width(2 + edge_titles_.size());
      const int from = draft_.find_node(row_.text(0), "end");
      const int to = draft_.find_node(row_.text(1), "end");
      row_.values.erase(row_.values.begin(), row_.values.begin() + 2);
      attributes_.add_edge(from, to, row_, input_.line());
      ++listed_edges_;
    }
    if (directed) draft_.note_arcs();
  }

  void read_attribute() {
    const std::string name = lower_case(row_.text(0));
    if (name == "crs" && row_.values.size() != 2) return;
    if (!among(std::array{"sink", "root", "edge_count", "kappa", "lambda", "scope", "crs"}, name)) return;
    if (row_.values.size() != 2) throw InputError(fmt::format("attribute {} needs one value", shown(name)));
    if (name == "sink" || name == "root") {
      sink_ = row_.text(1);
      sink_line_ = input_.line();
    } else if (name == "edge_count") {
      edge_count_ = parse_count(row_.text(1), name);
      draft_.expect_edges(*edge_count_);
    } else {
      draft_.set_attribute(name, row_.text(1));
    }
  }

  void finish() {
    if (!has_edges_) throw InputError("there is no @edges or @arcs section; the file may be truncated");
    draft_.check_whole("edges", edge_count_, listed_edges_);
    attributes_.finish();
    input_.blame(sink_line_);
    if (sink_line_ != 0 && options_.sinks.empty()) draft_.sinks = {draft_.find_node(sink_, "sink")};
  }

  TextInput& input_;
  const ReadOptions& options_;
  Draft draft_;
  Titles node_titles_;
  Titles edge_titles_;
  AttributeRows attributes_;
  std::string_view line_;
  bool more_ = true;
  PlainRow row_;
  bool has_nodes_ = false;
  bool has_edges_ = false;
  std::optional<std::int64_t> edge_count_;
  std::int64_t listed_edges_ = 0;
  std::string sink_;
  std::int64_t sink_line_ = 0;
};

}  // namespace

Draft read_lgf(TextInput& input, const ReadOptions& options) {
  input.use_plain_spaces();
  return LgfReader(input, options).read();
}

}  // namespace treeroute
