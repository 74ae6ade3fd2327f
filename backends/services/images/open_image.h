#pragma once

#include <filesystem>
#include <new>

#include <fmt/format.h>

#include "backends/api/image_reader.h"
#include "backends/core/base/fault.h"
#include "backends/services/images/decoders/decoder.h"

namespace vidlang::images {

/// A file is read whole, and may be no larger than this.
inline constexpr std::size_t most_file_bytes = std::size_t{1} << 30;

/// A file's content, and a decoder on it.
struct OpenImage {
    OpenImage(std::string file_content, ImageFormat format);

    /// About what it holds while an animation plays.
    std::size_t bytes() const;

    std::string content;
    std::unique_ptr<Decoder> decoder;
    std::string identity;   ///< Of the content; set by whoever needs it.
    std::size_t frame = 0;  ///< The last one decoded.
};

std::string read_image_file(const std::filesystem::path& path);
/// FFmpeg's name for the format where it has one, such as "jpeg_pipe".
const char* container_name(ImageFormat format);

/// Runs `step`, and puts the file's name before whatever goes wrong in it.
template <class Step>
auto naming_file(const std::string& shown, Step step) {
    try {
        return step();
    } catch (const Fault& fault) {
        throw Fault(fault.kind(), fmt::format("\"{}\" {}", shown, fault.what()), fault.hint());
    } catch (const std::bad_alloc&) {
        throw Fault(FaultKind::limit, fmt::format("\"{}\" needs more memory than there is", shown));
    }
}

}  // namespace vidlang::images
