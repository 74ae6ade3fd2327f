#pragma once

#include <list>
#include <set>

#include "backends/core/plan/render_plan.h"
#include "backends/ffmpeg/decode/picture_decoder.h"

namespace vidlang::ffmpeg {

/// Makes the frames of one node of a recipe. Frames count from the segment's first, and are asked for in order.
using Stage = std::function<Frame(std::int64_t)>;

/// Makes a plan's frames in the working format. One painter serves one thread.
class Painter {
public:
    Painter(const PicturePlan& plan, ReadingHooks hooks) : plan_(&plan), hooks_(std::move(hooks)) {}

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
    Stage stage_for(const Recipe& recipe, FrameRange frames);
    Stage footage_stage(const primitive::Footage& footage, const Recipe& recipe, FrameRange frames);
    Frame still_picture(const SourcePtr& source, Size size);

    const PicturePlan* plan_;
    ReadingHooks hooks_;
    DecoderPool<PictureDecoder> decoders_;
    std::list<Still> stills_;
    std::set<SourcePtr> sources_;
    FrameRange remaining_;
    FrameRange segment_;
    Stage stage_;
};

}  // namespace vidlang::ffmpeg
