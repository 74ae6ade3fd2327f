#include "backends/api/loader/image_sniffing.h"

#include <algorithm>
#include <fstream>
#include <string>
#include <string_view>

namespace vidlang {
namespace {

using namespace std::string_view_literals;

/// Ends the walk through a file that is nothing but headers.
constexpr int most_headers = 1000;

/// Fewer than `count` where the file ends.
std::string bytes_at(std::ifstream& file, std::int64_t offset, std::size_t count) {
    std::string bytes(count, '\0');
    file.clear();
    file.seekg(offset).read(bytes.data(), static_cast<std::streamsize>(count));
    bytes.resize(file.gcount());
    return bytes;
}

std::int64_t big_endian(std::string_view bytes) {
    std::int64_t value = 0;
    for (const char byte : bytes) {
        value = value << 8 | static_cast<std::uint8_t>(byte);
    }
    return value;
}

bool is_among(std::string_view word, std::initializer_list<std::string_view> words) {
    return std::find(words.begin(), words.end(), word) != words.end();
}

/// A profile, Exif's name for Adobe RGB, or arithmetic coding, which the back ends lack.
bool is_unusual_jpeg(std::ifstream& file) {
    std::int64_t at = 2;
    for (int count = 0; count < most_headers; ++count) {
        const std::string head = bytes_at(file, at, 16);
        if (head.size() < 16 || head[0] != '\xFF' || head[1] == '\xDA') {
            return false;
        }
        const std::int64_t length = big_endian(head.substr(2, 2));
        if (head[1] == '\xC9' || head[1] == '\xCA' || (head[1] == '\xE2' && head.ends_with("ICC_PROFILE\0"sv)) ||
            (head[1] == '\xE1' && bytes_at(file, at + 2, length).find("R03\0"sv) != std::string::npos)) {
            return true;
        }
        at += head[1] == '\xFF' ? 1 : 2 + length;
    }
    return false;
}

/// An animated PNG is left to the back ends.
bool is_still_png_with_colour(std::ifstream& file) {
    bool has_profile = false;
    bool has_numbers = false;
    bool is_srgb = false;
    std::int64_t at = 8;
    for (int count = 0; count < most_headers; ++count) {
        const std::string head = bytes_at(file, at, 8);
        if (head.size() < 8 || head.ends_with("acTL")) {
            return false;
        }
        if (head.ends_with("IDAT")) {
            break;
        }
        has_profile = has_profile || is_among(head.substr(4), {"iCCP", "cICP"});
        has_numbers = has_numbers || is_among(head.substr(4), {"cHRM", "gAMA"});
        is_srgb = is_srgb || head.ends_with("sRGB");
        at += 12 + big_endian(head.substr(0, 4));
    }
    return has_profile || (has_numbers && !is_srgb);
}

bool is_animated_or_profiled_webp(std::string_view head) {
    constexpr int animation_or_profile = 0x02 | 0x20;
    return head.substr(8, 8) == "WEBPVP8X" && (head[20] & animation_or_profile) != 0;
}

/// By the brands in an `ftyp` box. Sequences of HEVC images are ordinary video tracks, and are left to the back ends.
std::optional<ImageFormat> format_of_brands(std::string_view head) {
    const std::string_view major = head.substr(8, 4);
    if (is_among(major, {"mif1", "mif2", "miaf"})) {
        const bool holds_av1 = head.substr(0, big_endian(head.substr(0, 4))).find("avif") != std::string_view::npos;
        return holds_av1 ? ImageFormat::avif : ImageFormat::heif;
    }
    if (is_among(major, {"heic", "heix", "heim", "heis"})) {
        return ImageFormat::heif;
    }
    return is_among(major, {"avif", "avis"}) ? std::optional(ImageFormat::avif) : std::nullopt;
}

bool starts_as_xml(std::string_view head) {
    const std::size_t first = head.find_first_not_of("\xEF\xBB\xBF \t\r\n");
    return first != std::string_view::npos && head[first] == '<';
}

bool has_svg_root(std::string_view xml) {
    for (std::size_t at = xml.find('<'); at != std::string_view::npos; at = xml.find('<', at)) {
        const std::string_view tag = xml.substr(at + 1);
        if (!tag.starts_with('?') && !tag.starts_with('!')) {
            const std::string_view name = tag.substr(0, tag.find_first_of(" \t\r\n/>"));
            return name == "svg" || name.ends_with(":svg");
        }
        at = tag.starts_with("!--") ? xml.find("-->", at) : at + 1;
    }
    return false;
}

std::optional<ImageFormat> format_if(bool holds, ImageFormat format) {
    return holds ? std::optional(format) : std::nullopt;
}

}  // namespace

std::optional<ImageFormat> sniff_image(const std::filesystem::path& path) {
    std::error_code error;
    if (!std::filesystem::is_regular_file(path, error)) {
        return std::nullopt;
    }
    std::ifstream file(path, std::ios::binary);
    constexpr std::size_t head_size = 256;
    std::string head = bytes_at(file, 0, head_size);
    head.resize(head_size);
    if (head.starts_with("\xFF\xD8\xFF")) {
        return format_if(is_unusual_jpeg(file), ImageFormat::jpeg);
    }
    if (head.starts_with("\x89PNG")) {
        return format_if(is_still_png_with_colour(file), ImageFormat::png);
    }
    if (head.starts_with("RIFF")) {
        return format_if(is_animated_or_profiled_webp(head), ImageFormat::webp);
    }
    if (head.substr(4, 4) == "ftyp") {
        return format_of_brands(head);
    }
    if (head.starts_with("\x76\x2F\x31\x01")) {
        return ImageFormat::exr;
    }
    // A TIFF's tags can lie anywhere in it, so the reader has to look.
    if (is_among(head.substr(0, 4), {"II*\0"sv, "MM\0*"sv, "II+\0"sv, "MM\0+"sv})) {
        return ImageFormat::tiff;
    }
    return format_if(starts_as_xml(head) && has_svg_root(bytes_at(file, 0, 1 << 16)), ImageFormat::svg);
}

}  // namespace vidlang
