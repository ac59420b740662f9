#include "client/grids/archive.h"

#include <zip.h>

#include <array>

#include "absl/strings/str_cat.h"

namespace rondo::client {

absl::StatusOr<Archive> Archive::Open(const Source& source) {
  Archive archive(source);
  zip_source_t* const bytes = zip_source_buffer_create(
      source.text.data(), source.text.size(), /*freep=*/0, /*error=*/nullptr);
  zip_t* const opened = bytes != nullptr
                            ? zip_open_from_source(bytes, ZIP_RDONLY, nullptr)
                            : nullptr;
  if (opened == nullptr) {
    zip_source_free(bytes);
    return archive.Damaged("it is cut off, or no whole zip file");
  }
  archive.zip_.reset(opened, zip_discard);
  return archive;
}

bool Archive::Has(const std::string& part) const {
  return zip_name_locate(zip_.get(), part.c_str(), ZIP_FL_NOCASE) >= 0;
}

absl::Status Archive::Parse(const std::string& part,
                            pugi::xml_document& document) {
  const absl::StatusOr<std::string> text = Unpack(part);
  if (!text.ok()) return text.status();
  // A run of text in a cell may be a single space.
  const pugi::xml_parse_result parsed =
      document.load_buffer(text->data(), text->size(),
                           pugi::parse_default | pugi::parse_ws_pcdata_single);
  if (parsed.status == pugi::status_ok) return absl::OkStatus();
  return Damaged(absl::StrCat("its part ", Excerpt(part), " is not valid XML"));
}

absl::Status Archive::Damaged(absl::string_view how) const {
  return source_->Error(0, absl::StrCat("is a damaged workbook: ", how,
                                        "; save it again as .xlsx or CSV"));
}

absl::StatusOr<std::string> Archive::Unpack(const std::string& part) {
  const std::unique_ptr<zip_file_t, decltype(&zip_fclose)> file(
      zip_fopen(zip_.get(), part.c_str(), ZIP_FL_NOCASE), zip_fclose);
  std::string text;
  std::array<char, 1 << 16> block{};
  while (file != nullptr) {
    const zip_int64_t count = zip_fread(file.get(), block.data(), block.size());
    if (count == 0) return text;
    if (count < 0) break;
    unpacked_bytes_ += count;
    if (unpacked_bytes_ > kMostUnpackedBytes) {
      return source_->Error(
          0, absl::StrCat("unpacks to more than ", kMostUnpackedBytes >> 20,
                          " MiB, which is the limit for a workbook; save its "
                          "sheets as CSV"));
    }
    text.append(block.data(), count);
  }
  return Damaged(absl::StrCat("its part ", Excerpt(part), " cannot be read"));
}

}  // namespace rondo::client
