#include "io/maps/files/layer_file.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>

#include "io/roles/titles/columns.hpp"
#include "io/text/words.hpp"
#include "support/text.hpp"

namespace treeroute {

std::string LayerFile::ending() const {
  return lower_case(std::filesystem::path(archive == nullptr ? path : member).extension().string());
}

std::unique_ptr<ByteSource> LayerFile::sibling(const std::string& ending) const {
  if (archive != nullptr) {
    const ZipArchive::Member* const found = archive->find(std::filesystem::path(member).replace_extension(ending));
    return found == nullptr ? nullptr : archive->open(*found);
  }
  std::string capitals = ending;
  std::transform(ending.begin(), ending.end(), capitals.begin(), [](char letter) { return std::toupper(letter); });
  for (const std::string& spelling : {ending, capitals}) {
    const std::string other = std::filesystem::path(path).replace_extension(spelling);
    std::error_code ignored;
    if (std::filesystem::is_regular_file(other, ignored)) return file_source(other);
  }
  return nullptr;
}

int LayerFile::choose_layer(const std::vector<std::string>& names, const std::vector<std::string>& fitting) const {
  if (!options.layer.empty()) return choose("layer", options.layer, names);
  if (fitting.empty()) throw InputError("the file is empty");
  if (fitting.size() == 1) return choose("layer", fitting[0], names);
  throw InputError(fmt::format("the file holds the layers or sheets {}; {} NAME chooses one", listed_titles(fitting),
                               layer_option(use, "layer")));
}

LayerInput LayerFile::input(const std::vector<std::string>& names, int chosen,
                            std::unique_ptr<ByteSource> bytes) const {
  const std::string name = names.size() == 1 ? path : fmt::format("{} ({})", path, shown(names[chosen]));
  LayerInput opened{TextInput(name, std::move(bytes)), use, options};
  opened.options.layer.clear();
  if (!options.layer.empty()) return opened;
  std::vector<std::string> others = names;
  others.erase(others.begin() + chosen);
  std::string& note =
      opened.notes.emplace_back(fmt::format("{}: the layer or sheet {} is read", path, shown(names[chosen])));
  if (others.empty()) note = as_detail(note);
  if (!others.empty())
    note += fmt::format("; {} chooses another of {}", layer_option(use, "layer"), listed_titles(others));
  return opened;
}

}  // namespace treeroute
