#pragma once

#include <array>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <utility>

extern "C" {
#include <libavcodec/avcodec.h>
#include <libavfilter/avfilter.h>
#include <libavformat/avformat.h>
#include <libswresample/swresample.h>
}

#include <vector>

#include "backends/core/base/rational.h"

/// Owning types for FFmpeg's handles, and its errors as Faults.
namespace vidlang::ffmpeg {

template <class Handle, auto Free>
struct FreeWith {
    void operator()(Handle* handle) const { Free(&handle); }
};
template <class Handle, auto Free>
using Owned = std::unique_ptr<Handle, FreeWith<Handle, Free>>;

using Frame = Owned<AVFrame, av_frame_free>;
using Packet = Owned<AVPacket, av_packet_free>;
/// Ends the stream first, for an encoder that would otherwise wait for ever.
void free_codec_context(AVCodecContext** context);
using CodecContext = Owned<AVCodecContext, free_codec_context>;
using CodecParameters = Owned<AVCodecParameters, avcodec_parameters_free>;
using Resampler = Owned<SwrContext, swr_free>;
using IoContext = Owned<AVIOContext, avio_closep>;

using OptionList = std::vector<std::pair<std::string, std::string>>;

/// Options for a codec or a muxer.
class Options {
public:
    Options() = default;
    ~Options() { av_dict_free(&dictionary_); }
    Options(const Options&) = delete;
    Options& operator=(const Options&) = delete;
    void set(const char* key, const std::string& value);
    AVDictionary** address() { return &dictionary_; }

private:
    AVDictionary* dictionary_ = nullptr;
};

/// Turns FFmpeg's own messages off, unless `VIDLANG_FFMPEG_LOG` is set.
void quieten();

std::string error_text(int status);
/// Gives back a status that is not negative; otherwise throws "cannot ACTION: FFmpeg's reason".
int check(int status, std::string_view action);

template <class Handle>
Handle* allocated(Handle* handle) {
    if (handle == nullptr) {
        throw std::bad_alloc();
    }
    return handle;
}

inline Frame new_frame() {
    return Frame(allocated(av_frame_alloc()));
}
inline Packet new_packet() {
    return Packet(allocated(av_packet_alloc()));
}
Packet new_packet(std::string_view bytes);
/// Another reference to the same pixels or samples.
inline Frame shared(const AVFrame& frame) {
    return Frame(allocated(av_frame_clone(&frame)));
}

inline std::string_view bytes_of(const std::uint8_t* data, std::size_t size) {
    return {reinterpret_cast<const char*>(data), size};
}
inline std::string_view bytes_of(const AVPacket& packet) {
    return bytes_of(packet.data, packet.size);
}

inline Rational from_av(AVRational value) {
    return value.den == 0 ? Rational() : Rational(value.num, value.den);
}
AVRational to_av(Rational value);

}  // namespace vidlang::ffmpeg
