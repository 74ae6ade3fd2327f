#pragma once

#include <string>

#include "backends/core/pixels/colour_space.h"

namespace vidlang {

/// Planar Y'CbCr. Samples of more than 8 bits take two bytes.
struct PixelFormat {
    bool subsampled = true;  ///< 4:2:0, and else 4:4:4.
    int depth = 8;           ///< 8 or 10.
    bool alpha = false;      ///< Straight, and never with subsampled chroma.

    int top_level() const { return (1 << depth) - 1; }
    friend bool operator==(PixelFormat, PixelFormat) = default;
};

/// How much chroma a file stores. Frames that are worked on have 4:4:4 in place of 4:2:2.
enum class Subsampling { yuv420 = 420, yuv422 = 422, yuv444 = 444 };

/// Where black, white and the ends of chroma lie among the levels of a sample.
struct Levels {
    double black = 16;
    double luma_span = 219;
    double neutral = 128;
    double chroma_span = 224;
};

/// All that says how to read a frame, besides its size.
struct FrameFormat {
    PixelFormat pixels;
    ColourSpace colour;

    Levels levels() const;
    /// This format if `alpha` is false, and else its 4:4:4 form with alpha.
    FrameFormat with_alpha(bool alpha) const;
    friend bool operator==(const FrameFormat&, const FrameFormat&) = default;
};

/// As FFmpeg names it: "yuv420p", "yuva444p10".
std::string name_of(PixelFormat pixels);
std::string name_of(const FrameFormat& format);

}  // namespace vidlang
