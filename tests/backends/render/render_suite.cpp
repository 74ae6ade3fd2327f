#include "tests/backends/render/render_suite.h"

#include <utility>

namespace vidlang::test {
namespace {

const std::string faithful_options = R"(crf: 4 preset: "ultrafast" )";

}  // namespace

INSTANTIATE_TEST_SUITE_P(, Render, testing::ValuesIn(built_backends()),
                         [](const auto& backend) { return backend.param; });

testing::AssertionResult mentions(const std::string& text, std::string_view part) {
    return (occurrences(text, part) > 0 ? testing::AssertionSuccess() : testing::AssertionFailure())
           << "looked for \"" << part << "\" in:\n"
           << text;
}

int occurrences(const std::string& text, std::string_view part) {
    int count = 0;
    for (auto at = text.find(part); at != std::string::npos; at = text.find(part, at + 1)) {
        ++count;
    }
    return count;
}

Colour blend(Colour from, Colour to, double share) {
    return {std::lerp(from[0], to[0], share), std::lerp(from[1], to[1], share), std::lerp(from[2], to[2], share)};
}

Path ordinary_clip(ClipSpec spec) {
    spec.seconds = 2;
    spec.audio = pips();
    if (spec.extension == ".webm") {
        // FFmpeg 5.1 takes off the delay of Opus twice, which would store the audio this much early.
        spec.audio_start = 0.0065;
    }
    return numbered_clip(spec);
}

void Render::given(const std::string& name, const Path& file) {
    given_bytes(name, file.extension(), read_file(file));
}

void Render::given_bytes(const std::string& name, const std::string& extension, std::string_view bytes) {
    work.write(name + extension, bytes);
    opening_ += fmt::format("{0} := open \"{0}{1}\"\n", name, extension);
}

std::vector<Path> Render::exported(const Edits& edits, const std::string& extension, const std::string& options) {
    std::string script;
    std::vector<Path> files;
    for (const std::string& edit : edits) {
        const std::string name = fmt::format("out/{}{}", exports_++, extension);
        script += fmt::format("{} |> export \"{}\" {}\n", edit, name, options);
        files.push_back(work / name);
    }
    EXPECT_EQ(warnings_of(script), "");
    return files;
}

std::vector<DecodedVideo> Render::videos_of(const Edits& edits, const std::string& options) {
    std::vector<DecodedVideo> seen;
    for (Playback& played : play_all(exported(edits, ".mp4", faithful_options + options), {.audio = false})) {
        seen.push_back(std::move(played.video));
    }
    return seen;
}

std::vector<DecodedAudio> Render::audios_of(const Edits& edits) {
    std::vector<DecodedAudio> heard;
    for (Playback& played : play_all(exported(edits, ".wav"), {.video = false})) {
        heard.push_back(std::move(played.audio));
    }
    return heard;
}

Playback Render::playback(const std::string& edit, const std::string& options) {
    return play(exported({edit}, ".mp4", faithful_options + options)[0]);
}

std::string Render::errors_of(const std::string& script) {
    const Outcome outcome = work.attempt(with_sources(script), {"-q"});
    EXPECT_EQ(outcome.status, 1) << outcome.err;
    return outcome.err;
}

void Render::expect_ordinary(const Path& file, Colour colour) {
    given("a", file);
    EXPECT_EQ(warnings_of(R"(edit := a .. (a |> cut 1.2 1.6) .. (a |> cut 0.2 0.4)
                             export edit "copied.mp4" preset: "ultrafast"
                             export edit "encoded.mp4" preset: "ultrafast" copy: false)"),
              "");
    const char* route = "with copying";
    for (const Playback& played : play_all({work / "copied.mp4", work / "encoded.mp4"})) {
        SCOPED_TRACE(std::exchange(route, "without copying"));
        EXPECT_EQ(played.video.size(), "128x72");
        EXPECT_EQ(played.video.numbers(), joined({counting(0, 60), counting(36, 12), counting(6, 6)}));
        EXPECT_TRUE(close_to(played.video[20].colour(), colour, 3));
        EXPECT_TRUE(close_to(played.audio.onsets(), {0.25, 0.75, 1.25, 1.75, 2.05, 2.45}, 0.002));
    }
}

}  // namespace vidlang::test
