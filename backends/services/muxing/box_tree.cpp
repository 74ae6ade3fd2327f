#include "backends/services/muxing/box_tree.h"

#include <algorithm>
#include <array>

#include "backends/services/muxing/byte_order.h"
#include "backends/services/muxing/finished_file.h"

namespace vidlang {

std::string box(std::string_view type, const std::string& content) {
    return big_endian<4>(8 + content.size()).append(type).append(content);
}

std::string full_box(std::string_view type, const std::string& content) {
    return box(type, zero_bytes(4) + content);
}

BoxTree BoxTree::parse(std::string_view own_type, std::string_view bytes) {
    constexpr auto parents = std::to_array<std::string_view>({"moov", "trak", "mdia", "minf", "stbl"});
    BoxTree tree{std::string(own_type)};
    while (bytes.size() >= 8 && std::find(parents.begin(), parents.end(), own_type) != parents.end()) {
        const std::uint64_t size = big_endian_value(bytes.substr(0, 4));
        require_of_muxer(size >= 8 && size <= bytes.size(), "a whole MP4 header");
        tree.children.push_back(parse(bytes.substr(4, 4), bytes.substr(8, size - 8)));
        bytes.remove_prefix(size);
    }
    tree.content = bytes;
    return tree;
}

BoxTree& BoxTree::operator[](std::string_view child_type) {
    const auto found =
        std::find_if(children.begin(), children.end(), [&](const BoxTree& child) { return child.type == child_type; });
    require_of_muxer(found != children.end(), "the MP4 box `" + std::string(child_type) + "`");
    return *found;
}

void BoxTree::remove(std::string_view child_type) {
    std::erase_if(children, [&](const BoxTree& child) { return child.type == child_type; });
}

std::string BoxTree::bytes() const {
    std::string inside;
    for (const BoxTree& child : children) {
        inside += child.bytes();
    }
    return box(type, inside + content);
}

}  // namespace vidlang
