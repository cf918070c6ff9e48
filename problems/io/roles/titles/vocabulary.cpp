#include "io/roles/titles/vocabulary.hpp"

#include <algorithm>
#include <array>

#include "io/roles/titles/units.hpp"
#include "io/roles/titles/word_lists.hpp"

namespace treeroute {

int weight_rank(std::string_view title) {
  constexpr int kAsWord = 10;
  constexpr int kInOtherWords = 20;
  if (const int place = place_in(kWeightTitles, plain_title(title)); place != kNone) return place;
  const std::vector<std::string> words = title_words(title);
  if (words.empty() || is_listed(kIdentifierWords, words.back()) || is_listed(kPropertyWords, words.back())) {
    return kNone;
  }
  int best = kInOtherWords;
  for (const std::string& word : words) {
    if (is_listed(kWeightTitles, word)) best = std::min(best, kAsWord + place_in(kWeightTitles, word));
  }
  if (best < kInOtherWords || has_listed(kOtherCostWords, words)) return best;
  return is_length_title(title) ? kInOtherWords + 1 : kNone;
}

bool is_length_title(std::string_view title) {
  const std::vector<std::string> words = title_words(title);
  return has_listed(kLengthWords, words) || is_listed(kLengthUnits, plain_title(title)) ||
         (has_listed(" trench duct route span cable pipe ", words) && is_listed(kLengthUnits, words.back()));
}

bool is_length_rate_title(std::string_view title) {
  const std::vector<std::string> words = words_with_units(title);
  const bool per = has_listed(" per pro je par ", words);
  const bool money = is_money_title(title) || has_listed(" rate weights ", words);
  return money && (price_unit("", "rate", title).per || (per && has_listed(kLengthWords, words)));
}

bool is_rate_title(std::string_view title) {
  const std::vector<std::string> words = words_with_units(title);
  const bool money = has_listed(" cost costs price ", words) || has_listed(kOtherCostWords, words);
  return is_length_rate_title(title) || is_listed(" rate unitcost unitprice unitrate ", plain_title(title)) ||
         (money && has_listed(" unit rate factor multiplier specific ", words));
}

bool is_reverse_of(std::string_view title, std::string_view weight) {
  const auto without = [](std::string_view list, std::string_view text) {
    std::string rest;
    for (const std::string& word : title_words(text)) rest += is_listed(list, word) ? "" : word;
    return rest;
  };
  const std::string stem = without(" forward forwards fwd fw ab ft ", weight);
  const std::string plain = plain_title(title);
  if (plain == "r" + stem || plain == "rev" + stem || plain == "reverse" + stem) return true;
  return plain != stem && without(" reverse reversed rev back backward backwards bwd bw return ba tf ", title) == stem;
}

bool is_identifier_title(std::string_view title) {
  const std::string plain = plain_title(title);
  const bool ends_in_id = plain.size() > 2 && plain.substr(plain.size() - 2) == "id" && !is_listed(" bid paid ", plain);
  return plain.empty() ? title.empty() || title == "#" : ends_in_id || has_listed(kIdentifierWords, title_words(title));
}

bool is_edge_title(std::string_view title) {
  return is_listed(" edge link arc pipe duct cable line segment section span street road way branch kante ",
                   plain_title(title));
}

bool is_property_title(std::string_view title) {
  return has_listed(kPropertyWords, title_words(title));
}

bool is_quantity_title(std::string_view title) {
  return has_listed(kQuantityWords, words_with_units(title));
}

bool is_kind_title(std::string_view title) {
  return has_listed(" role roles type kind class category function nodetype typ art rolle tipo ", title_words(title));
}

NodeTitle node_title(std::string_view title) {
  const std::string plain = plain_title(title);
  const std::vector<std::string> words = title_words(title);
  if (is_listed(kNodeTitles, plain)) return NodeTitle::kNode;
  if (plain.empty() || is_listed(kRowNumberTitles, plain)) return NodeTitle::kRowNumber;
  if (is_quantity_title(title) || weight_rank(title) != kNone || is_property_title(title)) return NodeTitle::kQuantity;
  const bool glued = plain.size() > 4 && (plain.substr(plain.size() - 4) == "node" || plain.substr(0, 4) == "node");
  if ((glued || has_listed(kNodeWords, words)) && !has_listed(kOtherNodeWords, words)) return NodeTitle::kNodeWord;
  return is_listed(kIdentifierTitles, plain) ? NodeTitle::kIdentifier : NodeTitle::kUnknown;
}

int identifier_rank(std::string_view title) {
  constexpr int kAfterNodeTitles = 10;
  const std::string plain = plain_title(title);
  const int place = place_in(kIdentifierTitles, plain);
  return place == kNone ? place_in(kNodeTitles, plain) : kAfterNodeTitles + place;
}

bool is_only_a_node_title(std::string_view title) {
  const std::vector<std::string> words = title_words(title);
  const auto known = [](auto& word) { return is_listed(kNodeWords, word) || is_listed(kNodeQualifiers, word); };
  return identifier_rank(title) != kNone ||
         (has_listed(kNodeWords, words) && std::all_of(words.begin(), words.end(), known));
}

NodeKind node_kind(std::string_view word) {
  static constexpr std::array<std::pair<NodeKind, std::string_view>, 6> kKinds{
      {{NodeKind::kSink, " sink depot root senke "},
       {NodeKind::kSource,
        " source plant exchange centraloffice co headend olt supply supplier producer powerstation powerplant "
        "heatplant energycentre energycenter chp reservoir quelle kraftwerk heizwerk "},
       {NodeKind::kStation,
        " substation oss hub gateway transformer pop warehouse central datacentre datacenter origin slack "
        "umspannwerk "},
       {NodeKind::kJunction,
        " junction junctions steiner intersection crossing crossroads waypoint transit transshipment intermediate "
        "nonterminal passthrough fork tee bend corner joint splice manhole handhole chamber pole node vertex "
        "streetnode roadnode branchpoint street road auxiliary dummy virtual optional via kreuzung abzweig "},
       {NodeKind::kNoRole, " none neither unused "},
       {NodeKind::kCustomer,
        " customer terminal client consumer subscriber demand load house home household building premises turbine "
        "wtg kunde "}}};
  const std::vector<std::string> words = title_words(word);
  const auto kind_of = [](const std::string& text) {
    const auto listed = [&](const auto& kind) { return is_listed(kind.second, text); };
    const auto* const found = std::find_if(kKinds.begin(), kKinds.end(), listed);
    return found == kKinds.end() ? NodeKind::kUnknown : found->first;
  };
  const NodeKind whole = kind_of(plain_title(word));
  if (whole != NodeKind::kUnknown || words.size() < 2 || has_listed(" non not no ", words)) return whole;
  // "Offshore substation" is a substation, and "Steiner point" a Steiner.
  const bool padded = is_listed(" node point site box ", words.back());
  const NodeKind head = kind_of(words[words.size() - (padded ? 2 : 1)]);
  return head == NodeKind::kSink && !padded ? NodeKind::kStation : head;
}

}  // namespace treeroute
