#pragma once

#include <memory>
#include <span>
#include <string>
#include <variant>
#include <vector>

#include "backends/core/base/range.h"
#include "backends/core/effects/audio_filter.h"
#include "backends/core/timeline/source.h"

namespace vidlang {

struct AudioPlan;

/// The audio primitives. Each gives samples at the plan's rate, counted from the start of its clip.
namespace audio_source {

/// A file's audio, resampled to the plan's rate and spread by `channel_matrix`. The file's sample 0 is at its time
/// zero, and it is silent wherever it has no data. The clip's sample k is the file's `first + k`, or
/// `first - k` when it plays backwards. A stream with an `edit_list` counts from its first stored sample instead.
struct Recording {
    SourcePtr source;
    int stream = 0;  ///< Into `Source::audio_streams`.
    std::int64_t first = 0;
    bool backwards = false;
};
/// Mono, spread by `channel_matrix`: sample k is `amplitude * sin(2 pi hertz (first + k) / rate)`.
struct Tone {
    static constexpr double amplitude = 0.25;
    double hertz = 0;
    std::int64_t first = 0;
};
/// Another plan of the same format, played `tempo` times as fast and `pitch` times as high in one unbroken run.
/// The first `skip` samples of the result only warm the effect up. The rest is padded or trimmed to the clip.
struct Stretch {
    /// A sample of the result, and that of the input which it plays.
    struct Point {
        double output = 0;
        double input = 0;
    };

    std::shared_ptr<const AudioPlan> input;
    double tempo = 1;
    double pitch = 1;
    std::int64_t skip = 0;
    /// For a tempo that changes: straight lines between rising points. Then `tempo` is the mean, and `pitch` is 1.
    std::vector<Point> ramp;
};
/// Another plan of the same format through a filter, from its sample `skip` on. That plan holds all that the filter
/// hears, and its sample 0 is sample `first` of the clock on which the filter lays its windows.
struct Filtered {
    std::shared_ptr<const AudioPlan> input;
    std::shared_ptr<const AudioFilter> filter;  ///< Shared by the pieces of one edit.
    std::int64_t first = 0;
    std::int64_t skip = 0;

    /// The filter's reach in samples.
    std::int64_t reach() const;
};

}  // namespace audio_source

/// A gain over an audio clip: straight lines between points, level beyond the ends.
struct Envelope {
    struct Point {
        double sample = 0;  ///< From the clip's start.
        double gain = 1;
    };
    std::vector<Point> points;
    bool equal_power = false;  ///< The line's value v stands for sin(v pi / 2).
};

/// One source over a range of the output, times all its envelopes.
struct AudioClip {
    SampleRange samples;
    std::variant<audio_source::Recording, audio_source::Tone, audio_source::Stretch, audio_source::Filtered> source;
    std::vector<Envelope> envelopes;

    /// The plan that a stretch or a filter works on; null for any other source.
    const AudioPlan* input() const;
    /// Fills `gains` with the product of the envelopes, from the clip's sample `first` on.
    void gains_from(std::int64_t first, std::span<float> gains) const;
};

struct AudioFormat {
    int rate = 48'000;
    int channels = 2;
    std::uint32_t speakers = 0;  ///< As in `ChannelLayout`.

    ChannelLayout layout() const { return {channels, speakers}; }
    friend bool operator==(AudioFormat, AudioFormat) = default;
};

/// The sum of its clips, which are sorted by their start. Where there is none, it is silent.
struct AudioPlan {
    AudioFormat format;
    std::int64_t samples = 0;
    std::vector<AudioClip> clips;
    int dither_bits = 0;  ///< The sum is dithered to this many bits; 0 for not at all.
};

/// One clip in words, without its input.
std::string describe(const AudioClip& clip, AudioFormat format);

}  // namespace vidlang
