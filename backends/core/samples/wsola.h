#pragma once

#include <cstdint>
#include <vector>

#include "backends/core/plan/audio_plan.h"
#include "backends/core/samples/sample_reader.h"

namespace vidlang {

/// Changes the tempo and keeps the pitch, by waveform similarity overlap-add. Each hop of the output fades from where
/// the last one left the input to a place whose waveform matches. That place is sought around the exact time of the
/// hop, so there is no latency, and no error builds up.
class Wsola {
public:
    /// `length` is the input's, in samples. A `ramp` takes the place of `tempo`.
    Wsola(SampleReader input, std::int64_t length, AudioFormat format, double tempo,
          std::vector<audio_source::Stretch::Point> ramp = {});

    /// As a `SampleReader`.
    void operator()(std::span<float> samples);

private:
    /// The place in the input that a sample of the output plays.
    double input_place(std::int64_t sample) const;
    /// Fits the length of the next hop to the tempo.
    void choose_hop();
    void make_hop();
    /// Where to fade to from `natural`: a place near `due`, to a fraction of a sample.
    double best_match(std::int64_t natural, std::int64_t due);
    /// Makes the buffer hold these samples of the input, and forgets earlier ones.
    void hold(SampleRange range);
    std::span<const float> held(std::int64_t first, std::int64_t count) const;

    SampleReader input_;
    AudioFormat format_;
    std::int64_t length_;
    double tempo_;
    std::vector<audio_source::Stretch::Point> ramp_;
    std::int64_t hop_ = 0;
    std::int64_t reach_;           ///< How far from its time a match may lie.
    std::int64_t compared_;        ///< How many samples a match compares.
    std::int64_t last_start_ = 0;  ///< The latest place from which two hops of input remain.
    std::vector<float> fade_;

    std::vector<float> buffer_;
    SampleRange buffered_;
    std::int64_t made_ = 0;  ///< Samples of the output.
    double position_ = 0;    ///< In the input. It keeps its fraction, or rounding would shift the pitch.
    std::vector<float> output_;
    std::size_t given_ = 0;
};

}  // namespace vidlang
