#include "tests/backends/services/images/image_suite.h"

namespace vidlang::test {

INSTANTIATE_TEST_SUITE_P(, Images, testing::ValuesIn(built_backends()),
                         [](const auto& backend) { return backend.param; });

void Images::encode(const std::string& png, const std::string& command) {
    work.write("in.png", png);
    const Arguments arguments = words(command);
    std::filesystem::create_directories((work / arguments.back()).parent_path());
    output_of(arguments, work.prepared());
}

std::map<std::string, Frame> Images::shown(const std::string& folder, const std::string& edit) {
    std::string script;
    std::vector<Path> files;
    for (const Path name : work.names(folder)) {
        const std::string file = fmt::format("out/{}/{}.png", folder, name.stem().string());
        script += fmt::format("open \"{}/{}\" {} |> export \"{}\"\n", folder, name.string(), edit, file);
        files.push_back(work / file);
    }
    EXPECT_EQ(work.render(script, {"-q"}).err, "");
    std::map<std::string, Frame> frames;
    for (const Playback& playback : play_all(files, {.audio = false, .rgb = true})) {
        frames.emplace(files.at(frames.size()).stem(), playback.video[0]);
    }
    return frames;
}

void Images::expect_all(const std::string& folder, std::size_t count, Colour colour, double tolerance) {
    const std::map<std::string, Frame> frames = shown(folder);
    EXPECT_EQ(frames.size(), count);
    for (const auto& [name, frame] : frames) {
        EXPECT_TRUE(close_to(frame.colour_at(frame.width / 2, frame.height / 2), colour, tolerance)) << name;
    }
}

DecodedVideo Images::played(const std::string& edit, const std::string& options) {
    const std::string script = fmt::format(R"({} |> export "o.mp4" crf: 4 preset: "ultrafast" {})", edit, options);
    EXPECT_EQ(work.render(script, {"-q"}).err, "");
    return watch_rgb(work / "o.mp4");
}

std::string Images::refusal_of(const std::string& name, std::string_view bytes) {
    work.write(name, bytes);
    const Outcome outcome = work.attempt(fmt::format(R"(open "{}" |> export "o.png")", name), {"-q"});
    EXPECT_EQ(outcome.status, 1) << outcome.err;
    EXPECT_EQ(outcome.err.find("error["), outcome.err.rfind("error[")) << outcome.err;
    EXPECT_FALSE(work.has("o.png"));
    return outcome.err;
}

std::string bright_quarter(const Frame& frame) {
    std::map<double, std::string> by_level;
    for (const int y : {1, 3}) {
        for (const int x : {1, 3}) {
            by_level[frame.colour_at(frame.width * x / 4, frame.height * y / 4)[1]] =
                fmt::format("{} {}", y == 1 ? "top" : "bottom", x == 1 ? "left" : "right");
        }
    }
    return by_level.rbegin()->second;
}

}  // namespace vidlang::test
