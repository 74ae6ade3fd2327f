#include "backends/ffmpeg/render/packet_log.h"

#include "backends/core/base/fault.h"

namespace vidlang::ffmpeg {
namespace {

/// A packet's side data comes before the packet itself.
enum class RecordKind : std::int64_t { packet, side_data, damage, clipping };

struct RecordHeader {
    RecordKind kind = RecordKind::packet;
    std::array<std::int64_t, 3> numbers{};
    std::uint64_t size = 0;
};

void append_record(EntryWriter* entry, RecordKind kind, std::array<std::int64_t, 3> numbers, std::string_view bytes) {
    if (entry != nullptr) {
        const RecordHeader header{kind, numbers, bytes.size()};
        entry->append({reinterpret_cast<const char*>(&header), sizeof header});
        entry->append(bytes);
    }
}

void read_exactly(EntryReader& entry, void* into, std::size_t size) {
    if (!entry.read({static_cast<char*>(into), size})) {
        throw Fault(FaultKind::engine_failure, "a cache entry could not be read a second time",
                    "run with `--no-cache`");
    }
}

}  // namespace

void PacketLog::add(const AVPacket& packet) {
    const std::scoped_lock lock(mutex_);
    for (const AVPacketSideData& side : std::span(packet.side_data, packet.side_data_elems)) {
        append_record(entry_.get(), RecordKind::side_data, {side.type}, bytes_of(side.data, side.size));
    }
    append_record(entry_.get(), RecordKind::packet, {packet.pts, packet.duration, packet.flags}, bytes_of(packet));
}

void PacketLog::add_damage(const Source& source, Seconds time) {
    const std::scoped_lock lock(mutex_);
    if (damaged_.insert(&source).second) {
        append_record(entry_.get(), RecordKind::damage, {time.numerator(), time.denominator()}, source.identity);
    }
}

void PacketLog::add_clipping(Seconds time) {
    const std::scoped_lock lock(mutex_);
    append_record(entry_.get(), RecordKind::clipping, {time.numerator(), time.denominator()}, {});
}

bool PacketLog::commit() {
    const std::scoped_lock lock(mutex_);
    return entry_ && entry_->commit();
}

std::optional<Seconds> replay_packets(EntryReader& entry, const RenderPlan& plan, RenderReport& report,
                                      const PacketSink& sink) {
    std::optional<Seconds> clipping;
    std::vector<std::pair<AVPacketSideDataType, std::string>> side_data;
    while (entry.remaining() > 0) {
        report.check_running();
        RecordHeader header;
        read_exactly(entry, &header, sizeof header);
        std::string bytes(header.size, '\0');
        read_exactly(entry, bytes.data(), bytes.size());
        const auto [first, second, third] = header.numbers;
        if (header.kind == RecordKind::packet) {
            Packet packet = new_packet(bytes);
            packet->pts = first;
            packet->duration = second;
            packet->flags = static_cast<int>(third);
            for (const auto& [type, data] : std::exchange(side_data, {})) {
                data.copy(reinterpret_cast<char*>(allocated(av_packet_new_side_data(packet.get(), type, data.size()))),
                          data.size());
            }
            sink(std::move(packet));
        } else if (header.kind == RecordKind::side_data) {
            side_data.emplace_back(static_cast<AVPacketSideDataType>(first), std::move(bytes));
        } else if (header.kind == RecordKind::clipping) {
            clipping = Seconds(first, second);
        } else if (const auto source = std::find_if(plan.sources.begin(), plan.sources.end(),
                                                    [&](const SourcePtr& s) { return s->identity == bytes; });
                   source != plan.sources.end()) {
            report.damaged(**source, {first, second});
        }
    }
    return clipping;
}

}  // namespace vidlang::ffmpeg
