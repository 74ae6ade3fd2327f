#include "backends/ffmpeg/video/native_filters.h"

#include <cmath>

#include <fmt/format.h>

#include "backends/ffmpeg/libav/filter_graph.h"
#include "backends/ffmpeg/libav/video_frames.h"

namespace vidlang::ffmpeg {
namespace {

Frame trial_frame(const NativeFilter& filter, const FrameGraph& node) {
    Frame frame = solid_frame(node.size, node.format, trial_colour(node.format));
    frame->pts = 0;
    return FrameFilter().apply(native_filters({filter}, node), std::move(frame));
}

/// Throws a Fault that says why the filter cannot run on such frames.
void try_native_filter(const NativeChains& chains, const NativeFilter& filter, const FrameGraph& node) {
    Size size;
    try {
        size = size_of(*trial_frame(filter, node));
    } catch (const Fault& fault) {
        const std::string_view message = fault.what();
        throw chains.refused(filter, fmt::format("FFmpeg says \"{}\"", message.substr(message.rfind(": ") + 2)));
    }
    if (size != node.size) {
        throw chains.refused(filter, fmt::format("it changes the size to {}x{}", size.width, size.height));
    }
}

/// Runs the filters in one graph. With `restores_alpha`, the result gets the alpha of the input.
Stage filtered_stage(const NativeChain& filters, const FrameGraph& node, bool restores_alpha, Stage input) {
    const EffectStep& step = std::get<primitive::Effect>(node.primitive).steps.front();
    return [&step, &format = node.format, text = native_filters(filters, node), restores_alpha,
            input = std::move(input), graph = std::make_shared<FrameFilter>()](std::int64_t k) {
        Frame frame = input(k);
        frame->pts = std::llround(step.arguments_at(k)[0] * FilterGraph::ticks_per_second);
        frame->sample_aspect_ratio = {1, 1};
        if (!restores_alpha) {
            return graph->apply(text, std::move(frame));
        }
        Frame result = writable(graph->apply(text, shared(*frame)));
        copy_plane(planes_of(*frame, format).alpha, planes_of(*result, format).alpha, format.pixels.depth);
        return result;
    };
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
        // `geq` writes whatever fits in 16 bits, and levels above the depth's highest would break what follows.
        text = chain({text, ffmpeg_text(filter), filter.name == "geq" ? "limiter" : "", converter});
    }
    return chain({text, "format=" + name_of(node.format.pixels)});
}

Stage native_stage(const FrameGraph& node, Stage input) {
    const NativeChain& filters = native_chains_of(node)->ffmpeg;
    if (!node.has_alpha()) {
        return filtered_stage(filters, node, false, std::move(input));
    }
    // Some filters move the alpha with the picture, and others drop it or write over it.
    for (const NativeFilter& filter : filters) {
        const bool drops_alpha = !keeps_trial_alpha(planes_of(*trial_frame(filter, node), node.format));
        input = filtered_stage({filter}, node, drops_alpha, std::move(input));
    }
    return input;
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
