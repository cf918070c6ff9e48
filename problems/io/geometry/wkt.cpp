// Boost.Geometry's read_wkt needs the type and dimension at compile time, and takes a missing coordinate for 0.

#include <fmt/format.h>
#include <treeroute/error.hpp>

#include "io/geometry/shape.hpp"
#include "io/text/numbers.hpp"
#include "io/text/words.hpp"

namespace treeroute {
namespace {

class WktReader {
 public:
  WktReader(std::string_view text, MapShape& shape) : text_(text), builder_(shape) {}

  std::string read() {
    std::string code;
    if (is_keyword(text_.substr(0, 5), "srid=")) {
      text_.remove_prefix(5);
      code = word();
      expect(';');
    }
    int collections = 0;
    do {
      const std::string_view type = type_name();
      if (!is_keyword(type, "geometrycollection")) {
        geometry(type);
      } else if (!take_word("empty")) {
        expect('(');
        ++collections;
        continue;
      }
      while (collections > 0 && take(')')) --collections;
      if (collections > 0) expect(',');
    } while (collections > 0);
    if (!trimmed(text_).empty()) throw InputError(fmt::format("{} follows the geometry", shown(text_)));
    return code;
  }

  /// Without the marks of heights and measures.
  std::string_view type_name() {
    std::string_view type = word();
    while (!type.empty() && (lower_letter(type.back()) == 'z' || lower_letter(type.back()) == 'm')) {
      type.remove_suffix(1);
    }
    for (const std::string_view mark : {"z", "m", "zm"}) take_word(mark);
    return type;
  }

  bool at_coordinates() { return take('(') || take_word("empty"); }

 private:
  void skip_blanks() {
    while (!text_.empty() && is_blank(text_.front())) text_.remove_prefix(1);
  }

  std::string_view word() {
    skip_blanks();
    std::size_t length = 0;
    const auto ends = [](char c) { return is_blank(c) || c == ',' || c == '(' || c == ')' || c == ';'; };
    while (length < text_.size() && !ends(text_[length])) ++length;
    const std::string_view taken = text_.substr(0, length);
    text_.remove_prefix(length);
    return taken;
  }

  bool take_word(std::string_view keyword) {
    const std::string_view before = text_;
    if (is_keyword(word(), keyword)) return true;
    text_ = before;
    return false;
  }

  bool take(char mark) {
    skip_blanks();
    if (text_.empty() || text_.front() != mark) return false;
    text_.remove_prefix(1);
    return true;
  }

  void expect(char mark) {
    if (take(mark)) return;
    throw InputError(text_.empty() ? fmt::format("the geometry is truncated: '{}' is missing", mark)
                                   : fmt::format("the geometry has {} where '{}' is expected", shown(text_), mark));
  }

  void geometry(std::string_view type) {
    // A point's brackets are those of its position, and in a MULTIPOINT they may be left out.
    const bool points = is_keyword(type, "point") || is_keyword(type, "multipoint");
    if (ShapeBuilder::knows(type)) list(points, is_keyword(type, "point"));
    builder_.finish(type);
  }

  /// The builder limits the depth.
  void list(bool of_points, bool is_point) {
    if (take_word("empty")) return;
    expect('(');
    if (is_point) {
      position();
    } else {
      builder_.open();
      do {
        skip_blanks();
        const bool nested = !text_.empty() && (text_.front() == '(' || lower_letter(text_.front()) == 'e');
        nested ? list(of_points, of_points) : position();
      } while (take(','));
      builder_.close();
    }
    expect(')');
  }

  void position() {
    builder_.open();
    builder_.number(parse_real(word(), "coordinate"));
    int count = 1;
    for (std::string_view number = word(); !number.empty(); number = word(), ++count) {
      // A height or a measure is ignored, and may be missing.
      builder_.number(
          count >= 2 && (is_missing_value(number) || try_number(number)) ? NAN : parse_real(number, "coordinate"));
    }
    if (count > 4) throw InputError("a position has more than four coordinates");
    builder_.close();
  }

  std::string_view text_;
  ShapeBuilder builder_;
};

}  // namespace

std::string read_wkt(std::string_view text, MapShape& shape) {
  return WktReader(text, shape).read();
}

bool looks_like_wkt(std::string_view text) {
  if (is_keyword(text.substr(0, 5), "srid=")) text.remove_prefix(text.find(';') + 1);
  MapShape unused;
  WktReader reader(text, unused);
  const std::string_view type = reader.type_name();
  return (ShapeBuilder::knows(type) || is_keyword(type, "geometrycollection")) && reader.at_coordinates();
}

}  // namespace treeroute
