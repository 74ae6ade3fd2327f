#include "backends/gstreamer/input/header_repair.h"

#include <algorithm>
#include <fstream>

#include "backends/core/containers/continuity.h"
#include "backends/core/containers/mp4_boxes.h"
#include "backends/core/containers/restamped_file.h"
#include "backends/gstreamer/engine/pipeline.h"

namespace vidlang::gst {
namespace {

/// The size of the ID3v2 tag that the file starts with, or 0.
std::int64_t id3_bytes(std::istream& file) {
    constexpr FileField mark{0, 3};
    if (mark.encoded(mark.read(file)) != "ID3") {
        return 0;
    }
    std::int64_t size = 0;
    for (int at = 6; at < 10; ++at) {
        size = size << 7 | static_cast<std::int64_t>(FileField{at, 1}.read(file) & 0x7f);
    }
    return 10 + size;
}

/// `qtdemux` ends each track at the movie's duration before it applies the edit list, and so loses as much as the
/// edit skips. It also ignores video that is much shorter than the movie. With no duration it does neither.
std::optional<HeaderRepair> movie_duration_repair(std::istream& file) {
    const std::optional<Mp4Box> header = find_box(file, {}, {"moov", "mvhd"});
    if (!header) {
        return std::nullopt;
    }
    const FileField duration = duration_field(file, *header);
    return HeaderRepair{duration.offset, duration.encoded(0), "hides the movie's duration"};
}

/// `mpegaudioparse` allows for the encoder's delay under one encoder's name only. The probe knows it under all.
std::optional<HeaderRepair> lame_tag_repair(std::istream& file) {
    const std::int64_t start = id3_bytes(file);
    std::string frame(200, '\0');
    file.clear();
    file.seekg(start).read(frame.data(), static_cast<std::streamsize>(frame.size()));
    const std::size_t name = frame.find("LAME", std::min(frame.find("Xing"), frame.find("Info")));
    if (name == std::string::npos) {
        return std::nullopt;
    }
    return HeaderRepair{start + static_cast<std::int64_t>(name), "none", "hides the LAME tag"};
}

constexpr int file_reads = GST_PAD_PROBE_TYPE_BUFFER | GST_PAD_PROBE_TYPE_PUSH | GST_PAD_PROBE_TYPE_PULL;

void watch_reads(Pipeline& pipeline, GstElement* source, const std::optional<HeaderRepair>& repair) {
    pipeline.probe(source, "src", file_reads,
                   [&watchdog = pipeline.watchdog(), repair](GstPad*, GstPadProbeInfo* info) {
                       watchdog.alive();
                       if (GstBuffer* read = GST_PAD_PROBE_INFO_BUFFER(info); repair && read != nullptr) {
                           const auto offset = static_cast<std::int64_t>(GST_BUFFER_OFFSET(read));
                           info->data = repaired(Buffer(read), offset, *repair).release();
                       }
                       return GST_PAD_PROBE_OK;
                   });
}

/// Gives each read the bytes of the same place in a `RestampedFile`.
void close_clock_jumps(Stage& file, const Source& source) {
    file.note = "closes the jumps of the clock";
    file.also([source](Pipeline& pipeline, GstElement* element) {
        const auto restamp = [restamped = std::make_shared<RestampedFile>(source)](GstPad*, GstPadProbeInfo* info) {
            if (GST_PAD_PROBE_INFO_BUFFER(info) != nullptr) {
                GstBuffer* read = writable_buffer(info);
                const Mapped<std::uint8_t> bytes(read);
                require(
                    restamped->read(static_cast<std::int64_t>(read->offset), bytes.values()) == bytes.values().size(),
                    "read a file twice");
            }
            return GST_PAD_PROBE_OK;
        };
        pipeline.probe(element, "src", file_reads, restamp);
    });
}

void bridge_continuity_jumps(Stage& file) {
    file.also([](Pipeline& pipeline, GstElement* element) {
        pipeline.probe(
            element, "src", file_reads, [bridge = ContinuityBridge()](GstPad*, GstPadProbeInfo* info) mutable {
                if (GST_PAD_PROBE_INFO_BUFFER(info) != nullptr) {
                    GstBuffer* read = writable_buffer(info);
                    bridge.renumber(static_cast<std::int64_t>(read->offset), Mapped<std::uint8_t>(read).values());
                }
                return GST_PAD_PROBE_OK;
            });
    });
}

}  // namespace

std::optional<HeaderRepair> header_repair_for(const Source& source) {
    std::ifstream file(source.path, std::ios::binary);
    if (source.container == "mov") {
        return movie_duration_repair(file);
    }
    return source.container == "mp3" ? lame_tag_repair(file) : std::nullopt;
}

Buffer repaired(Buffer buffer, std::int64_t offset, const HeaderRepair& repair) {
    const std::int64_t begin = std::max(offset, repair.offset);
    const std::int64_t end = std::min(offset + static_cast<std::int64_t>(gst_buffer_get_size(buffer.get())),
                                      repair.offset + std::ssize(repair.bytes));
    if (begin >= end) {
        return buffer;
    }
    Buffer writable(gst_buffer_make_writable(buffer.release()));
    gst_buffer_fill(writable.get(), begin - offset, repair.bytes.data() + (begin - repair.offset), end - begin);
    return writable;
}

void show_whole_video_track(Stage& file, const Source& source) {
    const auto repair = [&](const HeaderRepair& change) {
        file.note += ", " + change.note;
        file.also([change](Pipeline& pipeline, GstElement* element) { watch_reads(pipeline, element, change); });
    };
    const std::optional<TrackEdits>& edits = source.video->edit_list;
    if (edits) {
        // A box's name comes just before its content.
        repair({edits->position - 4, "free", "the edit list"});
    }
    std::ifstream bytes(source.path, std::ios::binary);
    const std::vector<Mp4Box> tracks =
        find_boxes(bytes, find_box(bytes, {}, {"moov"}).value_or(Mp4Box{0, 0}), "trak", source.video->index + 1);
    if (tracks.empty() || (!edits && find_box(bytes, tracks.back(), {"edts", "elst"}))) {
        return;
    }
    if (const std::optional<Mp4Box> header = find_box(bytes, tracks.back(), {"mdia", "mdhd"})) {
        const FileField duration = duration_field(bytes, *header);
        // With none, `qtdemux` would take the frames to be stored in the order of showing.
        const std::uint64_t longest = (std::uint64_t{1} << (8 * duration.bytes - 1)) - 1;
        const std::uint64_t stated = duration.read(bytes);
        if (stated > 0 && stated < longest) {
            repair({duration.offset, duration.encoded(std::min(2 * stated, longest)), "the track's end"});
        }
    }
}

std::vector<Stage> file_stages(const Source& source) {
    const std::optional<HeaderRepair> repair = header_repair_for(source);
    std::vector<Stage> stages{{
        .factory = "filesrc",
        .settings = {{"location", source.path.string()}},
        .note = repair ? repair->note : "",
        .prepare = [repair](Pipeline& pipeline, GstElement* element) { watch_reads(pipeline, element, repair); },
    }};
    if (!source.clock_jumps.empty()) {
        close_clock_jumps(stages.front(), source);
    }
    if (source.container == "mpegts") {
        bridge_continuity_jumps(stages.front());
    }
    if (std::ifstream file(source.path, std::ios::binary); id3_bytes(file) > 0) {
        stages.push_back({"id3demux"});
    }
    return stages;
}

}  // namespace vidlang::gst
