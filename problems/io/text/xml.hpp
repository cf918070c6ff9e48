#pragma once

#include <string_view>

#include "io/text/text_input.hpp"

namespace treeroute {

/// The attributes of a start tag.
class XmlAttributes {
 public:
  explicit XmlAttributes(const char** pairs) : pairs_(pairs) {}

  /// Empty if it is absent.
  std::string_view operator[](std::string_view name) const {
    for (const char** pair = pairs_; *pair != nullptr; pair += 2) {
      if (name == pair[0]) return pair[1];
    }
    return {};
  }
  /// The same for a name that may have any namespace prefix.
  std::string_view local(std::string_view name) const {
    for (const char** pair = pairs_; *pair != nullptr; pair += 2) {
      const std::string_view full = pair[0];
      if (name == full.substr(full.rfind(':') + 1)) return pair[1];
    }
    return {};
  }

 private:
  const char** pairs_;
};

/// Receives a document as it is parsed, and may throw. Names come without their namespace prefix.
class XmlHandler {
 public:
  virtual ~XmlHandler() = default;
  virtual void start(std::string_view name, const XmlAttributes& attributes) = 0;
  virtual void text(std::string_view piece) = 0;
  virtual void end() = 0;
};

/// Streams the input through expat, blaming the line of each tag. Entities other than XML's own five are refused,
/// never expanded or fetched.
void parse_xml(TextInput& input, XmlHandler& handler);

/// True if a file that starts so is XML whose outermost element has this name.
bool is_xml_of(std::string_view start, std::string_view root);

/// The text as content or as an attribute's value, in XML or HTML. What XML cannot hold becomes U+FFFD.
std::string escape_markup(std::string_view bytes);

}  // namespace treeroute
