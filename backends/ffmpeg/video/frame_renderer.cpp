#include "backends/ffmpeg/video/frame_renderer.h"

#include "backends/ffmpeg/decode/identity.h"
#include "backends/ffmpeg/probe/video_facts.h"
#include "backends/ffmpeg/video/normaliser.h"
#include "backends/ffmpeg/video/stages.h"

namespace vidlang::ffmpeg {
namespace {

/// Enough for a logo, and for both photos of a crossfade.
constexpr std::size_t kept_stills = 3;
constexpr std::int64_t reverse_buffer_bytes = 72 << 20;

/// Normalised frames of one file. One that is shown several times is normalised once.
class FootageReader {
public:
    FootageReader(std::shared_ptr<VideoDecoder> decoder, Normaliser normaliser)
        : decoder_(std::move(decoder)), normaliser_(std::move(normaliser)) {}

    Frame at(Seconds time) {
        const auto& [frame, start] = decoder_->at(time);
        if (!last_ || start != last_start_) {
            last_ = normaliser_.apply(shared(*frame), pixel_shape(decoder_->stream(), *frame));
            last_start_ = start;
        }
        return shared(*last_);
    }

private:
    std::shared_ptr<VideoDecoder> decoder_;
    Normaliser normaliser_;
    Frame last_;
    Seconds last_start_;
};

/// Plays backwards by decoding one bounded batch after another forwards.
Stage backwards_stage(Stage frame_at, const FrameGraph& leaf, std::int64_t end) {
    const int row_bytes = leaf.size.width * 3 / 2 * (leaf.format.pixels.depth > 8 ? 2 : 1) + 64;
    const std::int64_t batch = std::max<std::int64_t>(reverse_buffer_bytes / row_bytes / leaf.size.height, 2);
    return
        [frame_at = std::move(frame_at), batch, end, waiting = std::make_shared<std::vector<Frame>>()](std::int64_t k) {
            if (waiting->empty()) {
                for (std::int64_t frame = std::min(k + batch, end) - 1; frame >= k; --frame) {
                    waiting->push_back(frame_at(frame));
                }
            }
            Frame frame = std::move(waiting->back());
            waiting->pop_back();
            return frame;
        };
}

Stage repeating(Frame frame) {
    return [kept = std::shared_ptr<AVFrame>(std::move(frame))](std::int64_t) { return shared(*kept); };
}

}  // namespace

void FrameRenderer::start(FrameRange frames) {
    remaining_ = frames;
    stage_ = nullptr;
    sources_.clear();
}

void FrameRenderer::release_ended_segment() {
    if (remaining_.empty() || remaining_.begin == segment_.end) {
        stage_ = nullptr;
    }
}

Frame FrameRenderer::next() {
    decoders_->hooks().check_running();
    release_ended_segment();
    if (remaining_.empty()) {
        return nullptr;
    }
    if (!stage_) {
        const Segment& segment = *plan_->segment_at(remaining_.begin);
        segment_ = segment.frames;
        stage_ = stage_for(*segment.graph, {remaining_.begin - segment_.begin,
                                            std::min(remaining_.end, segment_.end) - segment_.begin});
        decoders_->close_oldest();
    }
    return stage_(remaining_.begin++ - segment_.begin);
}

void FrameRenderer::check_sources() const {
    for (const SourcePtr& source : sources_) {
        check_unchanged(*source);
    }
}

Stage FrameRenderer::stage_for(const FrameGraph& graph, FrameRange frames) {
    std::vector<Stage> inputs;
    inputs.reserve(graph.inputs.size());
    for (const FrameGraphPtr& input : graph.inputs) {
        inputs.push_back(stage_for(*input, frames));
    }
    Stage stage = make_stage(graph, std::move(inputs),
                             [&](const primitive::Footage& footage) { return footage_stage(footage, graph, frames); });
    return graph.moving ? std::move(stage) : repeating(stage(frames.begin));
}

Stage FrameRenderer::footage_stage(const primitive::Footage& footage, const FrameGraph& graph, FrameRange frames) {
    const VideoStream& stream = *footage.source->video;
    sources_.insert(footage.source);
    if (stream.still) {
        return repeating(still_image(footage.source, graph));
    }
    auto reader = std::make_shared<FootageReader>(decoders_->decoder_for(footage, segment_.begin, frames.begin),
                                                  Normaliser(stream, graph));
    Stage forwards = [reader = std::move(reader), &footage](std::int64_t k) { return reader->at(footage.time_at(k)); };
    return footage.step < 0 ? backwards_stage(std::move(forwards), graph, frames.end) : std::move(forwards);
}

Frame FrameRenderer::still_image(const SourcePtr& source, const FrameGraph& leaf) {
    const auto kept = std::find_if(stills_.begin(), stills_.end(), [&](const Still& still) {
        return still.source == source.get() && still.size == leaf.size;
    });
    if (kept != stills_.end()) {
        stills_.splice(stills_.begin(), stills_, kept);
    } else {
        stills_.resize(std::min(stills_.size(), kept_stills - 1));
        VideoDecoder decoder(source, source->video->index, decoders_->hooks());
        Normaliser normaliser(*source->video, leaf);
        stills_.push_front({source.get(), leaf.size, normaliser.apply(shared(*decoder.at(0).frame), 1)});
    }
    return shared(*stills_.front().frame);
}

}  // namespace vidlang::ffmpeg
