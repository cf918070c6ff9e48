#pragma once

#include <string>

namespace treeroute {

/// The macro for a character that LaTeX has no command for: \trchar{CODE}{CHARACTER}.
constexpr const char* kLatexCharacterMacro = "\\trchar";

/// The text for LaTeX with no package, under any engine.
std::string latex_escaped(const std::string& text);

}  // namespace treeroute
