#pragma once

#include <algorithm>
#include <optional>

#include "backends/ffmpeg/decode/decoder_pool.h"
#include "backends/ffmpeg/decode/demuxer.h"
#include "backends/ffmpeg/libav/audio_frames.h"

namespace vidlang::ffmpeg {

/// How many samples a packet's stamp may lie from the end of the one before. A lost frame lasts longer.
inline std::int64_t audio_jitter(int rate) {
    return std::int64_t{rate} * 15 / 1000;
}

/// How early a decoder starts. Codecs overlap their frames, MP3 borrows bits from earlier ones, and Opus takes 80 ms
/// to settle.
inline Seconds audio_warm_up(int rate) {
    return std::max(Seconds(1, 5), Seconds(4096, rate));
}

/// Random access to a file's audio at its own rate and channels, placed by its timestamps.
class AudioDecoder {
public:
    /// `stream` indexes `Source::audio_streams`.
    AudioDecoder(const SourcePtr& source, int stream, const ReadingHooks& hooks);

    /// Fills `samples` from sample `first` on, where 0 is the file's time zero. Where there is no data it is silent.
    void read(std::int64_t first, std::span<float> samples);

    /// Decodes the whole stream, and gives the time at which it ends.
    Seconds decode_to_end();

    AudioFormat format() const { return {facts_->rate, facts_->channels, facts_->speakers}; }
    bool reads(const Source& source, int stream) const {
        return input_.source().get() == &source && facts_ == &source.audio_streams[stream];
    }
    Seconds position() const { return {wanted_, facts_->rate}; }

private:
    void start_decoder();
    void seek(std::int64_t sample);
    /// Replaces the block with the next one; false at the end.
    bool decode_block();
    /// Null at the end.
    Packet next_packet();
    /// Makes a frame the block; false if it is not to be heard.
    bool take(AVFrame& frame);
    std::int64_t place_of(const AVFrame& frame, bool new_rate) const;

    const AudioStream* facts_;
    StreamDemuxer input_;
    const ReadingHooks* hooks_;
    CodecContext decoder_;
    std::optional<AudioConverter> converter_;
    Frame block_;
    SampleRange block_range_;
    std::optional<std::int64_t> passed_;  ///< Samples before this need a seek. Nothing before the first read.
    std::int64_t wanted_ = 0;
    bool draining_ = false;
    Seconds decoded_;  ///< How much audio has come since the last seek.
    int block_rate_ = 0;
    std::int64_t packet_offset_ = -1;
    std::int64_t link_stamp_ = AV_NOPTS_VALUE;  ///< Of the packet that began a Vorbis link with no frame yet.
    bool unstamped_ = false;                    ///< The last packet's time is only the demuxer's guess.
};

}  // namespace vidlang::ffmpeg
