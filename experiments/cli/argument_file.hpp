#pragma once

#include <string>
#include <vector>

namespace treeroute {

/// True for a word such as "@town.args", unless it is itself the name of a file and what follows the @ is not.
bool names_argument_file(const std::string& word);

/// The words in a file. As in a shell, blanks and line ends part them, quotes and backslashes keep them together, and
/// a word that starts with # begins a comment. Nothing is expanded. Throws InputError.
std::vector<std::string> read_argument_file(const std::string& path);

}  // namespace treeroute
