#pragma once

#include <list>
#include <set>

#include "backends/core/plan/render_plan.h"
#include "backends/ffmpeg/decode/video_decoder.h"

namespace vidlang::ffmpeg {

/// Makes the frames of one node of a frame graph. Frames count from the segment's first, and are asked for in order.
using Stage = std::function<Frame(std::int64_t)>;

/// Makes a plan's frames in the working format. One renderer serves one thread.
class FrameRenderer {
public:
    FrameRenderer(const VideoPlan& plan, ReadingHooks hooks) : plan_(&plan), hooks_(std::move(hooks)) {}

    /// Prepares for these frames. Sources stay open from one range to the next.
    void start(FrameRange frames);
    /// Null after the last frame of the range.
    Frame next();
    /// Throws if a source that the range read was written meanwhile.
    void check_sources() const;

private:
    struct Still {
        const Source* source;
        Size size;
        Frame frame;
    };

    /// `frames` are those of the segment that will be asked for.
    Stage stage_for(const FrameGraph& graph, FrameRange frames);
    Stage footage_stage(const primitive::Footage& footage, const FrameGraph& graph, FrameRange frames);
    Frame still_image(const SourcePtr& source, const FrameGraph& leaf);

    const VideoPlan* plan_;
    ReadingHooks hooks_;
    DecoderPool<VideoDecoder> decoders_;
    std::list<Still> stills_;
    std::set<SourcePtr> sources_;
    FrameRange remaining_;
    FrameRange segment_;
    Stage stage_;
};

}  // namespace vidlang::ffmpeg
