#include "backends/ffmpeg/libav/versions.h"

#include <cstring>

namespace vidlang::ffmpeg {
namespace {

template <class Item>
std::vector<Item> items_before(Item last, const Item* list) {
    std::vector<Item> items;
    for (; list != nullptr && *list != last; ++list) {
        items.push_back(*list);
    }
    return items;
}

#if LIBAVCODEC_VERSION_INT >= AV_VERSION_INT(61, 13, 100)
template <class Item>
const Item* supported(const AVCodec& encoder, AVCodecConfig setting) {
    const void* list = nullptr;
    check(avcodec_get_supported_config(nullptr, &encoder, setting, 0, &list, nullptr), "ask what an encoder takes");
    return static_cast<const Item*>(list);
}
#endif

}  // namespace

std::vector<AVPixelFormat> pixel_formats_of(const AVCodec& encoder) {
#if LIBAVCODEC_VERSION_INT >= AV_VERSION_INT(61, 13, 100)
    return items_before(AV_PIX_FMT_NONE, supported<AVPixelFormat>(encoder, AV_CODEC_CONFIG_PIX_FORMAT));
#else
    return items_before(AV_PIX_FMT_NONE, encoder.pix_fmts);
#endif
}

std::vector<AVSampleFormat> sample_formats_of(const AVCodec& encoder) {
#if LIBAVCODEC_VERSION_INT >= AV_VERSION_INT(61, 13, 100)
    return items_before(AV_SAMPLE_FMT_NONE, supported<AVSampleFormat>(encoder, AV_CODEC_CONFIG_SAMPLE_FORMAT));
#else
    return items_before(AV_SAMPLE_FMT_NONE, encoder.sample_fmts);
#endif
}

std::int64_t duration_of(const AVFrame& frame) {
#if LIBAVUTIL_VERSION_MAJOR >= 58
    return frame.duration;
#else
    return frame.pkt_duration;
#endif
}

bool is_interlaced(const AVFrame& frame) {
#ifdef AV_FRAME_FLAG_INTERLACED
    return (frame.flags & AV_FRAME_FLAG_INTERLACED) != 0;
#else
    return frame.interlaced_frame != 0;
#endif
}

void clear_coding_flags(AVFrame& frame) {
    frame.flags = frame.repeat_pict = 0;
#if LIBAVUTIL_VERSION_MAJOR >= 58
    frame.duration = 0;
#endif
#ifndef AV_FRAME_FLAG_INTERLACED
    frame.key_frame = frame.interlaced_frame = frame.top_field_first = 0;
#endif
}

std::span<const std::uint8_t> side_data_of(const AVStream& stream, AVPacketSideDataType type) {
#if LIBAVCODEC_VERSION_INT >= AV_VERSION_INT(60, 31, 100)
    const AVPacketSideData* item =
        av_packet_side_data_get(stream.codecpar->coded_side_data, stream.codecpar->nb_coded_side_data, type);
    return item == nullptr ? std::span<const std::uint8_t>() : std::span<const std::uint8_t>(item->data, item->size);
#else
    std::size_t size = 0;
    const std::uint8_t* data = av_stream_get_side_data(&stream, type, &size);
    return {data, size};
#endif
}

std::uint8_t* add_side_data(AVStream& stream, AVPacketSideDataType type, std::size_t size) {
#if LIBAVCODEC_VERSION_INT >= AV_VERSION_INT(60, 31, 100)
    AVCodecParameters& parameters = *stream.codecpar;
    return allocated(
               av_packet_side_data_new(&parameters.coded_side_data, &parameters.nb_coded_side_data, type, size, 0))
        ->data;
#else
    return allocated(av_stream_new_side_data(&stream, type, size));
#endif
}

void set_display_matrix(AVStream& stream, const DisplayMatrix& matrix) {
    std::memcpy(add_side_data(stream, AV_PKT_DATA_DISPLAYMATRIX, sizeof matrix), matrix.data(), sizeof matrix);
}

}  // namespace vidlang::ffmpeg
