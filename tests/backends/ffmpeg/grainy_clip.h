#pragma once

#include "tests/support/fixtures.h"
#include "tests/support/playback.h"

namespace vidlang::test {

/// A numbered clip with pips, and with grain that no second encode reproduces exactly.
inline Path grainy_clip(double seconds, int first = 0, const std::string& options = usual_h264,
                        const std::string& extension = ".mp4") {
    return numbered_clip({.seconds = seconds,
                          .first = first,
                          .audio = pips(),
                          .filter = "noise=c0s=12:c0f=t",
                          .options = options,
                          .extension = extension});
}

/// The numbers of the frames that are, pixel for pixel, frames of the source.
inline Numbers copied_frames(const DecodedVideo& video, const DecodedVideo& source) {
    Numbers numbers;
    for (const Frame& frame : video.frames) {
        if (std::find(source.frames.begin(), source.frames.end(), frame) != source.frames.end()) {
            numbers.push_back(frame.number());
        }
    }
    return numbers;
}

}  // namespace vidlang::test
