#include "ast/data/cube_file.h"

#include <fmt/format.h>
#include <gmock/gmock.h>

#include "tests/support/sample_host/sample_host.h"

namespace vidlang::test {
namespace {

const std::string cube_corners = "0 0 0\n1 0 0\n0 1 0\n1 1 0\n0 0 1\n1 0 1\n0 1 1\n1 1 1\n";

std::string cube_error(const std::string& text) {
    try {
        read_cube(text);
    } catch (const CubeError& error) {
        return fmt::format("{}: {}", error.line(), error.what());
    }
    return "no error";
}

TEST(CubeFile, IsReadAsToolsWriteIt) {
    const Lut lut = read_cube(
        "\uFEFF# made by a tool\r\nTITLE \"a # b\"\rLUT_IN_VIDEO_RANGE_OF_A_MAKER 1\n\n LUT_1D_SIZE\t2\n"
        "DOMAIN_MIN 0 0 -1\nDOMAIN_MAX 1 2 1\n+0.25 -1e-1 .5 # dark\r\n1 1 1");
    EXPECT_EQ(lut.cube.size, 0);
    EXPECT_THAT(lut.curves.entries.at(0), testing::ElementsAre(0.25F, -0.1F, 0.5F, 0));
    EXPECT_THAT(lut.curves.low, testing::ElementsAre(0, 0, -1));
    EXPECT_THAT(lut.curves.high, testing::ElementsAre(1, 2, 1));
}

TEST(CubeFile, MayHoldCurvesBeforeItsCube) {
    const Lut lut = read_cube(
        "LUT_1D_SIZE 2\nLUT_1D_INPUT_RANGE 0 4\nLUT_3D_SIZE 2\nLUT_3D_INPUT_RANGE 0 2\n0 0 0\n2 2 2\n" + cube_corners);
    EXPECT_EQ(lut.curves.entries.size(), 2U);
    EXPECT_EQ(lut.curves.high[1], 4);
    EXPECT_EQ(lut.cube.high[1], 2);
    EXPECT_THAT(lut.cube.entries.at(1), testing::ElementsAre(1, 0, 0, 0));
}

TEST(CubeFile, NamesTheLineOfEachMistake) {
    const std::string size = "LUT_3D_SIZE 2\n";
    const std::vector<std::pair<std::string, std::string>> cases{
        {"", "1: no LUT_3D_SIZE"},
        {"# title\n" + cube_corners, "2: no LUT_3D_SIZE"},
        {size + "0 0 0\n", "2: the table ends after 1 of its 8 rows"},
        {size + cube_corners + "1 1 1\n", "10: the table goes on"},
        {size + "0 0 0\n1 0\n", "3: this line needs 3 numbers, but has 2"},
        {size + "0 0,5 0\n", "2: value 2"},
        {size + "0 0 nan\n", "2: value 3"},
        {size + "1e99 0 0\n", "2: value 1"},
        {size + size, "2: LUT_3D_SIZE is given twice"},
        {"LUT_3D_SIZE 1\n", "1: LUT_3D_SIZE must be"},
        {"LUT_3D_SIZE 100000\n", "1: LUT_3D_SIZE must be"},
        {size + "DOMAIN_MAX 1 0 1\n" + cube_corners, "2: the input range"},
    };
    for (const auto& [text, wanted] : cases) {
        EXPECT_THAT(cube_error(text), testing::StartsWith(wanted));
    }
}

TEST(CubeFile, ThatIsBrokenGivesOneErrorForAWholeFolder) {
    SampleHost host;
    host.files.add("bad.cube", "LUT_3D_SIZE 2\n0 0\n");
    const ScriptOutcome outcome = host.run(R"(open "takes" |> lut "bad.cube" |> concat |> export "o.mp4")");
    EXPECT_THAT(lines_and_codes(outcome), testing::ElementsAre("1 bad-data"));
    EXPECT_THAT(messages(outcome), testing::HasSubstr("\"bad.cube\", line 2"));
}

TEST(CubeFile, IsReadOnceHoweverManyClipsGetIt) {
    SampleHost host;
    // Read each time, this would take more steps than a script has.
    host.files.add("large.cube", "LUT_3D_SIZE 2\n" + cube_corners + '#' + std::string(400'000, ' '));
    EXPECT_EQ(messages(host.run(R"(a := open "talk.mp4"
                                   range 0 500 |> map [n] ( a |> lut "large.cube" ) |> count |> print)")),
              "");
}

}  // namespace
}  // namespace vidlang::test
