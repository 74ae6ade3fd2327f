#pragma once

#include "tests/backends/render/render_suite.h"

namespace vidlang::test {

inline constexpr Colour rgb_white{255, 255, 255};
inline constexpr Colour rgb_yellow{255, 255, 0};
inline constexpr Colour rgb_red{255, 0, 0};
inline constexpr Colour rgb_lime{0, 255, 0};

/// Draws on `stage`, which is black, 320x180 and a second long, and gives frames as R, G, B at 10 a second.
class Stage {
public:
    explicit Stage(const WorkFolder& work) : work_(work) {}

    /// Each edit must render without a warning.
    std::vector<DecodedVideo> show(const Edits& edits, const std::string& options = {},
                                   const Arguments& flags = {}) const {
        std::string script = "stage := rectangle \"black\" 320 180 length: 1\n";
        std::vector<Path> files;
        for (const std::string& edit : edits) {
            files.push_back(work_ / fmt::format("{}.mkv", files.size()));
            script += fmt::format("{} |> export \"{}\" codec: \"ffv1\" fps: 10 {}\n", edit,
                                  files.back().filename().string(), options);
        }
        Arguments quiet = flags;
        quiet.emplace_back("-q");
        EXPECT_EQ(work_.render(script, quiet).err, "");
        std::vector<DecodedVideo> videos;
        for (Playback& played : play_all(files, {.audio = false, .rgb = true})) {
            videos.push_back(std::move(played.video));
        }
        return videos;
    }

private:
    const WorkFolder& work_;
};

/// The pixels of an R, G, B frame that have about one colour.
struct Patch {
    int pixels = 0;
    Area area;
};

inline Patch patch_of(const Frame& frame, Colour colour) {
    Frame found{frame.width, frame.height, frame.planes};
    int pixels = 0;
    for (int at = 0; at < frame.width * frame.height; ++at) {
        bool matches = true;
        for (int plane = 0; plane < 3; ++plane) {
            matches = matches && std::abs(frame.at(at % frame.width, at / frame.width, plane) - colour.at(plane)) < 70;
        }
        found.planes[at] = matches ? '\1' : '\0';
        pixels += matches ? 1 : 0;
    }
    return {pixels, found.brighter_than(0)};
}

inline std::array<int, 4> edges_of(Area area) {
    return {area.x, area.y, area.x + area.width, area.y + area.height};
}

}  // namespace vidlang::test
