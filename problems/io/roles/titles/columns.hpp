#pragma once

#include <initializer_list>
#include <string>
#include <string_view>
#include <vector>

#include "model/network.hpp"

namespace treeroute {

/// The names of a table's columns, or of a graph's attributes.
using Titles = std::vector<std::string>;
using Fields = std::vector<std::string>;

/// The title of the text that a drawing shows on a node or an edge.
constexpr std::string_view kDrawnLabel = "drawn label";

/// The values of one node or edge, by column.
class Row {
 public:
  virtual ~Row() = default;
  /// Empty for kNone, and where there is no value.
  virtual std::string_view text(int column) const = 0;
  /// The same, with a number respelled for the parse functions, and empty for "NA" and the like. Valid until the next
  /// call.
  virtual std::string_view number(int column);
};

struct PlainRow : Row {
  Fields values;

  std::string_view text(int column) const override;
};

/// A title's words in lower case, less any unit in brackets: "edgeCost (EUR)" gives "edge" and "cost".
std::vector<std::string> title_words(std::string_view title);
/// Those words run together.
std::string plain_title(std::string_view title);

/// The column that a user means by this title, whatever its case and punctuation; or kNone.
int find_title(const Titles& titles, const std::string& wanted);
/// The column with the earliest of these plain titles, or kNone.
int find_column(const Titles& titles, std::initializer_list<std::string_view> names);
/// The same, and failing that a column that has one of the names as a word, as in "length_m".
int find_column_by_word(const Titles& titles, std::initializer_list<std::string_view> names);
/// Throws if another column has the same title.
void check_unique(const Titles& titles, int column);
/// "'a', 'b'", without empty titles.
std::string listed_titles(const Titles& titles);

}  // namespace treeroute
