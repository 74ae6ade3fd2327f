#pragma once

#include "backends/gstreamer/engine/frame_layout.h"
#include "backends/gstreamer/render/footage.h"
#include "backends/gstreamer/render/still_store.h"

namespace vidlang::gst {

/// Makes a plan's frames, with one short pipeline for each segment. It must outlive the pipelines that it feeds.
class VideoRenderer {
public:
    VideoRenderer(const VideoPlan& plan, Watchdog& watchdog) : plan_(&plan), watchdog_(&watchdog) {}

    /// The source of every frame, in order.
    Stage source();
    /// The pipeline that makes a segment's frames, or its one frame if it does not move.
    PipelineSpec spec(const Segment& segment);

private:
    FrameLayout layout_of(const FrameGraph& graph) const { return {plan_->format.rate, graph}; }
    Sample next_frame();
    PipelineSpec ending_in_sink(const FrameGraphPtr& graph, std::int64_t frames);
    PipelineSpec chain_for(const FrameGraphPtr& graph, std::int64_t frames);
    PipelineSpec input_chain(const FrameGraph& parent, const FrameGraphPtr& input, std::int64_t frames);
    PipelineSpec composite_chain(const FrameGraph& graph, const primitive::Composite& composite, std::int64_t frames);
    PipelineSpec footage_chain(const FrameGraph& graph, const primitive::Footage& footage, std::int64_t frames);
    /// A source of `frames` frames, each asked of a new maker by its number.
    using FrameMaker = std::function<Sample(std::int64_t)>;
    Stage frame_source(std::string note, std::int64_t frames, std::function<FrameMaker()> start) const;
    Buffer still(const FrameGraphPtr& graph);

    const VideoPlan* plan_;
    Watchdog* watchdog_;
    ReaderPool<VideoFileReader> readers_;
    StillStore stills_;

    std::size_t segment_ = 0;
    std::int64_t frame_ = 0;
    Buffer held_;                         ///< The frame of a segment that does not move.
    std::unique_ptr<Pipeline> pipeline_;  ///< That of one that does.
};

}  // namespace vidlang::gst
