#pragma once

#include "io/text/text_input.hpp"

namespace treeroute {

enum class JsonKind { kNull, kTruth, kNumber, kString, kArray, kObject };

/// Receives a document as it is parsed, and may throw.
class JsonHandler {
 public:
  virtual ~JsonHandler() = default;
  /// An array or an object starts.
  virtual void open(JsonKind kind) = 0;
  virtual void close() = 0;
  virtual void key(std::string_view name) = 0;
  /// A number comes as it is spelled, a truth value as "true" or "false", and null as "".
  virtual void value(JsonKind kind, std::string_view text) = 0;
  /// NaN or Infinity, which JSON forbids and Python writes.
  virtual void non_finite() { throw InputError("not valid JSON: NaN and Infinity are no numbers"); }
};

/// Streams any number of JSON texts through RapidJSON, blaming the line of each event.
void parse_json(TextInput& input, JsonHandler& handler);

/// The text as a JSON string that is also safe inside an HTML script element. What is not UTF-8 becomes U+FFFD.
std::string json_text(std::string_view bytes);

}  // namespace treeroute
