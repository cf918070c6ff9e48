#pragma once

#include "io/csv/number_column.hpp"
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

/// One feature's properties. Numbers that are stored as text may be in any locale.
class PropertyRow : public Row {
 public:
  /// `separator` is the layer's, and `decimal_mark` the user's. The column `demand` is rounded, as by rounded_amount().
  PropertyRow(const PropertyTable& table, char separator, char decimal_mark, int demand = kNone)
      : table_(table), demand_(demand), unread_(separator == 0 ? ',' : separator, decimal_mark) {}

  std::string_view text(int column) const override { return table_.cell(row, column); }
  std::string_view number(int column) override;
  /// What was assumed of the numbers, or "".
  std::string assumption() const;

  std::size_t row = 0;
  /// True once rounding has changed a demand.
  bool rounded = false;

 private:
  const PropertyTable& table_;
  int demand_;
  NumberColumn unread_;
  std::map<int, NumberColumn> numbers_;
  std::string shortened_;
};

}  // namespace treeroute
