#pragma once

#include <filesystem>

#include "backends/core/timeline/source.h"

namespace vidlang {

enum class ImageFormat { jpeg, png, tiff, webp, heif, avif, exr, svg };

/// Opens the images that the back ends cannot decode, or would show in the wrong colours.
class ImageReader {
public:
    virtual ~ImageReader() = default;
    /// A source with an `image`, or null for a file that the back ends show right. Decodes no pixels.
    /// Throws a `bad_media` or `limit` Fault.
    virtual SourcePtr inspect(const std::filesystem::path& path, ImageFormat format) = 0;
};

}  // namespace vidlang
