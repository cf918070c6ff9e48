#include "io/solution/json_stream.hpp"

#include <fmt/format.h>
#include <treeroute/error.hpp>

#include <cstdio>
#include <filesystem>
#include <memory>
#include <system_error>

namespace treeroute {
namespace {

using nlohmann::json;

class StreamingBuilder : public nlohmann::json_sax<json> {
 public:
  StreamingBuilder(const std::string& path, const ElementHandler& handle) : path_(path), handle_(handle) {}

  json take() { return std::move(root_); }

  bool null() override { return add(nullptr); }
  bool boolean(bool value) override { return add(value); }
  bool number_integer(number_integer_t value) override { return add(value); }
  bool number_unsigned(number_unsigned_t value) override { return add(value); }
  bool number_float(number_float_t /*value*/, const string_t& text) override {
    // JSON text has no binary values, so that type is free to hold the digits. The lexer has put in the C locale's
    // point.
    std::vector<std::uint8_t> digits(text.begin(), text.end());
    std::replace(digits.begin(), digits.end(), std::uint8_t{','}, std::uint8_t{'.'});
    return add(json::binary(std::move(digits)));
  }
  bool string(string_t& value) override { return add(std::move(value)); }
  bool binary(binary_t& /*value*/) override { return false; }
  bool start_object(std::size_t /*size*/) override { return open(json::object()); }
  bool start_array(std::size_t /*size*/) override { return open(json::array()); }
  bool end_object() override { return close(); }
  bool end_array() override { return close(); }

  bool key(string_t& name) override {
    if (open_.back().value.contains(name))
      throw InputError(fmt::format("{}: the field '{}' is given twice", path_, name));
    open_.back().key = name;
    return true;
  }

  bool parse_error(std::size_t /*position*/, const std::string& /*token*/, const json::exception& error) override {
    const std::string message = error.what();
    throw InputError(fmt::format("{}: not valid JSON: {}", path_, message.substr(message.find(' ') + 1, 300)));
  }

 private:
  static constexpr std::size_t kMaxDepth = 64;

  struct Container {
    json value;
    std::string key;
  };

  bool open(json value) {
    if (open_.size() == kMaxDepth) throw InputError(fmt::format("{}: nested more than {} deep", path_, kMaxDepth));
    open_.push_back({std::move(value), ""});
    return true;
  }

  bool close() {
    json value = std::move(open_.back().value);
    open_.pop_back();
    return add(std::move(value));
  }

  bool add(json value) {
    if (open_.empty()) {
      root_ = std::move(value);
    } else if (open_.back().value.is_object()) {
      open_.back().value[open_.back().key] = std::move(value);
    } else if (open_.size() == 2) {
      handle_(open_.front().key, value);
    } else {
      open_.back().value.push_back(std::move(value));
    }
    return true;
  }

  const std::string& path_;
  const ElementHandler& handle_;
  std::vector<Container> open_;
  json root_;
};

}  // namespace

json stream_json(const std::string& path, const ElementHandler& handle) {
  std::error_code ignored;
  if (std::filesystem::is_directory(path, ignored)) throw InputError(fmt::format("{}: is a folder", path));
  const std::unique_ptr<std::FILE, int (*)(std::FILE*)> file(path == "-" ? nullptr : std::fopen(path.c_str(), "rbe"),
                                                             std::fclose);
  if (!file && path != "-")
    throw InputError(fmt::format("{}: cannot open: {}", path, std::generic_category().message(errno)));
  StreamingBuilder builder(path, handle);
  json::sax_parse(file ? file.get() : stdin, &builder);
  return builder.take();
}

std::string number_text(const json& value) {
  if (value.is_binary()) return {value.get_binary().begin(), value.get_binary().end()};
  return value.is_number() ? value.dump() : "";
}

}  // namespace treeroute
