#include "options/table.hpp"

#include "support/text.hpp"

namespace treeroute {

const Option& solve_option(const std::string& name) {
  return solve_options()[choose("option", name, names_in(solve_options()))];
}

OptionList joined_options(std::initializer_list<OptionList> lists) {
  OptionList all;
  for (const OptionList& list : lists) all.insert(all.end(), list.begin(), list.end());
  return all;
}

RunOptions run_options(const GivenOptions& given) {
  RunOptions run;
  for (const auto& [option, texts] : given.entries()) {
    if (option.store == nullptr) continue;
    if (texts.empty() && !option.default_value.empty()) option.apply(option.default_value, run);
    for (const std::string& text : texts) option.apply(text, run);
  }
  return run;
}

}  // namespace treeroute
