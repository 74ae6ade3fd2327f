#include <fmt/format.h>
#include <gmock/gmock.h>

#include "tests/support/chromium/browser.h"
#include "tests/support/fixtures.h"
#include "tests/support/playback.h"
#include "tests/support/running_preview.h"

namespace vidlang::test {
namespace {

using testing::HasSubstr;

std::string text_of(const std::string& selector) {
    return fmt::format("document.querySelector('{}')?.textContent", selector);
}

std::string shows_grey() {
    return fmt::format("Math.abs({0}[0] - {0}[2]) < 10", shown_colour);
}

/// Whether the canvas of a lane has ink at these shares of its width and height.
std::string has_ink(const std::string& lane, double across, double down) {
    return fmt::format(
        "((c) => c.getContext('2d').getImageData({} * c.width, {} * c.height, 1, 1).data[3] === 255)"
        "(document.querySelector('{} canvas'))",
        across, down, lane);
}

/// Starting Chromium takes seconds, so each test follows one story.
class PreviewPage : public testing::Test {
protected:
    void open(const std::string& script) {
        work.write("script.vl", script);
        preview.emplace(work);
        page.emplace(preview->url());
        page->wait_until(text_of("#status") + " === 'Up to date'");
    }

    void rests_at(double seconds) {
        page->wait_until(fmt::format("!player.seeking && Math.abs(player.currentTime - {}) < 0.02", seconds));
    }

    /// Waits until the element reads `expected`.
    void sees(const std::string& selector, const std::string& expected) {
        page->wait_until(fmt::format("{} === '{}'", text_of(selector), expected));
    }

    /// The number on the test card in the still of that frame.
    int number_in_still(int frame) {
        page->wait_until(
            fmt::format("still.ariaBusy === 'false' && still.dataset.name?.endsWith('.still.{}.jpg')", frame));
        const std::string png = page->evaluate("still.toDataURL().split(',')[1]");
        const TempFolder folder;
        return watch(folder.write("still.png", output_of({"base64", "--decode"}, {.input = png}))).numbers().at(0);
    }

    WorkFolder work;
    std::optional<RunningPreview> preview;
    std::optional<Browser> page;
};

TEST_F(PreviewPage, AClickSeeksAndASaveReloadsThereAndAnErrorKeepsTheVideo) {
    work.add("a.mp4", numbered_clip({.seconds = 2}));
    const std::string start = "a := open \"a.mp4\"\nfirst := a |> cut 1\nsecond := a |> cut 0 1";
    const std::string end = "\nconcat first second |> export \"out.mp4\"\n";
    open(start + end);
    page->wait_until(has_ink(".tall", 0.01, 0.7));
    sees(".footage em", "copied");
    EXPECT_EQ(page->evaluate("document.getElementById('lane-names').innerText"), "V1\nA1");

    page->click(".footage:nth-child(2)", 0.51);
    page->wait_until("playhead.style.left.startsWith('7')");
    rests_at(1.5);
    EXPECT_EQ(page->evaluate(text_of("#script .current")), "second := a |> cut 0 1");
    EXPECT_EQ(page->evaluate(shows_grey()), "false");

    work.write("script.vl", start + " |> saturation 0" + end);
    page->wait_until(shows_grey());
    sees(".selected .label", "a.mp4encodedcut 0 1 · saturation 0");
    rests_at(1.5);

    work.write("script.vl", start + " |> saturatoin 0" + end);
    page->wait_until(text_of("#problems .error") + ".includes(`did you mean 'saturation'`)");
    EXPECT_EQ(page->evaluate(text_of("#script .failing")), "second := a |> cut 0 1 |> saturatoin 0");
    EXPECT_EQ(page->evaluate(shows_grey()), "true");

    page->click("#fold");
    EXPECT_EQ(page->evaluate("[script, problems].map((node) => node.checkVisibility())"), "[false,true]");
    EXPECT_EQ(page->evaluate("stage.offsetWidth"), "1280");
    page->resize(390, 800);
    page->wait_until("document.documentElement.scrollWidth <= 390");
    EXPECT_THAT(work.names(), testing::ElementsAre("a.mp4", "script.vl"));
}

TEST_F(PreviewPage, TheKeysFindACutThatKeepsTheMarkedFramesAndNamesStayText) {
    work.add("a.mp4", numbered_clip({.seconds = 3, .rate = "30000/1001", .audio = during(sine(440, 0.9), 2, 3)}));
    work.write("cues.srt", "1\n00:00:00,500 --> 00:00:01,000\nHello\n");
    open(
        "a := open \"a.mp4\"\nconcat (a |> cut 2.002 3.003) (a |> cut 0.1 1.101)\n"
        "|> subtitles \"cues.srt\" burn: false\n|> export \"out.mp4\"");
    page->wait_until(has_ink(".audio", 0.25, 0.5));
    EXPECT_EQ(page->evaluate(has_ink(".audio", 0.75, 0.5)), "false");
    EXPECT_THAT(page->evaluate(text_of("#keys")), HasSubstr("JKL"));
    sees(".cue b", "Hello");
    page->click(".cue");
    EXPECT_THAT(page->evaluate(text_of("#script .current")), HasSubstr("subtitles"));

    page->click("#volume");
    page->wait_until("document.activeElement !== volume");
    page->press({"End", "ArrowUp", "ArrowRight", "i", "ArrowRight", "ArrowRight", "o"});
    sees("#source-frame", "frame 6");
    sees("#source-time", "0:00.200");
    EXPECT_EQ(number_in_still(33), 6);
    page->evaluate("navigator.clipboard.writeText = async (text) => { window.clipboardText = text; }");
    page->press({"c"});
    const std::string cut = page->evaluate("clipboardText");
    EXPECT_EQ(cut, "cut 0.133 0.234");
    sees(".cut:last-child code", "cut 1.034366 1.134466");

    page->press({"r", "l", "l"});
    sees("#speed", "2×");
    page->evaluate("new Promise((done) => { let left = 3; player.onseeked = () => --left || done(); })");
    page->press({"k"});
    page->wait_until("player.paused && player.currentTime > 1.03 && player.currentTime < 1.14");
    page->press({"r", "j"});
    sees("#time", "0:00.000");
    page->wait_until("!play.matches('.playing')");

    page->wheel("#viewport", -240);
    page->wait_until("Math.abs(reel.parentNode.scrollLeft / reel.offsetWidth - 0.25) < 0.01");

    page->press({"ArrowRight", "s"});
    sees("#length", "/ 0:03.003");
    EXPECT_EQ(number_in_still(61), 61);
    page->press({"s"});
    sees("#length", "/ 0:02.002");
    sees("#time", "0:00.033");

    work.write("script.vl", "open \"a.mp4\" |> " + cut);
    sees("#length", "/ 0:00.101");
    EXPECT_EQ(number_in_still(1), 5);
    page->press({"End"});
    EXPECT_EQ(number_in_still(2), 6);

    const std::string name = "<img src=x onerror=alert(1)>.mp4";
    work.add(name, numbered_clip());
    work.write("script.vl", fmt::format(R"(tone 440 3 |> export "<u>.wav"
open "{}" |> cut 0 9 |> chapter "<u>" at: 0 |> export "out.mp4")",
                                        name));
    sees(".clip b", name);
    page->press({"i"});
    sees(".cut span", name);
    EXPECT_THAT(page->evaluate(text_of("#problems .warning")), HasSubstr(name));
    EXPECT_EQ(page->evaluate("document.querySelectorAll('img, u').length"), "0");

    page->evaluate("exports.selectedIndex = 0; exports.dispatchEvent(new Event('change'))");
    page->wait_until(text_of(".clip b") + " === '440 Hz'");
    sees("#status", "Up to date");
    EXPECT_NEAR(std::stod(page->evaluate("player.duration")), 3, 0.05);
    page->click("#play");
    page->wait_until("player.currentTime > 0.1");
}

TEST_F(PreviewPage, MarksAndSourceFramesAreExactAtAVariableRateAndInASpeedRamp) {
    // Frames 15 to 20 come twice as fast, so that every other one starts at the middle of an output frame.
    work.add("phone.mp4", numbered_clip({.seconds = 2,
                                         .filter = "settb=1/600,setpts=20*(N-clip(N-14\\,0\\,6)/2+3*gt(N\\,25))",
                                         .options = usual_h264 + " -fps_mode passthrough -enc_time_base 1/600"}));
    open("open \"phone.mp4\" |> cut 0.4");
    page->press({"ArrowRight", "ArrowRight", "i"});
    EXPECT_EQ(number_in_still(2), 14);
    page->press({"ArrowRight", "ArrowRight", "o"});
    EXPECT_EQ(number_in_still(4), 18);
    const std::string script =
        fmt::format(R"(open "phone.mp4" |> {} |> export "source.mp4"
open "phone.mp4" |> cut 0.4 |> {} |> export "edit.mp4")",
                    page->evaluate(text_of(".cut:first-child code")), page->evaluate(text_of(".cut:last-child code")));
    ASSERT_EQ(work.vidlang({"-e", script}).status, 0);
    for (const char* file : {"source.mp4", "edit.mp4"}) {
        EXPECT_THAT(watch(work / file).numbers(), testing::ElementsAre(14, 16, 18)) << script;
    }

    // At the speed 1 + 2t, the middle of frame 4 shows the time (exp(0.3) - 1) / 2, which is in frame 5.
    work.add("a.mp4", numbered_clip({.seconds = 2}));
    work.write("script.vl", "open \"a.mp4\" |> speed [[0, 1], [2, 5]]");
    sees("#source-name", "a.mp4");
    EXPECT_EQ(number_in_still(4), 5);
    EXPECT_EQ(page->evaluate(text_of("#source-frame")), "frame 5");
}

}  // namespace
}  // namespace vidlang::test
