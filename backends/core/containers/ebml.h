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
