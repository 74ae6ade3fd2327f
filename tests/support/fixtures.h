#pragma once

#include "tests/support/process.h"
#include "tests/support/test_card.h"

/// Media made by the ffmpeg program. Each file is made once, and kept in the build tree under a hash of its spec,
/// so tests must not change one: they copy it with `TempFolder::add`.
namespace vidlang::test {

/// Sounds are `aevalsrc` expressions of the time `t`; `|` separates channels.
std::string sine(double hertz, double amplitude = 0.25);
/// `sound` from `from` until `to`, and silence elsewhere.
std::string during(const std::string& audio, double from, double to);
/// Silence, with 40 ms of 1 kHz at amplitude 0.5 that starts at 0.25 s, 0.75 s, 1.25 s and so on.
std::string pips();

/// H.264 with B-frames and a keyframe every 15 frames.
inline const std::string usual_h264 = "-c:v libx264 -preset veryfast -crf 10 -g 15 -bf 2 -sc_threshold 0";

/// A clip whose frame n shows the test card with the number `first + n`.
struct ClipSpec {
    double seconds = 1;
    int first = 0;
    std::string rate = "30";  ///< Or a fraction, such as "30000/1001".
    int width = 128;
    int height = 72;
    Colour colour = card_colour;
    std::string audio = sine(440);  ///< Empty for none.
    double audio_seconds = 0;       ///< 0 for as long as the video.
    double audio_start = 0;
    int sample_rate = 48'000;
    std::string filter;                ///< Applied to the 4:2:0 picture.
    std::string options = usual_h264;  ///< ffmpeg's output options, separated by spaces.
    std::string extension = ".mp4";
};
Path numbered_clip(const ClipSpec& spec = {});

struct AudioSpec {
    double seconds = 1;
    std::string audio = sine(440);
    int sample_rate = 48'000;
    std::string options;
    std::string extension = ".wav";
};
Path audio_clip(const AudioSpec& spec = {});

/// The first frame of a `lavfi` graph, such as "color=red:s=64x36".
Path still_image(const std::string& graph, const std::string& extension = ".png");

/// The output of `ffmpeg ARGUMENTS OUTPUT`, with `input` on its standard input. Its files must be fixtures too.
Path ffmpeg_fixture(const Arguments& arguments, const std::string& extension, const std::string& input = {});

/// Every file that the Debian packages forensics-samples-files and python3-imageio install as a sample.
std::vector<Path> packaged_samples();
/// One of those, by its file name.
Path packaged_sample(const std::string& name);

}  // namespace vidlang::test
