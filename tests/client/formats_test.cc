#include <string>

#include "client/formats/json.h"
#include "client/formats/tsplib.h"
#include "gmock/gmock.h"
#include "rondo/v1/order_delivery.pb.h"

namespace rondo::client {
namespace {

using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;

std::string JsonError(const std::string& text) {
  v1::OrderDeliveryRequest request;
  return std::string(ReadJson({"f", text}, request).message());
}

std::string TsplibError(const std::string& text) {
  return std::string(ReadTsplib({"f", text}).status().message());
}

TEST(Source, DropsMarksAndUnifiesLineEnds) {
  EXPECT_EQ(Decode("f",
                   "\xEF\xBB\xBF"
                   "a\r\nb\rc")
                .value()
                .text,
            "a\nb\nc");
  EXPECT_EQ(Decode("f", std::string("\xFF\xFE"
                                    "a\0\xE9\0",
                                    6))
                .value()
                .text,
            "a\xC3\xA9");
}

TEST(Json, NamesAMisspeltFieldAndItsPlace) {
  EXPECT_THAT(JsonError(R"({"problem": {"orders": [{}, {"wieght": 1}]}})"),
              HasSubstr("problem.orders[1].wieght"));
}

TEST(Json, NamesAValueOfTheWrongType) {
  EXPECT_THAT(JsonError(R"({"problem": {"depot": 1.5}})"),
              HasSubstr("problem.depot"));
}

TEST(Json, RefusesAKeyThatComesTwice) {
  EXPECT_THAT(JsonError(R"({"problem": {"depot": 1, "depot": 2}})"),
              HasSubstr("depot"));
}

TEST(Json, NamesTheLineWhereAFileIsCutOff) {
  EXPECT_THAT(JsonError("{\n\"problem\": {\n\"depot\""), HasSubstr("f:3"));
}

TEST(Json, FindsThePlanInAResponseOrAnEvent) {
  const std::string plan = R"({"routes": [{"visits": [{"id": "a"}]}]})";
  const std::string response = R"({"summary": {}, "plan": )" + plan + "}";
  for (const std::string& text :
       {plan, response, R"({"result": )" + response + "}"}) {
    EXPECT_EQ(ReadPlanJson({"f", text}).value().routes(0).visits(0).id(), "a");
  }
}

TEST(Tsplib, ReadsEveryLayoutOfAMatrix) {
  for (const char* layout :
       {"FULL_MATRIX\nEDGE_WEIGHT_SECTION\n0 1 2 1 0 3\n2 3 0",
        "UPPER_ROW\nEDGE_WEIGHT_SECTION\n1 2\n3",
        "LOWER_DIAG_ROW\nEDGE_WEIGHT_SECTION\n0 1 0 2 3 0",
        "UPPER_DIAG_ROW\nEDGE_WEIGHT_SECTION\n0 1 2 0 3 0"}) {
    const Tsplib file =
        ReadTsplib(
            {"f", std::string("DIMENSION: 3\nEDGE_WEIGHT_TYPE: EXPLICIT\n"
                              "EDGE_WEIGHT_FORMAT: ") +
                      layout + "\nEOF\n"})
            .value();
    EXPECT_THAT(file.travel.matrix().times(),
                ElementsAre(0, 1, 2, 1, 0, 3, 2, 3, 0));
  }
}

TEST(Tsplib, NamesTheLineOfAFault) {
  const std::string head =
      "DIMENSION : 2\nEDGE_WEIGHT_TYPE : EUC_2D\nNODE_COORD_SECTION\n1 0 0\n";
  EXPECT_EQ(TsplibError(head + "2 3 4\n"), "");
  EXPECT_THAT(TsplibError(head + "2 3 x\n"),
              AllOf(HasSubstr("f:5"), HasSubstr("x")));
  EXPECT_THAT(TsplibError(head + "2 3 nan\n"), HasSubstr("f:5"));
  EXPECT_THAT(TsplibError(head + "1 3 4\n"), HasSubstr("f:5"));
  EXPECT_THAT(TsplibError(head), HasSubstr("f:4"));
}

}  // namespace
}  // namespace rondo::client
