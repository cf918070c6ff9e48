#pragma once

#include <functional>
#include <map>
#include <vector>

#include "io/text/json.hpp"

namespace treeroute {

struct JsonValue {
  JsonKind kind = JsonKind::kNull;
  /// As JsonHandler has it, so a number keeps its exact spelling.
  std::string text{};
  std::vector<JsonValue> items{};
  std::map<std::string, JsonValue> fields{};

  bool has(const std::string& name) const { return fields.count(name) > 0; }
  /// Null where there is no such field.
  const JsonValue& operator[](const std::string& name) const {
    static const JsonValue null;
    return has(name) ? fields.at(name) : null;
  }
  /// Whether the field is there, and not null.
  bool gives(const std::string& name) const { return (*this)[name].kind != JsonKind::kNull; }

  /// These throw InputError if the field is missing or of another kind.
  const JsonValue& field(const std::string& name) const;
  const JsonValue& field(const std::string& name, JsonKind wanted) const;
  /// NaN if no double holds it.
  double real(const std::string& name) const;
};

/// Receives one element of an array that is a field of the top-level object.
using ElementHandler = std::function<void(const std::string& field, const JsonValue& element)>;

/// Parses a JSON text whose top-level arrays may be huge. Their elements go to the handler and are not kept.
JsonValue stream_json(TextInput& input, const ElementHandler& handle);

}  // namespace treeroute
