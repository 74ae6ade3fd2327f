#include "backends/core/containers/ebml.h"

#include <bit>

#include "backends/core/containers/mp4_boxes.h"

namespace vidlang::ebml {
namespace {

/// An id or a size, whose leading zeros count its further bytes.
FileField number_at(std::istream& file, std::int64_t at) {
    return {at, 1 + std::countl_zero(static_cast<std::uint8_t>(FileField{at, 1}.read(file)))};
}

}  // namespace

std::optional<Element> element_at(std::istream& file, Element parent, std::int64_t at) {
    if (at >= parent.end) {
        return std::nullopt;
    }
    const FileField id = number_at(file, at);
    const FileField size = number_at(file, at + id.bytes);
    if (id.bytes > 4 || size.bytes > 8) {
        return std::nullopt;
    }
    const std::uint64_t all_ones = (std::uint64_t{1} << 7 * size.bytes) - 1;
    const std::uint64_t bytes = size.read(file) & all_ones;
    const std::int64_t begin = size.offset + size.bytes;
    return Element{begin, bytes == all_ones ? parent.end : begin + static_cast<std::int64_t>(bytes), at,
                   static_cast<ElementId>(id.read(file))};
}

std::optional<Element> find_element(std::istream& file, Element parent, ElementId wanted) {
    std::optional<Element> element = element_at(file, parent, parent.begin);
    while (element && element->id != wanted) {
        element = element_at(file, parent, element->end);
    }
    return element;
}

std::string header_of(ElementId id, std::int64_t size, int size_bytes) {
    const auto code = static_cast<std::uint32_t>(id);
    return FileField{0, 4 - std::countl_zero(code) / 8}.encoded(code) +
           FileField{0, size_bytes}.encoded(std::uint64_t{1} << 7 * size_bytes | static_cast<std::uint64_t>(size));
}

}  // namespace vidlang::ebml
