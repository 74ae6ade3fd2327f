#pragma once

#include <list>

#include "backends/api/probe.h"
#include "backends/core/samples/sample_reader.h"
#include "backends/ffmpeg/decode/audio_decoder.h"

namespace vidlang::ffmpeg {

/// What all the readers of one sound share. It serves one thread.
struct MixContext {
    ReadingHooks hooks;
    DecoderPool<AudioDecoder> decoders;
};

/// Sums a plan's clips. An audio clip holds a file open only while it plays.
class Mixer : public AudioReader {
public:
    Mixer(const AudioPlan& plan, std::shared_ptr<MixContext> context) : plan_(&plan), context_(std::move(context)) {}
    std::size_t read(std::span<float> samples) override;

private:
    struct Playing {
        const AudioClip* clip;
        SampleReader reader;
    };
    /// Adds an audio clip's part of the block, and says whether that was its last.
    bool add(const Playing& playing, SampleRange block, std::span<float> samples);

    const AudioPlan* plan_;
    std::shared_ptr<MixContext> context_;
    std::list<Playing> playing_;
    std::size_t next_clip_ = 0;
    std::int64_t position_ = 0;
    std::vector<float> scratch_;
    std::vector<float> gains_;
};

}  // namespace vidlang::ffmpeg
