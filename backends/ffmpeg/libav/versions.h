#pragma once

#include <array>
#include <optional>
#include <span>

#include "backends/ffmpeg/libav/libav.h"

/// All that differs between the versions of FFmpeg from 5.1 on.
namespace vidlang::ffmpeg {

inline constexpr bool matroska_adds_codec_delay = LIBAVFORMAT_VERSION_MAJOR >= 60;

/// What an encoder takes; empty if it does not say.
std::vector<AVPixelFormat> pixel_formats_of(const AVCodec& encoder);
std::vector<AVSampleFormat> sample_formats_of(const AVCodec& encoder);

/// In its stream's time base; 0 if it is not known.
std::int64_t duration_of(const AVFrame& frame);
bool is_interlaced(const AVFrame& frame);
/// Makes it a plain progressive frame, which asks nothing of an encoder.
void clear_coding_flags(AVFrame& frame);

using DisplayMatrix = std::array<std::int32_t, 9>;
/// Empty if the stream has none of that type.
std::span<const std::uint8_t> side_data_of(const AVStream& stream, AVPacketSideDataType type);
/// Gives the bytes of the new item, for the caller to fill.
std::uint8_t* add_side_data(AVStream& stream, AVPacketSideDataType type, std::size_t size);
void set_display_matrix(AVStream& stream, const DisplayMatrix& matrix);

}  // namespace vidlang::ffmpeg
