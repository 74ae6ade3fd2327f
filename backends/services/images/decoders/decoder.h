#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "backends/core/base/bitmap.h"
#include "backends/core/base/rational.h"

namespace vidlang::images {

/// What a file's headers say.
struct ImageFacts {
    std::string codec;         ///< As FFmpeg names it.
    std::string pixel_format;  ///< Likewise.
    Size stored;
    Orientation orientation;
    Rational pixel_shape = 1;
    bool alpha = false;
    bool ordinary = false;           ///< The back ends show it right by themselves.
    bool scalable = false;           ///< It has detail at any size.
    bool uses_fonts = false;         ///< So its content alone does not decide its pixels.
    std::vector<Seconds> durations;  ///< Of each frame; a still has at most one.
    Seconds tick{1, 1000};           ///< The resolution of the durations.
};

/// Reads one file from memory, on one thread at a time. Making one reads only the headers.
/// A failure is a Fault whose message goes on from the file's name: "is cut off".
class Decoder {
public:
    Decoder() = default;
    Decoder(const Decoder&) = delete;
    Decoder& operator=(const Decoder&) = delete;
    virtual ~Decoder() = default;

    /// One frame in sRGB, not yet turned upright. It will be stretched to `wanted`, so it may have any size.
    /// A still is decoded only once.
    virtual Bitmap decode(std::size_t frame, Size wanted) = 0;

    ImageFacts facts;
};

/// The bytes must outlive the decoder.
std::unique_ptr<Decoder> open_avif(std::string_view bytes);
std::unique_ptr<Decoder> open_exr(std::string_view bytes);
std::unique_ptr<Decoder> open_heif(std::string_view bytes);
std::unique_ptr<Decoder> open_jpeg(std::string_view bytes);
std::unique_ptr<Decoder> open_png(std::string_view bytes);
std::unique_ptr<Decoder> open_svg(std::string_view bytes);
std::unique_ptr<Decoder> open_tiff(std::string_view bytes);
std::unique_ptr<Decoder> open_webp(std::string_view bytes);

/// For data that breaks its format's rules, or stops early.
[[noreturn]] void refuse_broken(std::string_view format, std::string_view cause);
/// For a file that may well be sound, but uses what the libraries lack.
[[noreturn]] void refuse_unsupported(std::string_view format, std::string_view cause);
/// Throws unless both sides are from 1 to the limit.
Size checked_size(std::int64_t width, std::int64_t height);
/// A pixel's width over its height, or 1 where the file's numbers are not believable.
Rational pixel_shape_of(std::int64_t width, std::int64_t height);

}  // namespace vidlang::images
