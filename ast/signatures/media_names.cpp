#include "ast/signatures/media_names.h"

#include <algorithm>
#include <string>

#include "backends/core/base/utf8.h"

namespace vidlang {
namespace {

/// Takes a run of digits from the front of `text`, and gives it without its leading zeros.
std::string_view take_digits(std::string_view& text) {
    std::string_view digits = text.substr(0, text.find_first_not_of("0123456789"));
    text.remove_prefix(digits.size());
    digits.remove_prefix(std::min(digits.find_first_not_of('0'), digits.size()));
    return digits;
}

bool starts_with_digit(std::string_view text) {
    return text.front() >= '0' && text.front() <= '9';
}

std::strong_ordering natural_order(std::string_view a, std::string_view b) {
    while (!a.empty() && !b.empty()) {
        auto order = std::strong_ordering::equal;
        if (starts_with_digit(a) && starts_with_digit(b)) {
            const std::string_view left = take_digits(a);
            const std::string_view right = take_digits(b);
            order = left.size() == right.size() ? left <=> right : left.size() <=> right.size();
        } else {
            order = a.substr(0, 1) <=> b.substr(0, 1);
            a.remove_prefix(1);
            b.remove_prefix(1);
        }
        if (std::is_neq(order)) {
            return order;
        }
    }
    return a.size() <=> b.size();
}

}  // namespace

bool has_media_extension(std::string_view name) {
    constexpr std::string_view extensions =
        " 3g2 3gp asf avi divx dv f4v flv gif m2t m2ts m2v m4v mjpeg mkv mod mov mp4 mpeg mpg mts mxf nut ogv qt tod ts"
        " vob webm wmv y4m aac ac3 aif aifc aiff amr ape au caf dts eac3 flac m4a m4b mka mp2 mp3 oga ogg opus w64 wav"
        " weba wma wv apng avif bmp dpx exr heic heif jfif jp2 jpe jpeg jpg jxl pgm png ppm svg tga tif tiff webp ";
    const std::size_t dot = name.rfind('.');
    return dot != std::string_view::npos && name.find(' ', dot) == std::string_view::npos &&
           extensions.find(' ' + ascii_lower(name.substr(dot + 1)) + ' ') != std::string_view::npos;
}

bool matches_pattern(std::string_view pattern, std::string_view name) {
    // On a mismatch, only the latest `*` needs to take one more character.
    bool has_star = false;
    std::string_view after_star;
    std::string_view beyond_star;
    while (!name.empty()) {
        if (pattern.starts_with('*')) {
            has_star = true;
            pattern.remove_prefix(1);
            after_star = pattern;
            beyond_star = name;
        } else if (pattern.starts_with('?')) {
            pattern.remove_prefix(1);
            take_character(name);
        } else if (pattern.starts_with(name.front())) {
            pattern.remove_prefix(1);
            name.remove_prefix(1);
        } else if (has_star) {
            take_character(beyond_star);
            pattern = after_star;
            name = beyond_star;
        } else {
            return false;
        }
    }
    return pattern.find_first_not_of('*') == std::string_view::npos;
}

bool naturally_before(std::string_view a, std::string_view b) {
    const auto order = natural_order(ascii_lower(a), ascii_lower(b));
    return std::is_neq(order) ? std::is_lt(order) : a < b;
}

}  // namespace vidlang
