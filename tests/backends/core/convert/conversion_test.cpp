#include "backends/core/convert/conversion.h"

#include <algorithm>
#include <cmath>

#include "tests/support/kernels/kernel_fixture.h"

namespace vidlang::test {
namespace {

using Triple = std::array<double, 3>;

/// The shares of red, green and blue in luma.
Triple shares_of(ColourMatrix matrix) {
    if (matrix == ColourMatrix::bt2020) {
        return {0.2627, 0.678, 0.0593};
    }
    return matrix == ColourMatrix::bt709 ? Triple{0.2126, 0.7152, 0.0722} : Triple{0.299, 0.587, 0.114};
}

Triple rgb_of(Triple levels, const FrameFormat& format) {
    const Scale scale(format);
    if (format.colour.matrix == ColourMatrix::rgb) {
        return {levels[0] / scale.top, levels[1] / scale.top, levels[2] / scale.top};
    }
    const auto [red_share, green_share, blue_share] = shares_of(format.colour.matrix);
    const double luma = (levels[0] - scale.black) / (scale.white - scale.black);
    const double blue = luma + (levels[1] - scale.neutral) / scale.chroma_reach * (1 - blue_share);
    const double red = luma + (levels[2] - scale.neutral) / scale.chroma_reach * (1 - red_share);
    return {red, (luma - red_share * red - blue_share * blue) / green_share, blue};
}

Triple levels_of(Triple rgb, const FrameFormat& format) {
    const Scale scale(format);
    const auto [red_share, green_share, blue_share] = shares_of(format.colour.matrix);
    const double luma = red_share * rgb[0] + green_share * rgb[1] + blue_share * rgb[2];
    const auto chroma = [&](double share) { return scale.neutral + scale.chroma_reach * std::clamp(share, -1.0, 1.0); };
    return {std::lerp(scale.black, scale.white, std::clamp(luma, 0.0, 1.0)), chroma((rgb[2] - luma) / (1 - blue_share)),
            chroma((rgb[0] - luma) / (1 - red_share))};
}

/// Display light, where SDR's white is 1: ITU-R BT.1886, and BT.2100 for a 1,000-nit display.
double light_of(double signal, Transfer transfer) {
    if (transfer == Transfer::pq) {
        const double root = std::pow(signal, 32.0 / 2523);
        return 10'000.0 / 203 *
               std::pow(std::max(root - 0.8359375, 0.0) / (18.8515625 - 18.6875 * root), 16'384.0 / 2610);
    }
    if (transfer == Transfer::hlg) {
        const double scene =
            signal <= 0.5 ? signal * signal / 3 : (std::exp((signal - 0.55991073) / 0.17883277) + 0.28466892) / 12;
        return 1000.0 / 203 * std::pow(scene, 1.2);
    }
    return std::pow(signal, 2.4);
}

/// R'G'B' of a wide gamut as SDR BT.709. The first matrix is that of ITU-R BT.2407.
Triple in_bt709(Triple rgb, const ColourSpace& colour) {
    constexpr std::array<Triple, 3> from_bt2020{
        {{1.6605, -0.5876, -0.0728}, {-0.1246, 1.1329, -0.0083}, {-0.0182, -0.1006, 1.1187}}};
    constexpr std::array<Triple, 3> from_p3{{{1.2249, -0.2249, 0}, {-0.0421, 1.0421, 0}, {-0.0196, -0.0786, 1.0983}}};
    Triple light{};
    for (std::size_t at = 0; at < 9; ++at) {
        light.at(at / 3) += (colour.primaries == Primaries::bt2020 ? from_bt2020 : from_p3).at(at / 3).at(at % 3) *
                            light_of(rgb.at(at % 3), colour.transfer);
    }
    // The curve leaves 0.5 at a slope of 1, and reaches 1 at 1,000 nits.
    const double brightest = std::max({light[0], light[1], light[2]});
    const double rolled = 0.5 + 1 / (1 / (brightest - 0.5) + 2 - 1 / (1000.0 / 203 - 0.5));
    for (double& channel : light) {
        channel = std::pow(
            std::clamp(colour.is_hdr() && brightest > 0.5 ? channel * rolled / brightest : channel, 0.0, 1.0), 1 / 2.4);
    }
    return light;
}

class Convert : public KernelFixture {
protected:
    static FrameBuffer converted(const Planes& from, const FrameFormat& format) {
        FrameBuffer to(from.size(), format);
        conversion_between(from.format, format)(from, to.planes());
        return to;
    }

    /// What `change` makes of the pixel that a sample belongs to. Subsampled chroma belongs to the first of its four.
    static Formula formula(const Planes& from, const FrameFormat& to, const std::function<Triple(Triple)>& change) {
        return [=](int plane, int x, int y) {
            if (plane == 3) {
                return level_at(from, 3, x, y) / Scale(from.format).top * Scale(to).top;
            }
            const int side = from.is_subsampled() ? 2 : 1;
            x *= plane > 0 ? side : 1;
            y *= plane > 0 ? side : 1;
            const Triple levels{level_at(from, 0, x, y), level_at(from, 1, x / side, y / side),
                                level_at(from, 2, x / side, y / side)};
            return levels_of(change(rgb_of(levels, from.format)), to).at(plane);
        };
    }

    /// Colours of moderate saturation at any brightness, in blocks of 2x2 pixels.
    FrameBuffer natural_frame(const FrameFormat& format) {
        FrameBuffer frame = random_frame(format, {70, 14});
        std::uniform_real_distribution<double> brightness(0, 0.75);
        std::uniform_real_distribution<double> tint(0.92, 1.08);
        for (int block = 0; block < 35 * 7; ++block) {
            const double grey = brightness(random);
            const Triple levels = levels_of({grey * tint(random), grey * tint(random), grey * tint(random)}, format);
            for (int sample = 0; sample < 12; ++sample) {
                const int plane = sample / 4;
                const int side = plane > 0 && format.pixels.subsampled ? 2 : 1;
                set_level(frame.planes(), plane, (block % 35 * 2 + sample % 2) / side,
                          (block / 35 * 2 + sample / 2 % 2) / side, levels.at(plane));
            }
        }
        return frame;
    }
};
INSTANTIATE_TEST_SUITE_P(, Convert, KernelFixture::variants(), KernelFixture::variant_name);

TEST_P(Convert, AChangeOfMatrixRangeOrDepthKeepsRgb) {
    for (const FrameFormat& format : formats()) {
        for (int variant = 0; variant < 12; ++variant) {
            FrameFormat to = format;
            to.pixels.depth = variant % 2 == 0 ? 8 : 10;
            to.colour.full_range = variant / 2 % 2 == 1;
            to.colour.matrix =
                std::array{ColourMatrix::bt709, ColourMatrix::bt601, ColourMatrix::bt2020}.at(variant / 4);
            const FrameBuffer from = random_frame(format);
            EXPECT_TRUE(
                follows(converted(from.planes(), to).planes(), formula(from.planes(), to, std::identity()), 0.53));
        }
    }
}

TEST_P(Convert, RgbTakesTheMatrix) {
    const FrameFormat to = formats()[2];
    const FrameBuffer from = random_frame({{false, 8, true}, {.matrix = ColourMatrix::rgb, .full_range = true}});
    EXPECT_TRUE(follows(converted(from.planes(), to).planes(), formula(from.planes(), to, std::identity())));
}

TEST_P(Convert, WideGamutsAndHdrGoThroughLinearLight) {
    const std::array<ColourSpace, 4> sources{{{Primaries::display_p3, Transfer::bt709, ColourMatrix::bt601, true},
                                              {Primaries::bt2020, Transfer::bt709, ColourMatrix::bt2020},
                                              {Primaries::bt2020, Transfer::hlg, ColourMatrix::bt2020},
                                              {Primaries::bt2020, Transfer::pq, ColourMatrix::bt2020}}};
    for (const FrameFormat& to : {formats()[0], formats()[2]}) {
        for (const ColourSpace& colour : sources) {
            FrameFormat format{to.pixels, colour};
            format.pixels.depth = colour.is_hdr() ? 10 : to.pixels.depth;
            const FrameBuffer from = natural_frame(format);
            const auto change = [&](Triple rgb) {
                return in_bt709({std::max(rgb[0], 0.0), std::max(rgb[1], 0.0), std::max(rgb[2], 0.0)}, colour);
            };
            // zimg's tables stand in for the curves.
            EXPECT_TRUE(follows(converted(from.planes(), to).planes(), formula(from.planes(), to, change), 1))
                << name_of(colour);
        }
    }
}

TEST_P(Convert, SdrWhiteIsPlacedAtHdrsReferenceWhite) {
    const FrameFormat sdr = formats()[0];
    const FrameBuffer white({2, 2}, sdr);
    for (int sample = 0; sample < 6; ++sample) {
        set_level(white.planes(), std::max(sample - 3, 0), sample < 4 ? sample % 2 : 0, sample < 4 ? sample / 2 : 0,
                  sample < 4 ? Scale(sdr).white : Scale(sdr).neutral);
    }
    // ITU-R BT.2408 puts it at 75% of HLG's signal, and 58% of PQ's.
    for (const auto& [transfer, signal] : {std::pair(Transfer::hlg, 0.75), {Transfer::pq, 0.58}}) {
        const FrameBuffer hdr =
            converted(white.planes(), {{true, 10}, {Primaries::bt2020, transfer, ColourMatrix::bt2020}});
        EXPECT_NEAR(level_at(hdr.planes(), 0, 1, 1), 64 + 876 * signal, 3);
        EXPECT_NEAR(level_at(hdr.planes(), 1, 0, 0), 512, 1);
    }
}

}  // namespace
}  // namespace vidlang::test
