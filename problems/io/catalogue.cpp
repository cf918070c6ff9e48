#include "io/catalogue.hpp"

#include <fmt/format.h>

#include "io/csv/table.hpp"
#include "io/text/numbers.hpp"
#include "io/text/words.hpp"

namespace treeroute {
namespace {

struct CatalogueColumns {
  explicit CatalogueColumns(Titles titles) {
    // Each column is taken once, so "cable cost" is not also the name.
    const auto take = [&](std::initializer_list<std::string_view> words) {
      const int column = find_column_by_word(titles, words);
      if (column != kNone) titles[column].clear();
      return column;
    };
    cost = take({"cost", "price", "costs", "unitcost", "unitprice"});
    capacity = take({"capacity", "cap", "lambda"});
    name = take({"name", "cable", "type", "id", "label"});
  }

  int score() const { return capacity == kNone || cost == kNone ? 0 : name == kNone ? 2 : 3; }

  int name;
  int capacity;
  int cost;
};

std::vector<CatalogueCable> read_cable_rows(TextInput& input, const ReadOptions& options, Draft& draft) {
  const auto is_data = [](const Fields& row) {
    return row.size() == 3 && is_local_number(row[1]) && is_local_number(row[2]);
  };
  CsvTable table(input, {[](const Titles& titles) { return CatalogueColumns(titles).score(); }, is_data}, options,
                 draft);
  const TableLayout& layout = table.layout();
  const bool titled = layout.header == TableLayout::Header::kKnown;
  if (layout.first_line == 0) throw InputError("the table lists no cables");
  if (!titled && (layout.header == TableLayout::Header::kUnknown || layout.width != 3)) {
    throw InputError("a table of cables needs a header with the columns name, capacity and cost");
  }
  const Titles titles = titled ? layout.titles : Titles{"name", "capacity", "cost"};
  if (!titled) draft.note(input.name() + " has no header, so its columns are taken for name, capacity and cost");
  const CatalogueColumns columns(titles);
  for (const int column : {columns.capacity, columns.cost}) {
    check_unique(titles, column);
    if (plain_title(titles[column]) == "cost" || plain_title(titles[column]) == "capacity") continue;
    draft.note(fmt::format("{}: the {} is column {}", input.name(), column == columns.cost ? "cost" : "capacity",
                           shown(titles[column])));
  }

  std::vector<CatalogueCable> cables;
  while (table.next()) {
    if (table.is_blank_in({columns.name, columns.capacity, columns.cost})) continue;
    cables.push_back(
        {columns.name == kNone ? fmt::format("cable {}", cables.size() + 1) : std::string(table.name(columns.name)),
         parse_capacity(table.number(columns.capacity), "capacity"), parse_weight(table.number(columns.cost), "cost")});
    check_catalogue(cables);
  }
  if (cables.empty()) throw InputError("the table lists no cables");
  return cables;
}

}  // namespace

std::vector<CatalogueCable> read_catalogue(const std::string& path, const std::string& decimal,
                                           const std::string& encoding, std::vector<std::string>* notes) {
  ReadOptions options;
  options.decimal = decimal;
  Draft draft;
  TextInput input = TextInput::open(path, encoding);
  std::vector<CatalogueCable> cables = input.located([&] { return read_cable_rows(input, options, draft); });
  if (notes != nullptr) notes->insert(notes->end(), draft.notes.begin(), draft.notes.end());
  return cables;
}

}  // namespace treeroute
