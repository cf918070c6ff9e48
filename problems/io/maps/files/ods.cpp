#include <algorithm>

#include "io/bytes/limits.hpp"
#include "io/maps/files/sheet.hpp"
#include "io/text/numbers.hpp"
#include "io/text/words.hpp"

namespace treeroute {
namespace {

/// Like cells and like rows are written once, with their number.
class OdsReader : public XmlHandler {
 public:
  explicit OdsReader(const std::string& wanted) : wanted_(wanted) {}

  void start(std::string_view name, const XmlAttributes& attributes) override {
    const Kind parent = open_.empty() ? Kind::kOther : open_.back();
    Kind kind = parent == Kind::kText ? Kind::kText : Kind::kOther;
    if (parent == Kind::kSkipped || name == "annotation" || name == "shapes" || name == "dde-links") {
      kind = Kind::kSkipped;
    } else if (name == "table") {
      if (!sheets.empty()) check_workbook_size(bytes_ += sheets.back().bytes());
      sheets.emplace_back(std::string(attributes.local("name")));
      row_ = 0;
      if (!wanted_.empty() && wanted_ != sheets.back().name) kind = Kind::kSkipped;
    } else if (name == "table-row" && !sheets.empty()) {
      kind = Kind::kRow;
      rows_ = repeats(attributes.local("number-rows-repeated"));
      column_ = 0;
      cells_.clear();
    } else if (parent == Kind::kRow) {
      kind = Kind::kCell;
      start_cell(attributes);
    } else if (parent == Kind::kCell) {
      kind = name == "p" && !has_value_ ? Kind::kText : Kind::kSkipped;
      if (kind == Kind::kText && !cell_.text.empty()) cell_.text += '\n';
    } else if (parent == Kind::kText && name == "s") {
      text(std::string(std::min<std::int64_t>(repeats(attributes.local("c")), kMaxNameBytes), ' '));
    }
    open_.push_back(kind);
  }

  void text(std::string_view piece) override {
    if (open_.back() != Kind::kText) return;
    cell_.text += piece;
    check_value_size(cell_.text.size());
  }

  void end() override {
    if (open_.back() == Kind::kCell) {
      column_ += cell_.count;
      if (!trimmed(cell_.text).empty()) {
        check_limit(column_, kMaxColumns, "columns");
        cells_.push_back(cell_);
      }
    }
    if (open_.back() == Kind::kRow) end_row();
    open_.pop_back();
  }

  std::vector<Sheet> sheets;

 private:
  enum class Kind { kOther, kSkipped, kRow, kCell, kText };
  struct Cell {
    std::int64_t column = 0;
    std::int64_t count = 1;
    bool is_number = false;
    std::string text;
  };

  static std::int64_t repeats(std::string_view text) {
    return std::clamp<std::int64_t>(plain_digits(text), 1, 1 << 30);
  }

  void start_cell(const XmlAttributes& attributes) {
    const std::string_view number = attributes.local("value");
    cell_ = {column_, repeats(attributes.local("number-columns-repeated")), !number.empty(), std::string(number)};
    for (const std::string_view other : {"boolean-value", "date-value"}) {
      if (cell_.text.empty()) cell_.text = attributes.local(other);
    }
    // The value of a formula that has failed is 0, and its text says why.
    if (attributes["calcext:value-type"] == "error") cell_.text.clear();
    has_value_ = !cell_.text.empty();
  }

  void end_row() {
    for (std::int64_t row = row_; row < row_ + rows_ && !cells_.empty(); ++row) {
      for (const Cell& cell : cells_) {
        for (std::int64_t column = cell.column; column < cell.column + cell.count; ++column) {
          cell.is_number ? sheets.back().add_number(row, column, cell.text)
                         : sheets.back().add_text(row, column, cell.text);
        }
      }
    }
    row_ += rows_;
  }

  const std::string& wanted_;
  std::vector<Kind> open_;
  std::vector<Cell> cells_;  // Those of this row that are not empty.
  Cell cell_;
  bool has_value_ = false;
  std::int64_t row_ = 0;
  std::int64_t rows_ = 1;
  std::int64_t column_ = 0;
  std::uint64_t bytes_ = 0;  // Of the earlier sheets.
};

}  // namespace

std::vector<Sheet> read_ods(const ZipArchive& archive, const std::string& wanted) {
  OdsReader reader(wanted);
  parse_workbook_part(archive, "content.xml", reader);
  return std::move(reader.sheets);
}

}  // namespace treeroute
