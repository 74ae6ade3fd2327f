#pragma once

#include <cstdint>
#include <initializer_list>
#include <string>
#include <vector>

namespace vidlang::test {

inline std::string big_endian(std::uint64_t number) {
    return {static_cast<char>(number >> 24), static_cast<char>(number >> 16), static_cast<char>(number >> 8),
            static_cast<char>(number)};
}

inline std::size_t box_size(const std::string& mp4, std::size_t at) {
    std::size_t size = 0;
    for (const char byte : mp4.substr(at, 4)) {
        size = size << 8 | static_cast<std::uint8_t>(byte);
    }
    return size;
}

/// An MP4 box that holds these 32-bit numbers.
inline std::string box_of(const std::string& type, const std::vector<std::int64_t>& numbers) {
    std::string box = big_endian(8 + 4 * numbers.size()) + type;
    for (const std::int64_t number : numbers) {
        box += big_endian(number);
    }
    return box;
}

/// Puts `replacement` in the place of the last box of `path`, in an MP4 that has one track and ends with its header.
inline std::string with_box(std::string mp4, std::initializer_list<const char*> path, const std::string& replacement) {
    std::vector<std::size_t> starts{mp4.rfind("moov") - 4};
    for (const char* type : path) {
        starts.push_back(mp4.find(type, starts.back()) - 4);
    }
    const std::uint64_t old_size = box_size(mp4, starts.back());
    mp4.replace(starts.back(), old_size, replacement);
    starts.pop_back();
    for (const std::size_t parent : starts) {
        mp4.replace(parent, 4, big_endian(box_size(mp4, parent) + replacement.size() - old_size));
    }
    return mp4;
}

}  // namespace vidlang::test
