#pragma once

#include <initializer_list>
#include <string>
#include <string_view>
#include <vector>

#include "io/draft/draft.hpp"

namespace treeroute {

/// The names of a table's columns, or of a graph's attributes.
using Titles = std::vector<std::string>;

/// The values of one node or edge, by column.
class Row {
 public:
  virtual ~Row() = default;
  /// Empty for kNone, and where there is no value.
  virtual std::string_view text(int column) const = 0;
  /// The same, with a number respelled for the parse functions. Valid until the next call.
  virtual std::string_view number(int column) { return text(column); }
};

struct PlainRow : Row {
  std::vector<std::string> values;

  std::string_view text(int column) const override;
};

/// A title's letters and digits in lower case, less any unit in brackets: "Cost (EUR)" gives "cost".
std::string plain_title(std::string_view title);

/// The column with the earliest of these plain titles, or kNone.
int find_column(const Titles& titles, std::initializer_list<std::string_view> names);
/// The same, and failing that a column that has one of the names as a word, as in "length_m".
int find_column_by_word(const Titles& titles, std::initializer_list<std::string_view> names);
/// Throws if another column has the same title.
void check_unique(const Titles& titles, int column);
/// "'a', 'b'", without empty titles.
std::string listed_titles(const Titles& titles);

/// The column whose title says that it holds edge costs, or kNone.
int find_weight_column(const Titles& titles);
/// False for titles such as "id" and "capacity", which are known not to be costs.
bool may_hold_weights(const std::string& title);

/// The column that --weight names, else the one whose title says so, with a note if there was a choice.
/// Otherwise sets draft.no_weights and returns kNone. Columns that have another use must have empty titles.
int choose_weight_column(const Titles& titles, const std::string& wanted, Draft& draft);

}  // namespace treeroute
