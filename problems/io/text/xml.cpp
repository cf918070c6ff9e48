#include "io/text/xml.hpp"

#include <expat.h>
#include <fmt/format.h>

#include <algorithm>
#include <exception>

#include "io/bytes/limits.hpp"
#include "io/text/unicode.hpp"
#include "io/text/words.hpp"

namespace treeroute {
namespace {

class XmlStream {
 public:
  XmlStream(TextInput& input, XmlHandler& handler)
      : input_(input), handler_(handler), parser_(XML_ParserCreate("UTF-8"), &XML_ParserFree) {
    XML_Parser parser = parser_.get();
    if (parser == nullptr) throw std::bad_alloc();
    XML_SetUserData(parser, this);
    XML_SetElementHandler(parser, &guarded<&XmlStream::start>, &guarded<&XmlStream::end>);
    XML_SetCharacterDataHandler(parser, &guarded<&XmlStream::text>);
    XML_SetStartDoctypeDeclHandler(parser, &guarded<&XmlStream::doctype>);
    XML_SetSkippedEntityHandler(parser, &guarded<&XmlStream::skipped_entity>);
  }

  void parse() {
    std::string batch;
    std::size_t fed = 0;
    std::size_t unparsed = 0;
    for (bool last = false; !last;) {
      const std::string_view piece = input_.next_piece();
      last = piece.empty();
      batch += piece;
      if (fed == 0) drop_leading_blanks(batch);
      // Expat scans an unfinished tag again with each batch, so batches grow with it.
      if (!last && batch.size() <= std::min(unparsed, kMaxLineBytes / 4)) continue;
      if (XML_Parse(parser_.get(), batch.data(), static_cast<int>(batch.size()), last ? 1 : 0) != XML_STATUS_OK)
        fail(last);
      fed += batch.size();
      batch.clear();
      parsed_ = std::max(parsed_, XML_GetCurrentByteIndex(parser_.get()));
      unparsed = fed - parsed_;
      if (unparsed > kMaxLineBytes) blame();
      check_value_size(unparsed, "an XML tag or comment");
    }
    input_.blame(0);
  }

 private:
  /// Exceptions must not pass through expat.
  template <auto Method, class... Arguments>
  static void guarded(void* data, Arguments... arguments) {
    auto& self = *static_cast<XmlStream*>(data);
    if (self.error_) return;
    try {
      (self.*Method)(arguments...);
    } catch (...) {
      self.error_ = std::current_exception();
      XML_StopParser(self.parser_.get(), XML_FALSE);
    }
  }

  /// XML forbids blanks before its declaration, but editors leave them.
  void drop_leading_blanks(std::string& batch) {
    const auto first = std::find_if_not(batch.begin(), batch.end(), is_blank);
    dropped_lines_ += std::count(batch.begin(), first, '\n');
    batch.erase(batch.begin(), first);
  }

  void blame() { input_.blame(dropped_lines_ + XML_GetCurrentLineNumber(parser_.get())); }

  [[noreturn]] void fail(bool at_end) {
    if (error_) std::rethrow_exception(error_);
    const XML_Error code = XML_GetErrorCode(parser_.get());
    if (code == XML_ERROR_NO_MEMORY) throw std::bad_alloc();
    blame();
    const bool cut = at_end && (code == XML_ERROR_NO_ELEMENTS || code == XML_ERROR_UNCLOSED_TOKEN ||
                                code == XML_ERROR_UNCLOSED_CDATA_SECTION);
    throw InputError(fmt::format("the XML is {}: {}", cut ? "truncated" : "faulty", XML_ErrorString(code)));
  }

  void start(const char* name, const char** attributes) {
    blame();
    if (++depth_ > kMaxDepth) throw InputError(fmt::format("the XML is nested deeper than the limit of {}", kMaxDepth));
    if (has_doctype_) refuse_entities_in_tag();
    const std::string_view full = name;
    handler_.start(full.substr(full.rfind(':') + 1), XmlAttributes(attributes));
  }

  void end(const char* /*name*/) {
    --depth_;
    handler_.end();
  }

  void text(const char* letters, int length) { handler_.text({letters, static_cast<std::size_t>(length)}); }

  void doctype(const char* /*name*/, const char* /*system_id*/, const char* /*public_id*/, int has_declarations) {
    blame();
    has_doctype_ = true;
    if (has_declarations != 0)
      throw InputError("the DOCTYPE has declarations; XML entities are never expanded, so remove it");
  }

  void skipped_entity(const char* name, int /*is_parameter*/) { refuse_entity(name); }

  [[noreturn]] void refuse_entity(std::string_view name) {
    blame();
    throw InputError(fmt::format("the XML entity {} is never expanded; write out its text", shown(name)));
  }

  /// With an external DTD, which is never fetched, expat drops unknown entities from attributes without a word.
  void refuse_entities_in_tag() {
    int offset = 0;
    int size = 0;
    const char* context = XML_GetInputContext(parser_.get(), &offset, &size);
    if (context == nullptr) return;
    const std::string_view tag(context + offset, XML_GetCurrentByteCount(parser_.get()));
    for (std::size_t at = 0; (at = tag.find('&', at)) != std::string_view::npos;) {
      ++at;
      const std::string_view name = tag.substr(at, tag.find(';', at) - at);
      const bool own = name == "amp" || name == "lt" || name == "gt" || name == "quot" || name == "apos";
      if (!own && name.substr(0, 1) != "#") refuse_entity(name);
    }
  }

  TextInput& input_;
  XmlHandler& handler_;
  std::unique_ptr<XML_ParserStruct, decltype(&XML_ParserFree)> parser_;
  std::exception_ptr error_;
  XML_Index parsed_ = 0;
  std::int64_t dropped_lines_ = 0;
  int depth_ = 0;
  bool has_doctype_ = false;
};

}  // namespace

std::string escape_markup(std::string_view bytes) {
  const std::string text = repaired_utf8(bytes);
  std::string escaped;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const unsigned char letter = text[at];
    if (std::string_view("&<>\"'\t\n\r").find(text[at]) != std::string_view::npos) {
      escaped += fmt::format("&#{};", int{letter});
    } else if (letter < ' ') {
      escaped += "\uFFFD";
    } else if (text.compare(at, 3, "\xEF\xBF\xBE") == 0 || text.compare(at, 3, "\xEF\xBF\xBF") == 0) {
      escaped += "\uFFFD";
      at += 2;
    } else {
      escaped += text[at];
    }
  }
  return escaped;
}

bool is_xml_of(std::string_view start, std::string_view root) {
  for (start = trimmed(start); start.substr(0, 2) == "<?" || start.substr(0, 2) == "<!";) {
    const std::string_view closing = start.substr(0, 4) == "<!--" ? "-->" : ">";
    const std::size_t end = start.find(closing);
    if (end == std::string_view::npos) return false;
    start = trimmed(start.substr(end + closing.size()));
  }
  if (start.substr(0, 1) != "<") return false;
  const std::string_view name = start.substr(1, start.find_first_of(" \t\n/>") - 1);
  return name.substr(name.rfind(':') + 1) == root;
}

void parse_xml(TextInput& input, XmlHandler& handler) {
  XmlStream(input, handler).parse();
}

}  // namespace treeroute
