// The libFuzzer target for tables: as a request of each problem, and as a plan.
//
// Form feeds part the input into files. A checksum would stop nearly every
// change to a zip file, so a file that begins with "<row" is packed into a
// workbook here: vertical tabs part its sheet, its strings and its styles.

#include <zip.h>

#include <cstdint>
#include <map>
#include <string>
#include <vector>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_split.h"
#include "client/formats/request.h"
#include "client/output/legend.h"
#include "client/plans/plan_table.h"

namespace {

std::string Zip(const std::map<std::string, std::string>& parts) {
  zip_source_t* const buffer = zip_source_buffer_create(nullptr, 0, 0, nullptr);
  zip_source_keep(buffer);
  zip_t* const archive = zip_open_from_source(buffer, ZIP_TRUNCATE, nullptr);
  for (const auto& [name, text] : parts) {
    const zip_int64_t index = zip_file_add(
        archive, name.c_str(),
        zip_source_buffer(archive, text.data(), text.size(), 0), 0);
    zip_set_file_compression(archive, index, ZIP_CM_STORE, 0);
  }
  zip_close(archive);
  zip_stat_t facts;
  zip_source_stat(buffer, &facts);
  std::string bytes(facts.size, '\0');
  zip_source_open(buffer);
  zip_source_read(buffer, bytes.data(), bytes.size());
  zip_source_close(buffer);
  zip_source_free(buffer);
  return bytes;
}

std::string AsWorkbook(const std::string& text) {
  std::vector<std::string> pieces = absl::StrSplit(text, '\v');
  pieces.resize(4);
  std::string links;
  for (const std::string kind : {"worksheet", "sharedStrings", "styles"})
    links += absl::StrCat("<Relationship Id='", kind, "' Type='/", kind,
                          "' Target='", kind, ".xml'/>");
  return Zip({
      {"xl/workbook.xml",
       "<workbook><sheets><sheet name='a' "
       "id='worksheet'/></sheets></workbook>"},
      {"xl/_rels/workbook.xml.rels", "<all>" + links + "</all>"},
      {"xl/worksheet.xml", "<worksheet><sheetData>" + pieces[0] +
                               "</sheetData>" + pieces[3] + "</worksheet>"},
      {"xl/sharedStrings.xml", "<sst>" + pieces[1] + "</sst>"},
      {"xl/styles.xml", "<styleSheet>" + pieces[2] + "</styleSheet>"},
  });
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  namespace client = rondo::client;
  std::vector<client::Source> sources;
  const std::vector<std::string> parts =
      absl::StrSplit(std::string(data, data + size), '\f');
  for (const std::string& part : parts) {
    auto source = client::Decode(
        "input", part.starts_with("<row") ? AsWorkbook(part) : part);
    if (!source.ok()) return 0;
    sources.push_back(*std::move(source));
  }
  const std::vector<client::ProblemType>& types = client::ProblemType::All();
  for (const client::ProblemType& type :
       {types.front(), types[size % types.size()]}) {
    client::Notes notes;
    const auto request = client::ReadRequest(type, sources, {}, &notes);
    if (!request.ok()) continue;
    const client::Legend legend = client::Legend::Of(**request, notes);
    for (const auto& [id, windows] : legend.windows)
      legend.Windows(id, "service");
  }
  client::Notes notes;
  client::ReadPlanTable(sources.back(), notes).IgnoreError();
  return 0;
}
