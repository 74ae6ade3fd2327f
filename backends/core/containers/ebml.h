#pragma once

#include <cstdint>
#include <istream>
#include <limits>
#include <optional>
#include <string>

/// The elements that Matroska and WebM files are made of.
namespace vidlang::ebml {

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
    alpha_mode = 0x53C0,
    max_block_addition_id = 0x55EE,
    cluster = 0x1F43B675,
    timestamp = 0xE7,
    simple_block = 0xA3,
    block_group = 0xA0,
    block = 0xA1,
    reference_block = 0xFB,
    block_additions = 0x75A1,
    block_more = 0xA6,
    block_add_id = 0xEE,
    block_additional = 0xA5,
    seek_head = 0x114D9B74,
    seek = 0x4DBB,
    seek_id = 0x53AB,
    seek_position = 0x53AC,
    cues = 0x1C53BB6B,
    info = 0x1549A966,
    title = 0x7BA9,
    date_utc = 0x4461,
    writing_app = 0x5741,
    segment_uid = 0x73A4,
    track_type = 0x83,
    name = 0x536E,
    language = 0x22B59C,
    flag_default = 0x88,
    flag_forced = 0x55AA,
    codec_id = 0x86,
    stereo_mode = 0x53B8,
    projection = 0x7670,
    projection_type = 0x7671,
    projection_private = 0x7672,
    projection_pose_yaw = 0x7673,
    projection_pose_pitch = 0x7674,
    projection_pose_roll = 0x7675,
    chapters = 0x1043A770,
    edition_entry = 0x45B9,
    chapter_atom = 0xB6,
    chapter_uid = 0x73C4,
    chapter_time_start = 0x91,
    chapter_time_end = 0x92,
    chapter_display = 0x80,
    chap_string = 0x85,
    chap_language = 0x437C,
    attachments = 0x1941A469,
    attached_file = 0x61A7,
    file_name = 0x466E,
    file_media_type = 0x4660,
    file_data = 0x465C,
    file_uid = 0x46AE,
    tags = 0x1254C367,
    tag = 0x7373,
    targets = 0x63C0,
    simple_tag = 0x67C8,
    tag_name = 0x45A3,
    tag_string = 0x4487,
    padding = 0xEC,
};

inline constexpr std::int64_t unknown_end = std::numeric_limits<std::int64_t>::max();

/// The place of an element's content. The default stands for the whole file.
struct Element {
    std::int64_t begin = 0;
    std::int64_t end = unknown_end;
    std::int64_t header = 0;  ///< Where its id starts.
    ElementId id = ElementId::padding;
};

/// The element at `at`, directly inside `parent`. There is none at its end, or at damage.
std::optional<Element> element_at(std::istream& file, Element parent, std::int64_t at);
/// The first element with that id directly inside `parent`.
std::optional<Element> find_element(std::istream& file, Element parent, ElementId wanted);

/// An id, and a size that takes `size_bytes`.
std::string header_of(ElementId id, std::int64_t size, int size_bytes);

}  // namespace vidlang::ebml
