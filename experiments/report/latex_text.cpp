#include "report/latex_text.hpp"

#include <fmt/format.h>

#include <map>

#include "io/text/unicode.hpp"

namespace treeroute {
namespace {

/// The letter or sign as a command, or "".
std::string latex_letter(char32_t code) {
  // clang-format off
  static const std::map<char32_t, const char*> spelled{
      {'\\', "\\textbackslash{}"}, {'~', "\\textasciitilde{}"}, {'^', "\\textasciicircum{}"}, {'<', "\\textless{}"},
      {'>', "\\textgreater{}"}, {'|', "\\textbar{}"}, {'[', "{[}"}, {'*', "{*}"},
      {U'ß', "{\\ss}"}, {U'æ', "{\\ae}"}, {U'Æ', "{\\AE}"}, {U'œ', "{\\oe}"}, {U'Œ', "{\\OE}"}, {U'ø', "{\\o}"},
      {U'Ø', "{\\O}"}, {U'ł', "{\\l}"}, {U'Ł', "{\\L}"}, {U'ı', "{\\i}"}, {U'–', "--"}, {U'—', "---"}, {U'‘', "`"},
      {U'’', "'"}, {U'“', "``"}, {U'”', "''"}, {0xA0, "~"}, {U'×', "$\\times$"}, {U'°', "$^\\circ$"},
      {U'α', "$\\alpha$"}, {U'β', "$\\beta$"}, {U'γ', "$\\gamma$"}, {U'δ', "$\\delta$"}, {U'ε', "$\\varepsilon$"},
      {U'κ', "$\\kappa$"}, {U'λ', "$\\lambda$"}, {U'μ', "$\\mu$"}, {U'π', "$\\pi$"}, {U'ρ', "$\\rho$"}};
  // clang-format on
  if (const auto found = spelled.find(code); found != spelled.end()) return found->second;
  if (code < ' ' || code > '~') return "";
  const auto letter = static_cast<char>(code);
  return std::string(std::string_view("#$%&_{}").find(letter) == std::string_view::npos ? "" : "\\") + letter;
}

/// A Latin letter with one accent, or "".
std::string latex_accented(const std::u32string& parts) {
  // The default fonts have no ogonek, and a cedilla is the nearest.
  static const std::map<char32_t, char> accents{{0x300, '`'}, {0x301, '\''}, {0x302, '^'}, {0x303, '~'}, {0x304, '='},
                                                {0x306, 'u'}, {0x307, '.'},  {0x308, '"'}, {0x30A, 'r'}, {0x30B, 'H'},
                                                {0x30C, 'v'}, {0x323, 'd'},  {0x326, 'c'}, {0x327, 'c'}, {0x328, 'c'}};
  if (parts.size() != 2 || parts[0] < 'A' || parts[0] > 'z' || accents.count(parts[1]) == 0) return "";
  const char accent = accents.at(parts[1]);
  const bool dotless = parts[0] == 'i' && accent != 'c' && accent != 'd';
  return fmt::format("\\{}{{{}}}", accent, dotless ? "\\i" : latex_letter(parts[0]));
}

}  // namespace

std::string latex_escaped(const std::string& text) {
  std::string escaped;
  for (const char32_t code : code_points(is_ascii(text) ? text : composed(text))) {
    std::string spelled = latex_letter(code);
    if (spelled.empty()) spelled = latex_accented(decomposition(code));
    if (spelled.empty()) {
      std::string letter;
      if (code > '~' + 1) append_utf8(code, letter);
      spelled = fmt::format("{}{{{:04X}}}{{{}}}", kLatexCharacterMacro, static_cast<std::uint32_t>(code), letter);
    }
    escaped += spelled;
  }
  return escaped;
}

}  // namespace treeroute
