#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace vidlang {

template <int Bytes, class Number>
std::string big_endian(Number number) {
    std::string bytes;
    for (int shift = 8 * (Bytes - 1); shift >= 0; shift -= 8) {
        bytes += static_cast<char>(static_cast<std::uint64_t>(number) >> static_cast<unsigned>(shift));
    }
    return bytes;
}

template <int Bytes, class Number>
std::string little_endian(Number number) {
    const std::string bytes = big_endian<Bytes>(number);
    return {bytes.rbegin(), bytes.rend()};
}

inline std::uint64_t big_endian_value(std::string_view bytes) {
    std::uint64_t value = 0;
    for (const char byte : bytes) {
        value = value << 8U | static_cast<unsigned char>(byte);
    }
    return value;
}

inline std::string zero_bytes(std::size_t count) {
    std::string bytes(count, '\0');
    return bytes;
}

}  // namespace vidlang
