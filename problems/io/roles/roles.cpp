#include "io/roles/roles.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "io/roles/titles/units.hpp"
#include "io/roles/titles/vocabulary.hpp"
#include "io/roles/titles/word_lists.hpp"
#include "io/text/words.hpp"
#include "support/text.hpp"

namespace treeroute {
namespace {

const std::vector<std::string>& role_names() {
  static const std::vector<std::string> names{
      "from",     "to",    "ends",  "weight",  "rate",   "reverse", "node",     "label",    "demand", "role",
      "terminal", "sink",  "x",     "y",       "lon",    "lat",     "position", "kappa",    "lambda", "scope",
      "trench",   "built", "prize", "opening", "supply", "feeders", "cable",    "capacity", "price"};
  return names;
}

/// A comma ends a choice only if another follows, so that a title may hold one.
std::vector<std::string> split_choices(std::string_view text) {
  std::vector<std::string> choices;
  while (!text.empty()) {
    const std::string_view piece = text.substr(0, text.find(','));
    text.remove_prefix(std::min(text.size(), piece.size() + 1));
    if (choices.empty() || piece.find('=') != std::string_view::npos) {
      choices.emplace_back(piece);
    } else {
      choices.back().append(",").append(piece);
    }
  }
  return choices;
}

}  // namespace

const std::string& role_name(Role role) {
  return role_names()[static_cast<int>(role)];
}

std::string own_term_title(Role role) {
  return role_name(role) + "[treeroute]";
}

ColumnChoices::ColumnChoices(const ReadOptions& options) {
  for (const std::string& choice : split_choices(options.columns)) {
    const std::size_t equals = choice.find('=');
    const std::string title(equals == std::string::npos ? "" : trimmed(std::string_view(choice).substr(equals + 1)));
    if (title.empty()) {
      throw InputError(fmt::format("--columns takes ROLE=TITLE,..., such as from=a,to=b, and not {}", shown(choice)));
    }
    const std::string role = lower_case(trimmed(std::string_view(choice).substr(0, equals)));
    std::string& known = titles_[choose("--columns role", role, role_names())];
    if (!known.empty() && known != title) throw InputError(fmt::format("--columns gives the role {} twice", role));
    known = title;
  }
  if ((names(Role::kX) || names(Role::kY)) && (names(Role::kLon) || names(Role::kLat))) {
    throw InputError("--columns takes x and y, or lon and lat, but not both");
  }
  std::string& weight = titles_[static_cast<int>(Role::kWeight)];
  if (!weight.empty() && !options.weight.empty() && weight != options.weight) {
    throw InputError("--weight and --columns name two different weights");
  }
  if (weight.empty()) weight = options.weight;
}

int ColumnChoices::matches(const Titles& titles) const {
  return static_cast<int>(std::count_if(titles_.begin(), titles_.end(), [&](const std::string& wanted) {
    return !wanted.empty() && find_title(titles, wanted) != kNone;
  }));
}

bool TableSample::has_header() const {
  return std::any_of(titles.begin(), titles.end(), [](const std::string& title) { return !title.empty(); });
}

std::string_view TableSample::cell(std::size_t row, int column) const {
  return column == kNone || column >= static_cast<int>(rows[row].size()) ? std::string_view() : rows[row][column];
}

std::string unit_text(const TableSample& sample, int column, Role role) {
  const auto suits = [&](std::string_view text) {
    if (role == Role::kDemand || role == Role::kCapacity || role == Role::kBuilt || role == Role::kSupply)
      return load_unit_in(text).has_value();
    if (role == Role::kPrice || role == Role::kRate || role == Role::kTrench) return is_money_title(text);
    return role == Role::kWeight && is_length_title(sample.titles[column]) && length_unit_in(text);
  };
  for (int other = 0; other < static_cast<int>(sample.titles.size()); ++other) {
    if (!has_listed(" unit units uom einheit ", title_words(sample.titles[other]))) continue;
    std::string_view unit;
    for (std::size_t row = 0; row < sample.rows.size(); ++row) {
      const std::string_view text = sample.cell(row, other);
      if (text == unit || !is_unit_text(text) || !suits(text)) continue;
      if (!unit.empty()) {
        throw InputError(fmt::format("{} holds both {} and {}; give every row's {} in one unit",
                                     shown(sample.titles[other]), shown(unit), shown(text), role_name(role)));
      }
      unit = text;
    }
    if (!unit.empty()) return std::string(unit);
  }
  return sample.titles[column];
}

std::vector<int> Roles::used() const {
  std::vector<int> found;
  std::copy_if(columns.begin(), columns.end(), std::back_inserter(found), [](int column) { return column != kNone; });
  return found;
}

}  // namespace treeroute
