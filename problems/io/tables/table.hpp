#pragma once

#include <map>

#include "io/csv/number_column.hpp"
#include "io/csv/records.hpp"
#include "io/options/read_options.hpp"
#include "io/tables/layout.hpp"

namespace treeroute {

/// A table as people save it, read a row at a time. As a Row, it is the current one.
class CsvTable : public Row {
 public:
  /// Finds the layout, and blames the table's first line. Assumptions are noted in `draft`.
  CsvTable(TextInput& input, TableShape shape, const ReadOptions& options, Draft& draft);

  const TableLayout& layout() const { return layout_; }
  const TableSample& sample() const { return layout_.sample; }
  /// Moves to the next row of data. False at the end.
  bool next();
  /// The words after the rows that a line of counts announced. Call it once next() is false.
  Fields trailer();
  /// From here on rows have up to `width` fields, and those from `first` on spell their numbers in one way.
  void read_as_matrix(int first, std::size_t width);

  std::string_view text(int column) const override {
    const std::vector<std::string_view>& fields = records_.fields();
    return column == kNone || column >= static_cast<int>(fields.size()) ? std::string_view() : fields[column];
  }
  std::string_view number(int column) override;
  /// The text, without the apostrophe that guards a name in a spreadsheet.
  std::string_view name(int column);
  bool is_blank_in(const std::vector<int>& columns) const;

 private:
  void check_row();
  void finish();
  void note_trimming(std::string_view name, std::string_view spelling);

  TextInput& input_;
  TableShape shape_;
  Draft& draft_;
  TableLayout layout_;
  CsvRecords records_;
  char decimal_mark_;
  bool has_short_rows_ = false;
  bool noted_trimming_ = false;
  std::map<int, NumberColumn> numbers_;
  int matrix_start_ = kNone;
  std::int64_t rows_read_ = 0;
  std::map<std::string, std::string, std::less<>> padded_;  // Names that had blanks inside their quotes, with those.
};

}  // namespace treeroute
