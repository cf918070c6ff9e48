#include "io/draft/columns.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "io/text/words.hpp"
#include "support/text.hpp"

namespace treeroute {
namespace {

/// The title's words in lower case, each with a space on both sides.
std::string spaced_words(std::string_view title) {
  title = title.substr(0, title.find_first_of("([", 1));
  std::string words = " ";
  for (const char letter : title) {
    const char lower = lower_letter(letter);
    const bool kept = (lower >= 'a' && lower <= 'z') || (lower >= '0' && lower <= '9') || (lower & 0x80) != 0;
    words += kept ? lower : ' ';
  }
  return words + ' ';
}

template <class Test>
int first_column(const Titles& titles, const Test& test) {
  const auto found = std::find_if(titles.begin(), titles.end(), test);
  return found == titles.end() ? kNone : static_cast<int>(found - titles.begin());
}

int named_weight_column(const Titles& titles, const std::string& wanted) {
  int column = first_column(titles, [&](const std::string& title) { return title == wanted; });
  const std::string lower = lower_case(wanted);
  if (column == kNone)
    column = first_column(titles, [&](const std::string& title) { return is_keyword(title, lower); });
  if (column == kNone && !plain_title(wanted).empty()) column = find_column(titles, {plain_title(wanted)});
  if (column != kNone) return column;
  Titles present;
  std::copy_if(titles.begin(), titles.end(), std::back_inserter(present), [](auto& title) { return !title.empty(); });
  throw InputError(fmt::format("--weight {} is not a column or attribute of the edges{} (they have {})", shown(wanted),
                               did_you_mean(wanted, present), present.empty() ? "none" : listed_titles(titles)));
}

bool is_label(const std::string& title) {
  return title.empty() || find_column({title}, {"id", "key", "label", "name", "comment", "note", "notes"}) != kNone;
}

}  // namespace

std::string_view PlainRow::text(int column) const {
  return column == kNone || column >= static_cast<int>(values.size()) ? std::string_view() : trimmed(values[column]);
}

std::string plain_title(std::string_view title) {
  std::string plain = spaced_words(title);
  plain.erase(std::remove(plain.begin(), plain.end(), ' '), plain.end());
  return plain;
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
    const std::string word = fmt::format(" {} ", *name);
    column = first_column(titles, [&](auto& title) { return spaced_words(title).find(word) != std::string::npos; });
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

int find_weight_column(const Titles& titles) {
  return find_column_by_word(titles, {"cost", "costs", "weight", "length", "distance", "dist", "len", "price"});
}

bool may_hold_weights(const std::string& title) {
  return !is_label(title) &&
         find_column_by_word({title}, {"id", "capacity", "bandwidth", "speed", "flow", "demand", "type"}) == kNone;
}

int choose_weight_column(const Titles& titles, const std::string& wanted, Draft& draft) {
  const int column = wanted.empty() ? find_weight_column(titles) : named_weight_column(titles, wanted);
  check_unique(titles, column);
  if (!wanted.empty()) return column;
  Titles others = titles;
  if (column != kNone) others[column].clear();
  others.erase(std::remove_if(others.begin(), others.end(), is_label), others.end());
  if (column == kNone) {
    draft.no_weights = "the edges have no cost, weight or length";
    if (!others.empty()) draft.no_weights += fmt::format(" (--weight chooses from {})", listed_titles(others));
  } else if (!others.empty()) {
    draft.note(fmt::format("the edge weights are {}; --weight chooses another of {}", shown(titles[column]),
                           listed_titles(others)));
  }
  return column;
}

}  // namespace treeroute
