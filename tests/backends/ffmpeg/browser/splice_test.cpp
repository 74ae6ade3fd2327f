#include <sstream>

#include <fmt/format.h>
#include <gtest/gtest.h>

#include "tests/backends/ffmpeg/grainy_clip.h"
#include "tests/support/chromium/browser.h"
#include "tests/support/work_folder.h"

namespace vidlang::test {
namespace {

/// `play` and `seek` give lines of a frame's index and the brightness of its card's 16 cells.
constexpr const char* splice_page = R"(<!doctype html><video id="player" muted></video><script>
function shown() {
    const frame = new VideoFrame(player), index = Math.round(frame.timestamp * 30 / 1e6);
    const canvas = new OffscreenCanvas(128, 72).getContext('2d');
    canvas.drawImage(frame, 0, 0);
    frame.close();
    const cell = (_, i) => canvas.getImageData(i % 8 * 16 + 8, (i >> 3) * 18 + 9, 1, 1).data[1];
    return index + ' ' + Array.from({length: 16}, cell).join(' ') + '\n';
}
const nextFrame = () => new Promise((done, fail) => {
    player.onerror = () => fail(new Error(player.error.message));
    player.onended = () => done('');
    player.requestVideoFrameCallback(() => done(shown()));
});
async function play(data) {
    player.src = data;
    let lines = await nextFrame();
    player.play();
    for (let line; (line = await nextFrame());) lines += line;
    return lines;
}
async function seek(frames) {
    let lines = '';
    for (const frame of frames) {
        player.currentTime = (frame + 0.5) / 30;
        let line;
        do line = await nextFrame(); while (parseInt(line) !== frame);
        lines += line;
    }
    return lines;
}
</script>)";

/// The number on each frame that was seen, by its index.
std::map<int, int> sightings_in(const std::string& lines) {
    std::map<int, int> seen;
    std::istringstream stream(lines);
    for (int index = 0; stream >> index;) {
        std::array<double, card_cells> cells{};
        for (double& cell : cells) {
            stream >> cell;
        }
        seen[index] = read_card(cells);
    }
    return seen;
}

void expect_right(const std::map<int, int>& seen, const Numbers& wanted) {
    for (const auto& [index, number] : seen) {
        EXPECT_EQ(number, wanted.at(index)) << "frame " << index;
    }
}

/// The options of two encoders, or of one with other settings.
class SplicedFile : public testing::TestWithParam<std::pair<std::string, std::string>> {};

TEST_P(SplicedFile, PlaysAndSeeksAcrossEverySeamInChromium) {
    const WorkFolder work("ffmpeg");
    const Path first = work.add("a.mp4", grainy_clip(3, 0, GetParam().first));
    const Path second = work.add("b.mp4", grainy_clip(1, 100, GetParam().second));
    work.render(
        R"(a := open "a.mp4"
        concat (cut a 0.3 1.2) (open "b.mp4" |> cut 0.2) (cut a 2 2.8) |> export "o.mp4" codec: "source")");
    const Numbers wanted = joined({counting(9, 27), counting(106, 24), counting(60, 24)});
    const DecodedVideo video = watch(work / "o.mp4");
    ASSERT_GE(copied_frames(video, watch(first)).size(), 38);
    ASSERT_EQ(copied_frames(video, watch(second)).size(), 15);

    // A page may read the pixels of a data URL, but not those of another file.
    Browser page("file://" + work.write("page.html", splice_page).string());
    const std::string data = output_of({"base64", "--wrap=0", work / "o.mp4"});
    expect_right(sightings_in(page.evaluate(fmt::format("play('data:video/mp4;base64,{}')", data))), wanted);
    EXPECT_EQ(page.evaluate("player.ended && player.getVideoPlaybackQuality().totalVideoFrames"), "75");

    // Backwards, so that each frame is reached by a seek of its own.
    const auto sought = sightings_in(page.evaluate(fmt::format("seek([{}])", fmt::join(counting(73, 74, -1), ","))));
    EXPECT_EQ(sought.size(), 74);
    expect_right(sought, wanted);
}

const std::string browser_vp9 = "-c:v libvpx-vp9 -g 15 -keyint_min 15 -crf 12 -b:v 0 -cpu-used 5";
const std::string browser_av1 = "-c:v libsvtav1 -g 15 -crf 12 -preset ";

INSTANTIATE_TEST_SUITE_P(, SplicedFile,
                         testing::Values(std::pair{usual_h264, usual_h264 + " -profile:v main"},
                                         std::pair{browser_vp9, browser_vp9 + " -deadline realtime"},
                                         std::pair{browser_av1 + "10", browser_av1 + "12"}),
                         [](const auto& row) { return std::to_string(row.index); });

}  // namespace
}  // namespace vidlang::test
