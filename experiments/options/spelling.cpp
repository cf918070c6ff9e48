#include "options/spelling.hpp"

#include <algorithm>

#include "options/table.hpp"

namespace treeroute {

Spelling Spelling::by_name() {
  Spelling spelling;
  for (const Option& option : solve_options()) spelling.set(option.name, option.name);
  return spelling;
}

std::string Spelling::of(const std::string& option) const {
  const auto found = spelled_.find(option);
  return found == spelled_.end() ? "--" + option : found->second;
}

std::string Spelling::in(const std::string& message) const {
  std::string text;
  for (std::size_t at = 0, end = 0; at < message.size(); at = end) {
    const bool starts_word = at == 0 || message[at - 1] == ' ' || message[at - 1] == '(' || message[at - 1] == '\n';
    if (starts_word && message.compare(at, 2, "--") == 0) {
      end = std::min(message.find_first_not_of("abcdefghijklmnopqrstuvwxyz-", at), message.size());
      text += of(message.substr(at + 2, end - at - 2));
      continue;
    }
    const std::size_t closing = starts_word && message[at] == '\'' ? message.find('\'', at + 1) : std::string::npos;
    end = (closing == std::string::npos ? at : closing) + 1;
    text.append(message, at, end - at);
  }
  return text;
}

}  // namespace treeroute
