#include "backends/ffmpeg/video/effect_stages.h"

#include <fmt/format.h>

#include "backends/core/pixels/gaussian.h"
#include "backends/core/pixels/grade.h"
#include "backends/core/pixels/paint.h"
#include "backends/ffmpeg/libav/video_frames.h"
#include "backends/ffmpeg/video/normaliser.h"

namespace vidlang::ffmpeg {
namespace {

/// The filters of a primitive that libavfilter runs; empty for the others.
std::string filters_of(const FrameGraph& graph, const VideoFormat& format) {
    const AVPixelFormat layout = working_layout(format, graph.alpha);
    if (const auto* turn = std::get_if<primitive::Orient>(&graph.primitive)) {
        return orient_filters(turn->orientation);
    }

    if (const auto* crop = std::get_if<primitive::Crop>(&graph.primitive)) {
        return fmt::format("crop={}:{}:{}:{}:exact=1", graph.size.width, graph.size.height, crop->x, crop->y);
    }
    return std::holds_alternative<primitive::Scale>(graph.primitive) ? scale_filters(graph.size, layout, format.matrix)
                                                                     : "";
}

struct StageBuilder {
    const FrameGraph& graph;
    std::vector<Stage> inputs;
    const VideoFormat& format;
    Size size = graph.size;
    ColourMatrix matrix = format.matrix;
    AVPixelFormat layout = working_layout(format, graph.alpha);

    Stage operator()(const primitive::Solid& solid) {
        return [size = size, layout = layout, solid, matrix = matrix](std::int64_t) {
            return solid_frame(size, layout, solid.colour, matrix);
        };
    }

    Stage operator()(const primitive::Graphic& graphic) {
        return [&graphic, matrix = matrix](std::int64_t) {
            const Bitmap bitmap = graphic.draw();
            Frame frame = new_video_frame(bitmap.size, AV_PIX_FMT_YUVA444P);
            paint_bitmap(bitmap, planes_of(*frame), matrix);
            return frame;
        };
    }

    Stage operator()(const primitive::Grade& grade) {
        return [input = std::move(inputs[0]), tables = GradeTables(grade.adjustments),
                layout = layout](std::int64_t k) {
            const Frame from = input(k);
            Frame to = av_frame_is_writable(from.get()) != 0 ? shared(*from) : new_video_frame(size_of(*from), layout);
            tables.apply(planes_of(*from), planes_of(*to));
            return to;
        };
    }

    /// libavfilter's gblur strays up to 16 levels from a Gaussian at the edges, and in 5.1 corrupts narrow planes.
    Stage operator()(const primitive::Blur& blur) {
        return [input = std::move(inputs[0]), blur](std::int64_t k) {
            return resampled(input(k), [&](Frame frame) {
                frame = writable(std::move(frame));
                gaussian_blur(planes_of(*frame), planes_of(*frame), blur.sigma);
                return frame;
            });
        };
    }

    Stage operator()(const primitive::Zoom& motion) {
        return [input = std::move(inputs[0]), motion, size = size, layout = layout](std::int64_t k) {
            const Frame from = input(k);
            Frame to = new_video_frame(size, layout);
            zoom(planes_of(*from), planes_of(*to), motion.factor.at(k));
            return to;
        };
    }

    Stage operator()(const primitive::Composite& composite) {
        const FrameGraph& lowest = *graph.inputs[0];
        const bool is_background =
            composite.layers[0].is_in_place() && lowest.size == size && lowest.alpha == graph.alpha;
        return [inputs = std::move(inputs), &composite, is_background, size = size, layout = layout,
                matrix = matrix](std::int64_t k) {
            Frame frame = is_background ? writable(inputs[0](k)) : solid_frame(size, layout, {.alpha = 0}, matrix);
            for (std::size_t i = is_background ? 1 : 0; i < inputs.size(); ++i) {
                blend(planes_of(*frame), planes_of(*inputs[i](k)), composite.layers[i], k);
            }
            return frame;
        };
    }

    template <class Filtered>
    Stage operator()(const Filtered& /*filtered*/) {
        constexpr bool mixes_pixels = std::is_same_v<Filtered, primitive::Scale>;
        return [input = std::move(inputs.at(0)), text = filters_of(graph, format),
                filter = std::make_shared<FrameFilter>()](std::int64_t k) {
            const auto run = [&](Frame frame) { return filter->apply(text, std::move(frame)); };
            return mixes_pixels ? resampled(input(k), run) : run(input(k));
        };
    }
};

}  // namespace

Stage effect_stage(const FrameGraph& graph, std::vector<Stage> inputs, const VideoFormat& format) {
    return std::visit(StageBuilder{graph, std::move(inputs), format}, graph.primitive);
}

std::string describe_stages(const FrameGraph& graph, const VideoFormat& format) {
    if (const auto* footage = std::get_if<primitive::Footage>(&graph.primitive)) {
        const VideoStream& stream = *footage->source->video;
        return chain({fmt::format("<decode {} {}>", stream.codec, describe(graph)),
                      stream.interlaced ? deinterlace_filter : "", Normaliser(stream, format, graph.size).describe()});
    }
    std::vector<std::string> inputs;
    inputs.reserve(graph.inputs.size());
    for (const FrameGraphPtr& input : graph.inputs) {
        inputs.push_back(describe_stages(*input, format));
    }
    const std::string filters = filters_of(graph, format);
    const std::string joined = fmt::format("{}", fmt::join(inputs, "; "));
    return chain(
        {inputs.size() > 1 ? "(" + joined + ")" : joined, filters.empty() ? "<" + describe(graph) + ">" : filters});
}

}  // namespace vidlang::ffmpeg
