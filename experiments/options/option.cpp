#include "options/option.hpp"

#include <fmt/format.h>
#include <treeroute/error.hpp>

#include <cmath>

#include "support/text.hpp"

namespace treeroute {

std::uint64_t OptionValue::whole(std::uint64_t least, std::uint64_t most) const {
  const auto value = number_in<std::uint64_t>(text);
  if (value && *value >= least && *value <= most) return *value;
  throw InputError(fmt::format("{} '{}' is not a whole number from {} to {}", flag, text, least, most));
}

double OptionValue::number() const {
  const auto value = number_in<double>(text);
  if (value && *value >= 0 && std::isfinite(*value)) return *value;
  throw InputError(fmt::format("{} '{}' is not a finite number of at least 0", flag, text));
}

std::pair<std::string, std::string> OptionValue::assignment() const {
  const std::size_t equals = text.find('=');
  if (equals == std::string::npos) throw InputError(fmt::format("{} '{}' is not NAME=VALUE", flag, text));
  return {text.substr(0, equals), text.substr(equals + 1)};
}

std::string Option::full_help() const {
  if (default_value.empty()) return help;
  return fmt::format("{}{}Default: {}.", help, help.empty() ? "" : " ", default_value);
}

void GivenOptions::declare(const OptionList& options) {
  for (const Option& option : options) entries_.push_back({option, {}});
}

std::size_t GivenOptions::position(const std::string& name) const {
  for (std::size_t at = 0; at < entries_.size(); ++at) {
    if (entries_[at].option.name == name) return at;
  }
  throw InputError(fmt::format("unknown option '{}'", name));
}

void GivenOptions::set(const std::string& name, const std::string& text) {
  auto& [option, given] = entries_[position(name)];
  if (!option.repeats() && !given.empty()) throw InputError(fmt::format("--{} is given twice", name));
  if (option.is_flag() && !text.empty()) throw InputError(fmt::format("--{} takes no value", name));
  if (!option.is_flag() && text.empty()) {
    throw InputError(fmt::format("--{} needs a value: {}", name, option.value_name));
  }
  given.push_back(text);
}

std::string GivenOptions::text(const std::string& name, const std::string& fallback) const {
  return has(name) ? texts(name).front() : fallback;
}

std::optional<std::uint64_t> GivenOptions::whole(const std::string& name, std::uint64_t least,
                                                 std::uint64_t most) const {
  if (!has(name)) return std::nullopt;
  return OptionValue{"--" + name, text(name)}.whole(least, most);
}

std::optional<double> GivenOptions::number(const std::string& name) const {
  if (!has(name)) return std::nullopt;
  return OptionValue{"--" + name, text(name)}.number();
}

std::vector<std::string> GivenOptions::files() const {
  std::vector<std::string> paths;
  for (const auto& [option, given] : entries_) {
    for (const std::string& value : given) {
      if (option.reads_file(value)) paths.push_back(value);
    }
  }
  return paths;
}

}  // namespace treeroute
