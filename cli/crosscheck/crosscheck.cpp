#include "cli/crosscheck/crosscheck.h"

#include <algorithm>

#include <fmt/format.h>

#include "backends/api/refused_tracks.h"
#include "backends/core/plan/audio_codecs.h"
#include "backends/core/planner/layering.h"
#include "backends/core/planner/normalising.h"
#include "backends/core/planner/planner.h"
#include "backends/core/timeline/edit.h"
#include "cli/crosscheck/side_differences.h"
#include "cli/posix/scratch_folder.h"

namespace vidlang {
namespace {

std::int64_t frames_in(const Source& file) {
    if (!file.video) {
        return 0;
    }
    const VideoStream& stream = *file.video;
    if (stream.still) {
        return 1;
    }
    return stream.frames > 0 ? stream.frames : (stream.length * stream.rate).round();
}

/// WebP merges equal frames, and is a still if all are.
std::int64_t frames_in_webp(const Source& file, const VideoPlan& plan) {
    return file.video->still ? plan.frames : (file.video->length * plan.format.rate).round();
}

std::int64_t samples_in(const Source& file, const RenderPlan& plan, std::size_t track = 0) {
    if (track >= file.audio_streams.size()) {
        return 0;
    }
    const AudioStream& stream = file.audio_streams[track];
    const std::int64_t samples = (stream.end * stream.rate).round();
    // A transport stream cannot trim the codec's last frame, nor its delay where no video marks the start.
    const std::int64_t untrimmed = !is_transport_stream(plan.encoding.container) ? 0 : (file.video ? 1536 : 2560);
    const std::int64_t planned = plan.audio_streams().at(track)->samples;
    return samples > planned && samples <= planned + untrimmed ? planned : samples;
}

void check_pixels(const VideoStream& video, const VideoFormat& format, VideoCodec codec) {
    const FrameFormat& planned = format.frames;
    const bool wrong_depth = codec != VideoCodec::prores && planned.pixels.depth > 8 && video.depth <= 8;
    // A palette may or may not have an entry for it, and WebP leaves it out of opaque frames.
    if (wrong_depth ||
        (codec != VideoCodec::gif && codec != VideoCodec::webp && planned.pixels.alpha && !video.alpha)) {
        throw Fault(FaultKind::engine_failure, fmt::format("its video is stored as {}", video.pixel_format));
    }
    if (!video.rgb && !video.still && !video.colour.has_light_of(planned.colour)) {
        throw Fault(FaultKind::engine_failure, fmt::format("its video is tagged {}", name_of(video.colour)));
    }
    if (codec == VideoCodec::hevc && video.hdr != format.hdr) {
        throw Fault(FaultKind::engine_failure, "its video has other HDR metadata");
    }
}

/// Decoding would hide these faults, because it converts to the plan's format.
void check_format(const Source& file, const RenderPlan& plan) {
    if (file.video.has_value() != (plan.video() != nullptr) ||
        file.audio_streams.size() != plan.audio_streams().size()) {
        throw Fault(FaultKind::engine_failure, "its file has other streams than were planned");
    }
    if (plan.video() && file.video->size != plan.video()->format.shown_size()) {
        throw Fault(FaultKind::engine_failure,
                    fmt::format("its video is {}x{}", file.video->size.width, file.video->size.height));
    }
    if (plan.video() != nullptr && file.video->orientation != plan.video()->format.orientation) {
        throw Fault(FaultKind::engine_failure, "its video has another rotation flag");
    }
    if (plan.video() != nullptr) {
        check_pixels(*file.video, plan.video()->format, plan.encoding.video);
    }
    for (std::size_t track = 0; track < file.audio_streams.size(); ++track) {
        const AudioStream& stream = file.audio_streams[track];
        const AudioFormat format = plan.audio_streams()[track]->format;
        if (stream.rate != format.rate || stream.channels != format.channels) {
            throw Fault(FaultKind::engine_failure,
                        fmt::format("its audio has {} channels at {} Hz", stream.channels, stream.rate));
        }
    }
    const Encoding& encoding = plan.encoding;
    for (const AudioStream& audio : file.audio_streams) {
        const int bits = is_lossless(encoding.audio) ? encoding.audio_bits : 0;
        if (encoding.encoder.empty() && (!audio.codec.starts_with(name_of(encoding.audio)) || audio.bits != bits)) {
            throw Fault(FaultKind::engine_failure, fmt::format("its audio is {} in {} bits", audio.codec, audio.bits));
        }
    }
}

VideoPlan playing(const SourcePtr& file, VideoFormat format, std::int64_t frames) {
    const Seconds step = 1 / format.rate;
    if (file->image) {
        // Only the planner knows how to draw it.
        const Media image = edit::open(file, {.length = step * frames});
        return *plan_export(image, "{frame}.png", {.fps = format.rate, .frame_mark = 4}, {}).video();
    }
    // The tolerances count in 8-bit levels.
    format.frames.pixels.depth = 8;
    format.frames.pixels.alpha = false;
    const Size size = format.shown_size();
    VideoPlan plan{{size, format.rate, format.frames}, frames};
    // Over a colour, alpha is compared too, and what it hides is not.
    const FrameGraphPtr ground = make_graph(primitive::Solid{{96, 160, 128}}, {}, size, format.frames);
    const FrameGraphPtr shown = normalised({file, step / 2, step}, size, format.frames);
    plan.segments.push_back({{0, frames}, layering::over(ground, shown, {}, {size, format.frames})});
    return plan;
}

AudioPlan playing(const SourcePtr& file, const AudioPlan& plan, int track) {
    return {plan.format, plan.samples, {{{0, plan.samples}, audio_source::Recording{file, track}}}};
}

class Comparison {
public:
    Comparison(const PlannedExport& planned, Probe& probe, ScriptRunner& runner)
        : planned_(planned), plan_(planned.plan), probe_(probe), runner_(runner) {
        // Frames are compared one for one, which needs them on the same grid.
        plan_.encoding.keeps_timestamps = false;
    }

    /// Only the tracks that every back end carries can be compared.
    void drop_tracks_refused_by(const NamedBackend& candidate) {
        try {
            if (plan_.audio_streams().size() > 1) {
                check_or_drop_tracks(plan_, *candidate.backend);
            }
        } catch (const Fault&) {
            // `enter` reports the refusal.
            return;
        }
    }

    void enter(const NamedBackend& candidate) {
        RenderResult& result = judgement_.results.emplace_back(RenderResult{candidate.name});
        try {
            candidate.backend->check(plan_);
        } catch (const Fault& refusal) {
            result.excuse = fmt::format("refused: {}", refusal.what());
            return;
        }
        try {
            const std::filesystem::path file = render(candidate);
            plan_.encoding.frame_mark ? judge_sequence(file, result)
                                      : judge(probe_.inspect(file), encodes_all_video(*candidate.backend), result);
        } catch (const Fault& failure) {
            result.excuse = fmt::format("failed: {}", failure.what());
            judgement_.disagreements.push_back(fmt::format("{} {}", candidate.name, result.excuse));
        }
    }

    Judgement judgement() && { return std::move(judgement_); }

private:
    std::filesystem::path render(const NamedBackend& candidate) {
        const std::filesystem::path file = folder_.path() / (candidate.name + plan_.path.extension().string());
        if (plan_.encoding.frame_mark) {
            std::filesystem::create_directory(file);
        }
        runner_.observe(
            {fmt::format("{} on {}", plan_.path.string(), candidate.name), plan_.length}, planned_.request.span,
            [](const Diagnostic& /*warning*/) {},
            [&](RenderObserver& observer) { candidate.backend->render(plan_, file, {}, observer); });
        return file;
    }

    void judge_sequence(const std::filesystem::path& folder, RenderResult& result) {
        const VideoFormat& format = plan_.video()->format;
        result.frames = std::distance(std::filesystem::directory_iterator(folder), {});
        for (std::int64_t frame = 0; frame < result.frames; ++frame) {
            const SourcePtr image = probe_.inspect(folder / std::to_string(frame));
            check_format(*image, plan_);
            if (!reference_folder_.empty()) {
                const VideoPlan first = playing(probe_.inspect(reference_folder_ / std::to_string(frame)), format, 1);
                const VideoPlan second = playing(image, format, 1);
                const VideoDifference one = compare_video(*probe_.watch(first, {0, 1}), *probe_.watch(second, {0, 1}),
                                                          format.rate, check_not_stopped);
                VideoDifference& worst = result.video ? *result.video : result.video.emplace();
                worst.error.offer(one.error.amount, frame / format.rate);
                worst.tint.offer(one.tint.amount, frame / format.rate);
            }
        }
        if (reference_folder_.empty()) {
            reference_folder_ = folder;
            reference_name_ = result.backend;
        }
        disagree(disagreements_of(result, reference_name_, plan_));
    }

    void disagree(const std::vector<std::string>& disagreements, const std::string& before = "",
                  const std::string& after = "") {
        for (const std::string& disagreement : disagreements) {
            judgement_.disagreements.push_back(fmt::format("{}{}{}", before, disagreement, after));
        }
    }

    void judge_further_audio(const SourcePtr& file, const std::string& backend) {
        const std::vector<const AudioPlan*> tracks = plan_.audio_streams();
        for (std::size_t track = 1; track < tracks.size(); ++track) {
            RenderResult result{.backend = backend, .samples = samples_in(*file, plan_, track)};
            if (file != reference_) {
                result.audio = compare_track(file, track);
            }
            disagree(
                disagreements_of(result, reference_name_, {plan_.path, plan_.encoding, plan_.length, {*tracks[track]}}),
                "", fmt::format(", in audio track {}", track));
        }
    }

    AudioDifference compare_track(const SourcePtr& file, std::size_t track) {
        const AudioPlan& planned = *plan_.audio_streams().at(track);
        const AudioPlan first = playing(reference_, planned, static_cast<int>(track));
        const AudioPlan second = playing(file, planned, static_cast<int>(track));
        return compare_audio(*probe_.listen(first), *probe_.listen(second), planned, is_lossless(plan_.encoding.audio),
                             check_not_stopped);
    }

    bool encodes_all_video(Backend& backend) const {
        const std::vector<Chunk> chunks = backend.schedule(plan_, {}).chunks;
        return std::none_of(chunks.begin(), chunks.end(),
                            [](const Chunk& chunk) { return chunk.decision.action == Action::copy; });
    }

    void judge(const SourcePtr& file, bool all_encoded, RenderResult& result) {
        result.bytes = static_cast<std::int64_t>(std::filesystem::file_size(file->path));
        check_format(*file, plan_);
        result.frames =
            plan_.encoding.video == VideoCodec::webp ? frames_in_webp(*file, *plan_.video()) : frames_in(*file);
        result.samples = samples_in(*file, plan_);
        if (reference_) {
            compare(file, result);
            result.reference_bytes = all_encoded ? encoded_reference_bytes_ : std::nullopt;
        } else {
            encoded_reference_bytes_ = all_encoded ? std::optional(result.bytes) : std::nullopt;
            reference_ = file;
            reference_frames_ = result.frames;
            reference_name_ = result.backend;
        }
        disagree(disagreements_of(result, reference_name_, plan_));
        judge_further_audio(file, result.backend);
        disagree(side_differences(*file, plan_), result.backend + ' ');
    }

    void compare(const SourcePtr& file, RenderResult& result) {
        if (plan_.video()) {
            const VideoFormat& format = plan_.video()->format;
            const std::int64_t frames = std::min(reference_frames_, result.frames);
            const VideoPlan first = playing(reference_, format, frames);
            const VideoPlan second = playing(file, format, frames);
            result.video = compare_video(*probe_.watch(first, {0, first.frames}),
                                         *probe_.watch(second, {0, second.frames}), format.rate, check_not_stopped);
        }
        if (plan_.audio()) {
            result.audio = compare_track(file, 0);
        }
    }

    const PlannedExport& planned_;
    RenderPlan plan_;
    Probe& probe_;
    ScriptRunner& runner_;
    ScratchFolder folder_;
    SourcePtr reference_;
    std::int64_t reference_frames_ = 0;
    std::filesystem::path reference_folder_;  ///< For a sequence.
    std::string reference_name_;
    std::optional<std::int64_t> encoded_reference_bytes_;
    Judgement judgement_;
};

}  // namespace

Judgement crosscheck(const PlannedExport& planned, const std::vector<NamedBackend>& candidates, Probe& probe,
                     ScriptRunner& runner) {
    Comparison comparison(planned, probe, runner);
    for (const NamedBackend& candidate : candidates) {
        comparison.drop_tracks_refused_by(candidate);
    }
    for (const NamedBackend& candidate : candidates) {
        comparison.enter(candidate);
    }
    return std::move(comparison).judgement();
}

}  // namespace vidlang
