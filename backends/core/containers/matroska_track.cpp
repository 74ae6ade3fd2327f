#include "backends/core/containers/matroska_track.h"

#include <algorithm>

#include "backends/core/containers/ebml.h"
#include "backends/core/containers/mp4_boxes.h"

namespace vidlang {
namespace {

using namespace ebml;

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
