#include "backends/ffmpeg/libav/video_frames.h"

#include <fmt/format.h>

extern "C" {
#include <libavutil/pixdesc.h>
}

#include "backends/core/pixels/paint.h"
#include "backends/ffmpeg/libav/filter_graph.h"
#include "backends/ffmpeg/libav/frame_pool.h"

namespace vidlang::ffmpeg {

AVPixelFormat layout_of(PixelFormat pixels) {
    return av_get_pix_fmt(name_of(pixels).c_str());
}

Frame new_video_frame(Size size, AVPixelFormat layout) {
    Frame frame = new_frame();
    frame->width = size.width;
    frame->height = size.height;
    frame->format = layout;
    give_planes(*frame, {size.width, (size.height + 31) / 32 * 32});
    return frame;
}

Frame solid_frame(Size size, const FrameFormat& format, Rgba colour) {
    Frame frame = new_video_frame(size, layout_of(format.pixels));
    fill(planes_of(*frame, format), colour);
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

Planes planes_of(const AVFrame& frame, const FrameFormat& format) {
    const auto plane = [&](int index, Size size) { return Plane{frame.data[index], frame.linesize[index], size}; };
    const Size size = size_of(frame);
    const Size chroma = chroma_size(size, format.pixels);
    return {
        plane(0, size), {plane(1, chroma), plane(2, chroma)}, format.pixels.alpha ? plane(3, size) : Plane{}, format};
}

std::string orient_filters(Orientation orientation) {
    return chain({orientation.transpose ? "transpose=cclock_flip" : "", orientation.flip_h ? "hflip" : "",
                  orientation.flip_v ? "vflip" : ""});
}

std::string scale_filters(Size size, AVPixelFormat layout, const ColourSpace& colour, const char* method) {
    const AVPixFmtDescriptor& target = *av_pix_fmt_desc_get(layout);
    const bool to_rgb = (target.flags & AV_PIX_FMT_FLAG_RGB) != 0;
    return fmt::format(
        "scale={0}:{1}:flags={6}+accurate_rnd+full_chroma_int:in_color_matrix={2}:out_color_matrix={2}"
        ":in_range={3}:out_range={4},format={5}",
        size.width, size.height, name_of(colour.matrix), colour.full_range ? "pc" : "tv",
        to_rgb || colour.full_range ? "pc" : "tv", target.name, method);
}

}  // namespace vidlang::ffmpeg
