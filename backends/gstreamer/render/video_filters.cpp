#include "backends/gstreamer/render/video_filters.h"

#include <array>

#include "backends/core/pixels/gaussian.h"
#include "backends/core/pixels/grade.h"
#include "backends/core/pixels/paint.h"
#include "backends/gstreamer/engine/kernel_element.h"
#include "backends/gstreamer/engine/scaler_stage.h"

namespace vidlang::gst {
namespace {

void add_alpha_step(PipelineSpec& chain, Filter filter, const FrameLayout& layout) {
    if (!layout.has_alpha()) {
        return;
    }
    chain.add(frame_filter_stage(filter, "", layout, layout, [filter](const Planes& from, const Planes& to, auto) {
        copy_planes(from, to);
        (filter == Filter::premultiply ? premultiply : unpremultiply)(to);
    }));
}

struct FilterWriter {
    PipelineSpec& chain;
    const FrameGraph& graph;
    FrameLayout from;
    FrameLayout to;

    void operator()(const primitive::Grade& grade) const {
        const auto tables = std::make_shared<const GradeTables>(grade.adjustments);
        chain.add(frame_filter_stage(Filter::grade, describe(graph), from, to,
                                     [tables](const Planes& in, const Planes& out, auto) { tables->apply(in, out); }));
    }
    void operator()(const primitive::Orient& turn) const { add_orient(chain, turn.orientation); }
    void operator()(const primitive::Crop& crop) const {
        chain.add({"videocrop",
                   {{"left", crop.x},
                    {"top", crop.y},
                    {"right", from.size().width - crop.x - to.size().width},
                    {"bottom", from.size().height - crop.y - to.size().height}}});
    }
    void operator()(const primitive::Scale& /*scale*/) const { add_scaling(chain, from, to); }
    void operator()(const primitive::Blur& blur) const {
        mix_neighbours(Filter::blur,
                       [blur](const Planes& in, const Planes& out, auto) { gaussian_blur(in, out, blur.sigma); });
    }
    void operator()(const primitive::Zoom& zooming) const {
        mix_neighbours(Filter::zoom, [zooming](const Planes& in, const Planes& out, std::int64_t number) {
            zoom(in, out, zooming.factor.at(number));
        });
    }
    template <class LeafOrComposite>
    void operator()(const LeafOrComposite& /*other*/) const {
        require(false, "filter with " + describe(graph));
    }

    void mix_neighbours(Filter filter, FrameKernel kernel) const {
        add_alpha_step(chain, Filter::premultiply, from);
        chain.add(frame_filter_stage(filter, describe(graph), from, to, std::move(kernel)));
        add_alpha_step(chain, Filter::unpremultiply, to);
    }
};

}  // namespace

void add_conversion(PipelineSpec& chain, const FrameLayout& to, bool keep_shape) {
    chain.add(scaler_stage(to.size(), keep_shape));
    chain.add(caps_stage(to.caps()));
}

void add_scaling(PipelineSpec& chain, const FrameLayout& from, const FrameLayout& to) {
    if (from.size() != to.size()) {
        add_alpha_step(chain, Filter::premultiply, from);
        add_conversion(chain, to);
        add_alpha_step(chain, Filter::unpremultiply, to);
    }
}

void add_orient(PipelineSpec& chain, Orientation turn) {
    constexpr std::array directions{"identity", "vert", "horiz", "180", "ul-lr", "90l", "90r", "ur-ll"};
    if (turn != Orientation{}) {
        const std::size_t which = (turn.transpose ? 4 : 0) + (turn.flip_h ? 2 : 0) + (turn.flip_v ? 1 : 0);
        chain.add({"videoflip", {{"video-direction", directions.at(which)}}});
    }
}

void add_filter(PipelineSpec& chain, const FrameGraph& graph, const VideoFormat& format) {
    std::visit(FilterWriter{chain, graph, {format, *graph.inputs.front()}, {format, graph}}, graph.primitive);
}

}  // namespace vidlang::gst
