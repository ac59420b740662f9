#include "solvers/exact/abort_guard.h"

#include <cassert>
#include <cstdlib>

#include "gtest/gtest.h"

namespace rondo {
namespace {

TEST(AbortGuard, SurvivesOneAbortAfterAnother) {
  EXPECT_FALSE(SurviveAbort([] { std::abort(); }));
  EXPECT_FALSE(SurviveAbort([] { assert(!"a library's assertion"); }));
  EXPECT_TRUE(SurviveAbort([] {}));
}

TEST(AbortGuardDeathTest, LeavesEveryOtherAbortAlone) {
  ASSERT_TRUE(SurviveAbort([] {}));
  EXPECT_DEATH(std::abort(), "");
  EXPECT_DEATH(SurviveAbort([] { WithoutAbortGuard([] { std::abort(); }); }),
               "");
}

}  // namespace
}  // namespace rondo
