#include <filesystem>
#include <fstream>
#include <sstream>

#include "gtest/gtest.h"
#include "tests/fuzz/exercise.h"

namespace rondo::fuzz {
namespace {

TEST(Corpus, NoInputBreaksTheServer) {
  for (const client::ProblemType& type : client::ProblemType::All()) {
    for (const auto& entry : std::filesystem::directory_iterator(
             std::filesystem::path(RONDO_CORPUS) / type.name())) {
      std::ostringstream bytes;
      bytes << std::ifstream(entry.path()).rdbuf();
      EXPECT_EQ(Exercise(type, bytes.str()), absl::OkStatus()) << entry.path();
    }
  }
}

}  // namespace
}  // namespace rondo::fuzz
