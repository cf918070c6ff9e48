#pragma once

#include "io/bytes/zip.hpp"
#include "io/maps/layers/layer.hpp"

namespace treeroute {

/// A regular file that may hold layers or sheets, on disk or in a zip archive.
struct LayerFile {
  std::string path;
  LayerUse use;
  LayerOptions options;
  std::string encoding;
  /// Both are set for a member of the archive at that path.
  const ZipArchive* archive = nullptr;
  std::string member{};

  /// In lower case, with its point.
  std::string ending() const;
  /// The file beside this one that has this ending in any case, such as a Shapefile's ".dbf". Null if there is none.
  std::unique_ptr<ByteSource> sibling(const std::string& ending) const;

  /// The place in `names` of the layer that the user chose, or else of the only one among `fitting`. Otherwise throws
  /// an InputError that lists them.
  int choose_layer(const std::vector<std::string>& names, const std::vector<std::string>& fitting) const;
  /// The input for one of these layers, with a note that says which.
  LayerInput input(const std::vector<std::string>& names, int chosen, std::unique_ptr<ByteSource> bytes) const;
};

/// One layer through GDAL, or nothing if the file has no format that needs it. `start` is its first bytes.
std::optional<LayerInput> open_with_gdal(const LayerFile& file, std::string_view start);

/// One sheet as CSV, or nothing if the archive is no workbook of Excel's or of OpenDocument.
std::optional<LayerInput> open_workbook(const LayerFile& file, const ZipArchive& archive);

}  // namespace treeroute
