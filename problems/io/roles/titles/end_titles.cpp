#include <array>
#include <map>
#include <optional>

#include "io/roles/titles/vocabulary.hpp"
#include "io/roles/titles/word_lists.hpp"

namespace treeroute {
namespace {

struct EndWords {
  std::string_view from;
  std::string_view to;
  bool certain = true;
};

const std::vector<EndWords>& end_words() {
  static const std::vector<EndWords> pairs{{"from", "to"},
                                           {"source", "target"},
                                           {"source", "destination"},
                                           {"source", "dest"},
                                           {"source", "sink"},
                                           {"src", "dst"},
                                           {"src", "dest"},
                                           {"origin", "destination"},
                                           {"start", "end"},
                                           {"tail", "head"},
                                           {"u", "v"},
                                           {"node1", "node2"},
                                           {"nodea", "nodeb"},
                                           {"site1", "site2"},
                                           {"sitea", "siteb"},
                                           {"i", "j"},
                                           {"from", "target"},
                                           {"source", "to"},
                                           {"src", "tgt"},
                                           {"src", "target"},
                                           {"orig", "dest"},
                                           {"origin", "dest"},
                                           {"upstream", "downstream"},
                                           {"init", "term"},
                                           {"begin", "end"},
                                           {"start", "stop"},
                                           {"start", "finish"},
                                           {"parent", "child"},
                                           {"inlet", "outlet"},
                                           {"fnode", "tnode"},
                                           {"von", "nach"},
                                           {"von", "bis"},
                                           {"van", "naar"},
                                           {"0", "1", false},
                                           {"1", "2", false},
                                           {"a", "b", false},
                                           {"a", "z", false},
                                           {"f", "t", false},
                                           {"s", "t", false},
                                           {"up", "down", false},
                                           {"us", "ds", false},
                                           {"in", "out", false},
                                           {"left", "right", false},
                                           {"first", "second", false}};
  return pairs;
}

/// What is left of a plain title without `word` at its start or, failing that, at its end; and its partner's title.
std::optional<std::pair<std::string, std::string>> stem_and_partner(const std::string& plain, const EndWords& words) {
  if (plain.size() < words.from.size()) return std::nullopt;
  const std::size_t length = plain.size() - words.from.size();
  if (plain.compare(0, words.from.size(), words.from) == 0) {
    const std::string stem = plain.substr(words.from.size());
    return std::pair(stem, std::string(words.to) + stem);
  }
  if (plain.compare(length, words.from.size(), words.from) != 0) return std::nullopt;
  return std::pair(plain.substr(0, length), plain.substr(0, length) + std::string(words.to));
}

}  // namespace

std::vector<TitledEnds> titled_ends(const Titles& titles) {
  constexpr std::string_view kUsualStems = " node id nodeid site name ";
  constexpr std::string_view kOtherStems = " x y z lat lon lng long latitude longitude time day elevation elev v col ";
  std::map<std::string, int> columns;
  for (std::size_t column = 0; column < titles.size(); ++column) columns.emplace(plain_title(titles[column]), column);
  std::multimap<std::array<int, 4>, TitledEnds> found;
  for (std::size_t pair = 0; pair < end_words().size(); ++pair) {
    for (const auto& [plain, column] : columns) {
      const auto parts = stem_and_partner(plain, end_words()[pair]);
      const auto partner = parts ? columns.find(parts->second) : columns.end();
      if (partner == columns.end()) continue;
      const std::string& stem = parts->first;
      if (is_listed(kOtherStems, stem) || is_listed(kPropertyWords, stem) || weight_rank(stem) != kNone) continue;
      const bool usual = stem.empty() || is_listed(kUsualStems, stem);
      const bool certain = end_words()[pair].certain && (usual || is_listed(kNodeWords, stem));
      found.insert({{certain ? 0 : 1, usual ? 0 : 1, static_cast<int>(pair), place_in(kUsualStems, stem)},
                    {column, partner->second, certain}});
    }
  }
  std::vector<TitledEnds> ends;
  for (const auto& entry : found) ends.push_back(entry.second);
  return ends;
}

}  // namespace treeroute
