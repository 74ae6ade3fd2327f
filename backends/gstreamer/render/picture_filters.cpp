#include "backends/gstreamer/render/picture_filters.h"

#include <array>
#include <limits>

#include "backends/gstreamer/engine/gaussian.h"
#include "backends/gstreamer/engine/kernel_element.h"
#include "backends/pixels/grade.h"
#include "backends/pixels/paint.h"

namespace vidlang::gst {
namespace {

void add_alpha_step(Blueprint& chain, Filter filter, const FrameLayout& layout) {
    if (!layout.has_alpha()) {
        return;
    }
    chain.add(frame_filter_stage(filter, "", layout, layout, [filter](const Planes& from, const Planes& to, auto) {
        copy_planes(from, to);
        (filter == Filter::premultiply ? premultiply : unpremultiply)(to);
    }));
}

void add_scaling(Blueprint& chain, const FrameLayout& from, const FrameLayout& to) {
    if (from.size() != to.size()) {
        add_alpha_step(chain, Filter::premultiply, from);
        add_conversion(chain, to.caps());
        add_alpha_step(chain, Filter::unpremultiply, to);
    }
}

void add_turn(Blueprint& chain, Orientation turn) {
    constexpr std::array directions{"identity", "vert", "horiz", "180", "ul-lr", "90l", "90r", "ur-ll"};
    if (turn != Orientation{}) {
        const std::size_t which = (turn.transpose ? 4 : 0) + (turn.flip_h ? 2 : 0) + (turn.flip_v ? 1 : 0);
        chain.add({"videoflip", {{"video-direction", directions.at(which)}}});
    }
}

GstVideoColorMatrix gst_matrix(Matrix matrix) {
    if (matrix == Matrix::bt2020) {
        return GST_VIDEO_COLOR_MATRIX_BT2020;
    }
    return matrix == Matrix::bt709 ? GST_VIDEO_COLOR_MATRIX_BT709 : GST_VIDEO_COLOR_MATRIX_BT601;
}

/// Alpha is scaled in a second step, where it can be premultiplied.
Size converted_size(const PictureStream& picture, const FrameLayout& working) {
    return working.has_alpha() ? picture.stored : picture.orientation.applied_to(working.size());
}

struct FilterWriter {
    Blueprint& chain;
    const Recipe& recipe;
    FrameLayout from;
    FrameLayout to;

    void operator()(const primitive::Grade& grade) const {
        const auto tables = std::make_shared<const GradeTables>(grade.adjustments);
        chain.add(frame_filter_stage(Filter::grade, describe(recipe), from, to,
                                     [tables](const Planes& in, const Planes& out, auto) { tables->apply(in, out); }));
    }
    void operator()(const primitive::Turn& turn) const { add_turn(chain, turn.orientation); }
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
        require(false, "filter with " + describe(recipe));
    }

    void mix_neighbours(Filter filter, FrameKernel kernel) const {
        add_alpha_step(chain, Filter::premultiply, from);
        chain.add(frame_filter_stage(filter, describe(recipe), from, to, std::move(kernel)));
        add_alpha_step(chain, Filter::unpremultiply, to);
    }
};

}  // namespace

void add_conversion(Blueprint& chain, Caps to, bool keep_shape) {
    chain.add({"videoconvertscale", {{"method", "catrom"}, {"dither", "none"}, {"add-borders", keep_shape}}});
    chain.add(caps_stage(std::move(to)));
}

Caps probed_caps(const Caps& decoded, const PictureStream& picture, const FrameLayout& working) {
    GstVideoInfo stored;
    require(gst_video_info_from_caps(&stored, decoded.get()), "describe a decoded frame");
    GstVideoInfo info;
    require(gst_video_info_set_format(&info, GST_VIDEO_INFO_FORMAT(&stored), stored.width, stored.height),
            "describe a decoded frame");
    info.fps_n = working.info().fps_n;
    info.fps_d = working.info().fps_d;
    // The pixels get the shape with which the frame fills the recipe. A frame of another shape then gets bars.
    const Size target = converted_size(picture, working);
    const Size shown = picture.orientation.applied_to(picture.size);
    const Rational own = Size{stored.width, stored.height} == picture.stored
                             ? Rational(shown.width, picture.stored.width)
                             : Rational(stored.par_n, stored.par_d);
    const Rational shape = own * Rational(target.width, shown.width) / Rational(target.height, shown.height);
    if (std::max(shape.numerator(), shape.denominator()) <= std::numeric_limits<int>::max()) {
        info.par_n = static_cast<int>(shape.numerator());
        info.par_d = static_cast<int>(shape.denominator());
    }
    const bool subsampled = GST_VIDEO_FORMAT_INFO_W_SUB(info.finfo, 1) > 0;
    info.chroma_site = subsampled ? GST_VIDEO_CHROMA_SITE_MPEG2 : GST_VIDEO_CHROMA_SITE_UNKNOWN;
    info.colorimetry = working.info().colorimetry;
    const bool rgb = GST_VIDEO_INFO_IS_RGB(&info);
    info.colorimetry.matrix = rgb ? GST_VIDEO_COLOR_MATRIX_RGB : gst_matrix(picture.matrix);
    const bool full = rgb || picture.full_range;
    info.colorimetry.range = full ? GST_VIDEO_COLOR_RANGE_0_255 : GST_VIDEO_COLOR_RANGE_16_235;
    return Caps(gst_video_info_to_caps(&info));
}

void add_normalising(Blueprint& chain, const PictureStream& picture, const Recipe& recipe,
                     const PictureFormat& format) {
    const FrameLayout working(format, recipe);
    const FrameLayout converted(format, converted_size(picture, working), working.format());
    add_conversion(chain, converted.caps(), true);
    add_scaling(chain, converted, {format, picture.orientation.applied_to(recipe.size), working.format()});
    add_turn(chain, picture.orientation);
}

void add_filter(Blueprint& chain, const Recipe& recipe, const PictureFormat& format) {
    std::visit(FilterWriter{chain, recipe, {format, *recipe.inputs.front()}, {format, recipe}}, recipe.primitive);
}

}  // namespace vidlang::gst
