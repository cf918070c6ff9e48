#pragma once

#include "io/roles/roles.hpp"
#include "io/roles/titles/units.hpp"

// Planning terms on their way from a row into a draft.

namespace treeroute {

/// An amount from 0 to infinity, rounded to the places that a GIS holds exactly.
Decimal parse_amount(std::string_view text, std::string_view what);
/// Throws an InputError if the sum cannot be exact.
Decimal added_amounts(const Decimal& first, const Decimal& second, std::string_view what = "built capacities");
/// A cost from 0 to 2^53, or infinity for a terminal that must be served.
double parse_prize(std::string_view text);

// The terms in a row, in the units of its table.

GivenEdgeTerms read_edge_terms(const Roles& roles, Row& row);
std::optional<double> read_prize(const Roles& roles, Row& row);
GivenSinkTerms read_sink_terms(const Roles& roles, Row& row);

/// Adds a sink's terms from another of its rows. Throws an InputError if the two disagree.
void merge_sink_terms(GivenSinkTerms& known, const GivenSinkTerms& added, std::string_view sink);

/// What turns a price for a length into one for a unit of the draft's weights. `title` is that of its column.
double length_price_factor(const PriceUnit& price, const std::string& title, Draft& draft);
/// What turns an amount of this role into the demands' unit. Throws an InputError if the two measure different things.
double demand_factor(std::string_view role, const Unit& unit, const Unit& demand_unit);
/// Brings edges' terms from the units in their titles, by role, to those of the draft's weights and demands.
void fit_edge_terms(std::vector<GivenEdgeTerms>& terms, const std::map<std::string, std::string>& titles,
                    const ReadOptions& options, Draft& draft);
/// The same for all of the draft's own terms.
void fit_term_units(const ReadOptions& options, Draft& draft);

}  // namespace treeroute
