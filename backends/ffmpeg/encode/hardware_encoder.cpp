#include "backends/ffmpeg/encode/hardware_encoder.h"

#include "backends/core/base/fault.h"
#include "backends/ffmpeg/encode/video_encoder.h"
#include "backends/ffmpeg/libav/filter_graph.h"
#include "backends/ffmpeg/libav/video_frames.h"

namespace vidlang::ffmpeg {

std::string first_hardware_encoder(VideoCodec codec, const std::function<bool(const std::string&)>& starts) {
    for (const char* family : {"_nvenc", "_qsv", "_amf", "_videotoolbox", "_v4l2m2m"}) {
        if (std::string name = name_of(codec) + std::string(family); starts(name)) {
            return name;
        }
    }
    return "";
}

bool encoder_starts(const std::string& name, const VideoFormat& format, Encoding encoding) {
    encoding.encoder = name;
    int packets = 0;
    const PacketSink count = [&](Packet) { ++packets; };
    try {
        const VideoEncoderSettings settings(format, encoding);
        const CodecContext encoder = settings.open();
        const Frame frame = FrameFilter().apply(settings.conversion(), solid_frame(format.size, format.frames, {}));
        frame->pts = 0;
        encode(*encoder, frame.get(), count);
        encode(*encoder, nullptr, count);
    } catch (const Fault&) {
        return false;
    }
    return packets > 0;
}

}  // namespace vidlang::ffmpeg
