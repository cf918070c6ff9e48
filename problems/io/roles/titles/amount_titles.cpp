#include "io/roles/titles/units.hpp"
#include "io/roles/titles/vocabulary.hpp"
#include "io/roles/titles/word_lists.hpp"
#include "io/text/words.hpp"

namespace treeroute {
namespace {

/// Words that make a title speak of something other than the amount itself.
constexpr std::string_view kAboutAnAmount =
    " hours hour hrs stunden factor faktor profile profil curve type typ class category cat id code year date time "
    "share "
    "ratio percent pct perc density specific spec m2 m² sqm zone area flag source status temp temperature "
    "min minimum least lower loss losses ";
constexpr std::string_view kSizeWords =
    " dn nps d di ø Ø diameter diam dia od id nennweite durchmesser size section querschnitt mm mm2 mm² awg inch "
    "weight mass "
    "voltage kv pressure bar pn resistance ohm roughness velocity thickness length ";

/// The words before any bracket.
std::vector<std::string> own_words(std::string_view title) {
  return words_with_units(title.substr(0, title.find_first_of("([", 1)));
}

/// Whether the title's own words, or its brackets, turn it to something else.
bool is_about_amount(std::string_view title) {
  std::vector<std::string> words = own_words(title);
  // "kWh per year" and "l/min" are amounts still.
  for (std::size_t at = 0; at + 1 < words.size(); ++at) {
    if ((is_listed(" per l ", words[at]) || load_unit_in(words[at])) && is_listed(" year hour min ", words[at + 1]))
      words[at + 1].clear();
  }
  const std::vector<std::string> all = words_with_units(title);
  const bool hours = !all.empty() && all.back() == "h" && !load_unit_in(title);
  return has_listed(kAboutAnAmount, words) || has_listed(" m2 m² sqm hours ", all) || hours ||
         title.find('%') != std::string_view::npos;
}

/// A Shapefile cuts titles to ten letters, and numbers those that are then alike: "heat_deman", "heat_dem_1".
bool is_cut_word(std::string_view title, std::string_view word) {
  constexpr std::size_t kCutLength = 10;
  if (title.size() != kCutLength) return false;
  std::string stem = lower_case(title);
  if (stem[kCutLength - 2] == '_' && stem.back() >= '1' && stem.back() <= '9') stem.resize(kCutLength - 2);
  for (std::size_t length = 2; length < word.size(); ++length) {
    const std::string start(word.substr(0, length));
    if (ends_in(stem, length >= 4 || start == "dem" ? start : "_" + start)) return true;
  }
  return false;
}

}  // namespace

TitleFit demand_fit(std::string_view title) {
  const std::vector<std::string> words = own_words(title);
  const auto says_demand = [](const std::string& word) {
    return is_listed(" dem load loads quantity qty demande demanda peakload heatload heizlast spitzenlast ", word) ||
           word.rfind("demand", 0) == 0 || ends_in(word, "demand") || ends_in(word, "bedarf");
  };
  const bool cut = is_cut_word(title, "demand") || is_cut_word(title, "load") || is_cut_word(title, "bedarf");
  if (!cut && std::none_of(words.begin(), words.end(), says_demand)) return TitleFit::kUnrelated;
  if (is_about_amount(title) || is_money_title(title)) return TitleFit::kDecoy;
  // Beside a peak load, the energy of a year is no better a guess.
  const std::optional<Unit> unit = load_unit_in(title);
  const bool exact = is_listed(" demand demands ", plain_title(title)) && !(unit && unit->kind == Unit::Kind::kEnergy);
  return exact ? TitleFit::kExact : TitleFit::kWord;
}

TitleFit capacity_fit(std::string_view title) {
  const std::vector<std::string> words = own_words(title);
  const bool named =
      has_listed(" capacity capacities cap lambda fibres fibers turbines kapazität capacité capacidad ", words);
  const bool related =
      load_unit_in(title) || has_listed(
                                 " rating rated ampacity cores pairs fibre fiber strands routes trees channels tubes "
                                 "circuits flow power load leistung max maximum pmax qmax imax ",
                                 words);
  if (is_about_amount(title) || is_money_title(title) || has_listed(" pmin qmin ", words)) return TitleFit::kDecoy;
  if (named) return plain_title(title) == "capacity" ? TitleFit::kExact : TitleFit::kWord;
  if (has_listed(kSizeWords, words_with_units(title)) || length_unit_in(title)) return TitleFit::kDecoy;
  return related ? TitleFit::kUnit : TitleFit::kUnrelated;
}

TitleFit price_fit(std::string_view title) {
  const std::vector<std::string> words = words_with_units(title);
  const PriceUnit unit = price_unit("", "price", title);
  if (!is_money_title(title)) {
    if (plain_title(title) == "rate"
            ? !load_unit_in(title)
            : has_listed(" rate ", words) && unit.per && capacity_fit(title) != TitleFit::kUnit &&
                  !has_listed(" loss failure ", words))
      return TitleFit::kUnit;
    return capacity_fit(title) == TitleFit::kUnrelated ? TitleFit::kUnrelated : TitleFit::kDecoy;
  }
  if (unit.per_other || has_listed(" opex om maintenance loss losses annual year factor index fixed ", words))
    return TitleFit::kDecoy;
  return plain_title(title) == "cost" ? TitleFit::kExact : TitleFit::kWord;
}

}  // namespace treeroute
