#include "backends/core/planner/audio_export.h"

#include <functional>
#include <map>
#include <utility>

#include "backends/core/plan/audio_choices.h"
#include "backends/core/plan/audio_codecs.h"
#include "backends/core/plan/declick.h"
#include "backends/core/planner/audio_planner.h"

namespace vidlang {
namespace {

/// Samples are mixed as floats, which hold no more than this.
constexpr int working_bits = 24;

using RecordingVisitor = std::function<void(const audio_source::Recording&, double samples)>;

void visit_recordings(const AudioPlan& plan, double tempo, const RecordingVisitor& visit) {
    for (const AudioClip& clip : plan.clips) {
        if (const auto* recording = std::get_if<audio_source::Recording>(&clip.source)) {
            visit(*recording, static_cast<double>(clip.samples.count()) / tempo);
        } else if (const auto* stretch = std::get_if<audio_source::Stretch>(&clip.source)) {
            visit_recordings(*stretch->input, tempo * stretch->tempo, visit);
        } else if (const AudioPlan* input = clip.input()) {
            visit_recordings(*input, tempo, visit);
        }
    }
}

const AudioStream* heard_longest(const AudioPlan& plan, const Source* preferred) {
    std::map<const AudioStream*, double> heard;
    const AudioStream* longest = nullptr;
    std::pair<bool, double> best;
    visit_recordings(plan, 1, [&](const audio_source::Recording& recording, double samples) {
        const AudioStream* stream = &recording.source->audio_streams[recording.stream];
        const std::pair rank(preferred != nullptr && recording.source->path == preferred->path,
                             heard[stream] += samples);
        if (rank > best) {
            best = rank;
            longest = stream;
        }
    });
    return longest;
}

/// 16-bit exports of 16-bit and lossy sources are only rounded, unless `bits:` asks.
bool needs_dither(const AudioPlan& plan, const Encoding& encoding, const AudioOptions& options) {
    bool loses_bits = options.bits || encoding.audio_bits > Encoding().audio_bits;
    visit_recordings(plan, 1, [&](const audio_source::Recording& recording, double /*samples*/) {
        loses_bits = loses_bits || recording.source->audio_streams[recording.stream].bits > encoding.audio_bits;
    });
    return loses_bits && is_lossless(encoding.audio) && encoding.audio_bits <= working_bits;
}

}  // namespace

const AudioStream* followed_audio(const Node& main, const Source* video) {
    return heard_longest(flatten_audio(main, own_audio_format(main.format)), video);
}

AudioFormat own_audio_format(const StreamFormat& stream) {
    const AudioFormat usual;
    return {stream.sample_rate > 0 ? stream.sample_rate : usual.rate,
            stream.channels > 0 ? stream.channels : usual.channels, stream.speakers};
}

AudioFormat exported_audio_format(const StreamFormat& stream, const Encoding& encoding, const ExportOptions& options) {
    AudioFormat format = own_audio_format(stream);
    format.rate = options.audio.sample_rate.value_or(format.rate);
    const int channels = options.audio.channels.value_or(0);
    // These containers name no speakers for PCM, or not in a way that players follow.
    const bool unnamed = encoding.audio == AudioCodec::pcm && holds_video(encoding.container) && format.speakers != 0;
    if (unnamed) {
        format = {format.rate, usual_layout_for(format.layout()).channels};
    }
    if (channels > 0 && nearest_audio_format(format, encoding.audio).channels != channels) {
        format = {format.rate, channels};
    }
    format = nearest_audio_format(format, encoding.audio);
    if (options.codec != source_codec) {
        check_audio_bitrate(encoding, options, format);
    }
    return format;
}

AudioPlan plan_audio_stream(const Node& node, const Encoding& encoding, const ExportOptions& options) {
    const AudioFormat format = exported_audio_format(node.format, encoding, options);
    check_audio_bitrate(encoding, options, format);
    AudioPlan plan = flatten_audio(node, format);
    const Seconds ramp = options.audio.declick.value_or(is_lossless(encoding.audio) ? 0 : Seconds(2, 1000));
    declick(plan, (ramp * format.rate).to_double());
    plan.dither_bits = needs_dither(plan, encoding, options.audio) ? encoding.audio_bits : 0;
    return plan;
}

}  // namespace vidlang
