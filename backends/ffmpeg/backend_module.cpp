#include <set>

#include <fmt/format.h>
#include <malloc.h>

#include "backends/api/module.h"
#include "backends/core/base/fault.h"
#include "backends/core/plan/named_encoder.h"
#include "backends/ffmpeg/encode/audio_encoder.h"
#include "backends/ffmpeg/encode/hardware_encoder.h"
#include "backends/ffmpeg/encode/muxer.h"
#include "backends/ffmpeg/render/assembly.h"
#include "backends/ffmpeg/render/audio_workers.h"
#include "backends/ffmpeg/render/packet_producer.h"
#include "backends/ffmpeg/render/shared_chunks.h"
#include "backends/ffmpeg/render/threads.h"
#include "backends/ffmpeg/video/native_filters.h"
#include "backends/ffmpeg/video/stages.h"

namespace vidlang::ffmpeg {
namespace {

std::string describe_mix(const AudioPlan& audio) {
    std::vector<std::string> clips;
    clips.reserve(audio.clips.size());
    for (const AudioClip& clip : audio.clips) {
        const AudioPlan* input = clip.input();
        clips.push_back(
            chain({input != nullptr ? describe_mix(*input) : "", "<" + describe(clip, audio.format) + ">"}));
    }
    return clips.size() == 1 ? clips[0] : fmt::format("({}),<mix>", fmt::join(clips, "; "));
}

/// Encodes the entries with the given keys into the cache, and throws their packets away.
void fill_cache(const RenderPlan& plan, const RenderJob& job, std::set<std::string> keys,
                const RenderSettings& settings, RenderObserver& observer) {
    double cost = 0;
    const auto claim = [&](const Decision& decision) {
        const bool mine = keys.erase(decision.key) > 0;
        cost += mine && decision.action == Action::encode ? decision.cost : 0;
        return mine;
    };
    std::vector<const AudioChunk*> audio;
    for (const AudioChunk& chunk : job.schedule.audio) {
        if (claim(chunk.decision)) {
            audio.push_back(&chunk);
        }
    }
    std::vector<const Chunk*> chunks;
    for (const Chunk& chunk : job.schedule.chunks) {
        if (claim(chunk.decision)) {
            chunks.push_back(&chunk);
        }
    }
    RenderReport report(observer);
    PacketProducer producer(plan, job, settings.cache, report, cost, true);
    const PacketSink discard = [](Packet) {};
    std::atomic<std::size_t> next = 0;
    const std::size_t workers =
        chunks.empty() ? 0 : std::min<std::size_t>(parallel_chunks(job, settings), chunks.size());
    const auto make_chunks = [&] {
        PacketProducer::Worker worker(producer, workers == 1);
        for (std::size_t i = next++; i < chunks.size(); i = next++) {
            producer.produce_chunk(*chunks[i], worker, discard);
        }
    };
    std::vector<std::function<void()>> tasks{
        [&] { produce_audio_chunks(producer, audio, parallel_audio_chunks(settings, 1), report, discard); }};
    tasks.resize(1 + workers, make_chunks);
    run_together(report, tasks);
    report.progress(1);
}

class FfmpegBackend : public Backend {
public:
    std::string engine() const override { return fmt::format("FFmpeg {}", av_version_info()); }

    void check(const RenderPlan& plan) override {
        if (plan.video()) {
            const VideoEncoderSettings settings(plan.video()->format, plan.encoding);
            check_container_holds(plan.encoding.container, *parameters_of(*settings.open()));
            check_native_filters(*plan.video());
        }
        for (const AudioPlan* audio : plan.audio_streams()) {
            check_container_holds(plan.encoding.container, *audio_parameters(plan.encoding, audio->format));
        }
    }

    std::vector<ExportWarning> warnings(const RenderPlan& plan) override {
        return plan.video() != nullptr ? VideoEncoderSettings(plan.video()->format, plan.encoding).warnings()
                                       : ignored_options(plan.encoding, false, false);
    }

    std::string hardware_encoder(const RenderPlan& plan) override {
        return first_hardware_encoder(plan.encoding.video, [&](const std::string& name) {
            return encoder_starts(name, plan.video()->format, plan.encoding);
        });
    }

    std::vector<EngineStep> explain(const RenderPlan& plan) override {
        std::vector<EngineStep> steps;
        std::vector<std::string> encoders;
        if (plan.video()) {
            for (const Segment& segment : plan.video()->segments) {
                steps.push_back({fmt::format("segment {}", steps.size() + 1), describe_stages(*segment.graph)});
            }
            const VideoEncoderSettings settings = *prepare_job(plan, nullptr).video;
            encoders.push_back(
                chain({settings.conversion(), plan.encoding.video == VideoCodec::gif ? "palettegen,paletteuse" : "",
                       "<" + settings.describe() + ">"}));
        }
        for (const AudioPlan* audio : plan.audio_streams()) {
            steps.push_back({"sound", describe_mix(*audio)});
            encoders.push_back("<" + describe_audio_encoder(plan.encoding, audio->format) + ">");
        }
        steps.push_back(
            {"output", fmt::format("({}),<mux {}>", fmt::join(encoders, "; "), muxer_name(plan.encoding.container))});
        return steps;
    }

    Schedule schedule(const RenderPlan& plan, const RenderSettings& settings) override {
        return prepare_job(plan, settings.cache).schedule;
    }

    void share_work(const std::vector<const RenderPlan*>& plans, const RenderSettings& settings,
                    const WorkRunner& run) override {
        encode_shared_chunks(plans, settings, run);
    }

    void render(const RenderPlan& plan, const std::filesystem::path& file, const RenderSettings& settings,
                RenderObserver& observer) override {
        assemble(plan, file, settings, observer);
    }

    void render_shard(const RenderPlan& plan, Shard shard, const RenderSettings& settings,
                      RenderObserver& observer) override {
        if (settings.cache == nullptr) {
            throw Fault(FaultKind::unsupported, "a shard needs a cache to keep its work in");
        }
        const RenderJob job = prepare_job(plan, settings.cache);
        // A cache that cannot take the pin cannot take a chunk either, and that failure is reported.
        settings.cache->pin(job.schedule.keys());
        const std::vector<std::string> keys = share_of(job.schedule, shard);
        fill_cache(plan, job, {keys.begin(), keys.end()}, settings, observer);
    }
};

}  // namespace
}  // namespace vidlang::ffmpeg

vidlang::Backend* vidlang_make_backend() {
    vidlang::ffmpeg::quieten();
    // Encoders and decoders come and go on many threads. Left to itself, glibc soon keeps their frames in its heaps,
    // which then hold a fifth more than is in use.
    mallopt(M_MMAP_THRESHOLD, 256 << 10);
    return new vidlang::ffmpeg::FfmpegBackend();
}
