#include "backends/core/samples/tone.h"

#include <cmath>
#include <numbers>

namespace vidlang {

SampleReader tone_reader(audio_source::Tone tone, AudioFormat format) {
    return [tone, format, spread = channel_matrix({1}, format.layout())](std::span<float> samples) mutable {
        for (auto out = samples.begin(); out != samples.end(); ++tone.first) {
            const double turns = tone.hertz * static_cast<double>(tone.first) / format.rate;
            const double level =
                audio_source::Tone::amplitude * std::sin(2 * std::numbers::pi * (turns - std::floor(turns)));
            for (const std::vector<double>& weights : spread) {
                *out++ = static_cast<float>(level * weights[0]);
            }
        }
    };
}

}  // namespace vidlang
