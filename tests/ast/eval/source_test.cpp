#include <gtest/gtest.h>

#include "ast/signatures/media_names.h"
#include "ast/source/decoding.h"
#include "ast/source/diagnostic_output.h"
#include "ast/values/colours.h"
#include "tests/ast/eval/project_files.h"
#include "tests/support/sample_host/sample_host.h"

namespace vidlang::test {
namespace {

using namespace std::string_literals;

std::string utf16_bytes(std::u16string_view text, bool big_endian) {
    std::string bytes;
    for (const char16_t unit : text) {
        const std::string pair{static_cast<char>(unit >> 8U), static_cast<char>(unit)};
        bytes += big_endian ? pair : std::string{pair[1], pair[0]};
    }
    return bytes;
}

TEST(Decoding, DropsAUtf8Mark) {
    EXPECT_EQ(decode_text("\xEF\xBB\xBFprint 1").text, "print 1");
}

TEST(Decoding, ReadsUtf16InEitherOrderWithOrWithoutAMark) {
    for (const bool big_endian : {false, true}) {
        EXPECT_EQ(decode_text(utf16_bytes(u"\uFEFFcafé 🎬\r\n", big_endian)).text, "café 🎬\n");
        EXPECT_EQ(decode_text(utf16_bytes(u"print \"café\"", big_endian)).text, "print \"café\"");
    }
}

TEST(Decoding, ReadsUtf32) {
    EXPECT_EQ(decode_text("\xFF\xFE\0\0\xE9\0\0\0"s).text, "é");
}

TEST(Decoding, ReplacesHalfASurrogatePair) {
    EXPECT_EQ(decode_text("\xFF\xFE\x3C\xD8x\0"s).text, "\uFFFDx");
}

TEST(Decoding, MakesAllLineEndsAlike) {
    EXPECT_EQ(decode_text("a\r\nb\rc\n\r").text, "a\nb\nc\n\n");
}

TEST(Decoding, DoesNotTakeOverlongFormsForUtf8) {
    EXPECT_EQ(decode_text("\xC0\xAF").encoding, TextEncoding::windows_1252);
}

TEST(Decoding, ReadsWindows1252WithAWarningAtItsFirstSign) {
    SampleHost host;
    EXPECT_EQ(lines_and_codes(host.run("\nprint \"caf\xE9 \x80\"")), Lines{"2 guessed-encoding"});
    EXPECT_EQ(host.printed, Lines{"café €"});
}

TEST(Decoding, TakesNoBreakSpacesAsSpacesButKeepsThemInStrings) {
    SampleHost host;
    EXPECT_EQ(messages(host.run("n\u00A0:=\u202F3\nprint\u00A0n\u00A0-1\u00A0\"a\u00A0b\"")), "");
    EXPECT_EQ(host.printed, Lines{"3 -1 a\u00A0b"});
}

TEST(Decoding, NamesAMediaFileAsSuchWhateverItsSize) {
    const std::string mp4 =
        "\0\0\0\x20"
        "ftypisom\0\0\x02\0isomiso2avc1mp41"s;
    EXPECT_EQ(lines_and_codes(SampleHost().run(mp4)), Lines{"1 not-a-script"});
    EXPECT_EQ(lines_and_codes(SampleHost().run(mp4 + std::string(max_script_bytes, 'x'))), Lines{"1 not-a-script"});
}

TEST(Decoding, AnEmptyScriptDoesNothing) {
    EXPECT_EQ(messages(SampleHost().run("")), "");
}

class Rendering : public testing::Test {
protected:
    Diagnostic error_on(const std::string& text, const std::string& marked) {
        const auto begin = static_cast<std::uint32_t>(text.find(marked));
        const FileId file = sources.add("s.vl", text).id();
        return {Code::undefined_name, {file, begin, begin + static_cast<std::uint32_t>(marked.size())}, "no"};
    }

    SourceSet sources;
};

TEST_F(Rendering, UnderlinesTheSpanAndAddsTheHintAndNotes) {
    Diagnostic error = error_on("a := 1\nprint abc\n", "abc");
    error.hint = "try a";
    error.notes = {{{0, 0, 1}, "here"}};
    EXPECT_EQ(render_text(error, sources),
              "s.vl:2:7: error: no [undefined-name]\n"
              "    2 | print abc\n"
              "      |       ^~~\n"
              "  hint: try a\n"
              "s.vl:1:1: note: here\n"
              "    1 | a := 1\n"
              "      | ^\n");
}

TEST_F(Rendering, CountsColumnsInCharactersAndAlignsByCells) {
    EXPECT_EQ(render_text(error_on("\té日本 x", "x"), sources),
              "s.vl:1:6: error: no [undefined-name]\n"
              "    1 |     é日本 x\n"
              "      |           ^\n");
}

TEST_F(Rendering, ClipsALongLineAroundTheSpan) {
    const Lines lines = lines_of(render_text(error_on(repeated("a", 5000) + "x" + repeated("b", 5000), "x"), sources));
    EXPECT_EQ(lines.at(1), "    1 | …" + repeated("a", 70) + "x" + repeated("b", 70) + "…");
    EXPECT_EQ(lines.at(2), "      | " + repeated(" ", 71) + "^");
}

TEST_F(Rendering, HasEscapeCodesOnlyForColour) {
    const Diagnostic error = error_on("x \x1B[2J", "x");
    EXPECT_EQ(render_text(error, sources).find('\x1B'), std::string::npos);
    EXPECT_NE(render_text(error, sources, true).find("\x1B[1;31merror:\x1B[0m"), std::string::npos);
}

TEST_F(Rendering, WritesJson) {
    std::vector errors{error_on("é x", "x")};
    errors[0].message = "\"\xFF";
    std::string json = render_json(errors, sources);
    std::erase_if(json, [](char letter) { return letter == ' ' || letter == '\n'; });
    EXPECT_EQ(json, R"({"version":1,"diagnostics":[{"file":"s.vl","line":1,"column":3,"end_line":1,"end_column":4,)"
                    R"("message":"\"�","severity":"error","code":"undefined-name","hint":"","notes":[]}]})");
}

TEST(Diagnostics, KeepAFaultsKindMessageAndHint) {
    const Diagnostic error = diagnostic_of(Fault(FaultKind::cannot_write, "full", "tidy up"), {0, 1, 2});
    EXPECT_EQ(code_name(error.code) + ' ' + error.message + ' ' + error.hint, "cannot-write full tidy up");
}

TEST(Colours, AreNamesOrHexInAnyCase) {
    EXPECT_EQ(parse_colour("RebeccaPurple"), (Rgba{0x66, 0x33, 0x99}));
    EXPECT_EQ(parse_colour("#C83228"), (Rgba{200, 50, 40}));
    EXPECT_EQ(parse_colour("#f008"), (Rgba{255, 0, 0, 0x88}));
    EXPECT_EQ(parse_colour("#00000080"), (Rgba{0, 0, 0, 128}));
}

TEST(Colours, AreNothingElse) {
    for (const char* text : {"", "#", "#12", "#12345", "#gggggg", "#-12345", "c83228", "red "}) {
        EXPECT_FALSE(parse_colour(text)) << text;
    }
}

TEST(FileNames, SortNaturally) {
    const Lines sorted{"2", "10", "a01", "a1", "A2", "a99999999999999999999998", "a99999999999999999999999", "b"};
    Lines names(sorted.rbegin(), sorted.rend());
    std::sort(names.begin(), names.end(), naturally_before);
    EXPECT_EQ(names, sorted);
}

TEST(FileNames, MatchOnlyStarAndQuestionMarkAsWildcards) {
    EXPECT_TRUE(matches_pattern("[a]*b?.mp4", "[a] bb日.mp4"));
    EXPECT_FALSE(matches_pattern("[a]*", "a"));
    EXPECT_FALSE(matches_pattern("?.mp4", ".mp4"));
    EXPECT_FALSE(matches_pattern(repeated("*a", 40) + "b", repeated("a", 200)));
}

}  // namespace
}  // namespace vidlang::test
