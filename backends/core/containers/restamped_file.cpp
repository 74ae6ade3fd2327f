#include "backends/core/containers/restamped_file.h"

#include <algorithm>
#include <array>
#include <cstdlib>
#include <iterator>

namespace vidlang {
namespace {

/// Where the 33 bits of a time lie among the 40 that hold it, and which of the others are fixed (ISO/IEC 13818-1).
struct TimeLayout {
    std::uint64_t time_bits;
    std::uint64_t fixed_bits;
    std::uint64_t fixed_value;
};

/// A PTS, a DTS, or MPEG-1's clock reference.
constexpr TimeLayout stamp_layout{0x0E'FFFE'FFFE, 0xC1'0001'0001, 0x01'0001'0001};
constexpr TimeLayout pack_clock_layout{0x3B'FFFB'FFF8, 0xC4'0004'0004, 0x44'0004'0004};
constexpr TimeLayout program_clock_layout{0xFF'FFFF'FF80, 0, 0};
constexpr std::size_t time_field_bytes = 5;

/// More than a header and two transport packets take.
constexpr std::int64_t context_bytes = 512;

/// Restamps a stretch of a file. Headers are found by their patterns alone, so the result does not depend on where
/// reads start.
class Restamper {
public:
    Restamper(std::span<std::uint8_t> bytes, std::int64_t offset, std::span<const ClockJump> jumps)
        : bytes_(bytes), offset_(offset), jumps_(jumps) {}

    void run(bool transport) {
        constexpr std::uint8_t sync_byte = 0x47;
        constexpr std::uint8_t pack_header = 0xBA;
        for (std::size_t at = 0; at + 4 < bytes_.size(); ++at) {
            if (transport && bytes_[at] == sync_byte && has_program_clock(at)) {
                move(at, at + 6, program_clock_layout, true);
            }
            if (bytes_[at + 2] != 1 || bytes_[at + 1] != 0 || bytes_[at] != 0) {
                continue;
            }
            if (const std::uint8_t id = bytes_[at + 3]; id == pack_header && !transport) {
                move(at, at + 4, (byte(at + 4) & 0x40) != 0 ? pack_clock_layout : stamp_layout, true);
            } else if (id == 0xBD || id == 0xFD || (id >= 0xC0 && id <= 0xEF)) {
                move_stamps(at);
            }
        }
    }

private:
    /// 0 outside the stretch.
    std::uint8_t byte(std::size_t at) const { return at < bytes_.size() ? bytes_[at] : 0; }

    bool has_program_clock(std::size_t at) const {
        const auto is_packet_size = [&](std::size_t size) {
            // All four neighbours are asked for, as chance would give two now and then. None lie outside the file.
            return std::ranges::all_of(
                std::array{at - 2 * size, at - size, at + size, at + 2 * size},
                [&](std::size_t other) { return other >= bytes_.size() || bytes_[other] == bytes_[at]; });
        };
        const bool flagged = (byte(at + 3) & 0x20) != 0 && byte(at + 4) >= 7 && (byte(at + 5) & 0x10) != 0;
        return flagged && std::ranges::any_of(std::array<std::size_t, 3>{188, 192, 204}, is_packet_size);
    }

    /// Those of the PES packet that starts there.
    void move_stamps(std::size_t packet) {
        std::size_t at = packet + 6;
        if ((byte(at) & 0xC0) == 0x80) {
            if ((byte(at + 1) & 0x80) == 0) {
                return;
            }
            at += 3;
        } else {
            // MPEG-1 has stuffing and perhaps a buffer size in place of flags.
            while (byte(at) == 0xFF && at < packet + 22) {
                ++at;
            }
            at += (byte(at) & 0xC0) == 0x40 ? 2 : 0;
        }
        const int kind = byte(at) >> 4;
        if (kind == 2 || kind == 3) {
            move(packet, at, stamp_layout, false);
        }
        if (kind == 3) {
            move(packet, at + time_field_bytes, stamp_layout, false);
        }
    }

    void move(std::size_t header, std::size_t at, TimeLayout layout, bool is_clock_reference) {
        std::uint64_t field = 0;
        for (std::size_t n = 0; n < time_field_bytes; ++n) {
            field = field << 8 | byte(at + n);
        }
        if (at + time_field_bytes > bytes_.size() || (field & layout.fixed_bits) != layout.fixed_value) {
            return;
        }
        std::int64_t time = 0;
        for (std::uint64_t bit = std::uint64_t{1} << 39; bit != 0; bit >>= 1) {
            time = (layout.time_bits & bit) != 0 ? time * 2 + ((field & bit) != 0 ? 1 : 0) : time;
        }
        auto moved = static_cast<std::uint64_t>(
            time + shift_of(offset_ + static_cast<std::int64_t>(header), time, is_clock_reference));
        field &= ~layout.time_bits;
        for (std::uint64_t bits = layout.time_bits; bits != 0; bits &= bits - 1, moved >>= 1) {
            field |= (bits & -bits) * (moved & 1);
        }
        for (std::size_t n = time_field_bytes; n-- > 0; field >>= 8) {
            bytes_[at + n] = static_cast<std::uint8_t>(field);
        }
    }

    std::int64_t shift_of(std::int64_t position, std::int64_t time, bool is_clock_reference) const {
        // The new clock's references may come before its first stamp.
        const auto next = std::partition_point(jumps_.begin(), jumps_.end(), [&](const ClockJump& jump) {
            return (is_clock_reference ? std::min(jump.first_new, jump.end_of_old) : jump.first_new) <= position;
        });
        if (next == jumps_.begin()) {
            return 0;
        }
        const auto jump = std::prev(next);
        // Packets are sent about half a second before they are due.
        const std::int64_t due = time + (is_clock_reference ? mpeg_ticks_per_second / 2 : 0);
        const bool is_old =
            position < std::max(jump->first_new, jump->end_of_old) &&
            std::abs(mpeg_ticks_between(jump->before, due)) < std::abs(mpeg_ticks_between(jump->after, due));
        if (!is_old) {
            return jump->shift;
        }
        return jump == jumps_.begin() ? 0 : std::prev(jump)->shift;
    }

    std::span<std::uint8_t> bytes_;
    std::int64_t offset_;
    std::span<const ClockJump> jumps_;
};

}  // namespace

RestampedFile::RestampedFile(const Source& source)
    : file_(source.path, std::ios::binary), jumps_(source.clock_jumps), transport_(source.container == "mpegts") {}

std::size_t RestampedFile::read(std::int64_t offset, std::span<std::uint8_t> bytes) {
    const std::int64_t before = std::min(offset, context_bytes);
    block_.resize(before + bytes.size() + context_bytes);
    file_.clear();
    file_.seekg(offset - before).read(reinterpret_cast<char*>(block_.data()), std::ssize(block_));
    block_.resize(std::max<std::int64_t>(file_.gcount(), before));
    Restamper(block_, offset - before, jumps_).run(transport_);
    const std::size_t count = std::min(bytes.size(), block_.size() - before);
    std::copy_n(block_.begin() + before, count, bytes.begin());
    return count;
}

}  // namespace vidlang
