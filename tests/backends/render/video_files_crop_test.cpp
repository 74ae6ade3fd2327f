#include "tests/backends/render/render_suite.h"
#include "tests/backends/render/video_files_boxes.h"

namespace vidlang::test {
namespace {

/// The test card at (40, 16) in a white frame of 192x96.
Path barred_clip(const std::string& options = usual_h264, const std::string& extension = ".mp4") {
    return numbered_clip({.audio = "", .filter = "pad=192:96:40:16:white", .options = options, .extension = extension});
}

/// Gives a Matroska file's crop the place of its title, which must be as long, and so keeps every size and offset.
std::string with_matroska_crop(std::string file, const std::string& crop) {
    const std::size_t title = file.find("\x53\x6E");
    const std::size_t video = file.find("\xB0\x81\xC0\xBA\x81\x60");
    // The muxer writes the size of the video's settings just before them, in one byte or in eight.
    file[video - 1] = static_cast<char>(file[video - 1] + crop.size());
    return file.insert(video, crop).erase(title, crop.size());
}

void expect_card_alone(const DecodedVideo& seen) {
    EXPECT_EQ(seen.size(), "128x72");
    EXPECT_EQ(seen.numbers(), counting(0, 30));
    EXPECT_TRUE(close_to(seen[5].mean({0, 68, 4, 4}), card_colour, 4));
    EXPECT_TRUE(close_to(seen[5].mean({124, 68, 4, 4}), card_colour, 4));
}

TEST_P(Render, FileCroppedByItsStream) {
    const auto cropped = [](const Path& file, const std::string& codec) {
        const std::string crop = "_metadata=crop_left=40:crop_right=24:crop_top=16:crop_bottom=8";
        return ffmpeg_fixture({"-i", file, "-c", "copy", "-bsf:v", codec + crop}, ".mp4");
    };
    given("h264", cropped(barred_clip(), "h264"));
    given("hevc", cropped(barred_clip("-c:v libx265 -preset ultrafast -crf 10 -x265-params log-level=none"), "hevc"));
    for (const Path& file : exported({"h264", "hevc"}, ".mp4")) {
        expect_card_alone(watch(file));
    }
}

TEST_P(Render, FileCroppedByItsContainer) {
    const std::string aperture = box_of("clap", {128, 1, 72, 1, 8, 1, 4, 1});
    given_bytes("mp4", ".mp4",
                with_box(read_file(barred_clip()), {"trak", "mdia", "minf", "stbl", "stsd", "avc1", "pasp"}, aperture));
    const std::string crop = "\x54\xCC\x81\x28\x54\xDD\x81\x18\x54\xBB\x81\x10\x54\xAA\x81\x08";
    const Path titled =
        barred_clip(usual_h264 + " -write_crc32 0 -metadata:s:v title=" + std::string(crop.size() - 3, 'x'), ".mkv");
    given_bytes("mkv", ".mkv", with_matroska_crop(read_file(titled), crop));
    for (const Path& file : exported({"mp4", "mkv"}, ".mp4")) {
        expect_card_alone(watch(file));
    }
}

TEST_P(Render, FileWhoseContainerCorrectsItsPixelsHasThemSquareInEveryFrame) {
    const Path wide = numbered_clip({.audio = "", .filter = "setsar=4/3"});
    given("a", ffmpeg_fixture({"-i", wide, "-c", "copy", "-aspect", "16:9"}, ".mp4"));
    const Path file = exported({"a"}, ".mp4")[0];
    expect_card_alone(watch(file));
    // A bare stream has only its own word on the shape.
    const Path bare = ffmpeg_fixture(words("-i - -c copy"), ".h264", read_file(file));
    EXPECT_EQ(facts_of(bare).video["sample_aspect_ratio"], "1:1");
}

}  // namespace
}  // namespace vidlang::test
