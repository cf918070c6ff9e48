#include <fmt/format.h>

#include "io/readers/readers.hpp"
#include "io/roles/titles/columns.hpp"
#include "io/text/numbers.hpp"
#include "io/text/words.hpp"
#include "support/text.hpp"

namespace treeroute {
namespace {

/// "tc40-1" for "TC40-1.txt".
std::string cmst_name(std::string_view word) {
  std::string name = lower_case(word);
  const std::string extension = name.substr(name.size() - std::min<std::size_t>(4, name.size()));
  if (name.size() > 4 && (extension == ".txt" || extension == ".dat")) name.resize(name.size() - 4);
  return name;
}

/// Reads OR-Library's capacitated spanning tree files: blocks of a name, numbers and a line of dashes.
/// A block named priz... holds the demands of the matrices that follow it.
class CmstReader {
 public:
  CmstReader(TextInput& input, const ReadOptions& options) : input_(input), wanted_(cmst_name(options.instance)) {}

  Draft read() {
    for (std::string_view line; input_.next_line(line);) {
      Words words(line);
      if (words.done()) continue;
      const std::string name = cmst_name(words.next());
      words.expect_end();
      read_block(name);
    }
    if (wanted_.empty() && names_.size() > 1) {
      throw InputError(fmt::format("the file holds {} instances; --instance chooses one of {}", names_.size(),
                                   listed_titles(names_)));
    }
    if (names_.empty()) throw InputError("the file holds no cost matrix");
    if (draft_.nodes.size() == 0) {
      throw InputError(fmt::format("there is no instance {}{} (choose from {})", shown(wanted_),
                                   did_you_mean(wanted_, names_), listed_titles(names_)));
    }
    return std::move(draft_);
  }

 private:
  void read_block(const std::string& name) {
    const std::int64_t start = input_.line();
    const bool holds_demands = name.rfind("priz", 0) == 0;
    const bool chosen = !holds_demands && (wanted_.empty() ? names_.empty() : name == wanted_);
    if (chosen && draft_.nodes.size() > 0) throw InputError(fmt::format("two instances are named {}", shown(name)));
    if (holds_demands) demands_.clear();
    if (!holds_demands) names_.push_back(name);
    std::vector<double> numbers;
    for (std::string_view line; input_.next_line(line);) {
      if (trimmed(line).substr(0, 3) == "---") {
        input_.blame(start);
        if (chosen) take_matrix(numbers);
        return;
      }
      for (Words words(line); (holds_demands || chosen) && !words.done();) {
        if (holds_demands) demands_.push_back(parse_demand(words.next()));
        if (chosen) numbers.push_back(parse_weight(words.next()));
      }
    }
    throw InputError(
        fmt::format("the file is truncated: block {} of line {} has no closing dashes", shown(name), start));
  }

  /// The first number is the count of nodes, with the root or without it.
  void take_matrix(const std::vector<double>& numbers) {
    if (numbers.size() < 2) throw InputError("the block holds no matrix");
    const std::size_t entries = numbers.size() - 1;
    const auto count = static_cast<std::size_t>(std::lround(std::sqrt(entries)));
    const auto side = static_cast<double>(count);
    if (count * count != entries || (numbers[0] != side && numbers[0] + 1 != side)) {
      throw InputError(fmt::format("the block declares {} nodes, but its {} entries are not their square matrix",
                                   format_number(numbers[0]), entries));
    }
    if (!demands_.empty() && demands_.size() + 1 != count) {
      throw InputError(fmt::format("the block has {} terminals, but the priz block before it has {} demands", count - 1,
                                   demands_.size()));
    }
    const int root = static_cast<int>(count) - 1;
    draft_.nodes = NodeNames::numbered(root + 1);
    draft_.sinks = {root};
    bool symmetric = true;
    for (int from = 0; from < root; ++from) {
      draft_.terminals.push_back({from, demands_.empty() ? Decimal(1) : demands_[from]});
      for (int to = from + 1; to <= root; ++to) {
        const double weight = numbers[1 + from * count + to];
        symmetric = symmetric && weight == numbers[1 + to * count + from];
        draft_.add_edge(from, to, weight);
      }
    }
    if (!symmetric) draft_.note("the matrix is not symmetric; its upper triangle is used");
    if (demands_.empty() && numbers[0] == side)
      draft_.note("no priz block comes before the matrix, so each demand is 1");
  }

  TextInput& input_;
  std::string wanted_;
  Draft draft_;
  std::vector<std::string> names_;
  std::vector<Decimal> demands_;
};

}  // namespace

Draft read_cmst(TextInput& input, const ReadOptions& options) {
  input.use_plain_spaces();
  return CmstReader(input, options).read();
}

}  // namespace treeroute
