#include <gmock/gmock.h>

#include "tests/ast/data/reading.h"

namespace vidlang::test {
namespace {

using testing::HasSubstr;

std::string json(const std::string& bytes, const std::string& more = {}) {
    return printed_with("j.json", bytes, "read \"j.json\" " + more);
}

TEST(Json, GivesItsValuesExactlyAndInOrder) {
    EXPECT_EQ(json(R"({"z": [0.1, -2e2, true], "a b": {"c": "\u00e9"}, "id": 12345678901234567890})"),
              R"((z: [0.1, -200, true], "a b": (c: "é"), id: "12345678901234567890"))");
    EXPECT_EQ(json("[0.1, 0.2]", "|> sum |> decimals 12"), "0.300000000000");
}

TEST(Json, NullIsAMissingField) {
    EXPECT_EQ(json(R"([{"a": null, "b": 1}, null, {"a": NaN, "b": "NaN \" NaN", "c": -Infinity}])"),
              R"([(b: 1), <Nothing>, (b: "NaN \" NaN")])");
}

TEST(Json, TheLastOfTwoEqualNamesWins) {
    EXPECT_EQ(json(R"([{"a": 1, "b": 2, "a": 3}, {"a": 4, "b": 5, "a": 6}] // a comment)"),
              "[(a: 3, b: 2), (a: 6, b: 5)]");
}

TEST(Json, MayHaveOneValueOnEachLine) {
    EXPECT_EQ(printed_with("j.jsonl", "{\"a\": 1}\r\n\r\n{\"a\": 2}", R"(read "j.jsonl")"), "[(a: 1), (a: 2)]");
    EXPECT_THAT(printed_with("j.jsonl", "1\n\n{\"a\" 2}", R"(read "j.jsonl")"), HasSubstr("at line 3, column 6"));
    EXPECT_THAT(json("{}\n{}\n"), HasSubstr("needs the extension .jsonl"));
}

TEST(Json, ErrorsNameThePlace) {
    EXPECT_THAT(json("{\"é\": [1,\n \"é\",,]}"),
                HasSubstr(R"("j.json" is not valid JSON at line 2, column 6: unexpected ',')"));
    EXPECT_THAT(json(R"({"talks": [{"at": 1}, {"t": 2}]})", R"(|> field "talks" |> map [x] ( x.at ))"),
                HasSubstr(R"(talks[1] of "j.json" has no field "at"; its fields are "t")"));
    EXPECT_THAT(json(std::string(100'000, '[')), HasSubstr("nest deeper than the limit of 200 [limit]"));
    EXPECT_THAT(json("null"), HasSubstr("holds only null"));
    EXPECT_THAT(json(" \n"), HasSubstr("is empty"));
}

}  // namespace
}  // namespace vidlang::test
