#include "backends/ffmpeg/render/packet_producer.h"

#include <fmt/format.h>
#include <sched.h>
#include <unistd.h>

#include "backends/core/base/fault.h"
#include "backends/ffmpeg/decode/identity.h"
#include "backends/ffmpeg/encode/audio_encoder.h"
#include "backends/ffmpeg/encode/palette.h"
#include "backends/ffmpeg/libav/versions.h"
#include "backends/ffmpeg/libav/video_frames.h"
#include "backends/ffmpeg/render/threads.h"

namespace vidlang::ffmpeg {

PacketProducer::Worker::Worker(PacketProducer& producer, bool is_alone)
    : renderer_(*producer.plan_->video(), producer.hooks_for(log_)), is_alone_(is_alone) {}

PacketProducer::PacketProducer(const RenderPlan& plan, const RenderJob& job, const Cache* cache, RenderReport& report,
                               double total_cost, bool must_store)
    : plan_(&plan), job_(&job), cache_(cache), report_(&report), total_cost_(total_cost), must_store_(must_store) {}

ReadingHooks PacketProducer::hooks_for(PacketLog* const& log) {
    const VideoCodec codec = plan_->encoding.video;
    return {[this] { report_->check_running(); },
            [this, &log](const Source& source, Seconds time) {
                log->add_damage(source, time);
                report_->damaged(source, time);
            },
            codec == VideoCodec::gif || codec == VideoCodec::png || codec == VideoCodec::jpeg};
}

void PacketProducer::advance(double cost) {
    const double done = done_cost_.fetch_add(cost) + cost;
    report_->progress(total_cost_ > 0 ? std::min(done / total_cost_, 1.0) : 0);
}

std::optional<Seconds> PacketProducer::produce(const Decision& decision, const PacketSink& sink,
                                               const std::function<void(PacketLog&, const PacketSink&)>& make) {
    const bool storable = cache_ != nullptr && !decision.key.empty();
    if (const auto entry = storable ? cache_->read(decision.key) : nullptr) {
        const std::optional<Seconds> clipping = replay_packets(*entry, *plan_, *report_, sink);
        advance(decision.action == Action::encode ? decision.cost : 0);
        return clipping;
    }
    // A render larger than the whole cache stops adding to it, rather than fill the disk until it ends.
    PacketLog log(storable && (must_store_ || stored_bytes_ < cache_->capacity()) ? cache_->write(decision.key)
                                                                                  : nullptr);
    make(log, [&](Packet packet) {
        stored_bytes_ += packet->size;
        log.add(*packet);
        sink(std::move(packet));
    });
    if (!log.commit() && must_store_) {
        throw Fault(FaultKind::cannot_write, fmt::format("cannot write to the cache \"{}\"", cache_->folder().string()),
                    "a shard keeps its work only there; check the folder's permissions and free space");
    }
    return std::nullopt;
}

void PacketProducer::produce_chunk(const Chunk& chunk, Worker& worker, const PacketSink& sink) {
    produce(chunk.decision, sink, [&](PacketLog& log, const PacketSink& logged) {
        worker.log_ = &log;
        encode_chunk(chunk, worker, logged);
        worker.renderer_.check_sources();
    });
}

void PacketProducer::produce_chunk(const Chunk& chunk, Channel<Frame>& frames,
                                   const std::function<void(PacketLog&)>& note, const PacketSink& sink) {
    bool encoded = false;
    produce(chunk.decision, sink, [&](PacketLog& log, const PacketSink& logged) {
        encode_frames(chunk, frames, false, logged);
        note(log);
        encoded = true;
    });
    // Another run may have stored it meanwhile.
    while (!encoded && frames.pop()) {
    }
}

void PacketProducer::encode_chunk(const Chunk& chunk, Worker& worker, const PacketSink& sink) {
    const std::string conversion = job_->video->conversion();
    Channel<Frame> frames(*report_, frames_ahead);
    const auto paint = [&](const FrameSink& take) {
        FrameFilter converter;
        worker.renderer_.start(chunk.frames);
        while (Frame frame = worker.renderer_.next()) {
            take(converter.apply(conversion, std::move(frame)));
        }
    };
    const auto supply = [&] {
        const FrameSink queue = [&](Frame frame) { frames.push(std::move(frame)); };
        if (plan_->encoding.video == VideoCodec::gif) {
            paint_with_own_palette(paint, queue);
        } else {
            paint(queue);
        }
        frames.push(nullptr);
    };
    run_together(*report_, {[&] { encode_frames(chunk, frames, worker.is_alone_, sink); }, supply});
}

void PacketProducer::encode_frames(const Chunk& chunk, Channel<Frame>& frames, bool is_alone, const PacketSink& sink) {
    const CodecContext encoder = job_->video->open(is_alone);
    const PacketSink counted = [&](Packet packet) {
        report_->check_running();
        advance(chunk.decision.cost / static_cast<double>(chunk.frames.count()));
        sink(std::move(packet));
    };
    for (std::int64_t stamp = 0; Frame frame = frames.pop(); ++stamp) {
        encode(*encoder, for_encoder(std::move(frame), *encoder, stamp).get(), counted);
    }
    encode(*encoder, nullptr, counted);
}

std::optional<Seconds> PacketProducer::produce_audio(const AudioChunk& chunk, const PacketSink& sink) {
    const AudioPlan& audio = *plan_->audio_streams().at(chunk.stream);
    const AudioFormat format = audio.format;
    const PacketSink placed = [&](Packet packet) {
        packet->pts += chunk.samples.begin;
        sink(std::move(packet));
    };
    // Like all that is stored, it counts from the start of the chunk.
    std::optional<Seconds> clipping;
    const std::optional<Seconds> stored =
        produce(chunk.decision, placed, [&](PacketLog& log, const PacketSink& logged) {
            PacketLog* const notes = &log;
            const AudioRun run = audio_run(plan_->encoding, audio, chunk.samples);
            const auto inspect = [&](std::span<float> samples, std::int64_t position) {
                if (const std::optional<std::int64_t> over = clamp_to_full_scale(samples); over && !clipping) {
                    clipping = Seconds(run.start + position + *over / format.channels, format.rate);
                    log.add_clipping(*clipping);
                }
                advance(chunk.decision.cost * static_cast<double>(samples.size()) / format.channels /
                        static_cast<double>(run.input.samples));
            };
            encode_audio(plan_->encoding, run, hooks_for(notes), inspect, logged);
            for (const SourcePtr& source : plan_->sources) {
                check_unchanged(*source);
            }
        });
    clipping = stored ? stored : clipping;
    return clipping ? std::optional(*clipping + Seconds(chunk.samples.begin, format.rate)) : std::nullopt;
}

int usable_cores() {
    cpu_set_t allowed;
    return sched_getaffinity(0, sizeof allowed, &allowed) == 0 ? CPU_COUNT(&allowed) : 1;
}

int parallel_chunks(const RenderJob& job, const RenderSettings& settings) {
    if (settings.jobs > 0) {
        return settings.jobs;
    }
    // One encoder has threads enough for two cores, but idles while it fills and drains. More take up that slack
    // where they are small enough.
    constexpr std::int64_t bytes_per_core = 150 << 20;
    const int cores = usable_cores();
    const std::int64_t affordable = cores * bytes_per_core / job.video->memory_bytes();
    // Each holds a few sources and a cache entry open.
    const std::int64_t openable = std::max<std::int64_t>(sysconf(_SC_OPEN_MAX) / 16, 1);
    return static_cast<int>(std::min(std::clamp<std::int64_t>(affordable, (cores + 3) / 4, cores), openable));
}

}  // namespace vidlang::ffmpeg
