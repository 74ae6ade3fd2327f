#pragma once

#include "tests/support/decoded_audio.h"
#include "tests/support/decoded_video.h"
#include "tests/support/temp_folder.h"

/// Decodes files with the ffmpeg program. Any complaint of a decoder throws, and so does a missing stream.
namespace vidlang::test {

/// What to take from a file.
struct DecodeOptions {
    bool video = true;
    bool audio = true;
    bool rgb = false;    ///< R, G, B by the file's colour tags, in place of limited-range Y', Cb, Cr.
    std::string filter;  ///< An ffmpeg filter for the video, such as "hflip".
};

struct Playback {
    DecodedVideo video;
    DecodedAudio audio;  ///< Placed by its timestamps, so that it starts at time 0.
};

/// Decodes several files in one process, which takes little longer than one file does.
std::vector<Playback> play_all(const std::vector<Path>& files, const DecodeOptions& decoding = {});

Playback play(const Path& file);
DecodedVideo watch(const Path& file, const std::string& filter = {});
DecodedVideo watch_rgb(const Path& file);
DecodedAudio listen(const Path& file);

/// EBU R128 integrated loudness in LUFS, by FFmpeg's own meter.
double loudness_of(const Path& file);

}  // namespace vidlang::test
