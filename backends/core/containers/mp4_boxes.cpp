#include "backends/core/containers/mp4_boxes.h"

namespace vidlang {

std::vector<Mp4Box> find_boxes(std::istream& file, Mp4Box parent, std::string_view type, std::size_t most) {
    std::vector<Mp4Box> found;
    for (std::int64_t at = parent.begin; parent.end - at >= 8 && found.size() < most;) {
        const FileField name{at + 4};
        const std::uint64_t short_size = FileField{at}.read(file);
        const std::uint64_t header = short_size == 1 ? 16 : 8;
        const std::uint64_t size = short_size == 1 ? FileField{at + 8, 8}.read(file) : short_size;
        if (size < header || size > static_cast<std::uint64_t>(parent.end - at)) {
            break;
        }
        const Mp4Box box{at + static_cast<std::int64_t>(header), at + static_cast<std::int64_t>(size)};
        if (name.encoded(name.read(file)) == type) {
            found.push_back(box);
        }
        at = box.end;
    }
    return found;
}

std::optional<Mp4Box> find_box(std::istream& file, Mp4Box parent, std::initializer_list<std::string_view> path) {
    for (const std::string_view type : path) {
        const std::vector<Mp4Box> found = find_boxes(file, parent, type, 1);
        if (found.empty()) {
            return std::nullopt;
        }
        parent = found.front();
    }
    return parent;
}

std::uint64_t FileField::read(std::istream& file) const {
    std::string raw(bytes, '\0');
    file.clear();
    if (!file.seekg(offset).read(raw.data(), bytes)) {
        return 0;
    }
    std::uint64_t value = 0;
    for (const char byte : raw) {
        value = value << 8 | static_cast<unsigned char>(byte);
    }
    return value;
}

std::string FileField::encoded(std::uint64_t value) const {
    std::string raw(bytes, '\0');
    for (auto byte = raw.rbegin(); byte != raw.rend(); ++byte, value >>= 8) {
        *byte = static_cast<char>(value & 0xff);
    }
    return raw;
}

int time_bytes(std::istream& file, Mp4Box box) {
    return FileField{box.begin, 1}.read(file) == 1 ? 8 : 4;
}

FileField timescale_field(std::istream& file, Mp4Box header) {
    // It follows the version, the flags, and the times of creation and of the last change.
    return {header.begin + 4 + 2 * time_bytes(file, header)};
}

FileField duration_field(std::istream& file, Mp4Box header) {
    return {timescale_field(file, header).offset + 4, time_bytes(file, header)};
}

}  // namespace vidlang
