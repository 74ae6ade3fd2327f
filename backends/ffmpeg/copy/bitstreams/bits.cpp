#include "backends/ffmpeg/copy/bitstreams/bits.h"

#include <bit>

namespace vidlang::ffmpeg {

int byte_at(std::string_view bytes, std::size_t at) {
    return at < bytes.size() ? static_cast<std::uint8_t>(bytes[at]) : 0;
}

std::uint32_t number_at(std::string_view bytes, std::size_t at, std::size_t width) {
    std::uint32_t value = 0;
    for (std::size_t i = 0; i < width; ++i) {
        value = value << 8 | static_cast<std::uint32_t>(byte_at(bytes, at + i));
    }
    return value;
}

std::string number_bytes(std::size_t value, std::size_t width) {
    std::string bytes;
    while (width-- > 0) {
        bytes += static_cast<char>(value >> 8 * width);
    }
    return bytes;
}

bool ends_in_zeros(std::string_view packet) {
    constexpr std::size_t unlikely_run = 32;
    return packet.size() - (packet.find_last_not_of('\0') + 1) >= unlikely_run;
}

std::string edited(std::string_view bytes, const std::vector<BitEdit>& edits) {
    std::string result;
    std::size_t written = 0;
    const auto put = [&](bool bit) {
        result.append(written % 8 == 0 ? 1 : 0, '\0');
        result.back() = static_cast<char>(result.back() | (bit ? 0x80 >> written % 8 : 0));
        ++written;
    };
    BitReader bits(bytes);
    const auto keep_until = [&](std::size_t end) {
        while (bits.position() < end) {
            put(bits.flag());
        }
    };
    for (const BitEdit& edit : edits) {
        keep_until(edit.at);
        bits.skip(edit.old_length);
        for (std::size_t bit = edit.length; bit-- > 0;) {
            put((edit.value >> bit & 1U) != 0);
        }
    }
    keep_until(8 * bytes.size());
    return result;
}

std::size_t exp_golomb_length(std::uint32_t value) {
    return 2 * static_cast<std::size_t>(std::bit_width(std::uint64_t{value} + 1)) - 1;
}

BitEdit BitField::changed_to(std::uint32_t other) const {
    return exp_golomb ? BitEdit{at, length, std::uint64_t{other} + 1, exp_golomb_length(other)}
                      : BitEdit{at, length, other, length};
}

bool BitReader::flag() {
    skip(1);
    return !failed_ && (byte_at(bytes_, (at_ - 1) / 8) & 0x80 >> (at_ - 1) % 8) != 0;
}

std::uint32_t BitReader::take(int count) {
    std::uint32_t value = 0;
    while (count-- > 0) {
        value = value << 1U | (flag() ? 1U : 0U);
    }
    return value;
}

void BitReader::skip(std::size_t count) {
    at_ += count;
    failed_ = failed_ || at_ > 8 * bytes_.size();
}

std::uint32_t BitReader::exp_golomb() {
    int zeros = 0;
    while (!flag() && !failed_) {
        failed_ = ++zeros > 31;
    }
    return failed_ ? 0 : (1U << zeros) - 1 + take(zeros);
}

void BitReader::skip_exp_golombs(std::uint32_t count) {
    while (count-- > 0 && !failed_) {
        exp_golomb();
    }
}

BitField BitReader::field(int count) {
    const std::size_t at = at_;
    return {take(count), at, static_cast<std::size_t>(count)};
}

BitField BitReader::exp_golomb_field() {
    const std::size_t at = at_;
    const std::uint32_t value = exp_golomb();
    return {value, at, at_ - at, true};
}

}  // namespace vidlang::ffmpeg
