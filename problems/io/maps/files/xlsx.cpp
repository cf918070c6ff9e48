// GDAL holds every sheet's empty cells in memory, and fails on one that is formatted far down.

#include <fmt/chrono.h>
#include <fmt/format.h>

#include <functional>
#include <map>

#include "io/bytes/limits.hpp"
#include "io/maps/files/sheet.hpp"
#include "io/text/numbers.hpp"
#include "io/text/words.hpp"

namespace treeroute {
namespace {

/// Calls a function for each start tag.
class StartTags : public XmlHandler {
 public:
  using Visit = std::function<void(std::string_view, const XmlAttributes&)>;

  explicit StartTags(Visit visit) : visit_(std::move(visit)) {}
  void start(std::string_view name, const XmlAttributes& attributes) override { visit_(name, attributes); }
  void text(std::string_view /*piece*/) override {}
  void end() override {}

 private:
  Visit visit_;
};

/// Gathers the text of each cell or shared string, which may come in several runs, less its phonetic hints.
class CellTexts : public XmlHandler {
 public:
  void start(std::string_view name, const XmlAttributes& attributes) override {
    const bool hint = name == "rPh" || (!open_.empty() && open_.back() == Kind::kHint);
    const bool cell = name == "c" || name == "si";
    open_.push_back(hint ? Kind::kHint : cell ? Kind::kCell : name == "t" || name == "v" ? Kind::kText : Kind::kOther);
    if (cell) text_.clear();
    start_tag(name, attributes);
  }
  void text(std::string_view piece) override {
    if (open_.back() != Kind::kText) return;
    text_ += piece;
    check_value_size(text_.size());
  }
  void end() override {
    if (open_.back() == Kind::kCell) take(text_);
    open_.pop_back();
  }

 private:
  enum class Kind { kOther, kCell, kText, kHint };

  virtual void start_tag(std::string_view /*name*/, const XmlAttributes& /*attributes*/) {}
  virtual void take(const std::string& text) = 0;

  std::vector<Kind> open_;
  std::string text_;
};

class SharedStrings : public CellTexts {
 public:
  std::string_view at(std::string_view number) const {
    const std::int64_t index = plain_digits(number);
    if (index < 0 || index + 1 >= static_cast<std::int64_t>(starts_.size()))
      throw InputError("a cell refers to a text that the workbook lacks");
    return std::string_view(letters_).substr(starts_[index], starts_[index + 1] - starts_[index]);
  }

 private:
  void take(const std::string& text) override { starts_.push_back((letters_ += text).size()); }

  std::string letters_;
  std::vector<std::uint32_t> starts_{0};
};

/// Whether a format such as "dd/mm/yyyy" shows days or years, outside its quotes and brackets.
bool is_date_format(std::string_view code) {
  char closing = 0;
  for (std::size_t at = 0; at < code.size(); ++at) {
    const char letter = lower_letter(code[at]);
    if (closing != 0) {
      closing = letter == closing ? '\0' : closing;
    } else if (letter == '"' || letter == '[') {
      closing = letter == '[' ? ']' : '"';
    } else if (letter == '\\' || letter == '_' || letter == '*') {
      ++at;
    } else if (letter == 'd' || letter == 'y') {
      return true;
    }
  }
  return false;
}

/// By style: whether its numbers are dates. A demand of 1.5 that Excel made the first of May must not be read as 45413.
std::vector<bool> date_styles(const ZipArchive& archive) {
  std::map<std::int64_t, bool> custom;
  std::vector<bool> dates;
  bool of_cells = false;
  StartTags styles([&](std::string_view name, const XmlAttributes& attributes) {
    const std::int64_t format = plain_digits(attributes["numFmtId"]);
    if (name == "numFmt") custom.emplace(format, is_date_format(attributes["formatCode"]));
    if (name == "cellXfs" || name == "cellStyleXfs") of_cells = name == "cellXfs";
    if (name == "xf" && of_cells)
      dates.push_back(custom.count(format) > 0 ? custom[format] : format >= 14 && format <= 22);
  });
  parse_workbook_part(archive, "xl/styles.xml", styles);
  return dates;
}

class SheetCells : public CellTexts {
 public:
  SheetCells(const SharedStrings& strings, const std::vector<bool>& dates, Sheet& sheet)
      : strings_(strings), dates_(dates), sheet_(sheet) {}

 private:
  /// Rows and cells that do not say where they stand follow the one before.
  void start_tag(std::string_view name, const XmlAttributes& attributes) override {
    if (name == "row") {
      row_ = attributes["r"].empty() ? row_ + 1 : plain_digits(attributes["r"]) - 1;
      column_ = -1;
    }
    if (name != "c") return;
    std::int64_t lettered = 0;
    for (const char letter : attributes["r"].substr(0, 4)) {
      if (letter >= 'A' && letter <= 'Z') lettered = 26 * lettered + letter - 'A' + 1;
    }
    column_ = lettered > 0 ? lettered - 1 : column_ + 1;
    type_ = attributes["t"];
    const std::int64_t style = plain_digits(attributes["s"]);
    is_date_ = style >= 0 && style < static_cast<std::int64_t>(dates_.size()) && dates_[style];
  }

  void take(const std::string& text) override {
    constexpr double kDaysTo1970 = 25569;
    constexpr double kLastDay = 3e6;
    if (text.empty()) return;
    if (!type_.empty() && type_ != "n") return sheet_.add_text(row_, column_, type_ == "s" ? strings_.at(text) : text);
    const double days = is_date_ ? try_number(text).value_or(-1) : -1;
    if (!(days >= 0 && days < kLastDay)) return sheet_.add_number(row_, column_, trimmed(text));
    const auto seconds = static_cast<std::time_t>((days - kDaysTo1970) * 86400);
    sheet_.add_text(row_, column_, fmt::format("{:%Y/%m/%d}", fmt::gmtime(seconds)));
  }

  const SharedStrings& strings_;
  const std::vector<bool>& dates_;
  Sheet& sheet_;
  std::int64_t row_ = -1;
  std::int64_t column_ = -1;
  std::string type_;
  bool is_date_ = false;
};

}  // namespace

std::vector<Sheet> read_xlsx(const ZipArchive& archive, const std::string& wanted) {
  std::map<std::string, std::string, std::less<>> parts;
  std::string strings_part = "xl/sharedStrings.xml";
  StartTags relations([&](std::string_view /*name*/, const XmlAttributes& attributes) {
    const std::string target(attributes["Target"]);
    const std::string part = target.rfind('/', 0) == 0 ? target.substr(1) : "xl/" + target;
    parts.emplace(attributes["Id"], part);
    if (ends_in(attributes["Type"], "/sharedStrings")) strings_part = part;
  });
  parse_workbook_part(archive, "xl/_rels/workbook.xml.rels", relations);
  std::vector<Sheet> sheets;
  std::vector<std::pair<std::size_t, std::string>> to_read;
  StartTags workbook([&](std::string_view name, const XmlAttributes& attributes) {
    if (name != "sheet") return;
    if (wanted.empty() || wanted == attributes["name"])
      to_read.emplace_back(sheets.size(), parts[std::string(attributes.local("id"))]);
    sheets.emplace_back(std::string(attributes["name"]));
  });
  parse_workbook_part(archive, "xl/workbook.xml", workbook);

  std::uint64_t total = 0;
  for (const auto& [sheet, part] : to_read) {
    if (archive.find(part) == nullptr)
      throw InputError(fmt::format("the workbook lacks its sheet {}", shown(sheets[sheet].name)));
    check_workbook_size(archive.find(part)->size);
    check_workbook_size(total += archive.find(part)->size);
  }
  SharedStrings strings;
  parse_workbook_part(archive, strings_part, strings);
  const std::vector<bool> dates = date_styles(archive);
  total = 0;
  for (const auto& [sheet, part] : to_read) {
    SheetCells cells(strings, dates, sheets[sheet]);
    parse_workbook_part(archive, part, cells);
    check_workbook_size(total += sheets[sheet].bytes());
  }
  return sheets;
}

}  // namespace treeroute
