#ifndef RONDO_CLIENT_GRIDS_ARCHIVE_H_
#define RONDO_CLIENT_GRIDS_ARCHIVE_H_

#include <cstdint>
#include <memory>
#include <pugixml.hpp>
#include <string>

#include "absl/status/statusor.h"
#include "client/formats/source.h"

struct zip;

namespace rondo::client {

// A zip file of XML parts. A small file can unpack to a huge one, so all parts
// together may not pass a limit, whatever sizes the archive claims.
class Archive {
 public:
  static constexpr uint64_t kMostUnpackedBytes = uint64_t{128} << 20;

  // The source must outlive the archive.
  static absl::StatusOr<Archive> Open(const Source& source);

  bool Has(const std::string& part) const;

  absl::Status Parse(const std::string& part, pugi::xml_document& document);

  // Says that the file is damaged, and how.
  absl::Status Damaged(absl::string_view how) const;

 private:
  explicit Archive(const Source& source) : source_(&source) {}

  absl::StatusOr<std::string> Unpack(const std::string& part);

  const Source* source_;
  std::shared_ptr<zip> zip_;
  uint64_t unpacked_bytes_ = 0;
};

}  // namespace rondo::client

#endif  // RONDO_CLIENT_GRIDS_ARCHIVE_H_
