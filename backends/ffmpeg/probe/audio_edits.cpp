#include "backends/ffmpeg/probe/audio_edits.h"

#include <fstream>
#include <optional>
#include <utility>

#include "backends/core/containers/mp4_track.h"
#include "backends/ffmpeg/probe/audio_facts.h"

namespace vidlang::ffmpeg {

void add_audio_edits(Source& source, const Demuxer& input) {
    if (source.container != "mov") {
        return;
    }
    std::ifstream file(source.path, std::ios::binary);
    for (AudioStream& audio : source.audio_streams) {
        std::optional<TrackEdits> list = Mp4Track(file, input.format().streams[audio.index]->id).several_edits();
        if (!list) {
            continue;
        }
        Demuxer stored(source, Demuxer::EditLists::ignored);
        const FileScan scan = scan_streams(stored, {audio.index});
        const auto seen = scan.streams.find(audio.index);
        if (seen == scan.streams.end() || !seen->second.first) {
            continue;
        }
        audio = audio_facts(stored, audio.index, seen->second);
        for (TrackEdits::Entry& edit : list->edits) {
            edit.start -= source.zero;
        }
        audio.edit_list = std::move(list);
    }
}

}  // namespace vidlang::ffmpeg
