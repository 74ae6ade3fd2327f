#pragma once

#include <map>
#include <memory>
#include <tuple>

#include "backends/core/plan/frame_graph.h"
#include "backends/ffmpeg/decode/video_decoder.h"

namespace vidlang::ffmpeg {

/// The decoders of one thread. Layers and exports that show the same source frames at the same output frames share one.
class SharedDecoders {
public:
    explicit SharedDecoders(ReadingHooks hooks) : hooks_(std::move(hooks)) {}

    /// For footage in a segment that starts at output frame `segment_start`, from that segment's frame `first` on.
    std::shared_ptr<VideoDecoder> decoder_for(const primitive::Footage& footage, std::int64_t segment_start,
                                              std::int64_t first);
    void close_oldest() { pool_.close_oldest(); }
    const ReadingHooks& hooks() const { return hooks_; }

private:
    /// A source, its time at output frame 0, and its step.
    using Reading = std::tuple<const Source*, Seconds, Seconds>;

    ReadingHooks hooks_;
    DecoderPool<VideoDecoder> pool_;
    std::map<Reading, std::weak_ptr<VideoDecoder>> in_use_;
};

}  // namespace vidlang::ffmpeg
