#include "cli/arguments.hpp"

#include <fmt/format.h>
#include <treeroute/error.hpp>

#include <cmath>

#include "support/text.hpp"

namespace treeroute {

Arguments::Arguments(std::string command, std::string usage, std::string description)
    : command_(std::move(command)), usage_(std::move(usage)), description_(std::move(description)) {}

std::size_t Arguments::position(const std::string& name) const {
  std::vector<std::string> names;
  for (const Option& known : options_) {
    if (known.name == name) return names.size();
    names.push_back("--" + known.name);
  }
  if (!command_.empty()) names.insert(names.end(), {"--help", "--version"});
  throw InputError(fmt::format("unknown option '--{}'{}", name, did_you_mean("--" + name, names)));
}

void Arguments::set(const std::string& name, const std::string& value) {
  Option& known = options_[position(name)];
  if (!known.repeats && !known.values.empty()) throw InputError(fmt::format("--{} is given twice", name));
  if (known.value_name.empty() && !value.empty()) throw InputError(fmt::format("--{} takes no value", name));
  if (!known.value_name.empty() && value.empty()) {
    throw InputError(fmt::format("--{} needs a value: {}", name, known.value_name));
  }
  known.values.push_back(value);
}

std::string Arguments::text(const std::string& name, const std::string& fallback) const {
  return has(name) ? texts(name).front() : fallback;
}

std::optional<std::uint64_t> Arguments::whole(const std::string& name, std::uint64_t least, std::uint64_t most) const {
  if (!has(name)) return std::nullopt;
  const auto value = number_in<std::uint64_t>(text(name));
  if (value && *value >= least && *value <= most) return value;
  throw InputError(fmt::format("--{} '{}' is not a whole number from {} to {}", name, text(name), least, most));
}

std::optional<double> Arguments::number(const std::string& name) const {
  if (!has(name)) return std::nullopt;
  const auto value = number_in<double>(text(name));
  if (value && *value >= 0 && std::isfinite(*value)) return value;
  throw InputError(fmt::format("--{} '{}' is not a finite number of at least 0", name, text(name)));
}

}  // namespace treeroute
