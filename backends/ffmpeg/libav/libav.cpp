#include "backends/ffmpeg/libav/libav.h"

#include <algorithm>
#include <array>
#include <cstdlib>
#include <limits>

#include <fmt/format.h>

#include "backends/core/base/fault.h"

namespace vidlang::ffmpeg {
namespace {

/// SVT-AV1 1.4 stops only after the end of a stream, and ends only a stream that has a frame.
void end_stream(AVCodecContext& encoder) {
    const Frame frame(av_frame_alloc());
    const Packet packet(av_packet_alloc());
    if (!frame || !packet) {
        return;
    }
    frame->width = encoder.width;
    frame->height = encoder.height;
    frame->format = encoder.pix_fmt;
    frame->pts = std::numeric_limits<int>::max();
    if (av_frame_get_buffer(frame.get(), 0) < 0) {
        return;
    }
    std::fill_n(frame->buf[0]->data, frame->buf[0]->size, 0);
    // An encoder that has ended already refuses both.
    for (const AVFrame* next : std::array<const AVFrame*, 2>{frame.get(), nullptr}) {
        for (int status = avcodec_send_frame(&encoder, next); status == 0;) {
            status = avcodec_receive_packet(&encoder, packet.get());
        }
    }
}

}  // namespace

void Options::set(const char* key, const std::string& value) {
    check(av_dict_set(&dictionary_, key, value.c_str(), 0), "set an option");
}

void free_codec_context(AVCodecContext** context) {
    AVCodecContext* codec = *context;
    if (avcodec_is_open(codec) != 0 && std::string_view(codec->codec->name) == "libsvtav1") {
        end_stream(*codec);
    }
    avcodec_free_context(context);
}

void quieten() {
    const bool wanted = std::getenv("VIDLANG_FFMPEG_LOG") != nullptr;
    av_log_set_level(wanted ? AV_LOG_INFO : AV_LOG_QUIET);
    if (!wanted) {
        // SVT-AV1 writes to the terminal by itself. This leaves its fatal errors.
        setenv("SVT_LOG", "0", 0);
    }
}

std::string error_text(int status) {
    std::array<char, AV_ERROR_MAX_STRING_SIZE> text{};
    av_strerror(status, text.data(), text.size());
    return text.data();
}

int check(int status, std::string_view action) {
    if (status < 0) {
        throw Fault(FaultKind::engine_failure, fmt::format("FFmpeg cannot {}: {}", action, error_text(status)));
    }
    return status;
}

Packet new_packet(std::string_view bytes) {
    Packet packet = new_packet();
    check(av_new_packet(packet.get(), static_cast<int>(bytes.size())), "allocate a packet");
    bytes.copy(reinterpret_cast<char*>(packet->data), bytes.size());
    return packet;
}

AVRational to_av(Rational value) {
    AVRational result{};
    av_reduce(&result.num, &result.den, value.numerator(), value.denominator(), std::numeric_limits<int>::max());
    return result;
}

}  // namespace vidlang::ffmpeg
