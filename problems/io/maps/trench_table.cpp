#include "io/maps/trench_table.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "io/maps/files/open_layer.hpp"
#include "io/roles/casting.hpp"
#include "io/tables/table.hpp"
#include "io/tables/terms.hpp"
#include "io/text/numbers.hpp"

namespace treeroute {
namespace {

bool forbids(std::string_view price) {
  return is_keyword(price, "forbidden") || try_number(price) == kInfinity;
}

bool is_trench_title(const std::string& title) {
  return is_money_title(title) || find_column_by_word({title}, {"trench"}) != kNone;
}

TableShape trench_table_shape() {
  const auto is_data = [](const Fields& row) {
    const auto is_price = [](const std::string& field) { return is_local_number(field) || forbids(field); };
    return row.size() >= 2 && std::any_of(row.begin(), row.end(), is_price);
  };
  const auto header_score = [is_data](const Titles& titles) {
    return titles.size() >= 2 && !is_data(titles) && std::any_of(titles.begin(), titles.end(), is_trench_title) ? 2 : 0;
  };
  return {header_score, is_data};
}

int trench_column(const TableSample& sample, const ReadOptions& options) {
  Draft unused;
  Casting casting(sample, "trench prices", options, unused);
  const Titles& titles = sample.titles;
  if (!sample.has_header() || titles.size() < 2)
    throw InputError("a table of trench prices needs a header with a property and the price, as in highway,price");
  if (std::count_if(titles.begin(), titles.end(), is_trench_title) > 1)
    throw InputError(fmt::format("several of {} may be the price; keep only one", listed_titles(titles)));
  const auto titled = std::find_if(titles.begin(), titles.end() - 1, is_trench_title);
  casting.give(Role::kTrench, static_cast<int>(titled - titles.begin()),
               is_trench_title(*titled) ? "its title" : "it comes last");
  return casting.roles[Role::kTrench];
}

}  // namespace

TrenchTable::TrenchTable(const ReadOptions& options, Draft& draft) : path_(options.map.trench_table) {
  if (path_.empty()) return;
  // As a table of cables, it may be a workbook's sheet.
  LayerInput layer = open_layer(path_, options.encoding, LayerUse::kCables, {});
  for (const std::string& note : layer.notes) draft.note(note);
  layer.text.located([&] { read(layer.text, options, draft); });
}

void TrenchTable::read(TextInput& input, const ReadOptions& options, Draft& draft) {
  CsvTable table(input, trench_table_shape(), options, draft);
  const int prices = trench_column(table.sample(), options);
  const std::string unit = unit_text(table.sample(), prices, Role::kTrench);
  const double factor = length_price_factor(price_unit(options.units, "trench", unit), unit, draft);
  properties_ = table.sample().titles;
  properties_[prices].clear();
  for (std::string& title : properties_) {
    if (find_column({title}, {"unit", "note", "notes", "comment", "remark", "description"}) != kNone) title.clear();
  }
  for (const std::string& title : properties_) {
    if (!title.empty()) unseen_.push_back(lower_case(title));
  }
  while (table.next()) {
    Rule rule{{}, kInfinity, input.line()};
    if (!forbids(table.text(prices)))
      rule.price = converted(parse_weight(table.number(prices), "trench price"), factor);
    for (int column = 0; column < static_cast<int>(properties_.size()); ++column) {
      if (!properties_[column].empty() && !table.text(column).empty())
        rule.conditions.emplace_back(fmt::format("{}={}", properties_[column], table.name(column)));
    }
    if (rule.conditions.size() != 1 || !is_keyword(rule.conditions[0].values[0], "drop")) {
      rules_.push_back(std::move(rule));
      continue;
    }
    if (rule.price == kInfinity) throw InputError("drops cannot be forbidden; --max-drop limits their length");
    if (draft.drop_trench) throw InputError("a second price for drops");
    draft.drop_trench = rule.price;
  }
  if (rules_.empty() && !draft.drop_trench) throw InputError("the table lists no prices");
}

/// A title may differ from its property in case.
void TrenchTable::adopt_spelling(const Feature& street) {
  for (const Feature::Property& property : street.properties) {
    const auto title = std::find(unseen_.begin(), unseen_.end(), lower_case(property.name));
    if (title == unseen_.end()) continue;
    for (Rule& rule : rules_) {
      for (FeatureCondition& condition : rule.conditions) {
        if (is_keyword(condition.key, *title)) condition.key = property.name;
      }
    }
    unseen_.erase(title);
  }
}

std::optional<double> TrenchTable::price_of(const Feature& street) {
  if (!unseen_.empty()) adopt_spelling(street);
  const auto holds = [&](const FeatureCondition& condition) { return condition.holds(street); };
  for (Rule& rule : rules_) {
    if (!std::all_of(rule.conditions.begin(), rule.conditions.end(), holds)) continue;
    ++rule.streets;
    return rule.price;
  }
  ++unpriced_;
  return std::nullopt;
}

void TrenchTable::finish(Draft& draft) const {
  if (rules_.empty()) return;
  std::int64_t priced = 0;
  std::int64_t forbidden = 0;
  std::vector<std::int64_t> idle;
  for (const Rule& rule : rules_) {
    (rule.price == kInfinity ? forbidden : priced) += rule.streets;
    if (rule.streets == 0) idle.push_back(rule.line);
  }
  if (idle.size() == rules_.size()) {
    throw InputError(fmt::format("no row of {} fits a street; its titles, {}, must be the streets' properties", path_,
                                 listed_titles(properties_)));
  }
  draft.note(fmt::format("{} prices {} of the streets and forbids {}; the other {} take --trench", path_, priced,
                         forbidden, unpriced_));
  if (!idle.empty())
    draft.note(
        as_warning(fmt::format("{}: no street gets its price from these lines: {}", path_, fmt::join(idle, ", "))));
}

}  // namespace treeroute
