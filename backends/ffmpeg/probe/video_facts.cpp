#include "backends/ffmpeg/probe/video_facts.h"

#include <cstdlib>
#include <cstring>

extern "C" {
#include <libavutil/pixdesc.h>
}

#include "backends/core/timeline/frame_rate.h"
#include "backends/ffmpeg/probe/colour_tags.h"

namespace vidlang::ffmpeg {
namespace {

/// A display matrix maps a stored (x, y) to (a x + c y, b x + d y). EXIF orientations arrive as one too.
Orientation orientation_of(const AVStream& stream, const AVFrame& frame) {
    const AVFrameSideData* on_frame = av_frame_get_side_data(&frame, AV_FRAME_DATA_DISPLAYMATRIX);
    const std::uint8_t* data = av_stream_get_side_data(&stream, AV_PKT_DATA_DISPLAYMATRIX, nullptr);
    data = data == nullptr && on_frame != nullptr ? on_frame->data : data;
    if (data == nullptr) {
        return {};
    }
    std::array<std::int32_t, 5> matrix{};
    std::memcpy(matrix.data(), data, sizeof matrix);
    const auto [a, b, u, c, d] = matrix;
    if (std::llabs(b) > std::llabs(a)) {
        return {.transpose = true, .flip_h = c < 0, .flip_v = b < 0};
    }
    return {.flip_h = a < 0, .flip_v = d < 0};
}

void add_colour(VideoStream& video, const AVFrame& frame) {
    const AVPixFmtDescriptor& layout = *av_pix_fmt_desc_get(static_cast<AVPixelFormat>(frame.format));
    video.pixel_format = layout.name;
    video.alpha = (layout.flags & AV_PIX_FMT_FLAG_ALPHA) != 0;
    video.rgb = (layout.flags & (AV_PIX_FMT_FLAG_RGB | AV_PIX_FMT_FLAG_PAL)) != 0;
    video.depth = layout.comp[0].depth;
    video.colour = colour_tags_of(frame, video.stored);
    const bool usually_full = layout.nb_components <= 2 || video.pixel_format.starts_with("yuvj");
    video.colour.full_range = frame.color_range == AVCOL_RANGE_JPEG || (layout.flags & AV_PIX_FMT_FLAG_RGB) != 0 ||
                              (usually_full && frame.color_range != AVCOL_RANGE_MPEG);
}

/// The number of frames in an MP4's table, if it has them all and they are evenly spaced; else 0.
std::int64_t evenly_indexed_frames(AVStream& stream, Rational rate) {
    const int entries = avformat_index_get_entries_count(&stream);
    if (entries == 0 || entries != stream.nb_frames) {
        return 0;
    }
    const double ticks = (1 / (rate * from_av(stream.time_base))).to_double();
    const std::int64_t first = avformat_index_get_entry(&stream, 0)->timestamp;
    for (int i = 0; i < entries; ++i) {
        const AVIndexEntry& entry = *avformat_index_get_entry(&stream, i);
        if (std::abs(static_cast<double>(entry.timestamp - first) - i * ticks) > ticks / 16 ||
            (entry.flags & AVINDEX_DISCARD_FRAME) != 0) {
            return 0;
        }
    }
    return entries;
}

void add_timing(VideoStream& video, const Demuxer& input, const FileScan& scan) {
    AVStream& stream = *input.format().streams[video.index];
    const StreamScan& seen = scan.streams.at(video.index);
    video.tick = from_av(stream.time_base);
    const FrameRate rate = frame_rate_of(seen.stamps, video.tick, from_av(stream.avg_frame_rate));
    video.rate = rate.rate;
    if (scan.whole) {
        video.frames = static_cast<std::int64_t>(seen.stamps.size());
    } else if (input.container() == "mov") {
        video.frames = evenly_indexed_frames(stream, rate.rate);
    }
    video.regular = rate.regular && video.frames > 0;
    // Only video whose rate varies can end on a frame that lasts longer than the others.
    const Seconds last = rate.regular ? 1 / rate.rate : std::max(seen.last_length, 1 / rate.rate);
    video.length = video.frame_start(video.frame_start(seen.last.value_or(seen.start) - seen.start) + last);
}

bool is_still(const std::string& container, std::int64_t frames) {
    // A camera's JPEG may carry a preview or a depth map after the image, which makes it look like Motion JPEG.
    return container.ends_with("_pipe") || (container == "mjpeg" && frames <= 3) ||
           ((container == "gif" || container == "apng" || container == "ico") && frames == 1);
}

}  // namespace

Rational pixel_shape(const AVStream& stream, const AVFrame& frame) {
    const Rational shape =
        from_av(stream.sample_aspect_ratio.num > 0 ? stream.sample_aspect_ratio : frame.sample_aspect_ratio);
    return shape > Rational(1, 10) && shape < 10 ? shape : 1;
}

VideoStream video_facts(const Demuxer& input, int index, const FileScan& scan) {
    const AVStream& stream = *input.format().streams[index];
    const AVFrame& frame = *scan.streams.at(index).first;
    VideoStream video{.index = index,
                      .ordinal = input.ordinal_of(index),
                      .codec = avcodec_get_name(stream.codecpar->codec_id),
                      .stored = {frame.width, frame.height},
                      .orientation = orientation_of(stream, frame),
                      .interlaced = frame.interlaced_frame != 0};
    const Rational shape = pixel_shape(stream, frame);
    const int width = shape == 1 ? frame.width : 2 * static_cast<int>((shape * frame.width / 2).round());
    video.size = video.orientation.applied_to({std::max(width, 1), frame.height});
    add_colour(video, frame);
    add_timing(video, input, scan);
    video.still = is_still(input.container(), video.frames);
    return video;
}

}  // namespace vidlang::ffmpeg
