#include "backends/ffmpeg/video/stages.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "backends/core/base/overloaded.h"
#include "backends/core/convert/conversion.h"
#include "backends/core/effects/effect_pass.h"
#include "backends/core/pixels/paint.h"
#include "backends/ffmpeg/libav/video_frames.h"
#include "backends/ffmpeg/video/native_filters.h"
#include "backends/ffmpeg/video/normaliser.h"

namespace vidlang::ffmpeg {
namespace {

/// The `crop` filter would start 10-bit chroma in the middle of a sample at an odd offset.
Frame cropped(Frame frame, const primitive::Crop& crop, Size size) {
    frame->crop_left = crop.x;
    frame->crop_top = crop.y;
    frame->crop_right = frame->width - crop.x - size.width;
    frame->crop_bottom = frame->height - crop.y - size.height;
    check(av_frame_apply_cropping(frame.get(), AV_FRAME_CROP_UNALIGNED), "crop a frame");
    return frame;
}

Frame painted_frame(const Bitmap& bitmap, const FrameFormat& format) {
    Frame frame = new_video_frame(bitmap.size, layout_of(format.pixels));
    paint_bitmap(bitmap, planes_of(*frame, format));
    return frame;
}

/// The stages refer to the frame graph, which outlives them.
struct StageBuilder {
    const FrameGraph& node;
    std::vector<Stage> inputs;
    const std::function<Stage(const primitive::Footage&)>& read;

    Stage operator()(const primitive::Footage& footage) const { return read(footage); }

    Stage operator()(const primitive::Solid& solid) const {
        return [&graph = node, solid](std::int64_t) { return solid_frame(graph.size, graph.format, solid.colour); };
    }

    Stage operator()(const primitive::Graphic& graphic) const {
        return [&graph = node, &graphic](std::int64_t) { return painted_frame(graphic.draw(), graph.format); };
    }

    Stage operator()(const primitive::Animation& animation) const {
        return [&graph = node, &animation](std::int64_t k) { return painted_frame(animation.frame(k), graph.format); };
    }

    Stage operator()(const primitive::Convert& conversion) {
        return running([convert = conversion_between(node.inputs[0]->format, node.format, conversion.peak_nits)](
                           const Planes& from, const Planes& to, std::int64_t) { convert(from, to); });
    }

    Stage operator()(const primitive::Effect& effect) {
        return native_chains_of(node) != nullptr ? native_stage(node, std::move(inputs[0]))
                                                 : running(effect_pass(effect.steps, node.format));
    }
    Stage operator()(const primitive::Orient& orient) { return filtering(orient_filters(orient.orientation)); }
    Stage operator()(const primitive::Crop& crop) {
        return [input = std::move(inputs[0]), crop, size = node.size](std::int64_t k) {
            return cropped(input(k), crop, size);
        };
    }

    Stage operator()(const primitive::Scale& /*scale*/) {
        return [&graph = node, input = std::move(inputs[0]), filter = std::make_shared<FrameFilter>()](std::int64_t k) {
            return scaled(input(k), graph.size, graph.format, *filter);
        };
    }

    Stage operator()(const primitive::Composite& composite) {
        const FrameGraph& lowest = *node.inputs[0];
        const bool is_background =
            composite.layers[0].is_in_place() && lowest.size == node.size && lowest.format == node.format;
        return [&graph = node, layers = std::move(inputs), &composite, is_background](std::int64_t k) {
            Frame frame = is_background ? writable(layers[0](k)) : solid_frame(graph.size, graph.format, {.alpha = 0});
            for (std::size_t i = is_background ? 1 : 0; i < layers.size(); ++i) {
                blend(planes_of(*frame, graph.format), planes_of(*layers[i](k), graph.inputs[i]->format),
                      composite.layers[i].at(k));
            }
            return frame;
        };
    }

    Stage running(FramePass pass) {
        return [&graph = node, input = std::move(inputs[0]), pass = std::move(pass),
                layout = layout_of(node.format.pixels)](std::int64_t k) {
            const Frame from = input(k);
            Frame to = new_video_frame(graph.size, layout);
            pass(planes_of(*from, graph.inputs[0]->format), planes_of(*to, graph.format), k);
            return to;
        };
    }

    Stage filtering(std::string filters) {
        return [input = std::move(inputs[0]), filters = std::move(filters),
                filter = std::make_shared<FrameFilter>()](std::int64_t k) { return filter->apply(filters, input(k)); };
    }
};

std::string describe_stage(const FrameGraph& graph) {
    if (const NativeChains* chains = native_chains_of(graph)) {
        return native_filters(chains->ffmpeg, graph);
    }
    return std::visit(
        Overloaded{
            [&](const primitive::Footage& footage) {
                const VideoStream& stream = *footage.source->video;
                return chain({fmt::format("<decode {} {}>", stream.codec, describe(graph)),
                              stream.interlaced ? deinterlace_filter : "", Normaliser(stream, graph).describe()});
            },
            [&](const primitive::Orient& orient) { return orient_filters(orient.orientation); },
            [&](const primitive::Scale&) {
                return scale_filters(graph.size, layout_of(graph.format.pixels), graph.format.colour);
            },
            [&](const OneOf<primitive::Graphic, primitive::Animation, primitive::Solid, primitive::Convert,
                            primitive::Effect, primitive::Crop, primitive::Composite> auto&) {
                return '<' + describe(graph) + '>';
            },
        },
        graph.primitive);
}

}  // namespace

Stage make_stage(const FrameGraph& graph, std::vector<Stage> inputs,
                 const std::function<Stage(const primitive::Footage&)>& read) {
    return std::visit(StageBuilder{graph, std::move(inputs), read}, graph.primitive);
}

std::string describe_stages(const FrameGraph& graph) {
    std::vector<std::string> inputs;
    inputs.reserve(graph.inputs.size());
    for (const FrameGraphPtr& input : graph.inputs) {
        inputs.push_back(describe_stages(*input));
    }
    const std::string joined = fmt::format("{}", fmt::join(inputs, "; "));
    return chain({inputs.size() > 1 ? "(" + joined + ")" : joined, describe_stage(graph)});
}

}  // namespace vidlang::ffmpeg
