#include "backends/core/containers/matroska_track.h"

#include <algorithm>
#include <bit>
#include <limits>

#include "backends/core/containers/mp4_boxes.h"

namespace vidlang {
namespace {

enum class ElementId : std::uint32_t {
    segment = 0x18538067,
    tracks = 0x1654AE6B,
    track_entry = 0xAE,
    video = 0xE0,
    pixel_width = 0xB0,
    pixel_height = 0xBA,
    crop_bottom = 0x54AA,
    crop_top = 0x54BB,
    crop_left = 0x54CC,
    crop_right = 0x54DD,
    display_width = 0x54B0,
    display_height = 0x54BA,
};

constexpr std::int64_t unknown_end = std::numeric_limits<std::int64_t>::max();

/// The place of an element's content. The default stands for the whole file.
struct Element {
    std::int64_t begin = 0;
    std::int64_t end = unknown_end;
};

/// An id or a size, whose leading zeros count its further bytes.
FileField number_at(std::istream& file, std::int64_t at) {
    return {at, 1 + std::countl_zero(static_cast<std::uint8_t>(FileField{at, 1}.read(file)))};
}

/// The first element with that id directly inside `parent`. The search ends quietly at damage.
std::optional<Element> find_element(std::istream& file, Element parent, ElementId wanted) {
    for (std::int64_t at = parent.begin; at < parent.end;) {
        const FileField id = number_at(file, at);
        const FileField size = number_at(file, at + id.bytes);
        if (id.bytes > 4 || size.bytes > 8) {
            break;
        }
        const std::uint64_t all_ones = (std::uint64_t{1} << 7 * size.bytes) - 1;
        const std::uint64_t bytes = size.read(file) & all_ones;
        const std::int64_t begin = size.offset + size.bytes;
        at = bytes == all_ones ? parent.end : begin + static_cast<std::int64_t>(bytes);
        if (id.read(file) == static_cast<std::uint64_t>(wanted)) {
            return Element{begin, at};
        }
    }
    return std::nullopt;
}

MatroskaFrame frame_in(std::istream& file, Element video) {
    const auto number = [&](ElementId id) {
        const Element element = find_element(file, video, id).value_or(Element{0, 0});
        const FileField field{element.begin, static_cast<int>(std::min<std::int64_t>(element.end - element.begin, 8))};
        return static_cast<int>(std::min<std::uint64_t>(field.read(file), 1 << 24));
    };
    const Size whole{number(ElementId::pixel_width), number(ElementId::pixel_height)};
    const int left = number(ElementId::crop_left);
    const int top = number(ElementId::crop_top);
    const Size kept{whole.width - left - number(ElementId::crop_right),
                    whole.height - top - number(ElementId::crop_bottom)};
    return {whole, {left, top, kept}, {number(ElementId::display_width), number(ElementId::display_height)}};
}

}  // namespace

std::optional<MatroskaFrame> matroska_frame(std::istream& file, int ordinal) {
    const std::optional<Element> segment = find_element(file, {}, ElementId::segment);
    std::optional<Element> rest = segment ? find_element(file, *segment, ElementId::tracks) : std::nullopt;
    while (const std::optional<Element> track = rest ? find_element(file, *rest, ElementId::track_entry) : rest) {
        const std::optional<Element> video = find_element(file, *track, ElementId::video);
        if (video && ordinal-- == 0) {
            return frame_in(file, *video);
        }
        rest->begin = track->end;
    }
    return std::nullopt;
}

std::int64_t matroska_end(std::istream& file) {
    const std::int64_t end = find_element(file, {}, ElementId::segment).value_or(Element{}).end;
    return end == unknown_end ? 0 : end;
}

}  // namespace vidlang
