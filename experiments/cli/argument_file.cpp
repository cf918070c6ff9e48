#include "cli/argument_file.hpp"

#include <treeroute/error.hpp>

#include <filesystem>
#include <utility>

#include "io/text/text_input.hpp"

namespace treeroute {
namespace {

void add_words_of_line(std::string_view line, std::vector<std::string>& words) {
  bool in_word = false;
  char quote = 0;
  for (std::size_t at = 0; at < line.size(); ++at) {
    const char letter = line[at];
    const bool is_last = at + 1 == line.size();
    if (quote == 0 && (letter == ' ' || letter == '\t' || (letter == '\\' && is_last))) {
      in_word = false;
      continue;
    }
    if (!in_word && letter == '#') return;
    if (!std::exchange(in_word, true)) words.emplace_back();
    if (letter == quote || (quote == 0 && (letter == '"' || letter == '\''))) {
      quote = quote == 0 ? letter : '\0';
    } else if (letter == '\\' && !is_last &&
               (quote == 0 || (quote == '"' && (line[at + 1] == '"' || line[at + 1] == '\\')))) {
      words.back() += line[++at];
    } else {
      words.back() += letter;
    }
  }
  if (quote != 0) throw InputError("a quote is not closed");
}

}  // namespace

bool names_argument_file(const std::string& word) {
  std::error_code ignored;
  return word.size() > 1 && word.front() == '@' &&
         (std::filesystem::exists(word.substr(1), ignored) || !std::filesystem::exists(word, ignored));
}

std::vector<std::string> read_argument_file(const std::string& path) {
  TextInput input = TextInput::open(path);
  return input.located([&] {
    std::vector<std::string> words;
    for (std::string_view line; input.next_line(line);) add_words_of_line(line, words);
    return words;
  });
}

}  // namespace treeroute
