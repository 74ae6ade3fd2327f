#include "backends/ffmpeg/render/shared_chunks.h"

#include <algorithm>
#include <deque>
#include <map>
#include <set>

#include "backends/ffmpeg/libav/filter_graph.h"
#include "backends/ffmpeg/render/packet_producer.h"

namespace vidlang::ffmpeg {
namespace {

/// What the encoders of one group may hold between them.
constexpr std::int64_t group_bytes = std::int64_t{600} << 20;

struct ExportChunk {
    const RenderPlan* plan;
    const RenderJob* job;
    const Chunk* chunk;
};
using ChunkGroup = std::vector<ExportChunk>;

/// A run of output frames, and the source, time and step of the lowest moving footage at its start.
using Showing = std::tuple<std::int64_t, std::int64_t, const Source*, Seconds, Seconds>;

std::optional<Showing> showing_of(const VideoPlan& video, FrameRange frames) {
    const Segment& segment = *video.segment_at(frames.begin);
    std::optional<Showing> showing;
    for_each_footage(*segment.graph, [&](const primitive::Footage& footage, const FrameGraph&) {
        if (!showing && footage.step > 0) {
            showing.emplace(frames.begin, frames.end, footage.source.get(),
                            footage.time_at(frames.begin - segment.frames.begin), footage.step);
        }
    });
    return showing;
}

/// Leaves out, before any packet is read, the plans that can have nothing in common with another.
std::vector<const RenderPlan*> with_common_sources(std::vector<const RenderPlan*> plans) {
    std::erase_if(plans, [](const RenderPlan* plan) {
        return plan->video() == nullptr || !VideoEncoderSettings(plan->video()->format, plan->encoding).is_chunkable();
    });
    const auto start_of = [](const RenderPlan* plan) { return showing_of(*plan->video(), {0, plan->video()->frames}); };
    std::map<std::optional<Showing>, int> starts;
    for (const RenderPlan* plan : plans) {
        ++starts[start_of(plan)];
    }
    std::erase_if(plans, [&](const RenderPlan* plan) { return starts[start_of(plan)] < 2; });
    return plans;
}

bool has_room(const ChunkGroup& group, const RenderJob& job) {
    std::int64_t bytes = job.video->memory_bytes();
    for (const ExportChunk& member : group) {
        bytes += member.job->video->memory_bytes();
    }
    return bytes <= group_bytes && group.size() < 8;
}

std::vector<ChunkGroup> groups_of(const std::vector<const RenderPlan*>& plans, const std::deque<RenderJob>& jobs) {
    std::map<Showing, std::size_t> open;
    std::set<std::string> keys;
    std::vector<ChunkGroup> groups;
    for (std::size_t at = 0; at < plans.size(); ++at) {
        for (const Chunk& chunk : jobs[at].schedule.chunks) {
            const std::optional<Showing> showing = showing_of(*plans[at]->video(), chunk.frames);
            if (!showing || chunk.decision.action != Action::encode || !keys.insert(chunk.decision.key).second) {
                continue;
            }
            if (const auto known = open.find(*showing);
                known == open.end() || !has_room(groups[known->second], jobs[at])) {
                open[*showing] = groups.size();
                groups.emplace_back();
            }
            groups[open[*showing]].push_back({plans[at], &jobs[at], &chunk});
        }
    }
    std::erase_if(groups, [](const ChunkGroup& group) { return group.size() < 2; });
    return groups;
}

/// Each export reports its own warnings, from the cache.
class ProgressOnly : public RenderObserver {
public:
    explicit ProgressOnly(RenderObserver& observer) : observer_(&observer) {}
    void progress(double /*done*/) override {}
    void warn(RenderWarning /*kind*/, const std::string& /*message*/, const std::string& /*hint*/) override {}
    bool stop_requested() override { return observer_->stop_requested(); }

private:
    RenderObserver* observer_;
};

class GroupEncoder {
public:
    GroupEncoder(const Cache& cache, RenderObserver& observer, std::int64_t frames)
        : cache_(&cache),
          observer_(&observer),
          quiet_(observer),
          report_(quiet_),
          all_frames_(frames),
          decoders_(std::make_shared<SharedDecoders>(
              ReadingHooks{[this] { report_.check_running(); },
                           [this](const Source& source, Seconds time) { damage_.try_emplace(&source, time); }})) {}

    /// Beyond this, what is stored could be evicted before it is used.
    bool has_filled_cache() const { return stored_bytes_ >= cache_->capacity(); }

    void encode(const ChunkGroup& group) {
        damage_.clear();
        std::deque<Channel<Frame>> queues;
        std::vector<std::function<void()>> tasks{[&] { supply(group, queues); }};
        for (const ExportChunk& member : group) {
            tasks.emplace_back([&, &frames = queues.emplace_back(report_, frames_ahead)] { consume(member, frames); });
        }
        run_together(report_, tasks);
    }

private:
    void supply(const ChunkGroup& group, std::deque<Channel<Frame>>& queues) {
        const FrameRange frames = group.front().chunk->frames;
        std::deque<FrameRenderer> renderers;
        std::deque<FrameFilter> converters(group.size());
        for (const ExportChunk& member : group) {
            renderers.emplace_back(*member.plan->video(), decoders_).start(frames);
        }
        for (std::int64_t frame = frames.begin; frame < frames.end; ++frame) {
            std::for_each(renderers.begin(), renderers.end(), std::mem_fn(&FrameRenderer::release_ended_segment));
            for (std::size_t at = 0; at < group.size(); ++at) {
                queues[at].push(converters[at].apply(group[at].job->video->conversion(), renderers[at].next()));
            }
            observer_->progress(static_cast<double>(++done_frames_) / static_cast<double>(all_frames_));
        }
        std::for_each(renderers.begin(), renderers.end(), std::mem_fn(&FrameRenderer::check_sources));
        for (Channel<Frame>& queue : queues) {
            queue.push(nullptr);
        }
    }

    void consume(const ExportChunk& member, Channel<Frame>& frames) {
        const auto add_damage = [&](PacketLog& log) {
            for (const SourcePtr& source : member.plan->sources) {
                if (const auto found = damage_.find(source.get()); found != damage_.end()) {
                    log.add_damage(*source, found->second);
                }
            }
        };
        PacketProducer(*member.plan, *member.job, cache_, report_, 0, true)
            .produce_chunk(*member.chunk, frames, add_damage, [&](Packet packet) { stored_bytes_ += packet->size; });
    }

    const Cache* cache_;
    RenderObserver* observer_;
    ProgressOnly quiet_;
    RenderReport report_;
    std::int64_t all_frames_;
    std::int64_t done_frames_ = 0;
    std::map<const Source*, Seconds> damage_;
    std::shared_ptr<SharedDecoders> decoders_;
    std::atomic<std::uint64_t> stored_bytes_ = 0;
};

}  // namespace

void encode_shared_chunks(const std::vector<const RenderPlan*>& plans, const RenderSettings& settings,
                          const Backend::WorkRunner& run) {
    // With many cores, an export's own chunks run side by side, which wins more than one decoder saves.
    if (settings.cache == nullptr || plans.size() < 2 || settings.jobs > 0 || usable_cores() > 8) {
        return;
    }
    const std::vector<const RenderPlan*> alike = with_common_sources(plans);
    std::deque<RenderJob> jobs;
    for (const RenderPlan* plan : alike) {
        jobs.push_back(prepare_job(*plan, settings.cache));
    }
    const std::vector<ChunkGroup> groups = groups_of(alike, jobs);
    std::int64_t frames = 0;
    Seconds length;
    for (const ChunkGroup& group : groups) {
        frames += group.front().chunk->frames.count();
        length += group.front().chunk->frames.count() / group.front().plan->video()->format.rate;
    }
    if (groups.empty()) {
        return;
    }
    run(length, [&](RenderObserver& observer) {
        GroupEncoder encoder(*settings.cache, observer, frames);
        for (auto group = groups.begin(); group != groups.end() && !encoder.has_filled_cache(); ++group) {
            encoder.encode(*group);
        }
    });
}

}  // namespace vidlang::ffmpeg
