#include "backends/ffmpeg/render/render_job.h"

#include <fmt/format.h>

#include "backends/core/plan/audio_codecs.h"
#include "backends/core/samples/stretch.h"
#include "backends/core/schedule/audio_chunking.h"
#include "backends/core/schedule/chunking.h"
#include "backends/core/schedule/fingerprint.h"
#include "backends/ffmpeg/copy/audio_copy.h"
#include "backends/ffmpeg/decode/identity.h"
#include "backends/ffmpeg/encode/audio_encoder.h"
#include "backends/ffmpeg/render/splice_plan.h"

namespace vidlang::ffmpeg {
namespace {

Decision stored_decision(const std::string& description, std::string reason, double cost, const Cache* cache) {
    std::string key = digest(code_identity() + description);
    const bool cached = cache != nullptr && cache->contains(key);
    return {cached ? Action::reuse : Action::encode, cached ? "it is in the cache" : std::move(reason), std::move(key),
            cost};
}

void schedule_video(const RenderPlan& plan, const Cache* cache, RenderJob& job) {
    const VideoPlan& video = *plan.video();
    const SplicePlan splice = plan_splice(plan, job.copier);
    job.copies = splice.copies.copies;
    const VideoEncoderSettings& settings =
        job.video.emplace(video.format, plan.encoding, splice.encoder.options, splice.encoder.name);
    const auto reason_at = [&](std::int64_t frame) {
        return reason_to_encode(plan, *video.segment_at(frame), splice.copies);
    };
    std::vector<Chunk>& chunks = job.schedule.chunks;
    const std::string setup = fingerprint(video.format, plan.encoding) + settings.describe();
    const auto encode_up_to = [&](std::int64_t end) {
        const FrameRange gap{chunks.empty() ? 0 : chunks.back().frames.end, end};
        if (gap.empty()) {
            return;
        }
        if (!settings.is_chunkable()) {
            chunks.push_back({gap, {.reason = reason_at(gap.begin), .cost = encoding_cost(video.format, gap)}});
            return;
        }
        const std::vector<FrameRange> parts = split_into_chunks(video, gap, plan.encoding.draft);
        for (const FrameRange frames : plan.encoding.bitrate ? joined_for_bitrate(parts, video.format.rate) : parts) {
            chunks.push_back({frames, stored_decision(setup + fingerprint(video, frames), reason_at(frames.begin),
                                                      encoding_cost(video.format, frames), cache)});
        }
    };
    for (const Copy& copy : job.copies) {
        encode_up_to(copy.frames.begin);
        chunks.push_back({copy.frames,
                          {Action::copy, fmt::format("\"{}\" is unchanged from its keyframe at {}", copy.source->shown,
                                                     time_text(copy.start))}});
    }
    encode_up_to(video.frames);
}

void schedule_audio(const Encoding& encoding, const AudioPlan& audio, const Cache* cache, RenderJob& job) {
    const std::size_t stream = job.copied_audio.size();
    std::vector<AudioChunk>& chunks = job.schedule.audio;
    const SampleRange all{0, audio.samples};
    std::string reason = reason_to_encode_audio(encoding, audio);
    reason = reason.empty() ? audio_codec_obstacle(encoding, audio) : reason;
    if (job.copied_audio.emplace_back(reason.empty() ? copyable_audio(encoding, audio) : nullptr)) {
        chunks.push_back({stream, all, {Action::copy, "the audio is unchanged"}});
        return;
    }
    reason = reason.empty() ? "the source's packets do not line up with its samples" : reason;
    // Lossless audio is quicker to make than to store.
    if (is_lossless(encoding.audio)) {
        chunks.push_back({stream, all, {Action::encode, reason, "", encoding_cost(audio.format, all)}});
        return;
    }
    const std::string setup = describe_audio_encoder(encoding, audio.format) + stretch_library();
    for (const SampleRange samples : split_audio(encoding, audio)) {
        chunks.push_back({stream, samples,
                          stored_decision(setup + fingerprint(audio_run(encoding, audio, samples)), reason,
                                          encoding_cost(audio.format, samples), cache)});
    }
}

}  // namespace

RenderJob prepare_job(const RenderPlan& plan, const Cache* cache) {
    RenderJob job;
    if (plan.video()) {
        schedule_video(plan, cache, job);
    }
    for (const AudioPlan* audio : plan.audio_streams()) {
        schedule_audio(plan.encoding, *audio, cache, job);
    }
    return job;
}

}  // namespace vidlang::ffmpeg
