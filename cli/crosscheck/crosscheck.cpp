#include "cli/crosscheck/crosscheck.h"

#include <algorithm>

#include <fmt/format.h>

#include "backends/core/plan/audio_codecs.h"
#include "backends/core/planner/layering.h"
#include "backends/core/planner/normalising.h"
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

std::int64_t samples_in(const Source& file) {
    return file.audio_streams.empty() ? 0 : (file.audio_streams.front().end * file.audio_streams.front().rate).round();
}

void check_pixels(const VideoStream& video, const VideoFormat& format, VideoCodec codec) {
    const FrameFormat& planned = format.frames;
    const bool wrong_depth = codec != VideoCodec::prores && planned.pixels.depth > 8 && video.depth <= 8;
    // A palette may or may not have an entry for it.
    if (wrong_depth || (codec != VideoCodec::gif && planned.pixels.alpha && !video.alpha)) {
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
    if (plan.audio() && (file.audio_streams[0].rate != plan.audio()->format.rate ||
                         file.audio_streams[0].channels != plan.audio()->format.channels)) {
        throw Fault(FaultKind::engine_failure, fmt::format("its audio has {} channels at {} Hz",
                                                           file.audio_streams[0].channels, file.audio_streams[0].rate));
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

AudioPlan playing(const SourcePtr& file, const AudioPlan& plan) {
    return {plan.format, plan.samples, {{{0, plan.samples}, audio_source::Recording{file}}}};
}

class Comparison {
public:
    Comparison(const PlannedExport& planned, Probe& probe, ScriptRunner& runner)
        : planned_(planned), plan_(planned.plan), probe_(probe), runner_(runner) {}

    void enter(const NamedBackend& candidate) {
        RenderResult& result = judgement_.results.emplace_back(RenderResult{candidate.name});
        try {
            candidate.backend->check(plan_);
        } catch (const Fault& refusal) {
            result.excuse = fmt::format("refused: {}", refusal.what());
            return;
        }
        try {
            judge(render(candidate), encodes_all_video(*candidate.backend), result);
        } catch (const Fault& failure) {
            result.excuse = fmt::format("failed: {}", failure.what());
            judgement_.disagreements.push_back(fmt::format("{} {}", candidate.name, result.excuse));
        }
    }

    Judgement judgement() && { return std::move(judgement_); }

private:
    SourcePtr render(const NamedBackend& candidate) {
        const std::filesystem::path file = folder_.path() / (candidate.name + plan_.path.extension().string());
        runner_.observe(
            {fmt::format("{} on {}", plan_.path.string(), candidate.name), plan_.length}, planned_.request.span,
            [](const Diagnostic& /*warning*/) {},
            [&](RenderObserver& observer) { candidate.backend->render(plan_, file, {}, observer); });
        return probe_.inspect(file);
    }

    bool encodes_all_video(Backend& backend) const {
        const std::vector<Chunk> chunks = backend.schedule(plan_, {}).chunks;
        return std::none_of(chunks.begin(), chunks.end(),
                            [](const Chunk& chunk) { return chunk.decision.action == Action::copy; });
    }

    void judge(const SourcePtr& file, bool all_encoded, RenderResult& result) {
        result.bytes = static_cast<std::int64_t>(std::filesystem::file_size(file->path));
        check_format(*file, plan_);
        result.frames = frames_in(*file);
        result.samples = samples_in(*file);
        if (reference_) {
            compare(file, result);
            result.reference_bytes = all_encoded ? encoded_reference_bytes_ : std::nullopt;
        } else {
            encoded_reference_bytes_ = all_encoded ? std::optional(result.bytes) : std::nullopt;
            reference_ = file;
            reference_name_ = result.backend;
        }
        const std::vector<std::string> disagreements = disagreements_of(result, reference_name_, plan_);
        judgement_.disagreements.insert(judgement_.disagreements.end(), disagreements.begin(), disagreements.end());
    }

    void compare(const SourcePtr& file, RenderResult& result) {
        if (plan_.video()) {
            const VideoFormat& format = plan_.video()->format;
            const std::int64_t frames = std::min(frames_in(*reference_), result.frames);
            const VideoPlan first = playing(reference_, format, frames);
            const VideoPlan second = playing(file, format, frames);
            result.video = compare_video(*probe_.watch(first, {0, first.frames}),
                                         *probe_.watch(second, {0, second.frames}), format.rate, check_not_stopped);
        }
        if (plan_.audio()) {
            const AudioPlan first = playing(reference_, *plan_.audio());
            const AudioPlan second = playing(file, *plan_.audio());
            result.audio = compare_audio(*probe_.listen(first), *probe_.listen(second), *plan_.audio(),
                                         is_lossless(plan_.encoding.audio), check_not_stopped);
        }
    }

    const PlannedExport& planned_;
    const RenderPlan& plan_;
    Probe& probe_;
    ScriptRunner& runner_;
    ScratchFolder folder_;
    SourcePtr reference_;
    std::string reference_name_;
    std::optional<std::int64_t> encoded_reference_bytes_;
    Judgement judgement_;
};

}  // namespace

Judgement crosscheck(const PlannedExport& planned, const std::vector<NamedBackend>& candidates, Probe& probe,
                     ScriptRunner& runner) {
    Comparison comparison(planned, probe, runner);
    for (const NamedBackend& candidate : candidates) {
        comparison.enter(candidate);
    }
    return std::move(comparison).judgement();
}

}  // namespace vidlang
