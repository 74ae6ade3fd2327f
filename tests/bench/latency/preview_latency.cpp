#include <algorithm>
#include <thread>

#include <fmt/format.h>

#include "tests/support/chromium/browser.h"
#include "tests/support/running_preview.h"

namespace vidlang::test {
namespace {

/// Ten clips of 6 s from all over the source, with `change` applied to the fifth.
std::string minute_long_edit(const std::string& size, const std::string& change) {
    std::string script = fmt::format("a := open \"source\" |> resize {}\nstep := ((a |> duration) - 8) / 9\n[\n", size);
    for (int clip = 0; clip < 10; ++clip) {
        script += fmt::format("a |> cut ({0} * step) ({0} * step + 6.45){1},\n", clip, clip == 4 ? change : "");
    }
    return script + "] |> crossfade 0.5 |> export \"out.mp4\"\n";
}

/// What is timed, and a promise that is kept once the page has it.
struct Goal {
    const char* name;
    const char* size;
    const char* promise;
};

/// The page swaps its video element once the new one has sought to the same moment.
constexpr Goal new_draft{"draft", "1280 720",
                         "new Promise((done) => new MutationObserver((changes) => changes.some((change) => "
                         "change.addedNodes.length) && done()).observe(stage, {childList: true}))"};
constexpr Goal new_still{"still", "1920 1080",
                         "new Promise((done) => new MutationObserver(() => still.dataset.name && done())"
                         ".observe(still, {attributeFilter: ['data-name']}))"};

void measure_saves(const Path& source, const Goal& goal) {
    const WorkFolder work;
    std::filesystem::create_symlink(std::filesystem::absolute(source), work / "source");
    work.write("script.vl", minute_long_edit(goal.size, ""));
    const RunningPreview preview(work);
    Browser page(preview.url());
    const std::string is_at_rest =
        "document.getElementById('status').className === 'ready' && still.dataset.name && lanes.ariaBusy === 'false'";
    page.wait_until(is_at_rest);
    page.click(".footage:nth-child(5)");
    for (const std::string_view kind : {"hue", "cut"}) {
        std::vector<double> seconds;
        for (int save = 1; save <= 5; ++save) {
            std::this_thread::sleep_for(std::chrono::seconds(2));
            page.wait_until(is_at_rest);
            page.evaluate(fmt::format("void (shown = {})", goal.promise));
            const auto saved = std::chrono::steady_clock::now();
            work.write("script.vl", minute_long_edit(goal.size, fmt::format(" |> {} 0.{}", kind, save)));
            page.evaluate("shown.then(() => new Promise(requestAnimationFrame))");
            seconds.push_back(std::chrono::duration<double>(std::chrono::steady_clock::now() - saved).count());
        }
        std::sort(seconds.begin(), seconds.end());
        fmt::print("the {} of a {} edit, after `{}` on one clip: median {:.0f} ms, worst {:.0f} ms of {} saves\n",
                   goal.name, page.evaluate("still.width + 'x' + still.height"), kind,
                   1000 * seconds[seconds.size() / 2], 1000 * seconds.back(), seconds.size());
    }
}

}  // namespace
}  // namespace vidlang::test

int main(int argc, char** argv) try {
    using namespace vidlang::test;
    for (const Goal& goal : {new_still, new_draft}) {
        measure_saves(std::vector<std::string>(argv, argv + argc).at(1), goal);
    }
} catch (const std::exception& error) {
    std::fprintf(stderr, "%s\n", error.what());
    return 1;
}
