#include "backends/gstreamer/render/video_filters.h"

#include <array>

#include "backends/core/convert/resizing.h"
#include "backends/core/pixels/premultiply.h"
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

void orient_deep_plane(const Plane& from, const Plane& to, Orientation turn) {
    for (int y = 0; y < to.size.height; ++y) {
        const int down = turn.flip_v ? to.size.height - 1 - y : y;
        for (int x = 0; x < to.size.width; ++x) {
            const int across = turn.flip_h ? to.size.width - 1 - x : x;
            to.row<std::uint16_t>(y)[x] =
                turn.transpose ? from.row<std::uint16_t>(across)[down] : from.row<std::uint16_t>(down)[across];
        }
    }
}

}  // namespace

void add_conversion(PipelineSpec& chain, const FrameLayout& to, bool keep_shape) {
    chain.add(scaler_stage(to.size(), keep_shape));
    chain.add(caps_stage(to.caps()));
}

void add_scaling(PipelineSpec& chain, const FrameLayout& from, const FrameLayout& to) {
    if (from.size() == to.size() && from.format() == to.format()) {
        return;
    }
    if (to.has_alpha()) {
        add_alpha_step(chain, Filter::premultiply, from);
    }
    chain.add(frame_filter_stage(
        Filter::scale, "", from, to,
        [resize = bicubic_resizing()](const Planes& in, const Planes& out, auto) { resize(in, out); }));
    add_alpha_step(chain, Filter::unpremultiply, to);
}

void add_orient(PipelineSpec& chain, Orientation turn, const FrameLayout& from, const FrameLayout& to) {
    // `videoflip` takes every working format but this one.
    if (to.format() == GST_VIDEO_FORMAT_A444_10LE) {
        chain.add(frame_filter_stage(Filter::orient, "", from, to, [turn](const Planes& in, const Planes& out, auto) {
            orient_deep_plane(in.luma, out.luma, turn);
            orient_deep_plane(in.chroma[0], out.chroma[0], turn);
            orient_deep_plane(in.chroma[1], out.chroma[1], turn);
            orient_deep_plane(in.alpha, out.alpha, turn);
        }));
        return;
    }
    constexpr std::array directions{"identity", "vert", "horiz", "180", "ul-lr", "90l", "90r", "ur-ll"};
    const std::size_t which = (turn.transpose ? 4 : 0) + (turn.flip_h ? 2 : 0) + (turn.flip_v ? 1 : 0);
    chain.add({"videoflip", {{"video-direction", directions.at(which)}}});
}

void add_crop(PipelineSpec& chain, const primitive::Crop& crop, Size from, Size to) {
    chain.add({"videocrop",
               {{"left", crop.x},
                {"top", crop.y},
                {"right", from.width - crop.x - to.width},
                {"bottom", from.height - crop.y - to.height}}});
}

}  // namespace vidlang::gst
