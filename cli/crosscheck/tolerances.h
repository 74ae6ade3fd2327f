#pragma once

/// How far two honest back ends may lie apart. docs/inspecting.md explains each.
namespace vidlang::tolerance {

/// A frame's least PSNR in decibels, and the largest difference in a region's mean in levels.
struct Video {
    double psnr;
    double tint;
};
inline constexpr Video lossless_video{32, 2};
inline constexpr Video lossy_video{30, 3};
/// An encoder's noise doubles with this many steps of `crf`, and the tolerances follow it.
inline constexpr double crf_per_doubling = 10;

/// Files of encoded video may differ in size by this factor, and by this many bytes of headers besides.
inline constexpr double size_factor = 1.75;
inline constexpr double size_slack = 16'384;

/// A frame has slipped if its mean squared error is above this, and is this many times that against the frame before.
inline constexpr double slip_error = 4;
inline constexpr double slip_ratio = 4;

/// In decibels.
inline constexpr double lossless_level = 0.5;
inline constexpr double lossy_level = 1.5;
inline constexpr double stretched_level = 3;
inline constexpr double overall_level = 1;
/// Audio below these levels, relative to full scale, hardly counts.
inline constexpr double floor_decibels = -50;
inline constexpr double stretched_floor_decibels = -40;

/// Of the length of lossy audio, and of the position of lossless audio.
inline constexpr double sync_seconds = 0.002;
/// What may be left of lossless audio when the other is subtracted from it.
inline constexpr double remainder_decibels = -12;

}  // namespace vidlang::tolerance
