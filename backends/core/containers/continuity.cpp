#include "backends/core/containers/continuity.h"

namespace vidlang {
namespace {

constexpr std::uint8_t transport_sync_byte = 0x47;

/// 0 if no packets start there.
std::size_t packet_size_at(std::span<const std::uint8_t> bytes) {
    for (const std::size_t size : {188, 192, 204}) {
        if (3 * size < bytes.size() && bytes[0] == transport_sync_byte && bytes[size] == transport_sync_byte &&
            bytes[2 * size] == transport_sync_byte && bytes[3 * size] == transport_sync_byte) {
            return size;
        }
    }
    return 0;
}

}  // namespace

void ContinuityBridge::renumber(std::int64_t offset, std::span<std::uint8_t> bytes) {
    if (offset != next_offset_) {
        counters_.clear();
        packet_size_ = 0;
    }
    next_offset_ = offset + std::ssize(bytes);
    // A header may lie across two reads. Only its last byte is changed.
    std::size_t at = packet_size_ > 0 ? skipped_ : 0;
    while (at < bytes.size()) {
        if (packet_size_ == 0 || (filled_ == 0 && bytes[at] != transport_sync_byte)) {
            packet_size_ = packet_size_at(bytes.subspan(at));
            filled_ = 0;
            at += packet_size_ == 0 ? 1 : 0;
            continue;
        }
        header_.at(filled_++) = bytes[at];
        if (filled_ == header_.size()) {
            bytes[at] = renumbered();
            filled_ = 0;
            at += packet_size_ - header_.size();
        }
        ++at;
    }
    skipped_ = at - bytes.size();
}

std::uint8_t ContinuityBridge::renumbered() {
    const int stated = header_[3] & 0x0F;
    const int pid = (header_[1] & 0x1F) << 8 | header_[2];
    const bool starts_unit = (header_[1] & 0x40) != 0;
    const bool has_payload = (header_[3] & 0x10) != 0;
    Counter& counter = counters_.try_emplace(pid, Counter{stated - 1}).first->second;
    if (has_payload && starts_unit) {
        counter.shift = counter.last + 1 - stated;
    }
    const int number = (stated + counter.shift) & 0x0F;
    counter.last = has_payload ? number : counter.last;
    return static_cast<std::uint8_t>((header_[3] & 0xF0) | number);
}

}  // namespace vidlang
