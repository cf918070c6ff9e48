#include "io/bytes/zip.hpp"

#include <minizip/unzip.h>
#include <strings.h>

#include <algorithm>
#include <filesystem>

#include "io/bytes/limits.hpp"

namespace treeroute {
namespace {

using ZipHandle = std::unique_ptr<void, decltype(&unzClose)>;

void check_zip(bool sound) {
  if (!sound) throw InputError("the zip archive or workbook is damaged or truncated");
}

ZipHandle open_zip(const std::string& path) {
  ZipHandle handle(unzOpen64(path.c_str()), &unzClose);
  check_zip(handle != nullptr);
  return handle;
}

class ZipSource : public ByteSource {
 public:
  ZipSource(const std::string& path, const ZipArchive::Member& member) : handle_(open_zip(path)), left_(member.size) {
    unz_file_info64 info{};
    check_zip(unzSetOffset64(handle_.get(), member.offset) == UNZ_OK &&
              unzGetCurrentFileInfo64(handle_.get(), &info, nullptr, 0, nullptr, 0, nullptr, 0) == UNZ_OK);
    if ((info.flag & 1) != 0 || (info.compression_method != 0 && info.compression_method != Z_DEFLATED)) {
      throw InputError("the zip archive has a password or an unusual packing; unpack it first");
    }
    check_zip(unzOpenCurrentFile(handle_.get()) == UNZ_OK);
  }

  bool append_to(std::string& bytes) override {
    if (left_ == 0) return false;
    const std::size_t start = bytes.size();
    const auto count = static_cast<int>(std::min<std::uint64_t>(left_, kPieceBytes));
    bytes.resize(start + count);
    check_zip(unzReadCurrentFile(handle_.get(), &bytes[start], count) == count);
    left_ -= count;
    if (left_ == 0) check_zip(unzCloseCurrentFile(handle_.get()) == UNZ_OK);  // Compares the checksum.
    return true;
  }

 private:
  ZipHandle handle_;
  std::uint64_t left_;
};

}  // namespace

ZipArchive::ZipArchive(std::string path) : path_(std::move(path)) {
  const ZipHandle handle = open_zip(path_);
  std::string name(kMaxNameBytes, '\0');
  int status = unzGoToFirstFile(handle.get());
  for (; status == UNZ_OK; status = unzGoToNextFile(handle.get())) {
    unz_file_info64 info{};
    check_zip(unzGetCurrentFileInfo64(handle.get(), &info, name.data(), name.size(), nullptr, 0, nullptr, 0) == UNZ_OK);
    members_.push_back({name.substr(0, info.size_filename), info.uncompressed_size, unzGetOffset64(handle.get())});
  }
  check_zip(status == UNZ_END_OF_LIST_OF_FILE);
}

const ZipArchive::Member* ZipArchive::find(const std::string& name) const {
  const auto named = [&](const Member& member) { return ::strcasecmp(member.name.c_str(), name.c_str()) == 0; };
  const auto found = std::find_if(members_.begin(), members_.end(), named);
  return found == members_.end() ? nullptr : &*found;
}

void ZipArchive::check_size() const {
  std::uint64_t total = 0;
  for (const Member& member : members_) {
    check_unpacked_size(member.size);
    total += member.size;
  }
  std::error_code ignored;
  check_packing_ratio(total, std::filesystem::file_size(path_, ignored));
}

std::unique_ptr<ByteSource> ZipArchive::open(const Member& member) const {
  return std::make_unique<ZipSource>(path_, member);
}

}  // namespace treeroute
