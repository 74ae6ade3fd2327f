#include "backends/gstreamer/render/gst_backend.h"

#include <deque>
#include <set>

#include <fmt/format.h>

#include "backends/core/base/overloaded.h"
#include "backends/gstreamer/engine/plugins.h"
#include "backends/gstreamer/output/audio_encoders.h"
#include "backends/gstreamer/output/output_file.h"
#include "backends/gstreamer/output/video_encoders.h"
#include "backends/gstreamer/render/audio_passthrough.h"
#include "backends/gstreamer/render/audio_renderer.h"
#include "backends/gstreamer/render/native_elements.h"
#include "backends/gstreamer/render/video_passthrough.h"
#include "backends/gstreamer/render/video_renderer.h"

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
    std::optional<VideoRenderer> video;
    std::deque<AudioPlan> fed_audio;
    std::deque<AudioRenderer> audio;
    OutputFeeds feeds;

    /// To pass a stream through, it has to read the source first.
    Run(const RenderPlan& plan, RenderObserver& observer, bool passes_through = false) : report(observer) {
        const Overloaded feed{
            [&](const VideoPlan& stream) {
                if (passes_through) {
                    if (const VideoPassthrough whole = plan_video_passthrough(plan, watchdog); whole.obstacle.empty()) {
                        return OutputFeed{video_passthrough_feed(plan, whole, watchdog), 0};
                    }
                }
                return OutputFeed{{.stages = {video.emplace(stream, watchdog).source()}}};
            },
            [&](const AudioPlan& stream) {
                if (const auto lead =
                        passes_through ? passthrough_lead(plan.encoding, stream, watchdog) : std::nullopt) {
                    return OutputFeed{{.stages = {passthrough_stage(stream, watchdog)}}, lead};
                }
                fed_audio.push_back(encoder_feed(plan.encoding, stream));
                return OutputFeed{audio.emplace_back(fed_audio.back(), watchdog).spec()};
            }};
        for (const StreamPlan& stream : plan.streams) {
            feeds.push_back(std::visit(feed, stream));
        }
    }
};

void check_video(const VideoPlan& plan, DecodingTrials& trials, Watchdog& watchdog) {
    for (const char* factory : {"appsrc", "appsink", "videoconvertscale", "videocrop", "videoflip"}) {
        require_element(factory, "process video");
    }
    check_native_elements(plan, watchdog);
    std::set<const Source*> seen;
    for (const Segment& segment : plan.segments) {
        for_each_footage(*segment.graph, [&](const primitive::Footage& footage, const FrameGraph&) {
            const Source& source = *footage.source;
            if (!seen.insert(&source).second) {
                return;
            }
            trials.require_video(source, watchdog);
        });
    }
}

void check_audio(const AudioPlan& plan, std::set<std::pair<const Source*, int>>& seen, DecodingTrials& trials,
                 Watchdog& watchdog) {
    for (const AudioClip& clip : plan.clips) {
        const auto* recording = std::get_if<audio_source::Recording>(&clip.source);
        if (recording != nullptr && seen.emplace(recording->source.get(), recording->stream).second) {
            trials.require_audio(*recording, plan.format, watchdog);
        } else if (const AudioPlan* input = clip.input()) {
            require_element("audiomixer", "mix audio");
            check_audio(*input, seen, trials, watchdog);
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
    check_output(plan, run.feeds);
    if (plan.video()) {
        check_video(*plan.video(), trials_, run.watchdog);
    }
    std::set<std::pair<const Source*, int>> seen;
    for (const AudioPlan* audio : plan.audio_streams()) {
        check_audio(*audio, seen, trials_, run.watchdog);
    }
}

std::vector<ExportWarning> GstBackend::warnings(const RenderPlan& plan) {
    return encoder_warnings(plan);
}

std::string GstBackend::hardware_encoder(const RenderPlan& plan) {
    Unwatched nobody;
    RenderReport report(nobody);
    Watchdog watchdog(report);
    return hardware_encoder_for(plan.encoding, plan.video()->format, watchdog);
}

std::vector<EngineStep> GstBackend::explain(const RenderPlan& plan) {
    Unwatched nobody;
    Run run(plan, nobody, true);
    std::vector<EngineStep> steps;
    for (std::size_t at = 0; run.video && at < plan.video()->segments.size(); ++at) {
        steps.push_back({fmt::format("segment {}", at + 1), explained(run.video->spec(plan.video()->segments[at]))});
    }
    steps.push_back({"output", explained(output_spec(plan, run.feeds, plan.path))});
    return steps;
}

Schedule GstBackend::schedule(const RenderPlan& plan, const RenderSettings& /*settings*/) {
    Schedule schedule = encode_everything(plan, "the GStreamer back end encodes everything in one run");
    Unwatched nobody;
    Run run(plan, nobody);
    for (Chunk& chunk : schedule.chunks) {
        const std::string obstacle = plan_video_passthrough(plan, run.watchdog).obstacle;
        chunk.decision = obstacle.empty() ? Decision{Action::copy, "the video is unchanged"}
                                          : Decision{Action::encode, obstacle, "", chunk.decision.cost};
    }
    for (AudioChunk& chunk : schedule.audio) {
        if (passthrough_lead(plan.encoding, *plan.audio_streams().at(chunk.stream), run.watchdog)) {
            chunk.decision = {Action::copy, "the audio is unchanged"};
        }
    }
    return schedule;
}

void GstBackend::render(const RenderPlan& plan, const std::filesystem::path& file, const RenderSettings& /*settings*/,
                        RenderObserver& observer) {
    check(plan);
    Run run(plan, observer, true);
    write_output(plan, run.feeds, file, run.watchdog);
}

void GstBackend::render_shard(const RenderPlan& /*plan*/, Shard /*shard*/, const RenderSettings& /*settings*/,
                              RenderObserver& /*observer*/) {
    throw Fault(FaultKind::unsupported, "the GStreamer back end has no cache, so it cannot render a shard",
                "use `--backend=ffmpeg`");
}

}  // namespace vidlang::gst
