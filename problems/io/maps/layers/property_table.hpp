#pragma once

#include "io/maps/layers/layer.hpp"
#include "io/roles/roles.hpp"

namespace treeroute {

/// The properties of many features as a table, stored without its empty cells. Any feature may bring a new column.
class PropertyTable {
 public:
  /// GeoJSON's own id has the title "id", or this where a property has that.
  static constexpr const char* kOwnId = "feature id";

  void add(const Feature& feature);

  std::size_t size() const { return row_ends_.size(); }
  const Titles& titles() const { return titles_; }
  std::string_view cell(std::size_t row, int column) const;
  /// True where the format says that the cell is a number.
  bool is_number(std::size_t row, int column) const;
  TableSample sample(const std::string& source) const;

  /// The column that best tells the features apart, among those whose titles say "id" or the like; or kNone.
  int identifier() const;

 private:
  struct Cell {
    int column;
    std::uint32_t length : 31;
    bool is_number : 1;
    std::size_t start;
  };

  void add_cell(const std::string& title, std::string_view text, bool is_number);
  const Cell* find(std::size_t row, int column) const;

  Titles titles_;
  std::unordered_map<std::string, int> columns_;
  std::string letters_;
  std::vector<Cell> cells_;
  std::vector<std::size_t> row_ends_;
};

}  // namespace treeroute
