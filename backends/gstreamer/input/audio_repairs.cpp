#include "backends/gstreamer/input/audio_repairs.h"

#include <fstream>
#include <string_view>

#include "backends/core/containers/mp4_boxes.h"
#include "backends/gstreamer/engine/pipeline.h"
#include "backends/gstreamer/input/header_repair.h"

namespace vidlang::gst {
namespace {

/// Applies to each read the repairs that `find` gives for its bytes and their offset.
void repair_reads(Stage& stage, const std::function<std::vector<HeaderRepair>(std::string_view, std::int64_t)>& find) {
    const auto repair = [find](GstPad*, GstPadProbeInfo* info) {
        if (GstBuffer* read = GST_PAD_PROBE_INFO_BUFFER(info)) {
            const auto offset = static_cast<std::int64_t>(GST_BUFFER_OFFSET(read));
            const std::vector<HeaderRepair> repairs = [&] {
                const Mapped<const char> bytes(read);
                return find({bytes.values().data(), bytes.values().size()}, offset);
            }();
            for (const HeaderRepair& found : repairs) {
                info->data = repaired(Buffer(GST_PAD_PROBE_INFO_BUFFER(info)), offset, found).release();
            }
        }
        return GST_PAD_PROBE_OK;
    };
    stage.also([repair](Pipeline& pipeline, GstElement* element) {
        pipeline.probe(element, "src", GST_PAD_PROBE_TYPE_BUFFER | GST_PAD_PROBE_TYPE_PUSH | GST_PAD_PROBE_TYPE_PULL,
                       repair);
    });
}

}  // namespace

void read_pcm_by_chunks(Stage& file, const Source& source, const AudioStream& audio) {
    // These count from the start of the `stsd` box's content, to fields of its first description.
    constexpr int name_offset = 12;
    constexpr int compression_offset = 36;
    std::ifstream bytes(source.path, std::ios::binary);
    const std::size_t wanted = static_cast<std::size_t>(audio.index) + 1;
    const std::vector<Mp4Box> tracks =
        find_boxes(bytes, find_box(bytes, {}, {"moov"}).value_or(Mp4Box{0, 0}), "trak", wanted);
    const std::optional<Mp4Box> box =
        tracks.size() == wanted ? find_box(bytes, tracks.back(), {"mdia", "minf", "stbl", "stsd"}) : std::nullopt;
    if (!box) {
        return;
    }
    if (const FileField name{box->begin + name_offset}; name.encoded(name.read(bytes)) == "lpcm") {
        file.note += " and the PCM's compression";
        const HeaderRepair repair{box->begin + compression_offset, std::string(2, '\0')};
        repair_reads(file, [repair](std::string_view, std::int64_t) { return std::vector{repair}; });
    }
}

void hide_audio_edits(Stage& file, const TrackEdits& list) {
    file.note += " and the edit list";
    // A box's name comes just before its content.
    const HeaderRepair repair{list.position - 4, "free"};
    repair_reads(file, [repair](std::string_view, std::int64_t) { return std::vector{repair}; });
}

void hide_later_info_frames(Stage& bytes) {
    using namespace std::string_view_literals;
    repair_reads(bytes, [](std::string_view read, std::int64_t offset) {
        constexpr std::int64_t first_frame_bytes = 2048;
        std::vector<HeaderRepair> repairs;
        // The name follows the empty side information, and is followed by 32 bits with four flags.
        for (const std::string_view mark : {"\0\0\0\0Xing\0\0\0"sv, "\0\0\0\0Info\0\0\0"sv}) {
            for (std::size_t at = read.find(mark); at != std::string_view::npos; at = read.find(mark, at + 1)) {
                if (const std::int64_t place = offset + static_cast<std::int64_t>(at); place > first_frame_bytes) {
                    repairs.push_back({place, std::string(mark.size(), '\0')});
                }
            }
        }
        return repairs;
    });
}

}  // namespace vidlang::gst
