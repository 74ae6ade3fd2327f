#include "backends/gstreamer/engine/colour_stage.h"

#include <algorithm>
#include <array>
#include <cmath>

#include "backends/gstreamer/engine/kernel_element.h"

namespace vidlang::gst {
namespace {

using Triple = std::array<double, 3>;

/// How three bytes stand for red, green and blue from 0 to 1.
class ColourCoding {
public:
    explicit ColourCoding(const GstVideoColorimetry& colorimetry)
        : rgb_(!gst_video_color_matrix_get_Kr_Kb(colorimetry.matrix, &red_, &blue_)),
          full_(colorimetry.range == GST_VIDEO_COLOR_RANGE_0_255) {}

    Triple decoded(Triple code) const {
        if (rgb_) {
            return {code[0] / 255, code[1] / 255, code[2] / 255};
        }
        const double luma = (code[0] - black()) / luma_span();
        const double blue = luma + (code[1] - 128) / chroma_span() * 2 * (1 - blue_);
        const double red = luma + (code[2] - 128) / chroma_span() * 2 * (1 - red_);
        return {red, (luma - red_ * red - blue_ * blue) / (1 - red_ - blue_), blue};
    }

    Triple encoded(Triple colour) const {
        const auto [red, green, blue] = colour;
        if (rgb_) {
            return {red * 255, green * 255, blue * 255};
        }
        const double luma = red_ * red + (1 - red_ - blue_) * green + blue_ * blue;
        return {black() + luma * luma_span(), 128 + (blue - luma) / (2 * (1 - blue_)) * chroma_span(),
                128 + (red - luma) / (2 * (1 - red_)) * chroma_span()};
    }

private:
    double black() const { return full_ ? 0 : 16; }
    double luma_span() const { return full_ ? 255 : 219; }
    double chroma_span() const { return full_ ? 255 : 224; }

    double red_ = 0;
    double blue_ = 0;
    bool rgb_;
    bool full_;
};

/// One output component as a weighted sum of the three inputs, in 65,536ths.
struct Weights {
    std::array<int, 3> of{};
    int offset = 0;

    std::uint8_t operator()(int first, int second, int third) const {
        return static_cast<std::uint8_t>(
            std::clamp((of[0] * first + of[1] * second + of[2] * third + offset) >> 16, 0, 255));
    }
};

Weights weights_of(std::size_t component, const ColourCoding& from, const ColourCoding& to) {
    const auto converted = [&](Triple code) { return 65'536 * to.encoded(from.decoded(code)).at(component); };
    const double origin = converted({});
    const auto slope = [&](Triple unit) { return static_cast<int>(std::lround(converted(unit) - origin)); };
    return {{slope({1, 0, 0}), slope({0, 1, 0}), slope({0, 0, 1})}, static_cast<int>(std::lround(origin)) + 32'768};
}

/// `Shift` is 1 where the second and third inputs have half the output's resolution.
template <int Shift>
void weigh(const Plane& first, const std::array<Plane, 2>& others, const Plane& to, Weights weights) {
    const int width = to.size.width;
    for (int y = 0; y < to.size.height; ++y) {
        const std::uint8_t* a = first.row(y);
        const std::uint8_t* b = others[0].row(y >> Shift);
        const std::uint8_t* c = others[1].row(y >> Shift);
        std::uint8_t* __restrict out = to.row(y);
        for (int x = 0; x < width; ++x) {
            out[x] = weights(a[x], b[x >> Shift], c[x >> Shift]);
        }
    }
}

}  // namespace

Stage colour_stage(const FrameLayout& from, const FrameLayout& to) {
    const ColourCoding input(from.info().colorimetry);
    const ColourCoding output(to.info().colorimetry);
    const std::array weights{weights_of(0, input, output), weights_of(1, input, output), weights_of(2, input, output)};
    return frame_filter_stage(Filter::colour, "", from, to, [weights](const Planes& in, const Planes& out, auto) {
        // Between two kinds of Y'CbCr, chroma has no weight for luma, so any of its pixels will do.
        (in.subsampled ? weigh<1> : weigh<0>)(in.luma, in.chroma, out.luma, weights[0]);
        weigh<0>(in.luma, in.chroma, out.chroma[0], weights[1]);
        weigh<0>(in.luma, in.chroma, out.chroma[1], weights[2]);
        copy_plane(in.alpha, out.alpha);
    });
}

}  // namespace vidlang::gst
