#include "backends/gstreamer/output/matroska_alpha.h"

#include <algorithm>

#include "backends/core/containers/ebml.h"
#include "backends/core/containers/mp4_boxes.h"
#include "backends/gstreamer/engine/handles.h"

namespace vidlang::gst {
namespace {

using ebml::Element;
using ebml::ElementId;

/// The suffix ends with this room for the new elements' headers, whose last bytes hold the keyframe flag and a size.
constexpr int spare_bytes = 44;
constexpr int block_header_bytes = 4;

Element needed(const std::optional<Element>& element) {
    require(element.has_value(), "mark a file as transparent");
    return *element;
}

std::string whole_element(ElementId id, const std::string& content, int size_bytes = 4) {
    return ebml::header_of(id, std::ssize(content), size_bytes) + content;
}

void overwrite(std::ostream& file, std::int64_t at, const std::string& bytes) {
    file.seekp(at).write(bytes.data(), std::ssize(bytes));
}

/// The muxer gives these elements a size of eight bytes. Four do, which leaves room for a flag.
void add_flag(std::ostream& file, Element parent, ElementId flag) {
    const std::string added = whole_element(flag, "\1", 1);
    const std::string start = ebml::header_of(parent.id, parent.end - parent.begin + std::ssize(added), 4) + added;
    require(std::ssize(start) == parent.begin - parent.header, "mark a file as transparent");
    overwrite(file, parent.header, start);
}

/// `whole` is a simple block, or the group that holds `block`. `since_last` counts from the frame before.
void split_block(std::iostream& file, Element whole, Element block, std::int64_t since_last) {
    const auto alpha_size = static_cast<std::int64_t>(FileField{block.end - 4, 4}.read(file));
    const bool keyframe = FileField{block.end - 5, 1}.read(file) != 0;
    std::string bytes(block.end - block.begin - spare_bytes, '\0');
    file.seekg(block.begin).read(bytes.data(), std::ssize(bytes));
    const std::string alpha = bytes.substr(bytes.size() - alpha_size);
    bytes.resize(bytes.size() - alpha_size);
    bytes.at(block_header_bytes - 1) = 0;  // Only a simple block has flags.

    std::string group = whole_element(ElementId::block, bytes);
    if (!keyframe) {
        const auto back = static_cast<std::uint16_t>(-std::clamp<std::int64_t>(since_last, 1, 32'767));
        group += whole_element(ElementId::reference_block, FileField{0, 2}.encoded(back), 1);
    }
    group += whole_element(ElementId::block_additions,
                           whole_element(ElementId::block_more, whole_element(ElementId::block_add_id, "\1", 1) +
                                                                    whole_element(ElementId::block_additional, alpha)));
    const std::int64_t left = whole.end - whole.header - std::ssize(group) - 7;
    group += whole_element(ElementId::padding, std::string(left, '\0'), 1);
    overwrite(file, whole.header, whole_element(ElementId::block_group, group));
}

void split_blocks(std::iostream& file, Element cluster, std::int64_t& last_time) {
    const Element stamp = needed(ebml::find_element(file, cluster, ElementId::timestamp));
    const auto start =
        static_cast<std::int64_t>(FileField{stamp.begin, static_cast<int>(stamp.end - stamp.begin)}.read(file));
    for (auto whole = ebml::element_at(file, cluster, cluster.begin); whole;
         whole = ebml::element_at(file, cluster, whole->end)) {
        if (whole->id != ElementId::simple_block && whole->id != ElementId::block_group) {
            continue;
        }
        const Element block =
            whole->id == ElementId::simple_block ? *whole : needed(ebml::find_element(file, *whole, ElementId::block));
        constexpr std::uint64_t first_track = 0x81;
        if (FileField{block.begin, 1}.read(file) == first_track) {
            const std::int64_t time = start + static_cast<std::int16_t>(FileField{block.begin + 1, 2}.read(file));
            split_block(file, *whole, block, time - last_time);
            last_time = time;
        }
    }
}

}  // namespace

std::string alpha_suffix(std::string_view alpha_packet, bool keyframe) {
    return std::string(alpha_packet) + std::string(spare_bytes - 5, '\0') + (keyframe ? '\1' : '\0') +
           FileField{0, 4}.encoded(alpha_packet.size());
}

void move_alpha_to_additions(std::iostream& file) {
    const Element segment = needed(ebml::find_element(file, {}, ElementId::segment));
    const Element tracks = needed(ebml::find_element(file, segment, ElementId::tracks));
    const Element track = needed(ebml::find_element(file, tracks, ElementId::track_entry));
    add_flag(file, needed(ebml::find_element(file, track, ElementId::video)), ElementId::alpha_mode);
    add_flag(file, track, ElementId::max_block_addition_id);
    std::int64_t last_time = 0;
    for (auto part = ebml::element_at(file, segment, segment.begin); part;
         part = ebml::element_at(file, segment, part->end)) {
        if (part->id == ElementId::cluster) {
            split_blocks(file, *part, last_time);
        }
    }
}

}  // namespace vidlang::gst
