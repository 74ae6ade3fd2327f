#include "backends/services/images/open_image.h"

#include <cerrno>
#include <fstream>

namespace vidlang::images {
namespace {

struct FormatEntry {
    const char* container;
    std::unique_ptr<Decoder> (*open)(std::string_view);
};

FormatEntry entry_of(ImageFormat format) {
    switch (format) {
        case ImageFormat::jpeg:
            return {"jpeg_pipe", open_jpeg};
        case ImageFormat::png:
            return {"png_pipe", open_png};
        case ImageFormat::tiff:
            return {"tiff_pipe", open_tiff};
        case ImageFormat::webp:
            return {"webp_pipe", open_webp};
        case ImageFormat::heif:
            return {"heif", open_heif};
        case ImageFormat::avif:
            return {"avif", open_avif};
        case ImageFormat::exr:
            return {"exr_pipe", open_exr};
        case ImageFormat::svg:
            break;
    }
    return {"svg_pipe", open_svg};
}

}  // namespace

OpenImage::OpenImage(std::string file_content, ImageFormat format)
    : content(std::move(file_content)), decoder(entry_of(format).open(content)) {}

std::size_t OpenImage::bytes() const {
    constexpr std::size_t two_canvases = 8;
    return content.size() + two_canvases * decoder->facts.stored.width * decoder->facts.stored.height;
}

std::string read_image_file(const std::filesystem::path& path) {
    std::ifstream file(path, std::ios::binary | std::ios::ate);
    const std::streamsize size = file.tellg();
    if (size > static_cast<std::streamsize>(most_file_bytes)) {
        throw Fault(FaultKind::limit, fmt::format("is over the limit of {} GiB for an image", most_file_bytes >> 30));
    }
    std::string content(size > 0 ? size : 0, '\0');
    if (!file.seekg(0).read(content.data(), size)) {
        throw Fault(FaultKind::bad_media, "cannot be read: " + std::generic_category().message(errno));
    }
    return content;
}

const char* container_name(ImageFormat format) {
    return entry_of(format).container;
}

}  // namespace vidlang::images
