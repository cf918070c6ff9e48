#include "io/roles/vocabulary.hpp"

#include <algorithm>
#include <array>
#include <map>

#include "io/text/words.hpp"

namespace treeroute {
namespace {

// Each list is words between single spaces, the likeliest first where order matters.

constexpr std::string_view kWeightTitles = " cost costs weight length distance dist len price ";
constexpr std::string_view kOtherCostWords =
    " weights capex eur euro euros usd gbp kosten preis coût cout coste costo ";
constexpr std::string_view kLengthWords =
    " length distance dist len leng lengths länge laenge lange entfernung distanz longueur lengte afstand lunghezza "
    "distancia ";
constexpr std::string_view kLengthUnits =
    " m km metre metres meter meters kilometre kilometres kilometer kilometers mi mile miles ft foot feet ";
constexpr std::string_view kIdentifierWords =
    " id ids fid gid uid oid eid suid uuid guid osmid objectid no nr num number key code ref index idx row unnamed "
    "serial label name comment note notes ";
constexpr std::string_view kPropertyWords =
    " capacity bandwidth speed maxspeed flow demand type class category zone year date timestamp lanes oneway "
    "diameter dn voltage kv width depth status layer level center centre ";
constexpr std::string_view kQuantityWords =
    " demand demands load loads quantity qty amount count size weight volume units homes households dwellings flats "
    "premises customers subscribers users people population fibres fibers ports lines kw mw kva kwh mwh power mbps "
    "traffic flow value need d q w bedarf last leistung menge anzahl demande demanda floors storeys ";
constexpr std::string_view kNodeTitles = " node nodes nodeid nodename ";
constexpr std::string_view kIdentifierTitles =
    " id osmid vertex terminalid siteid customerid name label site sitename customer location point terminal "
    "terminals ";
constexpr std::string_view kNodeWords =
    " node vertex vid osmid junction intersection pole manhole chamber cabinet bus nearest closest snap snapped attach "
    "attached attachment connects connected connection tap knoten noeud nœud nodo knoop ";
constexpr std::string_view kNodeQualifiers = " id name no nr number ref network graph street road to at point ";
constexpr std::string_view kOtherNodeWords = " parent next previous upstream downstream is x y lat lon degree height ";
constexpr std::string_view kRowNumberTitles =
    " fid ogcfid objectid oid gid index idx row rowid no nr n unnamed0 level0 ";

int place_in(std::string_view list, std::string_view word) {
  if (word.empty()) return kNone;
  const std::size_t at = list.find(" " + std::string(word) + " ");
  return at == std::string_view::npos ? kNone : static_cast<int>(std::count(list.begin(), list.begin() + at, ' '));
}

bool is_listed(std::string_view list, std::string_view word) {
  return place_in(list, word) != kNone;
}

bool has_listed(std::string_view list, const std::vector<std::string>& words) {
  return std::any_of(words.begin(), words.end(), [&](const std::string& word) { return is_listed(list, word); });
}

/// The words of the title and of its brackets, with "per" for a slash.
std::vector<std::string> words_with_units(std::string_view title) {
  std::string text;
  for (const char letter : title) {
    text += letter == '/' ? " per " : std::string(1, letter == '(' || letter == '[' ? ' ' : letter);
  }
  return title_words(text);
}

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
                                           {"1", "2", false},
                                           {"0", "1", false},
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
  const bool money = has_listed(" cost costs price rate € $ £ ", words) || has_listed(kOtherCostWords, words);
  return money && (has_listed(kLengthUnits, words) || (per && has_listed(kLengthWords, words)));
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
  return is_listed(" edge link arc pipe duct cable line segment section span street road way branch kante ", plain_title(title));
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
  static constexpr std::array<std::pair<NodeKind, std::string_view>, 5> kKinds{
      {{NodeKind::kSink, " sink depot root senke "},
       {NodeKind::kSource,
        " source plant exchange centraloffice co headend olt supply supplier producer powerstation powerplant "
        "heatplant energycentre energycenter chp reservoir quelle kraftwerk heizwerk "},
       {NodeKind::kStation, " substation oss hub gateway transformer pop warehouse central datacentre datacenter origin slack umspannwerk "},
       {NodeKind::kJunction,
        " junction junctions steiner intersection crossing crossroads waypoint transit transshipment intermediate "
        "nonterminal passthrough fork tee bend corner joint splice manhole handhole chamber pole node vertex "
        "streetnode roadnode branchpoint street road auxiliary optional via kreuzung abzweig "},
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
