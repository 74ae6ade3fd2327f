#pragma once

#include <list>
#include <set>

#include "backends/core/plan/render_plan.h"
#include "backends/ffmpeg/video/shared_decoders.h"

namespace vidlang::ffmpeg {

/// Makes the frames of one node of a frame graph. Frames count from the segment's first, and are asked for in order.
using Stage = std::function<Frame(std::int64_t)>;

/// Makes a plan's frames in the working format. One renderer serves one thread.
class FrameRenderer {
public:
    FrameRenderer(const VideoPlan& plan, ReadingHooks hooks)
        : FrameRenderer(plan, std::make_shared<SharedDecoders>(std::move(hooks))) {}
    /// Renderers that share decoders must take turns, a frame at a time.
    FrameRenderer(const VideoPlan& plan, std::shared_ptr<SharedDecoders> decoders)
        : plan_(&plan), decoders_(std::move(decoders)) {}

    /// Prepares for these frames. Sources stay open from one range to the next.
    void start(FrameRange frames);
    /// Null after the last frame of the range.
    Frame next();
    /// Lets go of the decoders of a segment that has ended, so that the next can take them over. `next` does so too.
    void release_ended_segment();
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
    std::shared_ptr<SharedDecoders> decoders_;
    std::list<Still> stills_;
    std::set<SourcePtr> sources_;
    FrameRange remaining_;
    FrameRange segment_;
    Stage stage_;
};

}  // namespace vidlang::ffmpeg
