#include "backends/ffmpeg/libav/video_frames.h"

#include <fmt/format.h>

extern "C" {
#include <libavutil/pixdesc.h>
}

#include "backends/core/pixels/paint.h"
#include "backends/ffmpeg/libav/filter_graph.h"
#include "backends/ffmpeg/libav/frame_pool.h"

namespace vidlang::ffmpeg {

AVPixelFormat working_layout(const VideoFormat& format, bool alpha) {
    if (alpha) {
        return AV_PIX_FMT_YUVA444P;
    }
    return format.full_chroma ? AV_PIX_FMT_YUV444P : AV_PIX_FMT_YUV420P;
}

Frame new_video_frame(Size size, AVPixelFormat layout) {
    Frame frame = new_frame();
    frame->width = size.width;
    frame->height = size.height;
    frame->format = layout;
    give_planes(*frame, {size.width, (size.height + 31) / 32 * 32});
    return frame;
}

Frame solid_frame(Size size, AVPixelFormat layout, Rgba colour, ColourMatrix matrix) {
    Frame frame = new_video_frame(size, layout);
    fill(planes_of(*frame), colour, matrix);
    return frame;
}

Frame writable(Frame frame) {
    if (av_frame_is_writable(frame.get()) != 0 && frame->linesize[0] > 0) {
        return frame;
    }
    Frame copy = new_video_frame(size_of(*frame), static_cast<AVPixelFormat>(frame->format));
    check(av_frame_copy(copy.get(), frame.get()), "copy a frame");
    return copy;
}

Planes planes_of(const AVFrame& frame) {
    const bool subsampled = frame.format == AV_PIX_FMT_YUV420P;
    const Size size = size_of(frame);
    const Size chroma = subsampled ? Size{(size.width + 1) / 2, (size.height + 1) / 2} : size;
    return {{frame.data[0], frame.linesize[0], size},
            {{{frame.data[1], frame.linesize[1], chroma}, {frame.data[2], frame.linesize[2], chroma}}},
            frame.format == AV_PIX_FMT_YUVA444P ? Plane{frame.data[3], frame.linesize[3], size} : Plane{},
            subsampled};
}

std::string orient_filters(Orientation orientation) {
    return chain({orientation.transpose ? "transpose=cclock_flip" : "", orientation.flip_h ? "hflip" : "",
                  orientation.flip_v ? "vflip" : ""});
}

std::string scale_filters(Size size, AVPixelFormat layout, ColourMatrix matrix, bool from_full_range) {
    const AVPixFmtDescriptor& target = *av_pix_fmt_desc_get(layout);
    const bool to_rgb = (target.flags & AV_PIX_FMT_FLAG_RGB) != 0;
    return fmt::format(
        "scale={0}:{1}:flags=bicubic+accurate_rnd+full_chroma_int:in_color_matrix={2}:out_color_matrix={2}"
        ":in_range={3}:out_range={4},format={5}",
        size.width, size.height, name_of(matrix), from_full_range ? "pc" : "tv", to_rgb ? "pc" : "tv", target.name);
}

}  // namespace vidlang::ffmpeg
