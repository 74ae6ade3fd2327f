#include "backends/gstreamer/output/mp4_headers.h"

#include <algorithm>

#include "backends/core/containers/mp4_boxes.h"
#include "backends/gstreamer/engine/handles.h"

namespace vidlang::gst {
namespace {

void overwrite(std::iostream& file, FileField field, std::uint64_t value) {
    file.clear();
    file.seekp(field.offset) << field.encoded(value);
}

Mp4Box needed_box(std::istream& file, Mp4Box parent, std::initializer_list<std::string_view> path) {
    const std::optional<Mp4Box> box = find_box(file, parent, path);
    require(box.has_value(), "write an MP4 index with the box `" + std::string(*std::prev(path.end())) + "`");
    return *box;
}

bool is_audio(std::istream& file, Mp4Box track) {
    const FileField handler{needed_box(file, track, {"mdia", "hdlr"}).begin + 8};
    return handler.encoded(handler.read(file)) == "soun";
}

FileField track_duration(std::istream& file, Mp4Box track) {
    // It follows the version, the flags, two times, the track's number and a reserved word.
    const Mp4Box header = needed_box(file, track, {"tkhd"});
    const int bytes = time_bytes(file, header);
    return {header.begin + 4 + 2 * bytes + 8, bytes};
}

std::int64_t timescale_of(std::istream& file, Mp4Box header) {
    return static_cast<std::int64_t>(timescale_field(file, header).read(file));
}

}  // namespace

void set_display_matrix(std::iostream& file, const std::array<std::int32_t, 9>& matrix) {
    // It follows the duration, two reserved words, the layer, the group, the volume and a reserved half word.
    const FileField duration = track_duration(file, needed_box(file, {}, {"moov", "trak"}));
    FileField field{duration.offset + duration.bytes + 16};
    for (const std::int32_t value : matrix) {
        overwrite(file, field, static_cast<std::uint32_t>(value));
        field.offset += field.bytes;
    }
}

void trim_audio_tracks(std::iostream& file, const std::vector<AudioExtent>& extents) {
    const Mp4Box movie = needed_box(file, {}, {"moov"});
    const Mp4Box header = needed_box(file, movie, {"mvhd"});
    std::uint64_t longest = 0;
    std::size_t trimmed = 0;
    for (const Mp4Box track : find_boxes(file, movie, "trak", extents.size() + 1)) {
        if (is_audio(file, track)) {
            const auto [delay, samples, rate] = extents.at(trimmed++);
            const Mp4Box edits = needed_box(file, track, {"edts", "elst"});
            require(FileField{edits.begin + 4}.read(file) == 1, "write an MP4 edit list of one entry");
            const int bytes = time_bytes(file, edits);
            const std::int64_t duration = (Seconds(samples, rate) * timescale_of(file, header)).round();
            const Mp4Box media = needed_box(file, track, {"mdia", "mdhd"});
            overwrite(file, {edits.begin + 8, bytes}, duration);
            overwrite(file, {edits.begin + 8 + bytes, bytes},
                      (Seconds(delay, rate) * timescale_of(file, media)).round());
            overwrite(file, track_duration(file, track), duration);
        }
        longest = std::max(longest, track_duration(file, track).read(file));
    }
    overwrite(file, duration_field(file, header), longest);
}

}  // namespace vidlang::gst
