#include "backends/ffmpeg/probe/video_facts.h"

#include <algorithm>
#include <cstddef>
#include <cstdlib>
#include <cstring>

extern "C" {
#include <libavutil/dovi_meta.h>
#include <libavutil/pixdesc.h>
}

#include "backends/core/timeline/frame_rate.h"
#include "backends/ffmpeg/libav/hdr_side_data.h"
#include "backends/ffmpeg/libav/versions.h"
#include "backends/ffmpeg/probe/colour_tags.h"
#include "backends/ffmpeg/probe/video_crop.h"

namespace vidlang::ffmpeg {
namespace {

/// A display matrix maps a stored (x, y) to (a x + c y, b x + d y). EXIF orientations arrive as one too.
Orientation orientation_of(const AVStream& stream, const AVFrame& frame) {
    const AVFrameSideData* on_frame = av_frame_get_side_data(&frame, AV_FRAME_DATA_DISPLAYMATRIX);
    const std::uint8_t* data = side_data_of(stream, AV_PKT_DATA_DISPLAYMATRIX).data();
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
    if (layout.log2_chroma_h == 0 && (layout.nb_components > 2 || video.rgb)) {
        video.subsampling = layout.log2_chroma_w == 0 ? Subsampling::yuv444 : Subsampling::yuv422;
    }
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

/// How long the last frame lasts by the file, or one frame at the stream's rate if that is longer.
Seconds last_frame_length(const Demuxer& input, const AVStream& stream, const StreamScan& seen, FrameRate rate) {
    const Seconds usual = 1 / rate.rate;
    if (input.container() == "mov" && seen.last) {
        // Its packets' durations are those of decoding, and an edit that starts within a frame adds up to one.
        const Seconds stated =
            seen.start + from_av(stream.time_base) * std::max<std::int64_t>(stream.duration, 0) - *seen.last;
        if (stated >= 2 * usual) {
            return stated;
        }
        return rate.regular ? usual : std::max(seen.last_length, usual);
    }
    const bool rounded = (rate.regular || rate.pulldown) && seen.last_length < usual * Rational(7, 5);
    return rounded ? usual : std::max(seen.last_length, usual);
}

void add_timing(VideoStream& video, const Demuxer& input, const FileScan& scan) {
    AVStream& stream = *input.format().streams[video.index];
    const StreamScan& seen = scan.streams.at(video.index);
    video.tick = from_av(stream.time_base);
    const FrameRate rate = frame_rate_of(seen.stamps, video.tick, from_av(stream.avg_frame_rate));
    video.rate = rate.rate;
    video.pulldown = rate.pulldown;
    if (rate.pulldown) {
        // Each frame is whole, and its start is rounded to a field.
        video.interlaced = false;
        video.copy_obstacle = "the source's frames are flagged to repeat fields";
        video.tick = Rational(2, 5) / rate.rate;
    }
    if (scan.whole) {
        video.frames = static_cast<std::int64_t>(seen.stamps.size());
    } else if (input.container() == "mov") {
        video.frames = evenly_indexed_frames(stream, rate.rate);
    }
    const Seconds last = last_frame_length(input, stream, seen, rate);
    video.regular = rate.regular && video.frames > 0 && last == 1 / rate.rate;
    video.length = video.frame_start(video.frame_start(seen.last.value_or(seen.start) - seen.start) + last);
}

/// `ratio` as the shape of a pixel, or a square if it is unstated or absurd.
Rational plausible_shape(Rational ratio) {
    return ratio > Rational(1, 10) && ratio < 10 ? ratio : 1;
}

void add_geometry(VideoStream& video, const Demuxer& input, const AVFrame& frame) {
    video.stored = {frame.width - static_cast<int>(frame.crop_left + frame.crop_right),
                    frame.height - static_cast<int>(frame.crop_top + frame.crop_bottom)};
    video.cropped_left = frame.crop_left > 0;
    Rational shape = pixel_shape(*input.format().streams[video.index], frame);
    if (const std::optional<ContainerCrop> stated = container_crop(input, video.index, video.stored)) {
        video.crop = stated->crop;
        video.stored = stated->crop.kept.size;
        shape = plausible_shape(stated->pixel_shape.value_or(shape));
    }
    const Size stored = video.stored;
    const int width = shape == 1 ? stored.width : 2 * static_cast<int>((shape * stored.width / 2).round());
    video.size = video.orientation.applied_to({std::max(width, 1), stored.height});
    if (video.crop || video.cropped_left) {
        video.copy_obstacle = "the source's frames are cropped as they are shown";
    } else if (frame.sample_aspect_ratio.num > 0 && shape != from_av(frame.sample_aspect_ratio)) {
        video.copy_obstacle = "the source's container corrects the shape of its pixels";
    }
}

void add_dolby_vision(VideoStream& video, const AVStream& stream) {
    const std::span<const std::uint8_t> record = side_data_of(stream, AV_PKT_DATA_DOVI_CONF);
    constexpr std::size_t compatibility = offsetof(AVDOVIDecoderConfigurationRecord, dv_bl_signal_compatibility_id);
    video.dolby_vision = record.size() > compatibility;
    if (video.dolby_vision && record[compatibility] == 0) {
        video.copy_obstacle = "the source's kind of Dolby Vision does not play without its metadata";
    }
}

bool is_still(const std::string& container, std::int64_t frames) {
    // A camera's JPEG may carry a preview or a depth map after the image, which makes it look like Motion JPEG.
    return container.ends_with("_pipe") || (container == "mjpeg" && frames <= 3) ||
           ((container == "gif" || container == "apng" || container == "ico") && frames == 1);
}

}  // namespace

Rational pixel_shape(const AVStream& stream, const AVFrame& frame) {
    return plausible_shape(
        from_av(stream.sample_aspect_ratio.num > 0 ? stream.sample_aspect_ratio : frame.sample_aspect_ratio));
}

VideoStream video_facts(const Demuxer& input, int index, const FileScan& scan) {
    const AVStream& stream = *input.format().streams[index];
    const AVFrame& frame = *scan.streams.at(index).first;
    VideoStream video{.index = index,
                      .ordinal = input.ordinal_of(index),
                      .codec = avcodec_get_name(stream.codecpar->codec_id),
                      .orientation = orientation_of(stream, frame),
                      .interlaced = is_interlaced(frame)};
    add_geometry(video, input, frame);
    add_colour(video, frame);
    video.hdr = hdr_metadata_of(stream, frame);
    add_dolby_vision(video, stream);
    add_timing(video, input, scan);
    video.still = is_still(input.container(), video.frames);
    return video;
}

}  // namespace vidlang::ffmpeg
