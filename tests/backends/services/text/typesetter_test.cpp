#include <algorithm>
#include <future>
#include <set>

#include <dlfcn.h>
#include <gtest/gtest.h>

#include "backends/api/module.h"
#include "backends/core/base/fault.h"

namespace vidlang {
namespace {

constexpr Typesetter::Setting wide{{1280, 720}};
constexpr Typesetter::Setting upright{{720, 1280}};
const std::string sentence = "A sentence that is much too long to fit on a single line of any video.";

Typesetter& typesetter() {
    static const std::unique_ptr<Typesetter> made = [] {
        void* module = dlopen(VIDLANG_TEXT_MODULE, RTLD_NOW);
        if (module == nullptr) {
            throw std::runtime_error(dlerror());
        }
        const auto make =
            reinterpret_cast<decltype(&vidlang_make_typesetter)>(dlsym(module, "vidlang_make_typesetter"));
        return std::unique_ptr<Typesetter>(make());
    }();
    return *made;
}

TextSpec saying(const std::string& text, std::optional<double> size = 32) {
    return {.runs = {{text}}, .size = size};
}

Size box_of(const TextSpec& text, Typesetter::Setting setting = wide) {
    return typesetter().measure(text, setting);
}

Bitmap drawn(const TextSpec& text, Typesetter::Setting setting = wide) {
    return typesetter().draw(text, setting, box_of(text, setting));
}

Rgba pixel_at(const Bitmap& bitmap, int x, int y) {
    const std::uint8_t* bytes = &bitmap.pixels.at((static_cast<std::size_t>(y) * bitmap.size.width + x) * 4);
    return {bytes[0], bytes[1], bytes[2], bytes[3]};
}

int count_pixels(const Bitmap& bitmap, Rect part, bool (*wanted)(Rgba)) {
    int count = 0;
    for (int y = part.y; y < part.y + part.size.height; ++y) {
        for (int x = part.x; x < part.x + part.size.width; ++x) {
            count += wanted(pixel_at(bitmap, x, y)) ? 1 : 0;
        }
    }
    return count;
}

int count_pixels(const Bitmap& bitmap, bool (*wanted)(Rgba)) {
    return count_pixels(bitmap, {.size = bitmap.size}, wanted);
}

bool is_white(Rgba pixel) {
    return pixel.alpha > 200 && pixel.blue > 200;
}

bool is_shadow(Rgba pixel) {
    return pixel.alpha > 80 && pixel.red < 40;
}

TEST(Typesetter, LightLettersHaveADarkEdgeOnAClearGround) {
    const Bitmap bitmap = drawn(saying("Hello"));
    EXPECT_GT(count_pixels(bitmap, is_white), 300);
    EXPECT_GT(count_pixels(bitmap, is_shadow), 100);
    EXPECT_EQ(pixel_at(bitmap, 0, 0).alpha, 0);
}

TEST(Typesetter, AlphaIsStraight) {
    TextSpec text = saying("Hello");
    text.colour = {0, 0, 200};
    EXPECT_EQ(count_pixels(drawn(text), [](Rgba p) { return p.alpha > 60 && std::abs(p.blue - 200) > 4; }), 0);
}

TEST(Typesetter, ABackgroundFillsAPaddedBox) {
    TextSpec text = saying("Hello");
    text.background = Rgba{0, 0, 128, 160};
    const Bitmap bitmap = drawn(text);
    EXPECT_EQ(pixel_at(bitmap, 0, 0), text.background);
    EXPECT_EQ(count_pixels(bitmap, {0, 0, {14, bitmap.size.height}}, is_white), 0);
}

TEST(Typesetter, TheDefaultSizeFollowsTheShorterSide) {
    const TextSpec text = saying("Hello", {});
    EXPECT_EQ(box_of(text, wide), box_of(text, upright));
    EXPECT_NEAR(box_of(text, {{2560, 1440}}).width, 2 * box_of(text, wide).width, 2);
}

TEST(Typesetter, LongTextWrapsInsideThePicture) {
    for (const std::string& text : {sentence, std::string(200, 'w')}) {
        EXPECT_LE(box_of(saying(text), upright).width, 650);
        EXPECT_GT(box_of(saying(text), upright).height, box_of(saying("w")).height * 3 / 2);
    }
}

TEST(Typesetter, WrappedLinesAreBalanced) {
    const int one_line = box_of(saying(sentence), {{4000, 720}}).width;
    EXPECT_LT(box_of(saying(sentence), {{one_line, 720}}).width, one_line * 0.6);
}

TEST(Typesetter, TextWithoutASizeShrinksToFit) {
    EXPECT_LE(box_of(saying("a" + std::string(30, '\n') + "z", {})).height, 650);
}

TEST(Typesetter, LinesGoToTheSideThatIsAskedInBothDirections) {
    for (const char* text : {"mmmmmmmm\nm", "שששששששש\nש"}) {
        const Bitmap bitmap = drawn(saying(text), {wide.video, Align::end});
        const Size quarter{bitmap.size.width / 2, bitmap.size.height * 2 / 5};
        const int y = bitmap.size.height - quarter.height;
        EXPECT_EQ(count_pixels(bitmap, {0, y, quarter}, is_white), 0) << text;
        EXPECT_GT(count_pixels(bitmap, {quarter.width, y, quarter}, is_white), 20) << text;
    }
}

TEST(Typesetter, HebrewReadsFromTheRight) {
    const Bitmap bitmap = drawn(saying("שששש...."));
    const Size quarter{bitmap.size.width / 4, bitmap.size.height};
    EXPECT_GT(count_pixels(bitmap, {3 * quarter.width, 0, quarter}, is_white),
              2 * count_pixels(bitmap, {0, 0, quarter}, is_white));
}

TEST(Typesetter, ChineseHasRealGlyphs) {
    // Boxes for missing glyphs would all be about equally heavy.
    EXPECT_GT(count_pixels(drawn(saying("鬱")), is_white), 3 * count_pixels(drawn(saying("一")), is_white));
}

TEST(Typesetter, EmojiAreInColour) {
    EXPECT_GT(count_pixels(drawn(saying("🍎")), [](Rgba p) { return p.alpha > 200 && p.red > p.blue + 100; }), 300);
}

TEST(Typesetter, TextIsNeverMarkup) {
    EXPECT_GT(box_of(saying("<b>x</b> &amp;")).width, 6 * box_of(saying("x")).width);
}

TEST(Typesetter, RunsAreStyled) {
    const auto subtitle = [](TextSpec::Run run) { return drawn({{std::move(run)}, TextSpec::Role::subtitle}); };
    const Bitmap plain = subtitle({"Hello"});
    EXPECT_GT(count_pixels(subtitle({"Hello", true}), is_white), count_pixels(plain, is_white) * 1.3);
    EXPECT_NE(subtitle({"Hello", false, true}).pixels, plain.pixels);
}

TEST(Typesetter, AFontIsChosenByName) {
    const auto in_mono = [](const char* text) { return box_of({.runs = {{text}}, .font = "Monospace Bold"}); };
    EXPECT_EQ(in_mono("iiii"), in_mono("nnnn"));
    EXPECT_TRUE(typesetter().has_font("Monospace Bold"));
    EXPECT_FALSE(typesetter().has_font("No Such Font"));
}

TEST(Typesetter, DrawingLargerKeepsTheShape) {
    const TextSpec text = saying(sentence);
    const Size box = box_of(text, upright);
    const auto covered = [](Rgba p) { return p.alpha > 128 && p.red > 128; };
    const int large = count_pixels(typesetter().draw(text, upright, {box.width * 2, box.height * 2}), covered);
    EXPECT_NEAR(large, 4 * count_pixels(drawn(text, upright), covered), large / 10.0);
}

TEST(Typesetter, SmallSubtitlesKeepTheEdgeOfTheRelease) {
    const Bitmap bitmap =
        drawn({.runs = {{"Hi"}, {.text = " it", .italic = true}}, .role = TextSpec::Role::subtitle}, {{360, 640}});
    double covered = 0;
    for (std::size_t at = 3; at < bitmap.pixels.size(); at += 4) {
        covered += bitmap.pixels[at] / 255.0;
    }
    EXPECT_EQ(bitmap.size, (Size{42, 38}));
    EXPECT_NEAR(covered, 369, 8);
}

TEST(Typesetter, AnOutlineLiesOutsideTheLetters) {
    TextSpec text = saying("l", 200);
    text.outline_width = 0;
    const Bitmap bare = drawn(text);
    text.outline = Rgba{255, 0, 0};
    text.outline_width = 6;
    const Bitmap outlined = drawn(text);
    const auto is_covered = [](Rgba p) { return p.alpha > 127; };
    const auto across = [](const Bitmap& bitmap, bool (*wanted)(Rgba)) {
        return count_pixels(bitmap, {0, bitmap.size.height / 2, {bitmap.size.width, 1}}, wanted);
    };
    EXPECT_EQ(count_pixels(bare, is_shadow), 0);
    EXPECT_NEAR(across(outlined, is_white), across(bare, is_white), 1);
    EXPECT_NEAR(across(outlined, is_covered), across(bare, is_covered) + 12, 1);
    text.colour.alpha = 0;
    EXPECT_NEAR(across(drawn(text), is_covered), 12, 1);
}

TEST(Typesetter, PaddingAndRadiusShapeTheBackground) {
    TextSpec text = saying("ab");
    text.background = Rgba{0, 0, 128};
    text.padding = 0;
    const Size tight = box_of(text);
    text.padding = 15;
    text.radius = 12;
    const Bitmap bitmap = drawn(text);
    EXPECT_EQ(bitmap.size, (Size{tight.width + 30, tight.height + 30}));
    EXPECT_EQ(pixel_at(bitmap, 2, 2).alpha, 0);
    EXPECT_EQ(pixel_at(bitmap, 4, 4), text.background);
    EXPECT_EQ(pixel_at(bitmap, 12, 0), text.background);
}

TEST(Typesetter, TextInABoxWrapsBeforeItShrinks) {
    TextSpec text = saying(sentence);
    const int ink = count_pixels(drawn(text), is_white);
    text.width = 301;
    const Bitmap wrapped = drawn(text);
    EXPECT_EQ(wrapped.size.width, 301);
    EXPECT_NEAR(count_pixels(wrapped, is_white), ink, ink / 20.0);
    text.height = 61;
    const Bitmap shrunk = drawn(text);
    EXPECT_EQ(shrunk.size, (Size{301, 61}));
    EXPECT_LT(count_pixels(shrunk, is_white), ink / 2);
    text.height = 9;
    EXPECT_THROW(box_of(text), Fault);
}

TEST(Typesetter, LinesThatReadInBothDirectionsShareTheirEdge) {
    for (const char* lines : {"مرحبا بالعالم الكبير\nHi", "Hello, great big world\nلا"}) {
        for (const Align align : {Align::start, Align::end}) {
            TextSpec text = saying(lines);
            const Size centred = box_of(text);
            text.align = align;
            const Bitmap bitmap = drawn(text);
            EXPECT_NEAR(bitmap.size.width, centred.width, 4);
            const Size corner{centred.width / 2, centred.height / 4};
            const int y = centred.height * 5 / 8;
            EXPECT_EQ(count_pixels(bitmap, {0, y, corner}, is_white) > 0, align == Align::start) << lines;
        }
    }
}

TEST(Typesetter, OddStringsStillGiveABox) {
    for (const std::string& text : {std::string(), std::string("\n"), std::string("a\0b\xFF", 4)}) {
        EXPECT_FALSE(drawn(saying(text)).pixels.empty());
    }
}

TEST(Typesetter, RefusesTextBeyondTheLimits) {
    EXPECT_THROW(box_of(saying(std::string(10'001, 'a'))), Fault);
    EXPECT_THROW(box_of(saying(sentence, 4000)), Fault);
}

TEST(Typesetter, EveryThreadGetsTheSamePixels) {
    const auto draw = [] { return drawn(saying("Hello مرحبا 你好 🎬")).pixels; };
    std::vector<std::future<std::vector<std::uint8_t>>> results(6);
    std::generate(results.begin(), results.end(), [&] { return std::async(std::launch::async, draw); });
    for (auto& result : results) {
        EXPECT_EQ(result.get(), draw());
    }
}

TEST(Typesetter, TheFingerprintFollowsAllThatIsAskedFor) {
    const TextSpec plain = saying("ab");
    std::vector<TextSpec> others(17, plain);
    others[0].runs = {{"ac"}};
    others[1].runs[0].bold = true;
    others[2].runs[0].italic = true;
    others[3].role = TextSpec::Role::subtitle;
    others[4].size = 32.5;
    others[5].colour.alpha = 254;
    others[6].background = Rgba{0, 0, 0};
    others[7].font = "serif";
    others[8].runs[0].colour = Rgba{255, 0, 0};
    others[9].outline = Rgba{255, 0, 0};
    others[10].outline_width = 0;
    others[11].align = Align::end;
    others[12].padding = 0;
    others[13].radius = 3;
    others[14].width = 90;
    others[15].height = 90;
    std::set<std::string> keys{typesetter().fingerprint(plain, upright),
                               typesetter().fingerprint(plain, {wide.video, Align::start})};
    for (const TextSpec& text : others) {
        keys.insert(typesetter().fingerprint(text, wide));
    }
    EXPECT_EQ(keys.size(), 19U);
    EXPECT_TRUE(keys.contains(typesetter().fingerprint(plain, wide)));
}

}  // namespace
}  // namespace vidlang
