#include "backends/ffmpeg/video/native_filters.h"

#include <cmath>

#include <fmt/format.h>

#include "backends/ffmpeg/libav/filter_graph.h"
#include "backends/ffmpeg/libav/video_frames.h"

namespace vidlang::ffmpeg {
namespace {

/// Throws a Fault that says why the filter cannot run on such frames.
void try_native_filter(const NativeChains& chains, const NativeFilter& filter, const FrameGraph& node) {
    Size size;
    try {
        Frame frame = solid_frame(node.size, node.format, {});
        frame->pts = 0;
        size = size_of(*FrameFilter().apply(native_filters({filter}, node), std::move(frame)));
    } catch (const Fault& fault) {
        const std::string_view message = fault.what();
        throw chains.refused(filter, fmt::format("FFmpeg says \"{}\"", message.substr(message.rfind(": ") + 2)));
    }
    if (size != node.size) {
        throw chains.refused(filter, fmt::format("it changes the size to {}x{}", size.width, size.height));
    }
}

}  // namespace

std::string native_filters(const NativeChain& filters, const FrameGraph& node) {
    // A converter that libavfilter adds by itself, for a filter that works in R'G'B', would assume BT.601.
    const ColourSpace& colour = node.format.colour;
    const std::string converter = fmt::format(
        "scale=flags=bicubic+accurate_rnd+full_chroma_int:in_color_matrix={0}:out_color_matrix={0}:in_range={1}:out_"
        "range={1}",
        name_of(colour.matrix), colour.full_range ? "pc" : "tv");
    std::string text = converter;
    for (const NativeFilter& filter : filters) {
        text = chain({text, ffmpeg_text(filter), converter});
    }
    return chain({text, "format=" + name_of(node.format.pixels)});
}

Stage native_stage(const FrameGraph& node, Stage input) {
    const EffectStep& step = std::get<primitive::Effect>(node.primitive).steps.front();
    return [&step, text = native_filters(native_chains_of(node)->ffmpeg, node), input = std::move(input),
            filter = std::make_shared<FrameFilter>()](std::int64_t k) {
        Frame frame = input(k);
        frame->pts = std::llround(step.arguments_at(k)[0] * FilterGraph::ticks_per_second);
        frame->sample_aspect_ratio = {1, 1};
        return filter->apply(text, std::move(frame));
    };
}

void check_native_filters(const VideoPlan& plan) {
    for_each_native(plan, [](const NativeChains& chains, const FrameGraph& node) {
        if (chains.ffmpeg.empty()) {
            throw chains.lacking("ffmpeg");
        }
        for (const NativeFilter& filter : chains.ffmpeg) {
            try_native_filter(chains, filter, node);
        }
    });
}

}  // namespace vidlang::ffmpeg
