#include "backends/gstreamer/render/gst_backend.h"

#include <set>

#include <fmt/format.h>

#include "backends/gstreamer/engine/plugins.h"
#include "backends/gstreamer/input/decoders.h"
#include "backends/gstreamer/output/output_file.h"
#include "backends/gstreamer/render/picture_run.h"
#include "backends/gstreamer/render/sound_run.h"

namespace vidlang::gst {
namespace {

/// For a run that is looked at and never started.
class Unwatched : public RenderObserver {
public:
    void progress(double /*done*/) override {}
    void warn(RenderWarning /*kind*/, const std::string& /*message*/, const std::string& /*hint*/) override {}
    bool stop_requested() override { return false; }
};

/// Everything that one export's pipelines share.
struct Run {
    RenderReport report;
    Watchdog watchdog{report};
    std::optional<PictureRun> picture;
    std::optional<SoundPlan> fed_sound;
    std::optional<SoundRun> sound;

    Run(const RenderPlan& plan, RenderObserver& observer) : report(observer) {
        if (plan.picture) {
            picture.emplace(*plan.picture, watchdog);
        }
        if (plan.sound) {
            fed_sound = plan.sound;
            fed_sound->samples += closing_silence(plan);
            sound.emplace(*fed_sound, watchdog);
        }
    }

    OutputFeeds feeds() {
        return {picture ? Blueprint{.stages = {picture->source()}} : Blueprint{},
                sound ? sound->blueprint() : Blueprint{}};
    }
};

void check_picture(const PicturePlan& plan) {
    for (const char* factory : {"appsrc", "appsink", "videoconvertscale", "videocrop", "videoflip"}) {
        require_element(factory, "process pictures");
    }
    std::set<const Source*> seen;
    for (const Segment& segment : plan.segments) {
        for_each_footage(*segment.recipe, [&](const primitive::Footage& footage, const Recipe&) {
            const Source& source = *footage.source;
            if (!seen.insert(&source).second) {
                return;
            }
            if (source.picture->transfer != Transfer::sdr) {
                throw Fault(FaultKind::unsupported,
                            fmt::format("\"{}\" is HDR, which the GStreamer back end cannot tone-map", source.shown),
                            "use `--backend=ffmpeg`");
            }
            require_elements(picture_decoding(source), fmt::format("read \"{}\"", source.shown));
        });
    }
}

void check_sound(const SoundPlan& plan, std::set<std::pair<const Source*, int>>& seen) {
    for (const Strand& strand : plan.strands) {
        const auto* recording = std::get_if<voice::Recording>(&strand.voice);
        if (recording != nullptr && seen.emplace(recording->source.get(), recording->stream).second) {
            require_elements(sound_decoding(*recording->source, recording->stream, plan.format),
                             fmt::format("read \"{}\"", recording->source->shown));
        } else if (const auto* stretch = std::get_if<voice::Stretch>(&strand.voice)) {
            require_element("pitch", "change the speed or pitch of sound");
            require_element("audiomixer", "mix sound");
            check_sound(*stretch->input, seen);
        }
    }
}

}  // namespace

GstBackend::GstBackend() {
    start_gstreamer();
}

std::string GstBackend::engine() const {
    return take_text(gst_version_string());
}

void GstBackend::check(const RenderPlan& plan) {
    Unwatched nobody;
    Run run(plan, nobody);
    check_output(plan, run.feeds());
    if (plan.picture) {
        check_picture(*plan.picture);
    }
    if (std::set<std::pair<const Source*, int>> seen; plan.sound) {
        check_sound(*plan.sound, seen);
    }
}

std::vector<EngineStep> GstBackend::explain(const RenderPlan& plan) {
    Unwatched nobody;
    Run run(plan, nobody);
    std::vector<EngineStep> steps;
    for (std::size_t at = 0; plan.picture && at < plan.picture->segments.size(); ++at) {
        steps.push_back(
            {fmt::format("segment {}", at + 1), explained(run.picture->blueprint(plan.picture->segments[at]))});
    }
    steps.push_back({"output", explained(output_blueprint(plan, run.feeds(), plan.path))});
    return steps;
}

Schedule GstBackend::schedule(const RenderPlan& plan, const RenderSettings& /*settings*/) {
    return encode_everything(plan, "the GStreamer back end encodes everything in one run");
}

void GstBackend::render(const RenderPlan& plan, const std::filesystem::path& file, const RenderSettings& /*settings*/,
                        RenderObserver& observer) {
    check(plan);
    Run run(plan, observer);
    write_output(plan, run.feeds(), file, run.watchdog);
}

void GstBackend::render_shard(const RenderPlan& /*plan*/, Shard /*shard*/, const RenderSettings& /*settings*/,
                              RenderObserver& /*observer*/) {
    throw Fault(FaultKind::unsupported, "the GStreamer back end has no cache, so it cannot render a shard",
                "use `--backend=ffmpeg`");
}

}  // namespace vidlang::gst
