#pragma once

#include <treeroute/error.hpp>

#include <map>
#include <string>
#include <utility>
#include <vector>

#include "options/table.hpp"

namespace treeroute {

/// The settings of a sweep, each a key in a spec file and a flag of `bench`: its own, and the options of `solve`.
const OptionList& spec_keys();
/// Those of them that are input options, and are not varied.
OptionList input_keys();

/// Throws InputError if a sweep would have too many runs.
void check_run_count(double count);

/// One value of a key.
struct SpecValue {
  std::string text;
  /// Where a relative path starts. Empty for the working folder.
  std::string folder;
  /// For messages: a file and line, or a flag.
  std::string place;

  std::string path() const;
  /// Has the option check and store this value. A flag's value is yes or no.
  void store(const Option& option, RunOptions& run) const;

  /// Runs `use` on the text, and adds the place to any InputError that it throws.
  template <class Use>
  auto read(const Use& use) const {
    try {
      return use(text);
    } catch (const InputError& error) {
      throw InputError(place.empty() ? error.what() : place + ": " + error.what());
    }
  }
};

/// Replaces each item by a copy for each of the values, if there are any, which `apply(value, copy)` then sets.
template <class Item, class Apply>
void vary(std::vector<Item>& items, const std::vector<SpecValue>& values, const Apply& apply) {
  if (values.empty()) return;
  check_run_count(1.0 * items.size() * values.size());
  for (const Item& item : std::exchange(items, {})) {
    for (const SpecValue& value : values)
      value.read([&](const std::string&) { apply(value, items.emplace_back(item)); });
  }
}

/// Settings whose every combination is a run.
struct RunSet {
  std::string name;
  std::map<std::string, std::vector<SpecValue>> values;

  /// Appends the values of a list such as "4, 8". Throws InputError for an unknown key or an empty list.
  void add(const std::string& key, const SpecValue& list);
  /// The key's values; if it has none, `fallback` alone, or nothing if that is null.
  std::vector<SpecValue> get(const std::string& key, const char* fallback = nullptr) const;
  /// Replaces the values of each key that the other set has.
  void override_with(const RunSet& other);
};

/// The sets of a spec file: lines of `key = value, value` under `[name]` headings. Lines above the first heading hold
/// for every set. Paths start from `data`, or if that is empty from the spec's own folder. Throws InputError.
std::vector<RunSet> read_spec(const std::string& path, const std::string& data);

}  // namespace treeroute
