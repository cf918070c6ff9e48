#include "io/catalogue.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "io/maps/files/open_layer.hpp"
#include "io/roles/titles/units.hpp"
#include "io/tables/table.hpp"
#include "io/text/numbers.hpp"
#include "io/text/words.hpp"

namespace treeroute {
namespace {

Catalogue read_cable_rows(TextInput& input, const ReadOptions& options, Draft& draft) {
  const auto header_score = [choices = ColumnChoices(options)](const Titles& titles) {
    return cables_header_score(titles, choices);
  };
  const auto is_data = [](const Fields& row) { return std::count_if(row.begin(), row.end(), is_local_number) >= 2; };
  CsvTable table(input, {header_score, is_data}, options, draft);
  if (table.sample().rows.empty()) throw InputError("the table lists no cables");
  const Roles roles = cable_roles(table.sample(), options, draft);
  const int name = roles[Role::kCable];
  const auto unit_of = [&](Role role) { return unit_text(table.sample(), roles[role], role); };
  const std::optional<Unit> capacity_unit = column_unit(options.units, "capacity", unit_of(Role::kCapacity));
  const PriceUnit price = price_unit(options.units, "price", unit_of(Role::kPrice));
  if (price.factor != 1) {
    draft.note(fmt::format("{}: the costs are those of {} times {:g}", input.name(), shown(unit_of(Role::kPrice)),
                           price.factor));
  }
  std::vector<CatalogueCable> cables;
  while (table.next()) {
    if (table.is_blank_in(roles.used())) continue;
    cables.push_back({name == kNone ? fmt::format("cable {}", cables.size() + 1) : std::string(table.name(name)),
                      parse_capacity(table.number(roles[Role::kCapacity]), "capacity"),
                      parse_weight(table.number(roles[Role::kPrice]), "cost") * price.factor});
    check_catalogue(cables);
  }
  if (cables.empty()) throw InputError("the table lists no cables");
  return {cables, {capacity_unit, price.per}};
}

}  // namespace

Catalogue read_catalogue(const std::string& path, const ReadOptions& options, std::vector<std::string>* notes) {
  Draft draft;
  LayerInput layer = open_layer(path, options.encoding, LayerUse::kCables, options.map.cables);
  draft.notes = layer.notes;
  TextInput& input = layer.text;
  Catalogue catalogue = input.located([&] { return read_cable_rows(input, options, draft); });
  if (notes != nullptr) notes->insert(notes->end(), draft.notes.begin(), draft.notes.end());
  return catalogue;
}

}  // namespace treeroute
