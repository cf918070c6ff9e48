#pragma once

#include <cstdint>
#include <vector>

#include "io/bytes/byte_source.hpp"

namespace treeroute {

/// A zip archive in a regular file. Failures are InputErrors that do not name the file.
class ZipArchive {
 public:
  struct Member {
    std::string name;
    /// Unpacked. A member that turns out longer is refused as damaged.
    std::uint64_t size;
    /// Of its entry in the archive's directory.
    std::uint64_t offset;
  };

  explicit ZipArchive(std::string path);

  const std::vector<Member>& members() const { return members_; }
  /// The member of this name in any case, or null.
  const Member* find(const std::string& name) const;
  /// Throws an InputError if the members together unpack to more than any packed file may.
  void check_size() const;
  /// It may outlive the archive.
  std::unique_ptr<ByteSource> open(const Member& member) const;

 private:
  std::string path_;
  std::vector<Member> members_;
};

}  // namespace treeroute
