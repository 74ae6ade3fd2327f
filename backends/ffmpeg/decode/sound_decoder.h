#pragma once

#include <optional>

#include "backends/ffmpeg/decode/input.h"
#include "backends/ffmpeg/decode/reading.h"
#include "backends/ffmpeg/libav/samples.h"

namespace vidlang::ffmpeg {

/// Random access to a file's sound at its own rate and channels, placed by its timestamps.
class SoundDecoder {
public:
    /// `stream` indexes `Source::sounds`.
    SoundDecoder(const SourcePtr& source, int stream, const ReadingHooks& hooks);

    /// Fills `samples` from sample `first` on, where 0 is the file's time zero. Where there is no data it is silent.
    void read(std::int64_t first, std::span<float> samples);

    SoundFormat format() const { return {facts_->rate, facts_->channels}; }
    bool reads(const Source& source, int stream) const {
        return input_.source().get() == &source && facts_ == &source.sounds[stream];
    }
    Seconds position() const { return {wanted_, facts_->rate}; }

private:
    void seek(std::int64_t sample);
    /// Replaces the block with the next one; false at the end.
    bool decode_block();
    std::int64_t place_of(const AVFrame& frame) const;

    const SoundStream* facts_;
    StreamInput input_;
    const ReadingHooks* hooks_;
    CodecContext decoder_;
    std::optional<SoundConverter> converter_;
    Frame block_;
    SampleRange block_range_;
    std::optional<std::int64_t> passed_;  ///< Samples before this need a seek. Nothing before the first read.
    std::int64_t wanted_ = 0;
    bool draining_ = false;
};

}  // namespace vidlang::ffmpeg
