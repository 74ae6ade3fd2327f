#include "backends/ffmpeg/video/normaliser.h"

#include "backends/core/pixels/blend.h"
#include "backends/core/pixels/premultiply.h"
#include "backends/ffmpeg/libav/video_frames.h"

extern "C" {
#include <libavutil/pixdesc.h>
}

namespace vidlang::ffmpeg {
namespace {

/// The scaler reads a palette as BT.601 whatever matrix it is given, and leaves 5-bit colour too dark.
bool needs_widening(AVPixelFormat layout) {
    const AVPixFmtDescriptor& facts = *av_pix_fmt_desc_get(layout);
    return (facts.flags & AV_PIX_FMT_FLAG_PAL) != 0 ||
           ((facts.flags & AV_PIX_FMT_FLAG_RGB) != 0 && facts.comp[0].depth < 8);
}

/// FFmpeg has a second name for some layouts in full range. The plan keeps track of the range itself.
AVPixelFormat without_range(AVPixelFormat layout) {
    if (layout == AV_PIX_FMT_YUVJ420P) {
        return AV_PIX_FMT_YUV420P;
    }
    return layout == AV_PIX_FMT_YUVJ444P ? AV_PIX_FMT_YUV444P : layout;
}

}  // namespace

Frame scaled(Frame frame, Size size, const FrameFormat& format, FrameFilter& filter) {
    const std::string filters = scale_filters(size, layout_of(format.pixels), format.colour);
    if (!format.pixels.alpha) {
        return filter.apply(filters, std::move(frame));
    }
    frame = writable(std::move(frame));
    premultiply(planes_of(*frame, format));
    frame = writable(filter.apply(filters, std::move(frame)));
    unpremultiply(planes_of(*frame, format));
    return frame;
}

std::string Normaliser::conversion(Size from, AVPixelFormat layout, Size to) const {
    const AVPixelFormat wanted = layout_of(format_.pixels);
    if (from == to && layout == AV_PIX_FMT_YUV422P10 && wanted == AV_PIX_FMT_YUV444P10) {
        // Repeated chroma can be halved again without loss.
        return scale_filters(to, wanted, format_.colour, "neighbor");
    }
    return from == to && layout == wanted
               ? ""
               : chain({needs_widening(layout) ? "scale,format=bgra" : "", scale_filters(to, wanted, format_.colour)});
}

Frame Normaliser::apply(Frame frame, Rational pixel_shape) {
    const Size stored = size_of(*frame);
    const AVPixelFormat layout = without_range(static_cast<AVPixelFormat>(frame->format));
    frame->format = layout;
    Rect place{.size = size_};
    if (stored != stream_->stored) {
        const Size usual = stream_->orientation.applied_to(stream_->size);
        place = fitted({rescaled(static_cast<int>((pixel_shape * stored.width).ceil()), size_.width, usual.width),
                        rescaled(stored.height, size_.height, usual.height)},
                       size_);
    }

    // Alpha is scaled in a second step, where it can be premultiplied.
    frame = convert_.apply(conversion(stored, layout, stream_->alpha ? stored : place.size), std::move(frame));
    if (size_of(*frame) != place.size) {
        frame = scaled(std::move(frame), place.size, format_, scale_);
    }
    if (place.size == size_) {
        return frame;
    }
    Frame barred = solid_frame(size_, format_, {.alpha = 0});
    blend(planes_of(*barred, format_), planes_of(*frame, format_),
          {static_cast<double>(place.x), static_cast<double>(place.y)});
    return barred;
}

std::string Normaliser::describe() const {
    return conversion(stream_->stored, without_range(av_get_pix_fmt(stream_->pixel_format.c_str())), size_);
}

}  // namespace vidlang::ffmpeg
