#include "backends/gstreamer/input/continuity.h"

#include <array>
#include <cstdint>
#include <map>
#include <span>

#include "backends/gstreamer/engine/pipeline.h"

namespace vidlang::gst {
namespace {

class ContinuityBridge {
public:
    GstPadProbeReturn operator()(GstPad* /*pad*/, GstPadProbeInfo* info) {
        if (GST_PAD_PROBE_INFO_BUFFER(info) != nullptr) {
            GstBuffer* read = writable_buffer(info);
            const Mapped<std::uint8_t> bytes(read);
            if (read->offset != next_read_) {
                counters_.clear();
                packet_size_ = 0;
            }
            next_read_ = read->offset + bytes.values().size();
            renumber(bytes.values());
        }
        return GST_PAD_PROBE_OK;
    }

private:
    static constexpr std::uint8_t sync_byte = 0x47;

    struct Counter {
        int last;
        int shift = 0;
    };

    /// 0 if no packets start there.
    static std::size_t packet_size_at(std::span<const std::uint8_t> bytes) {
        for (const std::size_t size : {188, 192, 204}) {
            if (3 * size < bytes.size() && bytes[0] == sync_byte && bytes[size] == sync_byte &&
                bytes[2 * size] == sync_byte && bytes[3 * size] == sync_byte) {
                return size;
            }
        }
        return 0;
    }

    /// A header may lie across two reads. Only its last byte is changed.
    void renumber(std::span<std::uint8_t> bytes) {
        std::size_t at = packet_size_ > 0 ? skipped_ : 0;
        while (at < bytes.size()) {
            if (packet_size_ == 0 || (filled_ == 0 && bytes[at] != sync_byte)) {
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

    std::uint8_t renumbered() {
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

    std::map<int, Counter> counters_;
    std::array<std::uint8_t, 4> header_{};
    std::size_t filled_ = 0;
    std::size_t packet_size_ = 0;
    std::size_t skipped_ = 0;  ///< How much of the next read is the rest of a packet.
    guint64 next_read_ = 0;
};

}  // namespace

void bridge_continuity_jumps(Stage& file) {
    file.also([](Pipeline& pipeline, GstElement* element) {
        pipeline.probe(element, "src", GST_PAD_PROBE_TYPE_BUFFER | GST_PAD_PROBE_TYPE_PUSH | GST_PAD_PROBE_TYPE_PULL,
                       ContinuityBridge());
    });
}

}  // namespace vidlang::gst
