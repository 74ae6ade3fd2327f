#include "backends/ffmpeg/copy/transport_damage.h"

#include <algorithm>
#include <utility>

namespace vidlang::ffmpeg {

bool TransportDamage::lies_before(const AVPacket& packet) {
    // The demuxer may blame the frame before the one that has lost data.
    const bool after_flag = std::exchange(flagged_, (packet.flags & AV_PKT_FLAG_CORRUPT) != 0);
    const std::int64_t before = std::exchange(position_, std::max(position_, packet.pos));
    return after_flag || (before >= 0 && !keeps_sync(before, position_));
}

/// The demuxer passes over a hole without a word.
bool TransportDamage::keeps_sync(std::int64_t begin, std::int64_t end) {
    constexpr std::int64_t longest_packet = 204;
    constexpr std::int64_t block_bytes = 64 << 10;
    constexpr char sync_byte = 0x47;
    for (std::int64_t at = begin; end - at > longest_packet;) {
        block_.resize(std::min(end - at, block_bytes));
        if (!file_.seekg(at).read(block_.data(), std::ssize(block_))) {
            return false;
        }
        std::string_view rest = block_;
        while (std::ssize(rest) > longest_packet) {
            const std::size_t sync = rest.substr(0, longest_packet).rfind(sync_byte);
            if (sync == std::string_view::npos) {
                return false;
            }
            rest.remove_prefix(sync + 1);
        }
        at += std::ssize(block_) - std::ssize(rest);
    }
    return true;
}

}  // namespace vidlang::ffmpeg
