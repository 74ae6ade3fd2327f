#include <algorithm>
#include <cmath>
#include <numbers>

#include "tests/backends/core/effects/effect_fixture.h"

namespace vidlang::test {
namespace {

class Colour : public EffectFixture {};
INSTANTIATE_TEST_SUITE_P(, Colour, KernelFixture::variants(), KernelFixture::variant_name);

/// One command on the levels of 8-bit limited range, as the language states it.
std::array<double, 3> graded(std::array<double, 3> pixel, std::string_view command, double k) {
    auto& [y, cb, cr] = pixel;
    if (command == "brightness" || command == "saturation") {
        y = command == "brightness" ? 16 + (y - 16) * k : y;
        cb = 128 + (cb - 128) * k;
        cr = 128 + (cr - 128) * k;
    } else if (command == "contrast") {
        y = 125.5 + (y - 125.5) * k;
    } else if (command == "gamma") {
        y = 16 + 219 * std::pow((y - 16) / 219, 1 / k);
    } else {
        const double angle = std::atan2(cr - 128, cb - 128) + k * std::numbers::pi / 180;
        const double strength = std::hypot(cb - 128, cr - 128);
        cb = 128 + strength * std::cos(angle);
        cr = 128 + strength * std::sin(angle);
    }
    return {std::clamp(y, 16.0, 235.0), std::clamp(cb, 16.0, 240.0), std::clamp(cr, 16.0, 240.0)};
}

double graded_level(const Planes& from, const std::vector<EffectStep>& steps, int plane, int x, int y) {
    if (plane == 3) {
        return level_at(from, 3, x, y);
    }
    const Scale scale(from.format);
    const auto chroma = [&](int which) {
        return plane == 0 ? 128 : 128 + (level_at(from, which, x, y) - scale.neutral) * 112 / scale.chroma_reach;
    };
    std::array pixel{16 + (level_at(from, 0, x, y) - scale.black) * 219 / (scale.white - scale.black), chroma(1),
                     chroma(2)};
    for (const EffectStep& step : steps) {
        pixel = graded(pixel, step.effect->name, step.arguments[0].at(2));
    }
    return plane == 0 ? std::lerp(scale.black, scale.white, (pixel[0] - 16) / 219)
                      : scale.neutral + (pixel.at(plane) - 128) * scale.chroma_reach / 112;
}

TEST_P(Colour, EachCommandAndAnyRunOfThemFollowsTheFormulas) {
    using namespace effects;
    const std::vector<std::vector<EffectStep>> runs{
        {{&brightness, {{1.1}}}},
        {{&brightness, {{0}}}},
        {{&brightness, {{40}}}},
        {{&contrast, {{1.7}}}},
        {{&contrast, {{0.3, 0.1}}}},
        {{&saturation, {{2.3}}}},
        {{&hue, {{-70}}}},
        {{&effects::gamma, {{1.8}}}},
        {{&brightness, {{1.9}}}, {&contrast, {{0.6}}}, {&saturation, {{0.7}}}},
        {{&saturation, {{3}}}, {&hue, {{180}}}, {&effects::gamma, {{0.5}}}},
    };
    for (const FrameFormat& format : {formats()[0], formats()[2]}) {
        for (const std::vector<EffectStep>& steps : runs) {
            const FrameBuffer from = random_frame(format);
            const auto formula = [&](int plane, int x, int y) {
                return graded_level(from.planes(), steps, plane, x, y);
            };
            EXPECT_TRUE(follows(applied(steps, from.planes(), 2).planes(), formula)) << steps.front().effect->name;
        }
    }
}

}  // namespace
}  // namespace vidlang::test
