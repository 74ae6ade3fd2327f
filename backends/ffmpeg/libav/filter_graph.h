#pragma once

#include <string>
#include <vector>

#include "backends/ffmpeg/libav/libav.h"

namespace vidlang::ffmpeg {

/// A libavfilter graph with one output. Its text is built from numbers, fixed words and what `ffmpeg_text` has escaped.
class FilterGraph {
public:
    /// The unit of video timestamps, for filters that read the time.
    static constexpr int ticks_per_second = 1'000'000;

    /// Input i takes frames like `examples[i]`, and is called `[in<i>]`; the first may be left unnamed.
    FilterGraph(const std::string& text, const std::vector<const AVFrame*>& examples);

    /// A null frame ends the input.
    void push(Frame frame, std::size_t input = 0);
    /// Null when the graph needs more input, or has ended.
    Frame pull();

private:
    Owned<AVFilterGraph, avfilter_graph_free> graph_;
    std::vector<AVFilterContext*> inputs_;
    AVFilterContext* output_ = nullptr;
};

/// A chain that gives one frame for each that it takes. It is rebuilt when its text or the input's format changes.
class FrameFilter {
public:
    /// An empty text passes the frame through.
    Frame apply(const std::string& text, Frame frame);

private:
    std::string setup_;
    std::unique_ptr<FilterGraph> filter_;
};

/// Joins the steps that are not empty into a chain.
std::string chain(const std::vector<std::string>& steps);

}  // namespace vidlang::ffmpeg
