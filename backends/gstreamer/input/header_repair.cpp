#include "backends/gstreamer/input/header_repair.h"

#include <algorithm>
#include <fstream>

#include "backends/gstreamer/engine/mp4_boxes.h"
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

void watch_reads(Pipeline& pipeline, GstElement* source, const std::optional<HeaderRepair>& repair) {
    constexpr int reads = GST_PAD_PROBE_TYPE_BUFFER | GST_PAD_PROBE_TYPE_PUSH | GST_PAD_PROBE_TYPE_PULL;
    pipeline.probe(source, "src", reads, [&watchdog = pipeline.watchdog(), repair](GstPad*, GstPadProbeInfo* info) {
        watchdog.alive();
        if (GstBuffer* read = GST_PAD_PROBE_INFO_BUFFER(info); repair && read != nullptr) {
            const auto offset = static_cast<std::int64_t>(GST_BUFFER_OFFSET(read));
            info->data = repaired(Buffer(read), offset, *repair).release();
        }
        return GST_PAD_PROBE_OK;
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

std::vector<Stage> file_stages(const Source& source) {
    const std::optional<HeaderRepair> repair = header_repair_for(source);
    std::vector<Stage> stages{{
        .factory = "filesrc",
        .settings = {{"location", source.path.string()}},
        .note = repair ? repair->note : "",
        .prepare = [repair](Pipeline& pipeline, GstElement* element) { watch_reads(pipeline, element, repair); },
    }};
    if (std::ifstream file(source.path, std::ios::binary); id3_bytes(file) > 0) {
        stages.push_back({"id3demux"});
    }
    return stages;
}

}  // namespace vidlang::gst
