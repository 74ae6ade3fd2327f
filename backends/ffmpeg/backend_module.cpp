#include <set>

#include <fmt/format.h>
#include <malloc.h>

#include "backends/api/module.h"
#include "backends/core/base/fault.h"
#include "backends/ffmpeg/audio/voices.h"
#include "backends/ffmpeg/encode/output.h"
#include "backends/ffmpeg/encode/sound_encoder.h"
#include "backends/ffmpeg/render/assembly.h"
#include "backends/ffmpeg/render/crew.h"
#include "backends/ffmpeg/render/producer.h"
#include "backends/ffmpeg/video/effect_stages.h"

namespace vidlang::ffmpeg {
namespace {

std::string describe_mix(const SoundPlan& sound) {
    std::vector<std::string> strands;
    strands.reserve(sound.strands.size());
    for (const Strand& strand : sound.strands) {
        const auto* stretch = std::get_if<voice::Stretch>(&strand.voice);
        strands.push_back(chain({stretch != nullptr ? describe_mix(*stretch->input) : "",
                                 stretch != nullptr ? stretch_filters(*stretch, sound.format) : "",
                                 "<" + describe(strand, sound.format) + ">"}));
    }
    return strands.size() == 1 ? strands[0] : fmt::format("({}),<mix>", fmt::join(strands, "; "));
}

/// Encodes the entries with the given keys into the cache, and throws their packets away.
void fill_cache(const RenderPlan& plan, const WorkOrder& order, std::set<std::string> keys,
                const RenderSettings& settings, RenderObserver& observer) {
    double cost = 0;
    const auto claim = [&](const Decision& decision) {
        const bool mine = keys.erase(decision.key) > 0;
        cost += mine && decision.action == Action::encode ? decision.cost : 0;
        return mine;
    };
    const bool with_sound = order.schedule.sound && claim(*order.schedule.sound);
    std::vector<const Chunk*> chunks;
    for (const Chunk& chunk : order.schedule.chunks) {
        if (claim(chunk.decision)) {
            chunks.push_back(&chunk);
        }
    }
    RenderReport report(observer);
    Producer producer(plan, order, settings.cache, report, cost, true);
    const PacketSink discard = [](Packet) {};
    std::atomic<std::size_t> next = 0;
    const auto make_chunks = [&] {
        Producer::Desk desk(producer);
        for (std::size_t i = next++; i < chunks.size(); i = next++) {
            producer.produce_chunk(*chunks[i], desk, discard);
        }
    };
    std::vector<std::function<void()>> tasks{[&] {
        if (with_sound) {
            producer.produce_sound(discard);
        }
    }};
    if (!chunks.empty()) {
        tasks.resize(1 + std::min<std::size_t>(parallel_chunks(order, settings), chunks.size()), make_chunks);
    }
    run_together(report, tasks);
    report.progress(1);
}

class FfmpegBackend : public Backend {
public:
    std::string engine() const override { return fmt::format("FFmpeg {}", av_version_info()); }

    void check(const RenderPlan& plan) override {
        if (plan.picture) {
            const PictureSettings settings(plan.picture->format, plan.encoding, 0);
            check_container_holds(plan.encoding.container, *parameters_of(*settings.open()));
        }
        if (plan.sound) {
            check_container_holds(plan.encoding.container, *parameters_of(*open_sound_encoder(plan)));
        }
    }

    std::vector<EngineStep> explain(const RenderPlan& plan) override {
        std::vector<EngineStep> steps;
        std::vector<std::string> encoders;
        if (plan.picture) {
            for (const Segment& segment : plan.picture->segments) {
                steps.push_back({fmt::format("segment {}", steps.size() + 1),
                                 describe_stages(*segment.recipe, plan.picture->format)});
            }
            const PictureSettings settings = *prepare_work(plan, nullptr).picture;
            encoders.push_back(
                chain({settings.conversion(), plan.encoding.picture == PictureCodec::gif ? "palettegen,paletteuse" : "",
                       "<" + settings.describe() + ">"}));
        }
        if (plan.sound) {
            steps.push_back({"sound", describe_mix(*plan.sound)});
            encoders.push_back("<" + describe_sound_encoder(plan) + ">");
        }
        steps.push_back(
            {"output", fmt::format("({}),<mux {}>", fmt::join(encoders, "; "), muxer_name(plan.encoding.container))});
        return steps;
    }

    Schedule schedule(const RenderPlan& plan, const RenderSettings& settings) override {
        return prepare_work(plan, settings.cache).schedule;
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
        const WorkOrder order = prepare_work(plan, settings.cache);
        // A cache that cannot take the pin cannot take a chunk either, and that failure is reported.
        settings.cache->pin(order.schedule.keys());
        const std::vector<std::string> keys = share_of(order.schedule, shard);
        fill_cache(plan, order, {keys.begin(), keys.end()}, settings, observer);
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
