#pragma once

#include <map>

#include "io/csv/layout.hpp"
#include "io/csv/number_column.hpp"
#include "io/csv/records.hpp"
#include "io/read.hpp"

namespace treeroute {

/// A table as people save it, read a row at a time. As a Row, it is the current one.
class CsvTable : public Row {
 public:
  /// Finds the layout, and blames the table's first line. Assumptions are noted in `draft`.
  CsvTable(TextInput& input, TableShape shape, const ReadOptions& options, Draft& draft);

  const TableLayout& layout() const { return layout_; }
  /// Moves to the next row of data. False at the end.
  bool next();

  std::string_view text(int column) const override {
    const std::vector<std::string_view>& fields = records_.fields();
    return column == kNone || column >= static_cast<int>(fields.size()) ? std::string_view() : fields[column];
  }
  std::string_view number(int column) override;
  /// The text, without the apostrophe that guards a name in a spreadsheet.
  std::string_view name(int column) const;
  bool is_blank_in(const std::vector<int>& columns) const;
  /// True if the first row of data has a number in this column.
  bool holds_numbers(int column) const;

 private:
  void check_row();

  TextInput& input_;
  TableShape shape_;
  Draft& draft_;
  TableLayout layout_;
  CsvRecords records_;
  char decimal_mark_;
  bool has_short_rows_ = false;
  std::map<int, NumberColumn> numbers_;
};

}  // namespace treeroute
