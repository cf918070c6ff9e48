#pragma once

#include "io/maps/layers/filter.hpp"
#include "io/options/read_options.hpp"
#include "io/roles/titles/columns.hpp"

namespace treeroute {

/// The table that --trench-table names. One column holds prices, and each of the others the values of a property.
class TrenchTable {
 public:
  /// Reads it, if the option is given, and sets the draft's price for drops. The draft must have its unit of length.
  TrenchTable(const ReadOptions& options, Draft& draft);

  /// The price in the first row that fits the street, which is infinity if that forbids it.
  std::optional<double> price_of(const Feature& street);
  /// Notes what the rows did. Throws an InputError if none fitted a street.
  void finish(Draft& draft) const;

 private:
  struct Rule {
    std::vector<FeatureCondition> conditions;
    double price;
    std::int64_t line;
    std::int64_t streets = 0;
  };

  void adopt_spelling(const Feature& street);
  void read(TextInput& input, const ReadOptions& options, Draft& draft);

  std::string path_;
  Titles properties_;
  Titles unseen_;  // In lower case, those that no street has had so far.
  std::vector<Rule> rules_;
  std::int64_t unpriced_ = 0;
};

}  // namespace treeroute
