#include <algorithm>
#include <thread>

#include <fmt/format.h>

#include "tests/support/chromium/browser.h"
#include "tests/support/running_preview.h"

namespace vidlang::test {
namespace {

/// Ten clips of 6 s from all over the source, with `change` applied to the fifth.
std::string minute_long_edit(const std::string& change) {
    std::string script = "a := open \"source\" |> resize 1280 720\nstep := ((a |> duration) - 8) / 9\n[\n";
    for (int clip = 0; clip < 10; ++clip) {
        script += fmt::format("a |> cut ({0} * step) ({0} * step + 6.45){1},\n", clip, clip == 4 ? change : "");
    }
    return script + "] |> crossfade 0.5 |> export \"out.mp4\"\n";
}

void measure_saves(const Path& source) {
    const WorkFolder work;
    std::filesystem::create_symlink(std::filesystem::absolute(source), work / "source");
    work.write("script.vl", minute_long_edit(""));
    const RunningPreview preview(work);
    Browser page(preview.url());
    page.wait_until("document.getElementById('status').className === 'ready'");
    page.evaluate("player.currentTime = 27");
    for (const std::string_view kind : {"hue", "cut"}) {
        std::vector<double> seconds;
        for (int save = 1; save <= 5; ++save) {
            std::this_thread::sleep_for(std::chrono::seconds(2));
            // The page swaps its video element once the new one has sought to the same moment.
            page.evaluate(
                "void (swapped = new Promise((done) => new MutationObserver(done).observe(stage, {childList: true})))");
            const auto saved = std::chrono::steady_clock::now();
            work.write("script.vl", minute_long_edit(fmt::format(" |> {} 0.{}", kind, save)));
            page.evaluate("swapped.then(() => new Promise(requestAnimationFrame))");
            seconds.push_back(std::chrono::duration<double>(std::chrono::steady_clock::now() - saved).count());
        }
        std::sort(seconds.begin(), seconds.end());
        fmt::print("`{}` on one clip: median {:.2f} s, worst {:.2f} s of {} saves\n", kind, seconds[seconds.size() / 2],
                   seconds.back(), seconds.size());
    }
}

}  // namespace
}  // namespace vidlang::test

int main(int argc, char** argv) try {
    vidlang::test::measure_saves(std::vector<std::string>(argv, argv + argc).at(1));
} catch (const std::exception& error) {
    std::fprintf(stderr, "%s\n", error.what());
    return 1;
}
