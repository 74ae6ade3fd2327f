#include "backends/core/plan/declick.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <memory>

namespace vidlang {
namespace {

/// A step of less than -60 dB makes no click.
constexpr float unheard_step = 0.001F;

float gain_at_edge(const AudioClip& clip, std::int64_t sample) {
    float gain = 0;
    clip.gains_from(sample, {&gain, 1});
    return gain;
}

bool same_waveform_follows(const AudioClip& before, const AudioClip& after, int rate) {
    const std::int64_t played = before.samples.count();
    if (before.source.index() != after.source.index()) {
        return false;
    }
    if (const auto* first = std::get_if<audio_source::Recording>(&before.source)) {
        const auto& second = std::get<audio_source::Recording>(after.source);
        return first->source->path == second.source->path && first->stream == second.stream &&
               first->backwards == second.backwards &&
               second.first == first->first + (first->backwards ? -played : played);
    }
    if (const auto* first = std::get_if<audio_source::Tone>(&before.source)) {
        const auto& second = std::get<audio_source::Tone>(after.source);
        const double turns = first->hertz * static_cast<double>(first->first + played - second.first) / rate;
        return first->hertz == second.hertz && std::abs(std::remainder(turns, 1)) < unheard_step / 8;
    }
    if (const auto* first = std::get_if<audio_source::Filtered>(&before.source)) {
        const auto& second = std::get<audio_source::Filtered>(after.source);
        return first->filter == second.filter && second.first + second.skip == first->first + first->skip + played;
    }
    return false;
}

struct AbruptEnds {
    bool start = false;
    bool stop = false;
};

std::vector<AbruptEnds> abrupt_ends(const AudioPlan& plan) {
    std::vector<AbruptEnds> ends(plan.clips.size());
    std::multimap<std::int64_t, std::size_t> stops;
    for (std::size_t at = 0; at < ends.size(); ++at) {
        const AudioClip& clip = plan.clips[at];
        const float opening = gain_at_edge(clip, 0);
        ends[at] = {
            clip.samples.begin > 0 && std::abs(opening) > unheard_step,
            clip.samples.end < plan.samples && std::abs(gain_at_edge(clip, clip.samples.count())) > unheard_step};
        const auto [from, to] = stops.equal_range(clip.samples.begin);
        const auto carried_on = std::find_if(from, to, [&](const auto& stop) {
            const AudioClip& before = plan.clips[stop.second];
            return same_waveform_follows(before, clip, plan.format.rate) &&
                   std::abs(gain_at_edge(before, before.samples.count()) - opening) <= unheard_step;
        });
        if (carried_on != to) {
            ends[carried_on->second].stop = ends[at].start = false;
            stops.erase(carried_on);
        }
        stops.emplace(clip.samples.end, at);
    }
    return ends;
}

/// Moves the two points of each step apart, but no further than halfway to their neighbours.
void widen_steps(Envelope& envelope, double samples) {
    std::vector<Envelope::Point>& points = envelope.points;
    for (std::size_t at = 1; at < points.size(); ++at) {
        Envelope::Point& before = points[at - 1];
        Envelope::Point& after = points[at];
        if (after.sample - before.sample < 1 && std::abs(after.gain - before.gain) > unheard_step) {
            before.sample -= at < 2 ? samples : std::min(samples, (before.sample - points[at - 2].sample) / 2);
            after.sample +=
                at + 1 == points.size() ? samples : std::min(samples, (points[at + 1].sample - after.sample) / 2);
        }
    }
}

void ramp_ends(AudioClip& clip, AbruptEnds ends, double samples) {
    // A cut lies between two samples.
    const double start = -0.5;
    const double stop = start + static_cast<double>(clip.samples.count());
    const double ramp = std::min(samples, (stop - start) / 2);
    if (ends.start) {
        clip.envelopes.push_back({{{start, 0}, {start + ramp, 1}}});
    }
    if (ends.stop) {
        clip.envelopes.push_back({{{stop - ramp, 1}, {stop, 0}}});
    }
}

}  // namespace

void declick(AudioPlan& plan, double samples) {
    if (samples < 1) {
        return;
    }
    const std::vector<AbruptEnds> ends = abrupt_ends(plan);
    for (std::size_t at = 0; at < ends.size(); ++at) {
        AudioClip& clip = plan.clips[at];
        for (Envelope& envelope : clip.envelopes) {
            widen_steps(envelope, samples);
        }
        ramp_ends(clip, ends[at], samples);
        if (auto* stretch = std::get_if<audio_source::Stretch>(&clip.source)) {
            auto input = std::make_shared<AudioPlan>(*stretch->input);
            declick(*input, samples * stretch->tempo);
            stretch->input = std::move(input);
        } else if (auto* filtered = std::get_if<audio_source::Filtered>(&clip.source)) {
            auto input = std::make_shared<AudioPlan>(*filtered->input);
            declick(*input, samples);
            filtered->input = std::move(input);
        }
    }
}

}  // namespace vidlang
