#include "backends/services/muxing/mp4_tags.h"

#include <charconv>
#include <map>
#include <optional>

#include "backends/services/muxing/box_tree.h"
#include "backends/services/muxing/byte_order.h"

namespace vidlang {
namespace {

enum class DataType { binary = 0, utf8 = 1, jpeg = 13, png = 14 };

std::string data_box(const std::string& value, DataType type = DataType::utf8) {
    return box("data", big_endian<4>(type) + zero_bytes(4) + value);
}

std::string metadata_handler(const std::string& type_and_maker) {
    return full_box("hdlr", zero_bytes(4) + type_and_maker + zero_bytes(17 - type_and_maker.size()));
}

/// "3" or "3/12" as a track's or a disc's number is stored. Nothing if it is neither.
std::optional<std::string> number_in_set(const std::string& text) {
    std::uint16_t number = 0;
    std::uint16_t total = 0;
    const char* end = text.data() + text.size();
    std::from_chars_result read = std::from_chars(text.data(), end, number);
    if (read.ec == std::errc() && read.ptr != end && *read.ptr == '/') {
        read = std::from_chars(read.ptr + 1, end, total);
    }
    return read.ec == std::errc() && read.ptr == end
               ? std::optional(big_endian<4>(number) + big_endian<2>(total) + zero_bytes(2))
               : std::nullopt;
}

std::string itunes_item(const std::string& key, const std::string& value) {
    static const std::map<std::string_view, std::string_view> types{
        {"title", "\251nam"},    {"artist", "\251ART"},   {"album_artist", "aART"}, {"album", "\251alb"},
        {"composer", "\251wrt"}, {"date", "\251day"},     {"comment", "\251cmt"},   {"genre", "\251gen"},
        {"copyright", "cprt"},   {"grouping", "\251grp"}, {"lyrics", "\251lyr"},    {"description", "desc"},
        {"synopsis", "ldes"},    {"show", "tvsh"},        {"episode_id", "tven"},   {"network", "tvnn"},
        {"keywords", "keyw"},    {"sort_name", "sonm"},   {"sort_artist", "soar"},  {"sort_album", "soal"}};
    if (const auto type = types.find(key); type != types.end()) {
        return box(type->second, data_box(value));
    }
    if (const auto number = key == "track" || key == "disc" ? number_in_set(value) : std::nullopt) {
        return box(key == "track" ? "trkn" : "disk", data_box(*number, DataType::binary));
    }
    return box("----", full_box("mean", "com.apple.iTunes") + full_box("name", key) + data_box(value));
}

}  // namespace

std::string mp4_tag_boxes(const SideStreams& side) {
    constexpr int english = 0x15c7;
    std::string user_data;
    std::string items;
    std::string keys;
    std::string keyed_items;
    int key_count = 0;
    for (const auto& [key, value] : side.tags) {
        if (key == "location" && value.size() < 256) {
            user_data += box("\251xyz", big_endian<2>(value.size()) + big_endian<2>(english) + value);
        } else if (key.find('.') != std::string::npos) {
            keys += box("mdta", key);
            keyed_items += box(big_endian<4>(++key_count), data_box(value));
        } else if (key != recording_date_tag) {
            items += itunes_item(key, value);
        }
    }
    if (side.cover) {
        const CoverArt& cover = side.cover.get();
        items += box("covr", data_box(cover.bytes, cover.is_png ? DataType::png : DataType::jpeg));
    }
    user_data += items.empty() ? "" : full_box("meta", metadata_handler("mdirappl") + box("ilst", items));
    // As phones write it, this `meta` has no version.
    const std::string keyed = box("meta", metadata_handler("mdta") + full_box("keys", big_endian<4>(key_count) + keys) +
                                              box("ilst", keyed_items));
    return (user_data.empty() ? "" : box("udta", user_data)) + (keys.empty() ? "" : keyed);
}

std::string mp4_projection_boxes(const Projection& projection) {
    std::string boxes;
    if (projection.eyes != Projection::Eyes::one) {
        boxes = full_box("st3d", big_endian<1>(projection.eyes == Projection::Eyes::top_bottom ? 1 : 2));
    }
    if (projection.surface == Projection::Surface::flat) {
        return boxes;
    }
    std::string pose;
    for (const std::int32_t angle : projection.pose) {
        pose += big_endian<4>(angle);
    }
    std::string bounds;
    for (const std::uint32_t bound : projection.bounds) {
        bounds += big_endian<4>(bound);
    }
    const std::string surface = projection.surface == Projection::Surface::cubemap
                                    ? full_box("cbmp", big_endian<8>(projection.padding))
                                    : full_box("equi", bounds);
    return boxes +
           box("sv3d", full_box("svhd", "VidLang" + zero_bytes(1)) + box("proj", full_box("prhd", pose) + surface));
}

}  // namespace vidlang
