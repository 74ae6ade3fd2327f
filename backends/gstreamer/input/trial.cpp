#include "backends/gstreamer/input/trial.h"

#include <fmt/format.h>
#include <gst/video/video.h>

#include "backends/gstreamer/engine/pipeline.h"
#include "backends/gstreamer/engine/plugins.h"
#include "backends/gstreamer/input/audio_decoding.h"
#include "backends/gstreamer/input/video_decoding.h"

namespace vidlang::gst {
namespace {

bool is_whole_frame(const Sample& frame) {
    GstVideoInfo info;
    return gst_video_info_from_caps(&info, frame.caps.get()) &&
           GST_VIDEO_INFO_FORMAT(&info) != GST_VIDEO_FORMAT_ENCODED &&
           (gst_buffer_get_video_meta(frame.buffer.get()) != nullptr ||
            gst_buffer_get_size(frame.buffer.get()) >= info.size);
}

}  // namespace

void DecodingTrials::require_video(const Source& source, Watchdog& watchdog) {
    const std::string kind = fmt::format("{} {} video", source.video->pixel_format, source.video->codec);
    require_first(source, kind, video_decoding(source), watchdog, is_whole_frame);
}

void DecodingTrials::require_audio(const audio_source::Recording& recording, AudioFormat format, Watchdog& watchdog) {
    const Source& source = *recording.source;
    require_first(source, source.audio_streams.at(recording.stream).codec + " audio",
                  audio_decoding(source, recording.stream, format), watchdog, [](const Sample&) { return true; });
}

void DecodingTrials::require_first(const Source& source, const std::string& kind, const PipelineSpec& decoding,
                                   Watchdog& watchdog, const Test& is_right) {
    require_elements(decoding, fmt::format("read \"{}\"", source.shown));
    const std::string wrapped = fmt::format("{} in {}", kind, source.container);
    if (readable_.contains(wrapped)) {
        return;
    }
    const auto refusal = [&] {
        return Fault(FaultKind::unsupported, fmt::format("GStreamer cannot decode \"{}\" ({})", source.shown, wrapped),
                     "use `--backend=ffmpeg`");
    };
    Sample first;
    try {
        first = Pipeline(decoding, watchdog).pull();
    } catch (const Fault&) {
        // Its elements' own words, such as "not-linked", would tell a user nothing.
        throw refusal();
    }
    if (!first || !is_right(first)) {
        throw refusal();
    }
    readable_.insert(wrapped);
}

}  // namespace vidlang::gst
