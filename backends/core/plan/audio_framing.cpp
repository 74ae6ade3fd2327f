#include "backends/core/plan/audio_framing.h"

#include <algorithm>

namespace vidlang {

bool has_edit_lists(Container container) {
    return container == Container::mp4 || container == Container::mov || container == Container::m4a;
}

int encoder_delay(AudioCodec codec) {
    switch (codec) {
        case AudioCodec::aac:
            return 1024;
        case AudioCodec::mp3:
            return 1105;
        case AudioCodec::ac3:
            return 256;
        case AudioCodec::opus:
            return 312;
        case AudioCodec::vorbis:
        case AudioCodec::flac:
        case AudioCodec::pcm:
        case AudioCodec::none:
            break;
    }
    return 0;
}

bool plays_whole_frames(const Encoding& encoding) {
    using enum AudioCodec;
    return encoding.container == Container::mkv &&
           (encoding.audio == aac || encoding.audio == mp3 || encoding.audio == ac3);
}

SampleRange encoder_input(const Encoding& encoding, const AudioPlan& audio) {
    const int delay = encoder_delay(encoding.audio);
    // AAC's delay is one whole frame, which is dropped after encoding instead. That keeps more of the start.
    const int skipped = plays_whole_frames(encoding) && encoding.audio != AudioCodec::aac ? delay : 0;
    // The AC-3 encoder gives nothing more at the end, so silence must push the last samples out.
    const int closing = encoding.audio == AudioCodec::ac3 ? delay : 0;
    return {skipped, std::max<std::int64_t>(audio.samples + closing, skipped + 1)};
}

}  // namespace vidlang
