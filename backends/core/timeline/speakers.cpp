#include "backends/core/timeline/speakers.h"

#include <algorithm>
#include <array>
#include <bit>
#include <numbers>

namespace vidlang {
namespace {

constexpr std::array<std::uint32_t, 8> usual_masks{0x4, 0x3, 0x7, 0x33, 0x37, 0x3f, 0x70f, 0x63f};
constexpr int most_usual_channels = usual_masks.size();
constexpr double half_power = std::numbers::sqrt2 / 2;

constexpr std::uint32_t bit_of(Speaker speaker) {
    return 1U << static_cast<unsigned>(speaker);
}

constexpr std::uint32_t front_pair = bit_of(Speaker::front_left) | bit_of(Speaker::front_right);
constexpr std::uint32_t back_pair = bit_of(Speaker::back_left) | bit_of(Speaker::back_right);
constexpr std::uint32_t side_pair = bit_of(Speaker::side_left) | bit_of(Speaker::side_right);

/// The speakers that play a channel, each at this gain.
struct Route {
    std::uint32_t speakers = 0;
    double gain = 1;
};

/// Where a speaker's channel goes among the speakers of `mask`, which has left and right.
Route route_of(Speaker speaker, std::uint32_t mask) {
    using enum Speaker;
    const auto has = [mask](std::uint32_t speakers) { return (mask & speakers) == speakers; };
    const auto surround = [&](Speaker other, Speaker front) {
        return has(bit_of(other)) ? Route{bit_of(other)} : Route{bit_of(front), half_power};
    };
    const auto lowered = [mask](Speaker below) {
        const Route route = route_of(below, mask);
        return Route{route.speakers, route.gain * half_power};
    };
    if (has(bit_of(speaker))) {
        return {bit_of(speaker)};
    }
    switch (speaker) {
        case front_left:
        case front_left_of_centre:
            return {bit_of(front_left)};
        case front_right:
        case front_right_of_centre:
            return {bit_of(front_right)};
        case front_centre:
            return {front_pair, half_power};
        case back_left:
            return surround(side_left, front_left);
        case back_right:
            return surround(side_right, front_right);
        case side_left:
            return surround(back_left, front_left);
        case side_right:
            return surround(back_right, front_right);
        case back_centre:
            if (has(back_pair)) {
                return {back_pair, half_power};
            }
            return {has(side_pair) ? side_pair : front_pair, half_power};
        case top_centre:
        case top_front_centre:
            return lowered(front_centre);
        case top_front_left:
            return lowered(front_left);
        case top_front_right:
            return lowered(front_right);
        case top_back_left:
            return lowered(back_left);
        case top_back_centre:
            return lowered(back_centre);
        case top_back_right:
            return lowered(back_right);
        case low_frequency:
        case unknown:
            break;
    }
    return {};
}

std::uint32_t playing_mask(ChannelLayout layout) {
    return layout.mask() != 0 ? layout.mask() : usual_masks.back();
}

}  // namespace

ChannelLayout ChannelLayout::stated(int channels, std::uint64_t mask) {
    const bool usable = mask < bit_of(Speaker::unknown) && std::popcount(mask) == channels &&
                        (mask & front_pair) == front_pair && mask != ChannelLayout{channels}.mask();
    return {channels, usable ? static_cast<std::uint32_t>(mask) : 0};
}

std::uint32_t ChannelLayout::mask() const {
    return speakers == 0 && channels >= 1 && channels <= most_usual_channels ? usual_masks.at(channels - 1) : speakers;
}

std::vector<Speaker> ChannelLayout::order() const {
    std::vector<Speaker> result;
    for (std::uint32_t left = playing_mask(*this); left != 0; left &= left - 1) {
        result.push_back(static_cast<Speaker>(std::countr_zero(left)));
    }
    result.resize(channels, Speaker::unknown);
    return result;
}

ChannelLayout usual_layout_for(ChannelLayout layout) {
    if (layout.speakers == 0) {
        return {std::min(layout.channels, most_usual_channels)};
    }
    const std::vector<Speaker> speakers = layout.order();
    for (int channels = layout.channels; channels < most_usual_channels; ++channels) {
        const std::uint32_t mask = usual_masks.at(channels - 1);
        const auto has_place = [&](Speaker speaker) {
            return (mask & bit_of(speaker)) != 0 || (route_of(speaker, mask).speakers & ~front_pair) != 0;
        };
        if (std::all_of(speakers.begin(), speakers.end(), has_place)) {
            return {channels};
        }
    }
    return {most_usual_channels};
}

std::vector<std::vector<double>> channel_matrix(ChannelLayout from, ChannelLayout to) {
    std::vector matrix(to.channels, std::vector<double>(from.channels));
    const std::vector<Speaker> inputs = from.order();
    const std::vector<Speaker> outputs = to.order();
    for (int in = 0; in < from.channels; ++in) {
        if (from == to) {
            matrix[in][in] = 1;
        } else if (to.channels == 1) {
            const Route route = route_of(inputs[in], front_pair);
            matrix[0][in] = route.gain * std::popcount(route.speakers) / 2;
        } else {
            const Route route = from.channels == 1 ? Route{front_pair} : route_of(inputs[in], playing_mask(to));
            for (int out = 0; out < to.channels; ++out) {
                matrix[out][in] = (route.speakers & bit_of(outputs[out])) != 0 ? route.gain : 0;
            }
        }
    }
    return matrix;
}

}  // namespace vidlang
