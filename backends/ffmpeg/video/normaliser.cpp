#include "backends/ffmpeg/video/normaliser.h"

#include <fmt/format.h>

extern "C" {
#include <libavutil/pixdesc.h>
}

#include "backends/core/pixels/matrix.h"
#include "backends/core/pixels/paint.h"
#include "backends/core/plan/layering.h"
#include "backends/ffmpeg/libav/video_frames.h"

namespace vidlang::ffmpeg {
namespace {

/// HDR's reference white, 203 nits (ITU-R BT.2408), becomes 1. Up to half of that is kept as it is, and the rest, up
/// to 1,000 nits, is rolled off.
std::string tone_mapping(const VideoStream& stream) {
    return fmt::format(
        "setparams=color_primaries=bt2020:colorspace={}:range=tv:color_trc={},zscale=t=linear:npl=203,"
        "format=gbrpf32le,zscale=p=bt709,tonemap=mobius:param=0.5:peak=4.926:desat=0,zscale=t=bt709,format=gbrp",
        stream.matrix == ColourMatrix::bt2020 ? "bt2020nc" : "bt709",
        stream.transfer == Transfer::pq ? "smpte2084" : "arib-std-b67");
}

bool is_rgb(AVPixelFormat layout) {
    return (av_pix_fmt_desc_get(layout)->flags & (AV_PIX_FMT_FLAG_RGB | AV_PIX_FMT_FLAG_PAL)) != 0;
}

/// The scaler reads a palette as BT.601 whatever matrix it is given, and leaves 5-bit colour too dark.
bool needs_widening(AVPixelFormat layout) {
    const AVPixFmtDescriptor& facts = *av_pix_fmt_desc_get(layout);
    return (facts.flags & AV_PIX_FMT_FLAG_PAL) != 0 || (is_rgb(layout) && facts.comp[0].depth < 8);
}

}  // namespace

Frame resampled(Frame frame, const std::function<Frame(Frame)>& pass) {
    if (frame->format != AV_PIX_FMT_YUVA444P) {
        return pass(std::move(frame));
    }
    frame = writable(std::move(frame));
    premultiply(planes_of(*frame));
    frame = writable(pass(std::move(frame)));
    unpremultiply(planes_of(*frame));
    return frame;
}

Normaliser::Normaliser(const VideoStream& stream, const VideoFormat& format, Size size)
    : stream_(&stream), matrix_(format.matrix), layout_(working_layout(format, stream.alpha)), size_(size) {}

bool Normaliser::changes_matrix(AVPixelFormat layout) const {
    return stream_->matrix != matrix_ && stream_->transfer == Transfer::sdr && !is_rgb(layout);
}

std::string Normaliser::conversion(Size from, AVPixelFormat layout, Size to) const {
    if (stream_->transfer != Transfer::sdr) {
        return chain({scale_filters(to, AV_PIX_FMT_YUV444P16, stream_->matrix, stream_->full_range),
                      tone_mapping(*stream_), scale_filters(to, layout_, matrix_, true)});
    }
    const bool ready = from == to && layout == layout_ && !stream_->full_range;
    return ready ? ""
                 : chain({needs_widening(layout) ? "scale,format=bgra" : "",
                          scale_filters(to, layout_, matrix_, stream_->full_range)});
}

Frame Normaliser::apply(Frame frame, Rational pixel_shape) {
    const Size stored = size_of(*frame);
    const auto layout = static_cast<AVPixelFormat>(frame->format);
    const Orientation orientation = stream_->orientation;
    Rect place{.size = size_};
    if (stored != stream_->stored) {
        const Size shape =
            orientation.applied_to({static_cast<int>((pixel_shape * stored.width).ceil()), stored.height});
        place = fitted({rescaled(shape.width, size_.width, stream_->size.width),
                        rescaled(shape.height, size_.height, stream_->size.height)},
                       size_);
    }
    const Size unturned = orientation.applied_to(place.size);
    // Alpha is scaled in a second step, where it can be premultiplied.
    frame = convert_.apply(conversion(stored, layout, stream_->alpha ? stored : unturned), std::move(frame));
    if (size_of(*frame) != unturned) {
        frame = resampled(std::move(frame), [&](Frame whole) {
            return scale_.apply(scale_filters(unturned, layout_, matrix_), std::move(whole));
        });
    }
    if (changes_matrix(layout)) {
        frame = writable(std::move(frame));
        convert_matrix(planes_of(*frame), stream_->matrix, matrix_);
    }
    frame = turn_.apply(orient_filters(orientation), std::move(frame));
    if (place.size == size_) {
        return frame;
    }
    Frame barred = solid_frame(size_, layout_, {.alpha = 0}, matrix_);
    blend(planes_of(*barred), planes_of(*frame), layering::at(place.x, place.y), 0);
    return barred;
}

std::string Normaliser::describe() const {
    const AVPixelFormat layout = av_get_pix_fmt(stream_->pixel_format.c_str());
    return chain({conversion(stream_->stored, layout, stream_->orientation.applied_to(size_)),
                  changes_matrix(layout) ? fmt::format("<{} to {}>", name_of(stream_->matrix), name_of(matrix_)) : "",
                  orient_filters(stream_->orientation)});
}

}  // namespace vidlang::ffmpeg
