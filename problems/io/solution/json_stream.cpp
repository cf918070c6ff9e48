#include "io/solution/json_stream.hpp"

#include <fmt/format.h>

#include <optional>

#include "io/text/words.hpp"

#include <array>
#include <cmath>

#include "support/text.hpp"

namespace treeroute {
namespace {

class StreamingBuilder : public JsonHandler {
 public:
  explicit StreamingBuilder(const ElementHandler& handle) : handle_(handle) {}

  JsonValue take() { return root_ ? std::move(*root_) : JsonValue(); }

  void open(JsonKind kind) override { open_.push_back({{kind}, ""}); }
  void close() override {
    JsonValue value = std::move(open_.back().value);
    open_.pop_back();
    add(std::move(value));
  }
  void key(std::string_view name) override {
    Container& object = open_.back();
    object.key = name;
    if (object.value.has(object.key)) throw InputError("the field " + shown(name) + " is given twice");
  }
  void value(JsonKind kind, std::string_view text) override { add({kind, std::string(text)}); }

 private:
  struct Container {
    JsonValue value;
    std::string key;
  };

  void add(JsonValue value) {
    if (root_) throw InputError("not valid JSON: more follows the end of its value");
    if (open_.empty()) {
      root_ = std::move(value);
    } else if (open_.back().value.kind == JsonKind::kObject) {
      open_.back().value.fields.emplace(open_.back().key, std::move(value));
    } else if (open_.size() == 2) {
      handle_(open_.front().key, value);
    } else {
      open_.back().value.items.push_back(std::move(value));
    }
  }

  const ElementHandler& handle_;
  std::vector<Container> open_;
  std::optional<JsonValue> root_;
};

}  // namespace

const JsonValue& JsonValue::field(const std::string& name) const {
  if (!has(name)) throw InputError(fmt::format("the field '{}' is missing", name));
  return fields.at(name);
}

const JsonValue& JsonValue::field(const std::string& name, JsonKind wanted) const {
  if (field(name).kind == wanted) return fields.at(name);
  constexpr std::array kKinds{"null", "true or false", "a number", "a string", "a list", "an object"};
  throw InputError(fmt::format("'{}' must be {}", name, kKinds[static_cast<int>(wanted)]));
}

double JsonValue::real(const std::string& name) const {
  return number_in<double>(field(name, JsonKind::kNumber).text).value_or(NAN);
}

JsonValue stream_json(TextInput& input, const ElementHandler& handle) {
  StreamingBuilder builder(handle);
  parse_json(input, builder);
  return builder.take();
}

}  // namespace treeroute
