#include "io/maps/layers/property_table.hpp"

#include <algorithm>
#include <unordered_set>

#include "io/bytes/limits.hpp"
#include "io/roles/titles/vocabulary.hpp"
#include "io/text/numbers.hpp"

namespace treeroute {

void PropertyTable::add_cell(const std::string& title, std::string_view text, bool is_number) {
  const auto [entry, is_new] = columns_.try_emplace(title, titles_.size());
  if (is_new) titles_.push_back(title);
  check_limit(titles_.size(), kMaxColumns, "properties");
  cells_.push_back({entry->second, static_cast<std::uint32_t>(text.size()), is_number, letters_.size()});
  letters_ += text;
}

void PropertyTable::add(const Feature& feature) {
  bool has_id = false;
  for (const auto& [key, text, is_number] : feature.properties) {
    // An OpenStreetMap extract has its ways' ids in one column and its relations' in another.
    add_cell(key == "osm_way_id" ? "osm_id" : key, text, is_number);
    has_id = has_id || key == "id";
  }
  if (!feature.id.empty()) add_cell(has_id || feature.id_is_row_number ? kOwnId : "id", feature.id, false);
  row_ends_.push_back(cells_.size());
}

const PropertyTable::Cell* PropertyTable::find(std::size_t row, int column) const {
  for (std::size_t at = row == 0 ? 0 : row_ends_[row - 1]; at < row_ends_[row]; ++at) {
    if (cells_[at].column == column) return &cells_[at];
  }
  return nullptr;
}

std::string_view PropertyTable::cell(std::size_t row, int column) const {
  const Cell* const found = find(row, column);
  return found == nullptr ? std::string_view() : std::string_view(letters_).substr(found->start, found->length);
}

bool PropertyTable::is_number(std::size_t row, int column) const {
  const Cell* const found = find(row, column);
  return found != nullptr && found->is_number;
}

TableSample PropertyTable::sample(const std::string& source) const {
  constexpr std::size_t kMostCells = 200'000;
  TableSample made{source, titles_, {}};
  const std::size_t rows = std::min({size(), kSampleRows, kMostCells / std::max<std::size_t>(1, titles_.size())});
  for (std::size_t row = 0, at = 0; row < rows; ++row) {
    Fields& fields = made.rows.emplace_back(titles_.size());
    for (; at < row_ends_[row]; ++at) fields[cells_[at].column] = letters_.substr(cells_[at].start, cells_[at].length);
  }
  made.whole = rows == size();
  return made;
}

int PropertyTable::identifier() const {
  constexpr std::size_t kMostCandidates = 12;
  std::vector<std::pair<int, int>> ranked;
  for (int column = 0; column < static_cast<int>(titles_.size()); ++column) {
    const std::string plain = plain_title(titles_[column]);
    const bool counts_rows = titles_[column] == kOwnId || node_title(titles_[column]) == NodeTitle::kRowNumber;
    const bool is_name = plain == "name" || plain == "label";
    if (!counts_rows && !is_name && !is_identifier_title(plain) && !is_identifier_title(titles_[column]) &&
        identifier_rank(titles_[column]) == kNone)
      continue;
    ranked.emplace_back(plain == "id" ? 0 : counts_rows ? 3 : is_name ? 2 : 1, column);
  }
  std::sort(ranked.begin(), ranked.end());
  ranked.resize(std::min(ranked.size(), kMostCandidates));
  int best = kNone;
  std::size_t most = size() / 2;
  for (std::size_t at = 0; at < ranked.size() && most < size(); ++at) {
    std::unordered_set<std::string_view> values{""};
    for (std::size_t row = 0; row < size(); ++row) values.insert(cell(row, ranked[at].second));
    if (values.size() - 1 <= most) continue;
    most = values.size() - 1;
    best = ranked[at].second;
    // A few slips do not make the user's own ids worse than the numbers of the rows.
    if (10 * most >= 9 * size()) break;
  }
  return best;
}

std::string_view PropertyRow::number(int column) {
  std::string_view spelling = Row::number(column);
  if (spelling.empty()) return spelling;
  if (!table_.is_number(row, column)) {
    const auto [numbers, is_new] = numbers_.try_emplace(column, unread_);
    for (std::size_t at = 0; is_new && at < table_.size(); ++at) {
      if (!table_.is_number(at, column)) numbers->second.preview(table_.cell(at, column));
    }
    spelling = numbers->second.read(spelling);
  }
  const std::optional<std::string> shortened = column == demand_ ? rounded_amount(spelling) : std::nullopt;
  if (!shortened) return spelling;
  rounded = rounded || try_number(*shortened) != try_number(spelling);
  return shortened_ = *shortened;
}

std::string PropertyRow::assumption() const {
  for (const auto& [column, numbers] : numbers_) {
    if (!numbers.assumption().empty()) return numbers.assumption();
  }
  return "";
}

}  // namespace treeroute
