#include "backends/core/plan/audio_part.h"

#include <algorithm>
#include <iterator>

#include "backends/core/base/overloaded.h"

namespace vidlang {
namespace {

/// `kept` counts from the start of the clip.
Envelope envelope_part(const Envelope& envelope, SampleRange kept) {
    const std::vector<Envelope::Point>& points = envelope.points;
    const auto first_after = [&](std::int64_t sample) {
        return std::partition_point(points.begin(), points.end(), [&](const Envelope::Point& point) {
            return point.sample <= static_cast<double>(sample);
        });
    };
    const auto from = first_after(kept.begin);
    const auto to = first_after(kept.end - 1);
    Envelope part{{from == points.begin() ? from : std::prev(from), to == points.end() ? to : std::next(to)},
                  envelope.equal_power};
    const double level = part.points.front().gain;
    if (std::all_of(part.points.begin(), part.points.end(), [&](Envelope::Point p) { return p.gain == level; })) {
        return {{{0, level}}, envelope.equal_power};
    }
    for (Envelope::Point& point : part.points) {
        point.sample -= static_cast<double>(kept.begin);
    }
    return part;
}

/// Its input is trimmed to what the filter hears in `kept`.
audio_source::Filtered filtered_part(const audio_source::Filtered& whole, SampleRange kept) {
    const SampleRange heard{std::max<std::int64_t>(whole.skip + kept.begin - whole.reach(), 0),
                            std::min(whole.skip + kept.end + whole.reach(), whole.input->samples)};
    return {std::make_shared<const AudioPlan>(part_of(*whole.input, heard)), whole.filter, whole.first + heard.begin,
            whole.skip + kept.begin - heard.begin};
}

AudioClip clip_part(const AudioClip& clip, SampleRange both, std::int64_t origin) {
    const SampleRange kept{both.begin - clip.samples.begin, both.end - clip.samples.begin};
    AudioClip part{{both.begin - origin, both.end - origin}, clip.source, {}};
    std::visit(Overloaded{[&](audio_source::Recording& r) { r.first += r.backwards ? -kept.begin : kept.begin; },
                          [&](audio_source::Tone& tone) { tone.first += kept.begin; },
                          [&](audio_source::Filtered& filtered) { filtered = filtered_part(filtered, kept); },
                          [&](audio_source::Stretch& stretch) { stretch.skip += kept.begin; }},
               part.source);
    for (const Envelope& whole : clip.envelopes) {
        Envelope envelope = envelope_part(whole, kept);
        if (envelope.points.size() > 1 || envelope.points[0].gain != 1) {
            part.envelopes.push_back(std::move(envelope));
        }
    }
    return part;
}

}  // namespace

AudioPlan part_of(const AudioPlan& plan, SampleRange samples) {
    AudioPlan part{.format = plan.format, .samples = samples.count(), .dither_bits = plan.dither_bits};
    for (const AudioClip& clip : plan.clips) {
        const SampleRange both{std::max(clip.samples.begin, samples.begin), std::min(clip.samples.end, samples.end)};
        if (!both.empty()) {
            part.clips.push_back(clip_part(clip, both, samples.begin));
        }
    }
    return part;
}

}  // namespace vidlang
