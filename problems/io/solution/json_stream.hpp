#pragma once

#include <nlohmann/json.hpp>

#include <functional>
#include <string>

namespace treeroute {

/// Receives one element of an array that is a field of the top-level object.
using ElementHandler = std::function<void(const std::string& field, const nlohmann::json& element)>;

/// Parses a JSON file whose top-level arrays may be huge. Their elements go to the handler and are not kept.
/// Numbers keep their exact spelling, which number_text() gives. Throws an InputError that names the file.
nlohmann::json stream_json(const std::string& path, const ElementHandler& handle);

/// The spelling of a number from stream_json(), or "" for any other value.
std::string number_text(const nlohmann::json& value);

}  // namespace treeroute
