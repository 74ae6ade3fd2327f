#include "backends/ffmpeg/libav/filter_graph.h"

#include <array>

#include <fmt/format.h>

extern "C" {
#include <libavfilter/buffersink.h>
#include <libavfilter/buffersrc.h>
}

#include "backends/core/base/fault.h"

namespace vidlang::ffmpeg {
namespace {

using Pads = Owned<AVFilterInOut, avfilter_inout_free>;

std::string input_setup(const AVFrame& frame) {
    if (frame.width > 0) {
        return fmt::format("video_size={}x{}:pix_fmt={}:time_base=1/{}", frame.width, frame.height, frame.format,
                           FilterGraph::ticks_per_second);
    }
    std::array<char, 256> layout{};
    check(av_channel_layout_describe(&frame.ch_layout, layout.data(), layout.size()), "name a channel layout");
    return fmt::format("sample_rate={}:sample_fmt={}:channel_layout={}", frame.sample_rate, frame.format,
                       frame.ch_layout.order == AV_CHANNEL_ORDER_UNSPEC
                           ? fmt::format("{}C", frame.ch_layout.nb_channels)
                           : layout.data());
}

Pads with_pad(Pads others, const std::string& name, AVFilterContext* filter) {
    Pads pad(allocated(avfilter_inout_alloc()));
    pad->name = allocated(av_strdup(name.c_str()));
    pad->filter_ctx = filter;
    pad->next = others.release();
    return pad;
}

}  // namespace

FilterGraph::FilterGraph(const std::string& text, const std::vector<const AVFrame*>& examples)
    : graph_(allocated(avfilter_graph_alloc())) {
    // Chunks already run side by side, and slicing would make some results depend on the number of cores.
    graph_->nb_threads = 1;
    const bool video = examples[0]->width > 0;
    const auto create = [&](const char* kind, const std::string& name, const char* setup) {
        AVFilterContext* filter = nullptr;
        check(avfilter_graph_create_filter(&filter, avfilter_get_by_name(kind), name.c_str(), setup, nullptr,
                                           graph_.get()),
              "set up a filter");
        return filter;
    };
    Pads sources;
    for (const AVFrame* example : examples) {
        const std::string name = fmt::format("in{}", inputs_.size());
        inputs_.push_back(create(video ? "buffer" : "abuffer", name, input_setup(*example).c_str()));
        sources = with_pad(std::move(sources), name, inputs_.back());
    }
    output_ = create(video ? "buffersink" : "abuffersink", "out", nullptr);

    // The parser takes both lists, and leaves in their place what it did not link.
    const std::string whole = (text.starts_with('[') ? "" : "[in0]") + text + "[out]";
    AVFilterInOut* unlinked_sinks = with_pad(nullptr, "out", output_).release();
    AVFilterInOut* unlinked_sources = sources.release();
    const int status =
        avfilter_graph_parse_ptr(graph_.get(), whole.c_str(), &unlinked_sinks, &unlinked_sources, nullptr);
    avfilter_inout_free(&unlinked_sinks);
    avfilter_inout_free(&unlinked_sources);
    check(status, "build the filters " + text);
    check(avfilter_graph_config(graph_.get(), nullptr), "connect the filters " + text);
}

void FilterGraph::push(Frame frame, std::size_t input) {
    check(av_buffersrc_add_frame_flags(inputs_.at(input), frame.get(), AV_BUFFERSRC_FLAG_PUSH), "feed a filter");
}

Frame FilterGraph::pull() {
    Frame frame = new_frame();
    const int status = av_buffersink_get_frame(output_, frame.get());
    if (status == AVERROR(EAGAIN) || status == AVERROR_EOF) {
        return nullptr;
    }
    check(status, "run a filter");
    return frame;
}

Frame FrameFilter::apply(const std::string& text, Frame frame) {
    if (text.empty()) {
        return frame;
    }
    if (std::string setup = input_setup(*frame) + text; setup != setup_) {
        filter_ = std::make_unique<FilterGraph>(text, std::vector<const AVFrame*>{frame.get()});
        setup_ = std::move(setup);
    }
    filter_->push(std::move(frame));
    Frame result = filter_->pull();
    if (!result) {
        throw Fault(FaultKind::engine_failure, fmt::format("the filters {} gave no frame", text));
    }
    return result;
}

std::string chain(const std::vector<std::string>& steps) {
    std::string text;
    for (const std::string& step : steps) {
        text += text.empty() || step.empty() ? step : "," + step;
    }
    return text;
}

}  // namespace vidlang::ffmpeg
