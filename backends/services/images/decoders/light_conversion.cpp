#include "backends/services/images/decoders/light_conversion.h"

#include <algorithm>
#include <cmath>

#include "backends/core/convert/zimg_graph.h"

namespace vidlang::images {
namespace {

constexpr int curve_steps = 4096;
/// A tenth of a level apart where sRGB's curve is steepest.
constexpr int light_steps = 32'768;

template <class Function>
std::vector<float> curve_table(Function to_light) {
    // The last entry is doubled, so that 1 has a neighbour to interpolate with.
    std::vector<float> table(curve_steps + 2);
    for (int step = 0; step < curve_steps + 2; ++step) {
        table[step] = static_cast<float>(to_light(std::min(static_cast<float>(step) / curve_steps, 1.0F)));
    }
    return table;
}

float interpolated(const std::vector<float>& table, float sample) {
    const float position = unit_clamped(sample) * curve_steps;
    const int step = static_cast<int>(position);
    return table[step] + (table[step + 1] - table[step]) * (position - static_cast<float>(step));
}

const std::vector<std::uint8_t>& srgb_levels() {
    static const std::vector<std::uint8_t> levels = [] {
        std::vector<std::uint8_t> table;
        for (int level = 0; level < 255; ++level) {
            const double boundary = StatedColour{}.to_light((level + 0.5) / 255);
            table.resize(static_cast<std::size_t>(std::ceil(boundary * light_steps)), static_cast<std::uint8_t>(level));
        }
        table.resize(light_steps + 1, 255);
        return table;
    }();
    return levels;
}

/// What scales HDR light so that up to half of white stays as it is, and the peak becomes white.
float roll_off_gain(float brightest) {
    constexpr float knee = 0.5F;
    constexpr auto bend = static_cast<float>(1 / (1 - knee) - 1 / (peak_nits / reference_white_nits - knee));
    const float above = brightest - knee;
    return above > 0 ? (knee + above / (1 + above * bend)) / brightest : 1;
}

/// From HLG's scene light to that of its reference display.
float hlg_gain(const std::array<float, 3>& scene) {
    const float luminance = 0.2627F * scene[0] + 0.678F * scene[1] + 0.0593F * scene[2];
    return std::pow(luminance, 0.2F) * static_cast<float>(peak_nits / reference_white_nits);
}

}  // namespace

LightConversion::LightConversion(const StatedColour& space) : curve_(space.curve) {
    if (curve_ != StatedColour::Curve::power || space.gamma != 1) {
        to_light_.fill(curve_table([&](float sample) { return space.to_light(sample); }));
    }
    if (const Profile profile = space.has_srgb_primaries() ? nullptr : linear_profile(space.primaries)) {
        colourants_ = colourants_of(profile);
    }
}

LightConversion::LightConversion(const Profile& profile) : colourants_(colourants_of(profile)) {
    constexpr std::array tags{cmsSigRedTRCTag, cmsSigGreenTRCTag, cmsSigBlueTRCTag};
    for (std::size_t channel = 0; channel < tags.size(); ++channel) {
        const auto* curve = static_cast<const cmsToneCurve*>(cmsReadTag(profile.get(), tags[channel]));
        to_light_[channel] = curve_table([&](float sample) { return cmsEvalToneCurveFloat(curve, sample); });
    }
}

void LightConversion::apply(std::array<float, 3> colour, std::uint8_t* srgb) const {
    for (std::size_t channel = 0; channel < 3 && !to_light_[channel].empty(); ++channel) {
        colour[channel] = interpolated(to_light_[channel], colour[channel]);
    }
    float gain = curve_ == StatedColour::Curve::hlg ? hlg_gain(colour) : 1;
    std::array<float, 3> light{};
    for (std::size_t channel = 0; channel < 3; ++channel) {
        light[channel] = colour[0] * colourants_[0][channel] + colour[1] * colourants_[1][channel] +
                         colour[2] * colourants_[2][channel];
    }
    if (curve_ == StatedColour::Curve::hlg || curve_ == StatedColour::Curve::pq) {
        gain *= roll_off_gain(gain * std::max({light[0], light[1], light[2]}));
    }
    const std::vector<std::uint8_t>& levels = srgb_levels();
    for (std::size_t channel = 0; channel < 3; ++channel) {
        srgb[channel] = levels[level_of(light[channel] * gain, light_steps)];
    }
}

}  // namespace vidlang::images
