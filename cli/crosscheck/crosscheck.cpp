#include "cli/crosscheck/crosscheck.h"

#include <fmt/format.h>

#include "cli/posix/scratch_folder.h"

namespace vidlang {
namespace {

std::int64_t frames_in(const Source& file) {
    if (!file.picture) {
        return 0;
    }
    const PictureStream& stream = *file.picture;
    if (stream.still) {
        return 1;
    }
    return stream.frames > 0 ? stream.frames : (stream.length * stream.rate).round();
}

std::int64_t samples_in(const Source& file) {
    return file.sounds.empty() ? 0 : (file.sounds.front().end * file.sounds.front().rate).round();
}

/// Decoding would hide these faults, because it converts to the plan's format.
void check_format(const Source& file, const RenderPlan& plan) {
    if (file.picture.has_value() != plan.picture.has_value() || file.sounds.size() != (plan.sound ? 1U : 0U)) {
        throw Fault(FaultKind::engine_failure, "its file has other streams than were planned");
    }
    if (plan.picture && file.picture->size != plan.picture->format.size) {
        throw Fault(FaultKind::engine_failure,
                    fmt::format("its picture is {}x{}", file.picture->size.width, file.picture->size.height));
    }
    if (plan.sound &&
        (file.sounds[0].rate != plan.sound->format.rate || file.sounds[0].channels != plan.sound->format.channels)) {
        throw Fault(FaultKind::engine_failure,
                    fmt::format("its sound has {} channels at {} Hz", file.sounds[0].channels, file.sounds[0].rate));
    }
}

PicturePlan playing(const SourcePtr& file, const PictureFormat& format, std::int64_t frames) {
    const Seconds step = 1 / format.rate;
    PicturePlan plan{format, frames};
    const primitive::Footage footage{file, step / 2, step};
    plan.segments.push_back({{0, frames}, make_recipe(footage, {}, format.size, false)});
    return plan;
}

SoundPlan playing(const SourcePtr& file, const SoundPlan& plan) {
    return {plan.format, plan.samples, {{{0, plan.samples}, voice::Recording{file}}}};
}

class Contest {
public:
    Contest(const PlannedExport& planned, Probe& probe, Session& session)
        : planned_(planned), plan_(planned.plan), probe_(probe), session_(session) {}

    void enter(const Contender& contender) {
        Showing& showing = judgement_.showings.emplace_back(Showing{contender.name});
        try {
            contender.backend->check(plan_);
        } catch (const Fault& refusal) {
            showing.excuse = fmt::format("refused: {}", refusal.what());
            return;
        }
        try {
            judge(render(contender), showing);
        } catch (const Fault& failure) {
            showing.excuse = fmt::format("failed: {}", failure.what());
            judgement_.objections.push_back(fmt::format("{} {}", contender.name, showing.excuse));
        }
    }

    Judgement judgement() && { return std::move(judgement_); }

private:
    SourcePtr render(const Contender& contender) {
        const std::filesystem::path file = folder_.path() / (contender.name + plan_.path.extension().string());
        session_.observe(
            {fmt::format("{} on {}", plan_.path.string(), contender.name), plan_.length}, planned_.request.span,
            [](const Diagnostic& /*warning*/) {},
            [&](RenderObserver& observer) { contender.backend->render(plan_, file, {}, observer); });
        return probe_.inspect(file);
    }

    void judge(const SourcePtr& file, Showing& showing) {
        check_format(*file, plan_);
        showing.frames = frames_in(*file);
        showing.samples = samples_in(*file);
        if (reference_) {
            compare(file, showing);
        } else {
            reference_ = file;
            reference_name_ = showing.backend;
        }
        const std::vector<std::string> objections = objections_to(showing, reference_name_, plan_);
        judgement_.objections.insert(judgement_.objections.end(), objections.begin(), objections.end());
    }

    void compare(const SourcePtr& file, Showing& showing) {
        if (plan_.picture) {
            const PictureFormat& format = plan_.picture->format;
            const std::int64_t frames = std::min(frames_in(*reference_), showing.frames);
            const PicturePlan first = playing(reference_, format, frames);
            const PicturePlan second = playing(file, format, frames);
            showing.picture =
                compare_pictures(*probe_.watch(first), *probe_.watch(second), format.rate, check_not_stopped);
        }
        if (plan_.sound) {
            const SoundPlan first = playing(reference_, *plan_.sound);
            const SoundPlan second = playing(file, *plan_.sound);
            showing.sound = compare_sounds(*probe_.listen(first), *probe_.listen(second), *plan_.sound,
                                           is_lossless(plan_.encoding.sound), check_not_stopped);
        }
    }

    const PlannedExport& planned_;
    const RenderPlan& plan_;
    Probe& probe_;
    Session& session_;
    ScratchFolder folder_;
    SourcePtr reference_;
    std::string reference_name_;
    Judgement judgement_;
};

}  // namespace

Judgement crosscheck(const PlannedExport& planned, const std::vector<Contender>& contenders, Probe& probe,
                     Session& session) {
    Contest contest(planned, probe, session);
    for (const Contender& contender : contenders) {
        contest.enter(contender);
    }
    return std::move(contest).judgement();
}

}  // namespace vidlang
