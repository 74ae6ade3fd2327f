#pragma once

#include <span>
#include <vector>

#include "backends/core/plan/audio_plan.h"
#include "backends/ffmpeg/libav/libav.h"

/// Audio in the working format: interleaved floats.
namespace vidlang::ffmpeg {

AVChannelLayout layout_for(ChannelLayout layout);
AudioFormat format_of(const AVFrame& frame);

/// Its samples are undefined.
Frame new_audio_frame(AudioFormat format, int samples, AVSampleFormat type = AV_SAMPLE_FMT_FLT);
std::span<float> samples_of(const AVFrame& frame);

/// Converts audio in one unbroken run; channels are spread by `channel_matrix`.
class AudioConverter {
public:
    AudioConverter(AudioFormat from, AVSampleFormat from_type, AudioFormat to,
                   AVSampleFormat to_type = AV_SAMPLE_FMT_FLT);
    /// Whether `frame` is still of the format that this takes.
    bool takes(const AVFrame& frame) const;
    /// A change of rate holds some samples back until more arrive.
    Frame convert(const AVFrame& frame);

private:
    AudioFormat from_;
    AVSampleFormat from_type_;
    AudioFormat to_;
    AVSampleFormat to_type_;
    Resampler resampler_;
};

}  // namespace vidlang::ffmpeg
