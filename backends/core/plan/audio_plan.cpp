#include "backends/core/plan/audio_plan.h"

#include <algorithm>
#include <cmath>
#include <numbers>

#include <fmt/format.h>

#include "backends/core/base/string_literal.h"

namespace vidlang {
namespace {

void apply_envelope(const Envelope& envelope, std::int64_t first, std::span<float> gains) {
    const std::vector<Envelope::Point>& points = envelope.points;
    auto next = std::partition_point(points.begin(), points.end(), [&](const Envelope::Point& point) {
        return point.sample <= static_cast<double>(first);
    });
    auto sample = static_cast<double>(first);
    const auto shaped = [&](double level) {
        return static_cast<float>(envelope.equal_power && level != 1 ? std::sin(level * std::numbers::pi / 2) : level);
    };
    if (next == points.end() ||
        (next == points.begin() && next->sample >= sample + static_cast<double>(gains.size()))) {
        const float level = shaped(next == points.end() ? points.back().gain : next->gain);
        std::transform(gains.begin(), gains.end(), gains.begin(), [level](float gain) { return gain * level; });
        return;
    }
    for (float& gain : gains) {
        while (next != points.end() && next->sample <= sample) {
            ++next;
        }
        double level = next == points.end() ? points.back().gain : next->gain;
        if (next != points.begin() && next != points.end()) {
            const Envelope::Point& before = *std::prev(next);
            level = std::lerp(before.gain, next->gain, (sample - before.sample) / (next->sample - before.sample));
        }
        gain *= shaped(level);
        sample += 1;
    }
}

}  // namespace

std::int64_t audio_source::Filtered::reach() const {
    return (reach_of(*filter) * input->format.rate).ceil();
}

const AudioPlan* AudioClip::input() const {
    if (const auto* filtered = std::get_if<audio_source::Filtered>(&source)) {
        return filtered->input.get();
    }
    const auto* stretch = std::get_if<audio_source::Stretch>(&source);
    return stretch != nullptr ? stretch->input.get() : nullptr;
}

void AudioClip::gains_from(std::int64_t first, std::span<float> gains) const {
    std::fill(gains.begin(), gains.end(), 1.0F);
    for (const Envelope& envelope : envelopes) {
        apply_envelope(envelope, first, gains);
    }
}

std::string describe(const AudioClip& clip, AudioFormat format) {
    std::string text;
    if (const auto* recording = std::get_if<audio_source::Recording>(&clip.source)) {
        text = fmt::format("recording {} {}from {}", string_literal(recording->source->shown),
                           recording->backwards ? "backwards " : "", time_text({recording->first, format.rate}));
    } else if (const auto* tone = std::get_if<audio_source::Tone>(&clip.source)) {
        text = fmt::format("tone {:g} Hz", std::abs(tone->hertz));
    } else if (const auto* filtered = std::get_if<audio_source::Filtered>(&clip.source)) {
        text = describe(*filtered->filter);
    } else if (const auto* stretch = std::get_if<audio_source::Stretch>(&clip.source)) {
        text = stretch->ramp.empty()
                   ? fmt::format("stretch to tempo {:g}, pitch {:g}", stretch->tempo, stretch->pitch)
                   : fmt::format("stretch along a speed ramp, to a mean tempo of {:.4g}", stretch->tempo);
    }
    for (const Envelope& envelope : clip.envelopes) {
        text += envelope.points.size() == 1
                    ? fmt::format(", gain {:.4g}", envelope.points[0].gain)
                    : fmt::format(", {} envelope", envelope.equal_power ? "equal-power" : "linear");
    }
    return text;
}

}  // namespace vidlang
