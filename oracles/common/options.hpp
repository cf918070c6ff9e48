#pragma once

#include <fmt/format.h>
#include <treeroute/oracle.hpp>

#include "support/text.hpp"

namespace treeroute {

/// An option's value. Throws InputError unless it is a number in the range.
template <class Number>
Number number_option(const SteinerProblem& problem, const std::string& name, Number least, Number most) {
  const std::string text = problem.option(name);
  const std::optional<Number> value = number_in<Number>(text);
  if (value && *value >= least && *value <= most) return *value;
  throw InputError(fmt::format("option {} must be a {}number from {} to {}, not '{}'", name,
                               std::is_integral_v<Number> ? "whole " : "", least, most, text));
}

}  // namespace treeroute
