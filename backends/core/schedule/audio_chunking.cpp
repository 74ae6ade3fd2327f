#include "backends/core/schedule/audio_chunking.h"

#include <algorithm>
#include <limits>

#include <fmt/format.h>

#include "backends/core/base/overloaded.h"
#include "backends/core/plan/audio_framing.h"
#include "backends/core/plan/audio_part.h"
#include "backends/core/schedule/fingerprint.h"

namespace vidlang {
namespace {

/// About 20 s, to which the frames on either side add 2%.
constexpr std::int64_t frames_per_audio_chunk = 1024;
constexpr std::int64_t frames_before = 16;
constexpr std::int64_t frames_after = 4;

/// The samples of a frame, or 0 where runs cannot be joined. An MP3 frame keeps bits in the ones before it, Vorbis
/// frames lie on no fixed grid, and a lossless encoder is too quick to gain.
std::int64_t joinable_frame(const Encoding& encoding) {
    if (encoding.video == VideoCodec::none && !encoding.encoder.empty()) {
        return 0;
    }
    switch (encoding.audio) {
        case AudioCodec::aac:
            return 1024;
        case AudioCodec::opus:
            return 960;
        case AudioCodec::ac3:
            return 1536;
        case AudioCodec::mp3:
        case AudioCodec::vorbis:
        case AudioCodec::flac:
        case AudioCodec::pcm:
        case AudioCodec::none:
            break;
    }
    return 0;
}

bool can_enter(const AudioPlan& audio, std::int64_t sample, std::int64_t allowed);

/// Whether entering a clip that far in gives the samples of an unbroken run, and wastes no more than `allowed`.
bool can_enter_clip(const AudioClip& clip, std::int64_t offset, std::int64_t allowed) {
    return std::visit(Overloaded{[&](const audio_source::Recording& recording) {
                                     const AudioStream& stream = recording.source->audio_streams[recording.stream];
                                     return stream.counted ? recording.first + offset <= allowed : !stream.jittery;
                                 },
                                 [](const audio_source::Tone&) { return true; },
                                 [&](const audio_source::Filtered& filtered) {
                                     return can_enter(*filtered.input, filtered.skip + offset - filtered.reach(),
                                                      allowed);
                                 },
                                 [&](const audio_source::Stretch&) { return offset <= allowed; }},
                      clip.source);
}

bool can_enter(const AudioPlan& audio, std::int64_t sample, std::int64_t allowed) {
    return std::all_of(audio.clips.begin(), audio.clips.end(), [&](const AudioClip& clip) {
        return sample <= clip.samples.begin || clip.samples.end <= sample ||
               can_enter_clip(clip, sample - clip.samples.begin, allowed);
    });
}

}  // namespace

std::vector<SampleRange> split_audio(const Encoding& encoding, const AudioPlan& audio) {
    const std::int64_t frame = joinable_frame(encoding);
    const std::int64_t length = frame * frames_per_audio_chunk;
    std::vector<SampleRange> chunks{{0, audio.samples}};
    for (std::int64_t seam = encoder_input(encoding, audio).begin + length;
         length > 0 && seam + length / 2 <= audio.samples; seam += length) {
        if (can_enter(audio, seam - frames_before * frame, length)) {
            chunks.back().end = seam;
            chunks.push_back({seam, audio.samples});
        }
    }
    return chunks;
}

AudioRun audio_run(const Encoding& encoding, const AudioPlan& audio, SampleRange chunk) {
    const std::int64_t frame = joinable_frame(encoding);
    const int delay = encoder_delay(encoding.audio);
    SampleRange input = encoder_input(encoding, audio);
    SampleRange kept{plays_whole_frames(encoding) ? 0 : std::numeric_limits<std::int32_t>::min(),
                     std::numeric_limits<std::int64_t>::max()};
    if (chunk.begin > 0) {
        input.begin = chunk.begin - frames_before * frame;
        kept.begin = -delay;
    }
    if (chunk.end < audio.samples) {
        input.end = chunk.end + frames_after * frame;
        kept.end = chunk.count() - delay;
    } else if (input.end > audio.samples) {
        kept.end = chunk.count();
    }
    return {part_of(audio, input), input.begin - chunk.begin, kept};
}

std::string fingerprint(const AudioRun& run) {
    return fmt::format("{} {} {} {}", fingerprint(run.input), run.start, run.kept.begin, run.kept.end);
}

}  // namespace vidlang
