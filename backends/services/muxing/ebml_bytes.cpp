#include "backends/services/muxing/ebml_bytes.h"

#include <algorithm>
#include <bit>
#include <sstream>

#include "backends/services/muxing/byte_order.h"
#include "backends/services/muxing/finished_file.h"

namespace vidlang::ebml {

std::vector<Child> children_in(const std::string& bytes) {
    std::istringstream stream(bytes);
    const Element whole{0, std::ssize(bytes)};
    std::vector<Child> children;
    for (auto child = element_at(stream, whole, 0); child; child = element_at(stream, whole, child->end)) {
        require_of_muxer(child->end <= whole.end, "a whole Matroska header");
        children.push_back({child->id, std::string(bytes.begin() + child->begin, bytes.begin() + child->end)});
    }
    return children;
}

std::string content_in(const std::string& bytes, ElementId id) {
    for (Child& child : children_in(bytes)) {
        if (child.id == id) {
            return std::move(child.content);
        }
    }
    return "";
}

std::string without(const std::string& bytes, std::initializer_list<ElementId> ids) {
    std::string kept;
    for (const Child& child : children_in(bytes)) {
        kept += std::find(ids.begin(), ids.end(), child.id) == ids.end() ? element(child.id, child.content) : "";
    }
    return kept;
}

std::string element(ElementId id, const std::string& content) {
    return header_of(id, std::ssize(content), content.size() < 127 ? 1 : 8) + content;
}

std::string number(ElementId id, std::int64_t value) {
    return element(id, big_endian<8>(value));
}

std::string real(ElementId id, double value) {
    return number(id, std::bit_cast<std::int64_t>(value));
}

std::string padding(std::int64_t size) {
    require_of_muxer(size >= 9, "the program's name in the Matroska header");
    return header_of(ElementId::padding, size - 9, 8) + zero_bytes(static_cast<std::size_t>(size - 9));
}

}  // namespace vidlang::ebml
