#include <fmt/format.h>
#include <gmock/gmock.h>

#include "tests/support/chromium/browser.h"
#include "tests/support/fixtures.h"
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

/// Starting Chromium takes seconds, so each test follows one story.
class PreviewPage : public testing::Test {
protected:
    void open(const std::string& script) {
        work.write("script.vl", script);
        preview.emplace(work);
        page.emplace(preview->url());
        page->wait_until(text_of("#status") + " === 'Up to date'");
    }

    double time() { return std::stod(page->evaluate("player.currentTime")); }

    WorkFolder work;
    std::optional<RunningPreview> preview;
    std::optional<Browser> page;
};

TEST_F(PreviewPage, AClickSeeksAndASaveReloadsThereAndAnErrorKeepsTheVideo) {
    work.add("a.mp4", numbered_clip({.seconds = 2}));
    const std::string start = "a := open \"a.mp4\"\nfirst := a |> cut 1\nsecond := a |> cut 0 1";
    const std::string end = "\nconcat first second |> export \"out.mp4\"\n";
    open(start + end);
    page->wait_until("document.querySelector('.footage').style.backgroundImage");
    EXPECT_EQ(page->evaluate("document.getElementById('lane-names').innerText"), "V1\nA1");

    page->click(".footage:nth-child(2)");
    page->wait_until("!player.seeking && playhead.style.left.startsWith('7')");
    EXPECT_NEAR(time(), 1.5, 0.02);
    EXPECT_EQ(page->evaluate(text_of("#script .current")), "second := a |> cut 0 1");
    EXPECT_EQ(page->evaluate(shows_grey()), "false");

    work.write("script.vl", start + " |> saturation 0" + end);
    page->wait_until(shows_grey());
    EXPECT_NEAR(time(), 1.5, 0.02);

    work.write("script.vl", start + " |> saturatoin 0" + end);
    page->wait_until(text_of("#problems .error"));
    EXPECT_THAT(page->evaluate(text_of("#problems")), HasSubstr("did you mean 'saturation'"));
    EXPECT_EQ(page->evaluate(shows_grey()), "true");
    EXPECT_THAT(work.names(), testing::ElementsAre("a.mp4", "script.vl"));
}

TEST_F(PreviewPage, NamesAndMessagesStayTextAndAnotherExportCanBeChosen) {
    const std::string name = "<img src=x onerror=alert(1)>.mp4";
    work.add(name, numbered_clip());
    open(fmt::format("tone 440 3 |> export \"<u>.wav\"\nopen \"{}\" |> cut 0 9 |> export \"out.mp4\"", name));
    EXPECT_EQ(page->evaluate(text_of(".clip b")), name);
    EXPECT_THAT(page->evaluate(text_of("#problems .warning")), HasSubstr(name));
    EXPECT_EQ(page->evaluate("document.querySelectorAll('img, u').length"), "0");

    page->evaluate("exports.selectedIndex = 0; exports.dispatchEvent(new Event('change'))");
    page->wait_until(text_of(".clip b") + " === '440 Hz'");
    EXPECT_NEAR(std::stod(page->evaluate("player.duration")), 3, 0.05);
    page->click("#play");
    page->wait_until("player.currentTime > 0.1");
}

}  // namespace
}  // namespace vidlang::test
