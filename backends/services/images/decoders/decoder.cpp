#include "backends/services/images/decoders/decoder.h"

#include <fmt/format.h>

#include "backends/core/base/fault.h"
#include "backends/core/base/limits.h"

namespace vidlang::images {
namespace {

/// Libraries end their messages in many ways, and some add further lines.
std::string_view first_sentence(std::string_view message) {
    message = message.substr(0, message.find('\n'));
    return message.substr(0, message.find_last_not_of(". ") + 1);
}

}  // namespace

void refuse_broken(std::string_view format, std::string_view cause) {
    throw Fault(FaultKind::bad_media, fmt::format("is a broken or cut-off {} file: {}", format, first_sentence(cause)),
                "copy, download or save the file again");
}

void refuse_unsupported(std::string_view format, std::string_view cause) {
    throw Fault(FaultKind::bad_media,
                fmt::format("is an unsupported kind of {} file: {}", format, first_sentence(cause)),
                "convert it to PNG or JPEG");
}

Size checked_size(std::int64_t width, std::int64_t height) {
    if (width > limits::frame_side || height > limits::frame_side) {
        throw Fault(FaultKind::limit,
                    fmt::format("is {}x{}, over the limit of {} pixels a side", width, height, limits::frame_side));
    }
    if (width < 1 || height < 1) {
        throw Fault(FaultKind::bad_media, fmt::format("holds no pixels: it is {}x{}", width, height));
    }
    return {static_cast<int>(width), static_cast<int>(height)};
}

Rational pixel_shape_of(std::int64_t width, std::int64_t height) {
    return width * 10 > height && height * 10 > width ? Rational(width, height) : 1;
}

}  // namespace vidlang::images
