#pragma once

#include <array>
#include <cstdint>

namespace vidlang {

struct Size {
    int width = 0;
    int height = 0;
    friend bool operator==(Size, Size) = default;
};

struct Rect {
    int x = 0;
    int y = 0;
    Size size;
    friend bool operator==(Rect, Rect) = default;
};

/// One of the eight ways to turn a picture: swap rows and columns first, then mirror.
/// A clockwise quarter turn is `transpose` with `flip_h`.
struct Orientation {
    bool transpose = false;
    bool flip_h = false;
    bool flip_v = false;
    Size applied_to(Size size) const { return transpose ? Size{size.height, size.width} : size; }
    /// This turn followed by `next`.
    Orientation then(Orientation next) const {
        return {transpose != next.transpose, (next.transpose ? flip_v : flip_h) != next.flip_h,
                (next.transpose ? flip_h : flip_v) != next.flip_v};
    }
    Orientation inverse() const { return transpose ? Orientation{true, flip_v, flip_h} : *this; }
    friend bool operator==(Orientation, Orientation) = default;
};

/// How MP4 and QuickTime state that frames of the `stored` size are to be turned (ISO/IEC 14496-12 8.3.2).
std::array<std::int32_t, 9> display_matrix(Orientation orientation, Size stored);

enum class Direction { left, right, up, down };

enum class Align { start, middle, end };

/// One of nine places in a frame.
struct Anchor {
    Align horizontal = Align::middle;
    Align vertical = Align::middle;
};

/// sRGB with straight alpha.
struct Rgba {
    std::uint8_t red = 0;
    std::uint8_t green = 0;
    std::uint8_t blue = 0;
    std::uint8_t alpha = 255;
    friend bool operator==(Rgba, Rgba) = default;
};

/// The frame of pictures that have no size of their own and nothing around them.
inline constexpr Size default_frame{1920, 1080};

/// `length * to / from`, rounded, and at least 1.
int rescaled(int length, int to, int from);

/// The largest centred rectangle of `shape`'s proportions inside `frame`. Its edges fall on even pixels, so that
/// chroma stays sharp, and a bar thinner than a pixel is closed.
Rect fitted(Size shape, Size frame);

/// Where something `inner` long starts when aligned inside `outer`.
int aligned(Align align, int inner, int outer, int margin = 0);

}  // namespace vidlang
