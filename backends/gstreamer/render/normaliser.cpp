#include "backends/gstreamer/render/normaliser.h"

#include <algorithm>
#include <limits>

#include "backends/gstreamer/engine/colour_stage.h"
#include "backends/gstreamer/render/video_filters.h"

namespace vidlang::gst {
namespace {

/// Some decoders give RGB even for grey or Y'CbCr files.
bool decodes_to_rgb(const VideoStream& video) {
    const std::string& format = video.pixel_format;
    const auto named = [&](const char* part) { return format.find(part) != std::string::npos; };
    return named("rgb") || named("bgr") || named("gbr") || named("pal") || video.codec == "png" ||
           video.codec == "webp";
}

/// What stock elements turn decoded frames into, before our own scale them.
FrameLayout converted_layout(const VideoStream& video, const FrameGraph& graph, Rational rate) {
    const auto area = [](Size size) { return std::int64_t{size.width} * size.height; };
    // A large photo is reduced at once, to save memory. Its alpha could not be premultiplied there.
    const bool is_large_photo =
        video.still && !graph.has_alpha() && area(video.stored) > std::max<std::int64_t>(area(graph.size), 1 << 20);
    const Size size = is_large_photo ? graph.size : video.stored;
    if (decodes_to_rgb(video)) {
        return {rate, size, GST_VIDEO_FORMAT_ARGB, graph.format.colour};
    }
    FrameFormat format = graph.format;
    if (!graph.has_alpha() && !is_large_photo && video.subsampling != Subsampling::yuv422) {
        format.pixels.subsampled = video.subsampling == Subsampling::yuv420;
    }
    return {rate, size, format};
}

}  // namespace

Normaliser::Normaliser(const VideoStream& video, const FrameGraph& graph, Rational rate)
    : video_(&video), rate_(rate), leaf_(rate, graph), converted_(converted_layout(video, graph, rate)) {}

/// The shape with which the file's frames fill the footage leaf. If their size changes, those of another shape get
/// bars.
Rational Normaliser::pixel_shape(const GstVideoInfo& decoded) const {
    const Size shown = video_->orientation.applied_to(video_->size);
    const Rational own = Size{decoded.width, decoded.height} == video_->stored ? Rational(shown.width, decoded.width)
                                                                               : Rational(decoded.par_n, decoded.par_d);
    const Size target = converted_.size();
    return own * Rational(target.width, shown.width) / Rational(target.height, shown.height);
}

Caps Normaliser::relabelled(const Caps& decoded) const {
    GstVideoInfo stored;
    require(
        gst_video_info_from_caps(&stored, decoded.get()) && GST_VIDEO_INFO_FORMAT(&stored) != GST_VIDEO_FORMAT_ENCODED,
        "make out frames that are stored as " + video_->pixel_format);
    const bool grey_as_rgb = GST_VIDEO_INFO_IS_GRAY(&stored) && converted_.format() == GST_VIDEO_FORMAT_ARGB;
    ColourSpace colour = leaf_.frame_format().colour;
    colour.full_range = video_->colour.full_range || grey_as_rgb;
    GstVideoInfo info =
        FrameLayout(rate_, {stored.width, stored.height}, GST_VIDEO_INFO_FORMAT(&stored), colour).info();
    if (const Rational shape = pixel_shape(stored);
        std::max(shape.numerator(), shape.denominator()) <= std::numeric_limits<int>::max()) {
        info.par_n = static_cast<int>(shape.numerator());
        info.par_d = static_cast<int>(shape.denominator());
    }
    return Caps(gst_video_info_to_caps(&info));
}

void Normaliser::add_to(PipelineSpec& chain) const {
    add_conversion(chain, converted_, true);
    if (video_->subsampling == Subsampling::yuv422 && converted_.format() == GST_VIDEO_FORMAT_Y444_10LE &&
        converted_.size() == video_->stored) {
        // Repeated chroma can be halved again without loss.
        chain.stages.at(chain.stages.size() - 2).settings.push_back({"chroma-mode", "none"});
    }
    FrameLayout current = converted_;
    if (current.format() == GST_VIDEO_FORMAT_ARGB) {
        current = FrameLayout(rate_, current.size(), leaf_.frame_format().with_alpha(true));
        chain.add(colour_stage(converted_, current));
    }
    add_scaling(chain, current, leaf_);
}

}  // namespace vidlang::gst
