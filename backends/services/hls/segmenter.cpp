#include "backends/services/hls/segmenter.h"

#include <algorithm>
#include <array>
#include <cerrno>
#include <fstream>
#include <map>
#include <optional>
#include <system_error>
#include <utility>

#include <fmt/format.h>

#include "backends/core/base/digest.h"
#include "backends/core/base/fault.h"
#include "backends/core/plan/output_names.h"

namespace vidlang {
namespace {

constexpr Seconds segment_length = 4;
constexpr std::int64_t ticks_per_second = 90'000;

/// One packet of ISO/IEC 13818-1.
struct TsPacket {
    std::array<char, 188> bytes{};

    unsigned at(std::size_t place) const {
        return place < bytes.size() ? static_cast<unsigned char>(bytes[place]) : 0U;
    }
    unsigned id_at(std::size_t place) const { return (at(place) & 0x1FU) << 8U | at(place + 1); }
    unsigned id() const { return id_at(1); }
    bool starts_unit() const { return (at(1) & 0x40U) != 0; }
    bool has_adaptation() const { return (at(3) & 0x20U) != 0; }
    bool is_random_access() const { return has_adaptation() && at(4) > 0 && (at(5) & 0x40U) != 0; }
    std::size_t payload() const { return has_adaptation() ? 5 + at(4) : 4; }
    bool starts_pes() const {
        return starts_unit() && at(payload()) + at(payload() + 1) == 0 && at(payload() + 2) == 1;
    }
    bool starts_video() const { return starts_pes() && (at(payload() + 3) & 0xF0U) == 0xE0; }

    /// The presentation stamp of the PES packet that starts here.
    std::int64_t stamp() const {
        const std::size_t field = payload() + 9;
        const auto part = [&](std::size_t place) { return std::uint64_t{(at(place) << 8U | at(place + 1)) >> 1U}; };
        return static_cast<std::int64_t>(std::uint64_t{at(field) >> 1U & 7U} << 30U | part(field + 1) << 15U |
                                         part(field + 3));
    }
    std::string_view view() const { return {bytes.data(), bytes.size()}; }
};

class Segmenter {
public:
    Segmenter(const RenderPlan& plan, std::filesystem::path folder) : plan_(&plan), folder_(std::move(folder)) {}

    void take(const TsPacket& packet) {
        if (packet.id() == 0) {
            // The programme's entry follows a pointer and the section's header.
            map_id_ = packet.id_at(packet.payload() + 1 + packet.at(packet.payload()) + 10);
        }
        if (packet.id() == 0 || packet.id() == map_id_) {
            std::vector<TsPacket>& table = tables_[packet.id()];
            table.resize(packet.starts_unit() ? 0 : table.size());
            table.push_back(packet);
            return;
        }
        if (plan_->video() != nullptr ? packet.starts_video() : packet.starts_pes() && packet.id() == main_id(packet)) {
            reach(packet);
        }
        if (starts_.empty()) {
            early_.push_back(packet);
        } else {
            write(packet);
        }
    }

    std::vector<HlsSegment> finish() {
        if (starts_.empty()) {
            throw Fault(FaultKind::engine_failure, "the muxer did not write a transport stream");
        }
        close();
        const std::string version = digest(digest_ + undigested_);
        const VideoPlan* video = plan_->video();
        starts_.push_back(video != nullptr ? video->frames / video->format.rate : plan_->length);
        std::vector<HlsSegment> segments;
        for (std::size_t at = 0; at + 1 < starts_.size(); ++at) {
            segments.push_back({SegmentNames(plan_->path).name_of(version, at), starts_[at + 1] - starts_[at]});
            std::filesystem::rename(folder_ / std::to_string(at), folder_ / segments.back().name);
        }
        return segments;
    }

private:
    unsigned main_id(const TsPacket& packet) { return *(main_id_ = main_id_.value_or(packet.id())); }

    /// Takes the start of a frame, or of a run of samples where there is no video.
    void reach(const TsPacket& packet) {
        // Stamps have 33 bits, and go round.
        constexpr std::int64_t turn = std::int64_t{1} << 33;
        const std::int64_t step = packet.stamp() - last_stamp_.value_or(packet.stamp());
        ticks_ += (step + turn + turn / 2) % turn - turn / 2;
        last_stamp_ = packet.stamp();
        const Seconds time(ticks_, ticks_per_second);
        // Keyframes come a whole number of frames apart, and so may be a moment early.
        const bool is_due = starts_.empty() || (time - starts_.back() > segment_length - Seconds(1, 4) &&
                                                time + Seconds(1, 10) < plan_->length);
        if (is_due && (starts_.empty() || plan_->video() == nullptr || packet.is_random_access())) {
            start_segment(time);
        }
    }

    void start_segment(Seconds time) {
        if (!starts_.empty()) {
            close();
        }
        file_.open(folder_ / std::to_string(starts_.size()), std::ios::binary);
        starts_.push_back(time);
        for (const auto& [id, table] : tables_) {
            for (TsPacket packet : table) {
                packet.bytes[3] = static_cast<char>((packet.at(3) & 0xF0U) | (counters_[id]++ & 0x0FU));
                write(packet);
            }
        }
        for (const TsPacket& packet : std::exchange(early_, {})) {
            write(packet);
        }
    }

    void write(const TsPacket& packet) {
        constexpr std::size_t digested_at_once = 1 << 20;
        file_ << packet.view();
        check_written();
        undigested_ += packet.view();
        if (undigested_.size() > digested_at_once) {
            digest_ = digest(digest_ + std::exchange(undigested_, {}));
        }
    }

    void close() {
        file_.close();
        check_written();
    }

    void check_written() const {
        if (!file_) {
            throw Fault(FaultKind::cannot_write, fmt::format("cannot write \"{}\": {}", plan_->path.string(),
                                                             std::generic_category().message(errno)));
        }
    }

    const RenderPlan* plan_;
    std::filesystem::path folder_;
    std::ofstream file_;
    std::vector<Seconds> starts_;
    /// The two tables that describe the stream, by their packets' id. They are written only where a segment starts.
    std::map<unsigned, std::vector<TsPacket>> tables_;
    std::map<unsigned, unsigned> counters_;
    std::vector<TsPacket> early_;  ///< What came before the first frame.
    unsigned map_id_ = 0;
    std::optional<unsigned> main_id_;
    std::optional<std::int64_t> last_stamp_;
    std::int64_t ticks_ = 0;
    std::string digest_;
    std::string undigested_;
};

}  // namespace

std::vector<HlsSegment> split_transport_stream(const RenderPlan& plan, const std::filesystem::path& stream,
                                               const std::filesystem::path& folder, const std::function<void()>& poll) {
    Segmenter segmenter(plan, folder);
    std::ifstream input(stream, std::ios::binary);
    for (TsPacket packet; input.read(packet.bytes.data(), packet.bytes.size());) {
        if (packet.starts_unit()) {
            poll();
        }
        segmenter.take(packet);
    }
    if (!input.eof()) {
        throw Fault(FaultKind::cannot_write, fmt::format("cannot read back the stream of \"{}\"", plan.path.string()));
    }
    return segmenter.finish();
}

std::string hls_playlist(const std::vector<HlsSegment>& segments) {
    std::int64_t longest = 1;
    std::string entries;
    for (const HlsSegment& segment : segments) {
        longest = std::max(longest, segment.length.round());
        entries += fmt::format("#EXTINF:{:.6f},\n{}\n", segment.length.to_double(), segment.name);
    }
    return fmt::format(
        "#EXTM3U\n#EXT-X-VERSION:3\n#EXT-X-TARGETDURATION:{}\n#EXT-X-MEDIA-SEQUENCE:0\n"
        "#EXT-X-PLAYLIST-TYPE:VOD\n{}#EXT-X-ENDLIST\n",
        longest, entries);
}

}  // namespace vidlang
