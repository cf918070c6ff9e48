// GDAL would give each folder as a layer of its own, and not say which holds which.

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>
#include <set>

#include "io/bytes/limits.hpp"
#include "io/maps/layers/layer.hpp"
#include "io/options/question.hpp"
#include "io/roles/titles/vocabulary.hpp"
#include "io/text/numbers.hpp"
#include "io/text/words.hpp"
#include "io/text/xml.hpp"
#include "support/text.hpp"

namespace treeroute {
namespace {

struct KmlFolder {
  std::string name;
  int parent;
};

struct Placemark {
  Feature feature;
  int folder;
  std::int64_t line;
};

class KmlReader : public XmlHandler {
 public:
  explicit KmlReader(TextInput& input) : input_(input) {}

  void start(std::string_view name, const XmlAttributes& attributes) override {
    if (open_.empty() && name != "kml") throw InputError(fmt::format("the XML is {}, not KML", shown(name)));
    open_.emplace_back(name);
    text_.clear();
    if (name == "Folder" || name == "Document") {
      folders.push_back({"", folder_});
      folder_ = static_cast<int>(folders.size()) - 1;
    } else if (name == "Placemark") {
      Feature feature;
      feature.id = attributes["id"];
      feature.id_is_row_number = true;
      feature.number = static_cast<std::int64_t>(placemarks.size()) + 1;
      placemarks.push_back({std::move(feature), folder_, input_.line()});
      in_placemark_ = true;
    } else if (name == "Data" || name == "SimpleData") {
      data_name_ = attributes["name"];
    }
    has_links = has_links || name == "NetworkLink";
  }

  void text(std::string_view piece) override {
    text_ += piece;
    check_value_size(text_.size());
  }

  void end() override {
    const std::string& name = open_.back();
    const std::string_view parent = above(1);
    if (name == "Folder" || name == "Document") folder_ = folders[folder_].parent;
    if (name == "Placemark") in_placemark_ = false;
    if (name == "name" && (parent == "Folder" || parent == "Document")) folders[folder_].name = trimmed(text_);
    if (in_placemark_) {
      if (name == "coordinates") add_part(placemarks.back().feature.shape);
      if (parent == "Placemark" && name == "name") add_property("Name");
      if (parent == "Placemark" && name == "description") add_property(name);
      if (name == "SimpleData" || (name == "value" && parent == "Data")) add_property(data_name_);
    }
    open_.pop_back();
  }

  /// The first stands for the file.
  std::vector<KmlFolder> folders{{"", kNone}};
  std::vector<Placemark> placemarks;
  bool has_links = false;

 private:
  std::string_view above(std::size_t levels) const {
    return levels < open_.size() ? std::string_view(open_[open_.size() - 1 - levels]) : std::string_view();
  }

  void add_property(const std::string& name) {
    std::vector<Feature::Property>& properties = placemarks.back().feature.properties;
    check_limit(properties.size() + 1, kMaxColumns, "properties");
    if (!trimmed(text_).empty()) properties.push_back({name, std::string(trimmed(text_))});
  }

  /// Positions stand between blanks, and their numbers between commas. Some programs put a blank after those too.
  void add_part(MapShape& shape) {
    const std::size_t first = shape.points.size();
    std::string position;
    for (Words words(text_, Words::kNoComments); !words.done();) {
      position += words.next();
      if (!words.done() && (position.back() == ',' || words.rest()[0] == ',')) continue;
      if (std::count(position.begin(), position.end(), ',') > 2)
        throw InputError(fmt::format("the position {} has more than three coordinates", shown(position)));
      std::string_view rest = position;
      const double east = parse_real(take_until(rest, ","), "coordinate");
      shape.points.push_back({east + 0.0, parse_real(take_until(rest, ","), "coordinate") + 0.0});
      position.clear();
    }
    if (shape.points.size() == first) return;
    MapShape::Kind kind = above(1) == "Point" ? MapShape::Kind::kPoints : MapShape::Kind::kLine;
    if (above(2) == "outerBoundaryIs") kind = MapShape::Kind::kShell;
    if (above(2) == "innerBoundaryIs") {
      if (shape.parts.empty() || shape.parts.back().kind < MapShape::Kind::kShell)
        throw InputError("a polygon's hole comes before its outline");
      kind = MapShape::Kind::kHole;
    }
    shape.parts.push_back({kind, first, shape.points.size()});
  }

  TextInput& input_;
  std::vector<std::string> open_;
  std::string text_;
  std::string data_name_;
  int folder_ = 0;
  bool in_placemark_ = false;
};

/// By folder: whether it is the one that the user names, or lies within it. "*" is the whole file.
std::vector<bool> chosen_folders(const std::vector<KmlFolder>& folders, const std::string& wanted) {
  const bool all = wanted.empty() || wanted == "*";
  if (!all) choose("layer", wanted, names_in(folders));
  std::vector<bool> chosen;
  chosen.reserve(folders.size());
  for (const auto& [name, parent] : folders)
    chosen.push_back(all || name == wanted || (parent != kNone && chosen[parent]));
  return chosen;
}

/// Says which folders are read. Unless they seem to be parts of one set of terminals, places need the user's choice.
void report_folders(const KmlReader& file, const std::vector<bool>& chosen, const LayerInput& input, Draft& draft) {
  std::set<std::string> names;
  std::set<MapShape::Kind> kinds;
  for (const auto& [feature, folder, line] : file.placemarks) {
    if (!chosen[folder] || feature.shape.parts.empty()) continue;
    if ((feature.shape.parts[0].kind == MapShape::Kind::kLine) != wants_lines(input.use)) continue;
    if (input.use == LayerUse::kArea && feature.shape.parts[0].kind != MapShape::Kind::kShell) continue;
    names.insert(file.folders[folder].name.empty() ? file.folders[0].name : file.folders[folder].name);
    kinds.insert(feature.shape.parts[0].kind);
  }
  const std::string option = layer_option(input.use, "layer");
  const auto holds_sinks = [](std::string name) {
    if (ends_in(name, "s")) name.pop_back();
    return node_kind(name) >= NodeKind::kStation;
  };
  const bool mixed = input.use == LayerUse::kSinks || input.use == LayerUse::kArea || kinds.size() > 1 ||
                     (input.use == LayerUse::kTerminals && std::any_of(names.begin(), names.end(), holds_sinks));
  if (names.size() > 1 && mixed && input.options.layer.empty()) {
    std::vector<Reading> readings{{"all", option + " '*'"}};
    for (const std::string& name : names) readings.push_back({shown(name), option + " " + shell_quoted(name)});
    ask("several folders hold points or polygons", readings);
  }
  if (file.folders.size() <= 2 || names.empty()) return;
  draft.note(fmt::format("{}: the folders that are read: {}; {} NAME chooses one with its subfolders",
                         input.text.name(), listed_titles({names.begin(), names.end()}), option));
}

}  // namespace

bool starts_as_kml(std::string_view start) {
  return is_xml_of(start, "kml");
}

FeatureStream kml_features(LayerInput& input, Draft& draft) {
  return [&](const FeatureHandler& handle) {
    KmlReader file(input.text);
    parse_xml(input.text, file);
    file.folders[0].name = std::filesystem::path(input.text.name()).stem();
    if (file.has_links) draft.note(as_warning(input.text.name() + ": links to other files are not followed"));
    const std::vector<bool> chosen = chosen_folders(file.folders, input.options.layer);
    report_folders(file, chosen, input, draft);
    for (const auto& [feature, folder, line] : file.placemarks) {
      input.text.blame(line);
      if (chosen[folder]) handle(feature);
    }
    input.text.blame(0);
    return LayerSystem{kDegreesCode};
  };
}

}  // namespace treeroute
