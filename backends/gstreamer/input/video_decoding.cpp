#include "backends/gstreamer/input/video_decoding.h"

#include <cstdint>
#include <fstream>

#include "backends/core/containers/mp4_boxes.h"
#include "backends/gstreamer/input/corrections.h"
#include "backends/gstreamer/input/damage.h"
#include "backends/gstreamer/input/frame_stamps.h"
#include "backends/gstreamer/input/header_repair.h"
#include "backends/gstreamer/input/pixel_layouts.h"

namespace vidlang::gst {
namespace {

/// Whether a PNG's transparency is one colour that is marked as clear, in place of a channel or a palette's entries.
bool has_colour_key(const Source& source) {
    constexpr FileField colour_type{25, 1};
    constexpr int grey = 0;
    constexpr int rgb = 2;
    std::ifstream file(source.path, std::ios::binary);
    const std::uint64_t type = colour_type.read(file);
    return source.video->alpha && (type == grey || type == rgb);
}

/// Some image decoders need the whole file in one buffer, with its type.
void add_image_decoder(PipelineSpec& chain, const Source& source) {
    const VideoStream& video = *source.video;
    std::error_code unreadable;
    const std::uintmax_t bytes = std::filesystem::file_size(source.path, unreadable);
    chain.stages.front().settings.push_back({"blocksize", static_cast<int>(std::min<std::uintmax_t>(bytes, 1 << 30))});

    // `jpegdec` halves the chroma of 4:2:2 and 4:4:4, and the libav plugin has no format for the rarer samplings.
    const bool fine_chroma = video.pixel_format == "yuvj422p" || video.pixel_format == "yuvj444p";
    if (video.codec == "mjpeg" && !(video.still && fine_chroma)) {
        chain.add({"jpegdec", {{"idct-method", "islow"}}});
        return;
    }
    // `pngdec` shifts the channels of 16-bit colour, and the libav plugin has no format for it. It also
    // ignores a colour that is marked as clear.
    const std::string& format = video.pixel_format;
    const bool deep_colour = format.starts_with("rgb48") || format.starts_with("rgba64");
    if ((video.codec == "png" && (deep_colour || format.starts_with("ya16") || has_colour_key(source))) ||
        (video.codec == "tiff" && deep_colour)) {
        chain.add(caps_stage(Caps(gst_caps_new_empty_simple(("image/" + video.codec).c_str()))));
        chain.add({"gdkpixbufdec"});
        return;
    }
    if (video.codec != "ppm" && video.codec != "pgm" && video.codec != "pbm") {
        const std::string type = "image/" + (video.codec == "mjpeg" ? "jpeg" : video.codec);
        const Caps caps(gst_caps_new_simple(type.c_str(), "width", G_TYPE_INT, video.stored.width, "height", G_TYPE_INT,
                                            video.stored.height, "framerate", GST_TYPE_FRACTION, 1, 1, "parsed",
                                            G_TYPE_BOOLEAN, TRUE, nullptr));
        chain.add(caps_stage(caps));
    }
    add_decoder(chain, source, video.codec);
}

bool is_hevc_byte_stream(const Source& source) {
    return source.video->codec == "hevc" && source.container.starts_with("mpeg");
}

void adjust_video_decoder(Stage& decoder, const Source& source, int threads) {
    const VideoStream& video = *source.video;
    if (decoder.factory.starts_with("avdec_")) {
        decoder.settings = {{.name = "max-threads", .value = threads, .optional = true}, {"output-corrupt", false}};
    }
    if (video.pulldown && video.codec == "mpeg2video" &&
        (source.container == "mpeg" || source.container == "mpegvideo")) {
        stamp_film_frames(decoder, video.rate);
    }
    if (source.container.starts_with("mpeg")) {
        advance_repeated_stamps(decoder, video.rate);
    }
    if (source.container == "avi" && video.codec != "h264" && video.codec != "hevc") {
        stamp_in_decoding_order(decoder, video.rate);
    }
    if (video.several_descriptions) {
        change_settings_at_keyframe(decoder);
    }
    if (source.container == "mov") {
        drop_frame_before_edit(decoder);
    }
    resume_at_keyframe(decoder, is_hevc_byte_stream(source));
    flag_damage(decoder);
}

}  // namespace

int decoding_threads(const VideoStream& video) {
    return video.stored.width * video.stored.height > 1920 * 1088 && !video.still ? 4 : 1;
}

PipelineSpec video_decoding(const Source& source, int threads) {
    const VideoStream& video = *source.video;
    PipelineSpec chain = demuxing(source, "video", video.ordinal);
    if (source.container == "mov") {
        show_whole_video_track(chain.stages.front(), source);
    }
    if (is_image_file(source)) {
        add_image_decoder(chain, source);
    } else if (video.codec == "gif") {
        chain.add(gif_decoder_stage());
    } else if (video.alpha && (video.codec == "vp8" || video.codec == "vp9")) {
        if (video.codec == "vp9") {
            chain.add({"vp9parse"});
        }
        chain.add({video.codec + "alphadecodebin"});
    } else {
        if (video.codec == "mjpeg") {
            // Every container holds whole pictures, but not every demuxer says so.
            chain.add(
                relabelling_stage(Caps(gst_caps_new_simple("image/jpeg", "parsed", G_TYPE_BOOLEAN, TRUE, nullptr))));
        }
        add_decoder(chain, source, video.codec);
        if (is_hevc_byte_stream(source)) {
            const Caps unchanged(
                gst_caps_new_simple("video/x-h265", "stream-format", G_TYPE_STRING, "byte-stream", nullptr));
            chain.stages.insert(chain.stages.end() - 1, caps_stage(unchanged));
        }
        if (video.codec != "rawvideo") {
            adjust_video_decoder(chain.stages.back(), source, threads);
        }
    }
    require_readable_layout(source, chain.stages.back().factory);
    if (video.interlaced) {
        chain.add({"videoconvert", {{"dither", "none"}}});
        chain.add(deinterlace_stage());
    }
    if (video.crop || video.cropped_left) {
        chain.add({"videoconvert", {{"dither", "none"}}});
        chain.add(stated_crop_stage(video));
    }
    chain.add(sink_stage(2));
    return chain;
}

}  // namespace vidlang::gst
