#include "io/roles/titles/columns.hpp"

#include <fmt/format.h>
#include <treeroute/error.hpp>

#include <algorithm>

#include "io/text/numbers.hpp"
#include "io/text/words.hpp"

namespace treeroute {
namespace {

template <class Test>
int first_column(const Titles& titles, const Test& test) {
  const auto found = std::find_if(titles.begin(), titles.end(), test);
  return found == titles.end() ? kNone : static_cast<int>(found - titles.begin());
}

}  // namespace

std::string_view PlainRow::text(int column) const {
  return column == kNone || column >= static_cast<int>(values.size()) ? std::string_view() : trimmed(values[column]);
}

std::string_view Row::number(int column) {
  const std::string_view value = text(column);
  return is_missing_value(value) ? std::string_view() : value;
}

std::vector<std::string> title_words(std::string_view title) {
  title = title.substr(0, title.find_first_of("([", 1));
  const auto is_small = [](char letter) { return letter >= 'a' && letter <= 'z'; };
  std::vector<std::string> words;
  bool in_word = false;
  for (std::size_t at = 0; at < title.size(); ++at) {
    const char lower = lower_letter(title[at]);
    const bool kept = is_small(lower) || (lower >= '0' && lower <= '9') || (lower & 0x80) != 0;
    // A capital starts a word after two small letters, but in "kW" and "kVA" the k does.
    const auto is_kilo = [&](std::size_t from) {
      return title.substr(from, 2) == "kW" || title.substr(from, 3) == "kVA";
    };
    const bool hump = lower != title[at] && at >= 2 && is_small(title[at - 1]) &&
                      is_small(lower_letter(title[at - 2])) && !is_kilo(at - 1);
    if (kept && (!in_word || hump || is_kilo(at))) words.emplace_back();
    if (kept) words.back() += lower;
    in_word = kept;
  }
  return words;
}

std::string plain_title(std::string_view title) {
  std::string plain;
  for (const std::string& word : title_words(title)) plain += word;
  return plain;
}

int find_title(const Titles& titles, const std::string& wanted) {
  if (wanted.empty()) return kNone;
  int column = first_column(titles, [&](const std::string& title) { return title == wanted; });
  const std::string lower = lower_case(wanted);
  if (column == kNone)
    column = first_column(titles, [&](const std::string& title) { return is_keyword(title, lower); });
  return column != kNone || plain_title(wanted).empty() ? column : find_column(titles, {plain_title(wanted)});
}

int find_column(const Titles& titles, std::initializer_list<std::string_view> names) {
  int best = kNone;
  const std::string_view* best_name = names.end();
  for (std::size_t column = 0; column < titles.size(); ++column) {
    const std::string_view* name = std::find(names.begin(), best_name, plain_title(titles[column]));
    if (name == best_name) continue;
    best = static_cast<int>(column);
    best_name = name;
  }
  return best;
}

int find_column_by_word(const Titles& titles, std::initializer_list<std::string_view> names) {
  int column = find_column(titles, names);
  for (const std::string_view* name = names.begin(); column == kNone && name != names.end(); ++name) {
    column = first_column(titles, [&](const std::string& title) {
      const std::vector<std::string> words = title_words(title);
      return std::find(words.begin(), words.end(), *name) != words.end();
    });
  }
  return column;
}

void check_unique(const Titles& titles, int column) {
  if (column == kNone || std::count(titles.begin(), titles.end(), titles[column]) == 1) return;
  throw InputError(fmt::format("two columns are named {}", shown(titles[column])));
}

std::string listed_titles(const Titles& titles) {
  std::string list;
  for (const std::string& title : titles) {
    if (list.size() > 400) return list + ", ...";
    if (!title.empty()) list += (list.empty() ? "" : ", ") + shown(title);
  }
  return list;
}

}  // namespace treeroute
