#include <fmt/format.h>

#include <algorithm>

#include "io/text/xml.hpp"
#include "report/latex_text.hpp"
#include "report/summary_table.hpp"

namespace treeroute {
namespace {

using TableLines = std::vector<std::vector<std::string>>;

std::size_t letter_count(const std::string& text) {
  return std::count_if(text.begin(), text.end(), [](char byte) { return (byte & 0xC0) != 0x80; });
}

std::string unescaped(const std::string& text) {
  return text;
}

std::string markdown_escaped(const std::string& text) {
  std::string escaped;
  for (const char letter : text) {
    if (std::string_view("\\`*_[]<>|&~$").find(letter) != std::string_view::npos) escaped += '\\';
    escaped += letter;
  }
  return escaped;
}

/// The header and the rows, escaped and padded so that the columns line up.
TableLines aligned_lines(const SummaryTable& table, std::string (*escape)(const std::string&)) {
  TableLines lines{table.header};
  lines.insert(lines.end(), table.rows.begin(), table.rows.end());
  for (std::string& title : lines.front()) std::replace(title.begin(), title.end(), '_', ' ');
  for (std::size_t column = 0; column < table.header.size(); ++column) {
    std::size_t width = 3;
    for (auto& line : lines) {
      line[column] = escape(line[column]);
      width = std::max(width, letter_count(line[column]));
    }
    for (auto& line : lines) {
      std::string& cell = line[column];
      cell.insert(column < table.label_count ? cell.size() : 0, width - letter_count(cell), ' ');
    }
  }
  return lines;
}

}  // namespace

std::string table_as_text(const SummaryTable& table) {
  std::string text;
  for (const auto& line : aligned_lines(table, unescaped)) text += fmt::format("{}\n", fmt::join(line, "  "));
  if (!table.notes.empty()) text += "\n";
  for (const std::string& note : table.notes) text += fmt::format("Note: {}\n", note);
  return text;
}

std::string table_as_markdown(const SummaryTable& table) {
  TableLines lines = aligned_lines(table, markdown_escaped);
  std::vector<std::string> rule;
  for (const std::string& title : lines.front()) {
    rule.push_back(std::string(letter_count(title) - 1, '-') + (rule.size() < table.label_count ? '-' : ':'));
  }
  lines.insert(lines.begin() + 1, rule);
  std::string text;
  for (const auto& line : lines) text += fmt::format("| {} |\n", fmt::join(line, " | "));
  for (const std::string& note : table.notes) text += fmt::format("\nNote: {}\n", markdown_escaped(note));
  return text;
}

std::string table_as_latex(const SummaryTable& table) {
  std::string text = fmt::format("\\begin{{tabular}}{{{}{}}}\n\\hline\n", std::string(table.label_count, 'l'),
                                 std::string(table.header.size() - table.label_count, 'r'));
  const TableLines lines = aligned_lines(table, latex_escaped);
  for (const auto& line : lines) {
    text += fmt::format("{} \\\\\n", fmt::join(line, " & "));
    if (&line == &lines.front() || &line == &lines.back()) text += "\\hline\n";
  }
  text += "\\end{tabular}\n";
  for (const std::string& note : table.notes)
    text += fmt::format("\\par{{\\footnotesize Note: {}}}\n", latex_escaped(note));
  if (text.find(kLatexCharacterMacro) == std::string::npos) return text;
  return fmt::format(
      "% With a font for these characters, define this beforehand to give #2.\n\\providecommand{{{}}}[2]{{[U+#1]}}\n{}",
      kLatexCharacterMacro, text);
}

std::string table_as_html(const SummaryTable& table) {
  std::string text = "<table>\n";
  const TableLines lines = aligned_lines(table, unescaped);
  for (const auto& line : lines) {
    text += "<tr>";
    for (std::size_t column = 0; column < line.size(); ++column) {
      text += fmt::format("<{0}{1}>{2}</{0}>", &line == &lines.front() ? "th" : "td",
                          column < table.label_count ? " class=\"label\"" : "", escape_markup(line[column]));
    }
    text += "</tr>\n";
  }
  text += "</table>\n";
  for (const std::string& note : table.notes)
    text += fmt::format("<p class=\"note\">Note: {}</p>\n", escape_markup(note));
  return text;
}

}  // namespace treeroute
