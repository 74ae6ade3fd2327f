#pragma once

#include <list>

#include "backends/api/probe.h"
#include "backends/ffmpeg/decode/sound_decoder.h"

namespace vidlang::ffmpeg {

/// What all the voices of one sound share. It serves one thread.
struct SoundRoom {
    ReadingHooks hooks;
    DecoderPool<SoundDecoder> decoders;
};

/// Fills the span with a voice's next samples.
using Voice = std::function<void(std::span<float>)>;

/// Sums a plan's strands. A strand holds a file open only while it plays.
class Mixer : public SoundReader {
public:
    Mixer(const SoundPlan& plan, std::shared_ptr<SoundRoom> room) : plan_(&plan), room_(std::move(room)) {}
    std::size_t read(std::span<float> samples) override;

private:
    struct Playing {
        const Strand* strand;
        Voice voice;
    };
    /// Adds a strand's part of the block, and says whether that was its last.
    bool add(const Playing& playing, SampleRange block, std::span<float> samples);

    const SoundPlan* plan_;
    std::shared_ptr<SoundRoom> room_;
    std::list<Playing> playing_;
    std::size_t next_strand_ = 0;
    std::int64_t position_ = 0;
    std::vector<float> scratch_;
    std::vector<float> gains_;
};

}  // namespace vidlang::ffmpeg
