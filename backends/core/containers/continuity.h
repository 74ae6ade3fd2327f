#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <map>
#include <span>

namespace vidlang {

/// Where two transport streams were joined, the packets' continuity counters jump between two whole frames, and a
/// demuxer may drop both. This renumbers the packets as they are read. A jump within a frame is a loss, and stays.
class ContinuityBridge {
public:
    /// Takes the file's bytes from `offset` on. A read that does not follow the last one starts the count afresh.
    void renumber(std::int64_t offset, std::span<std::uint8_t> bytes);

private:
    struct Counter {
        int last = 0;
        int shift = 0;
    };

    /// The last byte for `header_`.
    std::uint8_t renumbered();

    std::map<int, Counter> counters_;  ///< By PID.
    std::array<std::uint8_t, 4> header_{};
    std::size_t filled_ = 0;
    std::size_t packet_size_ = 0;  ///< 0 until the packets are found.
    std::size_t skipped_ = 0;      ///< How much of the next read is the rest of a packet.
    std::int64_t next_offset_ = 0;
};

}  // namespace vidlang
