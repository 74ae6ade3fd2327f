#include "backends/ffmpeg/probe/clock_jumps.h"

#include <algorithm>
#include <cstdlib>
#include <iterator>
#include <map>
#include <optional>
#include <span>

namespace vidlang::ffmpeg {
namespace {

constexpr std::int64_t longest_gap = 10 * mpeg_ticks_per_second;
/// Some muxers state no order of decoding, so that reordered frames seem to go back a little.
constexpr std::int64_t longest_step_back = mpeg_ticks_per_second / 2;
/// Stamps that are sent together, in one stream or several, differ by less than this.
constexpr std::int64_t widest_spread = longest_gap / 2;
constexpr std::int64_t unsampled_bytes = 32 << 20;
constexpr std::int64_t sample_spacing = 2 << 20;
constexpr std::int64_t transport_packet_bytes = 188;

struct ByteRange {
    std::int64_t begin;
    std::int64_t end;
};

struct PacketTimes {
    std::int64_t position;
    std::int64_t dts;
    std::optional<std::int64_t> pts;
    std::int64_t duration;
};
using StreamTimes = std::vector<PacketTimes>;

bool on_one_clock(std::int64_t a, std::int64_t b) {
    return std::abs(mpeg_ticks_between(a, b)) < widest_spread;
}

bool jumps_between(const PacketTimes& a, const PacketTimes& b) {
    const std::int64_t step = mpeg_ticks_between(a.dts, b.dts);
    return step < -longest_step_back || step - a.duration > longest_gap;
}

void append(StreamTimes& times, const AVPacket& packet) {
    const std::int64_t dts = packet.dts != AV_NOPTS_VALUE ? packet.dts : packet.pts;
    if (dts == AV_NOPTS_VALUE || (packet.pos < 0 && times.empty())) {
        return;
    }
    const PacketTimes next{packet.pos >= 0 ? packet.pos : times.back().position, dts,
                           packet.pts != AV_NOPTS_VALUE ? std::optional(packet.pts) : std::nullopt, packet.duration};
    // One stamp that is out of line is damage, and no jump.
    if (times.size() > 1 && jumps_between(times.back(), next) && !jumps_between(times[times.size() - 2], next) &&
        jumps_between(times[times.size() - 2], times.back())) {
        times.pop_back();
    }
    times.push_back(next);
}

/// One stream's packets around a jump of its clock.
class StreamJump {
public:
    /// `first` is the first packet that is decoded on the new clock.
    StreamJump(const StreamTimes& times, std::size_t first) : old_(times[first - 1]), new_(times[first]) {
        // More than any codec reorders.
        constexpr std::size_t reach = 32;
        std::size_t begin = first - 1;
        while (begin > 0 && first - begin < reach && !jumps_between(times[begin - 1], times[begin])) {
            --begin;
        }
        // Where a frame states no duration, it lasts as long as the one before.
        const std::int64_t step = begin + 1 < first ? mpeg_ticks_between(times[first - 2].dts, old_.dts) : 0;
        for (const PacketTimes& packet : std::span(times).subspan(begin, first - begin)) {
            add_old(packet, packet.duration > 0 ? packet.duration : step);
        }
        for (std::size_t at = first;
             at < std::min(times.size(), first + reach) && (at == first || !jumps_between(times[at - 1], times[at]));
             ++at) {
            add_new(times[at].pts);
        }
    }

    const PacketTimes& last_old() const { return old_; }
    const PacketTimes& first_new() const { return new_; }
    /// Of the first packet with any stamp on the new clock.
    std::int64_t position() const { return position_; }
    /// The ticks that make the first frame after the jump follow the last one before it.
    std::int64_t shift() const { return old_.dts + end_ - new_.dts - start_.value_or(0); }

private:
    void add_old(const PacketTimes& packet, std::int64_t duration) {
        if (packet.pts && !on_one_clock(*packet.pts, packet.dts)) {
            // The jump falls between this frame's decoding and its showing.
            position_ = std::min(position_, packet.position);
            add_new(packet.pts);
            return;
        }
        // A program stream stamps only some frames. One that was held back is shown after all the others.
        const std::int64_t shown = packet.pts ? mpeg_ticks_between(old_.dts, *packet.pts) : old_.duration;
        end_ = std::max(end_, shown + duration);
    }

    void add_new(std::optional<std::int64_t> pts) {
        if (pts && on_one_clock(*pts, new_.dts)) {
            const std::int64_t shown = mpeg_ticks_between(new_.dts, *pts);
            start_ = std::min(start_.value_or(shown), shown);
        }
    }

    PacketTimes old_;
    PacketTimes new_;
    std::int64_t position_ = new_.position;
    std::int64_t end_ = 0;               ///< From `old_.dts`.
    std::optional<std::int64_t> start_;  ///< From `new_.dts`.
};

struct StreamClock {
    StreamTimes times;
    std::vector<StreamJump> jumps;

    /// Its own side of another stream's jump, or null.
    const StreamJump* matching(const StreamJump& other) const {
        auto nearest = std::ranges::lower_bound(jumps, other.position(), {}, &StreamJump::position);
        if (nearest != jumps.begin() && (nearest == jumps.end() || other.position() - std::prev(nearest)->position() <
                                                                       nearest->position() - other.position())) {
            --nearest;
        }
        return nearest != jumps.end() && on_one_clock(nearest->first_new().dts, other.first_new().dts) ? &*nearest
                                                                                                       : nullptr;
    }

    /// Whether it is on the old clock before another stream's jump, and still on it after that and seconds later.
    bool plays_through(const StreamJump& other) const {
        auto packet = std::ranges::lower_bound(times, other.last_old().position, {}, &PacketTimes::position);
        if (packet == times.end() || !on_one_clock(packet->dts, other.last_old().dts)) {
            return false;
        }
        for (++packet; packet != times.end() && !jumps_between(*std::prev(packet), *packet); ++packet) {
            if (packet->position >= other.position() &&
                mpeg_ticks_between(other.last_old().dts, packet->dts) > 2 * mpeg_ticks_per_second) {
                return true;
            }
        }
        return false;
    }
};

class JumpFinder {
public:
    JumpFinder(Demuxer& input, const std::vector<int>& streams) : input_(&input), streams_(&streams) {}

    std::vector<ClockJump> run() && {
        const std::int64_t size = avio_size(input_->format().pb);
        if (size <= unsampled_bytes) {
            suspects_.push_back({0, size});
        } else {
            sample({0, size}, stamp_after(0), std::nullopt);
        }
        for (const ByteRange range : suspects_) {
            search(range);
        }
        return std::move(found_);
    }

private:
    /// The leading stream's first stamp from there, if it has one soon.
    std::optional<std::int64_t> stamp_after(std::int64_t position) {
        input_->seek_to_byte(position);
        for (Packet packet = input_->read(); packet && packet->pos < position + sample_spacing;
             packet = input_->read()) {
            if (packet->stream_index == streams_->front() && packet->pts != AV_NOPTS_VALUE) {
                return packet->pts;
            }
        }
        return std::nullopt;
    }

    /// Halves a range, given the stamps at its ends, until each piece is either plainly steady or small.
    void sample(ByteRange range, std::optional<std::int64_t> first, std::optional<std::int64_t> last) {
        const std::int64_t step = first && last ? mpeg_ticks_between(*first, *last) : longest_gap;
        const std::int64_t bytes = range.end - range.begin;
        if (bytes <= sample_spacing && step > -longest_step_back && step < longest_gap) {
            return;
        }
        if (bytes > sample_spacing / 32) {
            const std::int64_t middle = range.begin + bytes / 2;
            const std::optional<std::int64_t> stamp = stamp_after(middle);
            if (stamp || bytes > sample_spacing) {
                sample({range.begin, middle}, first, stamp);
                sample({middle, range.end}, stamp, last);
                return;
            }
        }
        // The frames on both sides of a jump are needed to measure it.
        const ByteRange wider{std::max<std::int64_t>(range.begin - 2 * sample_spacing, 0),
                              range.end + 2 * sample_spacing};
        if (suspects_.empty() || suspects_.back().end < wider.begin) {
            suspects_.push_back(wider);
        }
        suspects_.back().end = wider.end;
    }

    void search(ByteRange range) {
        std::map<int, StreamClock> clocks;
        input_->seek_to_byte(range.begin);
        for (Packet packet = input_->read(); packet && packet->pos < range.end; packet = input_->read()) {
            if (std::ranges::find(*streams_, packet->stream_index) != streams_->end()) {
                append(clocks[packet->stream_index].times, *packet);
            }
        }
        for (auto& [index, clock] : clocks) {
            for (std::size_t at = 1; at < clock.times.size(); ++at) {
                if (jumps_between(clock.times[at - 1], clock.times[at])) {
                    clock.jumps.emplace_back(clock.times, at);
                }
            }
        }
        for (const StreamJump& jump : clocks[streams_->front()].jumps) {
            add(jump, clocks);
        }
    }

    void add(const StreamJump& leading, const std::map<int, StreamClock>& clocks) {
        ClockJump jump{
            .first_new = leading.position(), .before = leading.last_old().dts, .after = leading.first_new().dts};
        std::int64_t overlap = 0;
        for (const auto& [index, clock] : clocks) {
            if (const StreamJump* own = clock.matching(leading)) {
                jump.first_new = std::min(jump.first_new, own->position());
                jump.end_of_old = std::max(jump.end_of_old, own->last_old().position + transport_packet_bytes);
                overlap = std::max(overlap, mpeg_ticks_between(leading.shift(), own->shift()));
            } else if (clock.plays_through(leading)) {
                return;
            }
        }
        // As at the end of a file, audio that outlasts the video by over 0.25 s holds the last frame.
        const std::int64_t frame = std::max<std::int64_t>(leading.last_old().duration, 1);
        const std::int64_t held = overlap > mpeg_ticks_per_second / 4 ? (overlap + frame - 1) / frame * frame : 0;
        jump.shift = (found_.empty() ? 0 : found_.back().shift) + leading.shift() + held;
        found_.push_back(jump);
    }

    Demuxer* input_;
    const std::vector<int>* streams_;
    std::vector<ByteRange> suspects_;
    std::vector<ClockJump> found_;
};

}  // namespace

std::vector<ClockJump> find_clock_jumps(Demuxer& input, const std::vector<int>& streams) {
    // A stamp that is worked out from later packets could be taken from beyond a jump.
    input.format().flags &= ~AVFMT_FLAG_GENPTS;
    return JumpFinder(input, streams).run();
}

}  // namespace vidlang::ffmpeg
