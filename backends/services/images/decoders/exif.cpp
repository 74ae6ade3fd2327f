#include "backends/services/images/decoders/exif.h"

#include <algorithm>
#include <cstdint>

namespace vidlang::images {
namespace {

/// Exif is laid out as a TIFF file.
class ExifDirectories {
public:
    explicit ExifDirectories(std::string_view data) : data_(data) {}

    /// 0 outside the data.
    std::uint32_t number(std::size_t offset, std::size_t size) const {
        std::uint32_t value = 0;
        for (std::size_t i = 0; i < size && offset + size <= data_.size(); ++i) {
            value = value << 8 | static_cast<std::uint8_t>(data_[offset + (data_[0] == 'M' ? i : size - 1 - i)]);
        }
        return value;
    }

    /// Where a tag of the directory holds its value; the data's end if it has no such tag.
    std::size_t find(std::size_t directory, std::uint32_t tag) const {
        constexpr std::size_t entry_size = 12;
        const std::size_t entries = directory == 0 ? 0 : number(directory, 2);
        for (std::size_t i = 0; i < entries; ++i) {
            if (const std::size_t entry = directory + 2 + i * entry_size; number(entry, 2) == tag) {
                return std::min(entry + 8, data_.size());
            }
        }
        return data_.size();
    }

private:
    std::string_view data_;
};

}  // namespace

Exif read_exif(std::string_view data) {
    constexpr std::string_view prefix("Exif\0\0", 6);
    constexpr std::uint32_t orientation_tag = 0x0112;
    constexpr std::uint32_t camera_directory_tag = 0x8769;
    constexpr std::uint32_t interoperability_directory_tag = 0xA005;
    constexpr std::uint32_t interoperability_index_tag = 1;
    data.remove_prefix(data.starts_with(prefix) ? prefix.size() : 0);
    const ExifDirectories exif(data);
    const std::size_t image = exif.number(4, 4);
    const std::size_t camera = exif.number(exif.find(image, camera_directory_tag), 4);
    const std::size_t interoperability = exif.number(exif.find(camera, interoperability_directory_tag), 4);
    return {tagged_orientation(exif.number(exif.find(image, orientation_tag), 2)),
            data.substr(exif.find(interoperability, interoperability_index_tag)).starts_with("R03")};
}

Orientation tagged_orientation(unsigned tag) {
    return {.transpose = tag >= 5 && tag <= 8,
            .flip_h = tag == 2 || tag == 3 || tag == 6 || tag == 7,
            .flip_v = tag == 3 || tag == 4 || tag == 7 || tag == 8};
}

}  // namespace vidlang::images
