#include "backends/ffmpeg/libav/packets.h"

#include <fmt/format.h>

#include "backends/core/base/fault.h"

namespace vidlang::ffmpeg {

void encode(AVCodecContext& encoder, const AVFrame* frame, const PacketSink& sink) {
    // Every packet is taken after every frame, so the encoder never refuses one with EAGAIN.
    check(avcodec_send_frame(&encoder, frame), "encode");
    for (;;) {
        Packet packet = new_packet();
        const int status = avcodec_receive_packet(&encoder, packet.get());
        if (status == AVERROR(EAGAIN) || status == AVERROR_EOF) {
            return;
        }
        check(status, "encode");
        sink(std::move(packet));
    }
}

const AVCodec& encoder_named(const std::string& name, AVMediaType type) {
    const AVCodec* codec = avcodec_find_encoder_by_name(name.c_str());
    if (codec == nullptr || codec->type != type) {
        throw Fault(
            FaultKind::unsupported,
            fmt::format("FFmpeg has no {} encoder \"{}\"", type == AVMEDIA_TYPE_VIDEO ? "video" : "audio", name),
            "`ffmpeg -encoders` lists those that it has");
    }
    return *codec;
}

void open_encoder(AVCodecContext& encoder, Options& options) {
    encoder.flags |= AV_CODEC_FLAG_GLOBAL_HEADER;
    const std::string name = encoder.codec->name;
    if (const int status = avcodec_open2(&encoder, nullptr, options.address()); status < 0) {
        throw Fault(FaultKind::unsupported,
                    fmt::format("FFmpeg's encoder {} does not start with these settings: {}", name, error_text(status)),
                    "check the size and `bitrate:`, and that a hardware encoder's device is there; "
                    "VIDLANG_FFMPEG_LOG=1 shows FFmpeg's own reason");
    }
}

CodecParameters parameters_of(const AVCodecContext& encoder) {
    CodecParameters parameters(allocated(avcodec_parameters_alloc()));
    check(avcodec_parameters_from_context(parameters.get(), &encoder), "describe a stream");
    return parameters;
}

void set_extradata(AVCodecParameters& parameters, const std::string& bytes) {
    av_freep(static_cast<void*>(&parameters.extradata));
    parameters.extradata =
        static_cast<std::uint8_t*>(allocated(av_mallocz(bytes.size() + AV_INPUT_BUFFER_PADDING_SIZE)));
    parameters.extradata_size =
        static_cast<int>(bytes.copy(reinterpret_cast<char*>(parameters.extradata), bytes.size()));
}

}  // namespace vidlang::ffmpeg
