#include "backends/ffmpeg/render/assembly.h"

#include <map>
#include <set>

#include <fmt/format.h>

#include "backends/core/base/fault.h"
#include "backends/ffmpeg/copy/audio_copy.h"
#include "backends/ffmpeg/encode/audio_encoder.h"
#include "backends/ffmpeg/encode/muxer.h"
#include "backends/ffmpeg/render/audio_workers.h"
#include "backends/ffmpeg/render/chunk_queue.h"
#include "backends/ffmpeg/render/packet_producer.h"
#include "backends/ffmpeg/render/threads.h"

namespace vidlang::ffmpeg {
namespace {

constexpr std::size_t audio_queue_bytes = 2 << 20;
/// What copying or reusing a frame costs beside encoding it, so that progress moves then too.
constexpr double muxing_share = 0.005;

double total_cost_of(const RenderPlan& plan, const Schedule& schedule) {
    const auto cost = [](const Decision& decision) { return decision.action == Action::encode ? decision.cost : 0; };
    double total = 0;
    for (const AudioChunk& chunk : schedule.audio) {
        total += cost(chunk.decision);
    }
    for (const Chunk& chunk : schedule.chunks) {
        total += cost(chunk.decision) + muxing_share * encoding_cost(plan.video()->format, chunk.frames);
    }
    return total;
}

/// Otherwise one thread is done with the audio in time, and more would only hold more sources open.
bool audio_takes_longer(const Schedule& schedule) {
    const auto cost_of = [](const auto& chunks) {
        double cost = 0;
        for (const auto& chunk : chunks) {
            cost += chunk.decision.action == Action::encode ? chunk.decision.cost : 0;
        }
        return cost;
    };
    return cost_of(schedule.audio) > cost_of(schedule.chunks);
}

std::vector<const Chunk*> uncopied_chunks(const Schedule& schedule) {
    std::vector<const Chunk*> chunks;
    for (const Chunk& chunk : schedule.chunks) {
        if (chunk.decision.action != Action::copy) {
            chunks.push_back(&chunk);
        }
    }
    return chunks;
}

/// The packets of one audio stream on their way to the muxer.
struct AudioQueue {
    AudioQueue(const AudioPlan& audio, std::size_t index, const RenderReport& report)
        : plan(&audio), stream(index), packets(report, audio_queue_bytes) {}

    Seconds time() const { return {next->pts, plan->format.rate}; }

    const AudioPlan* plan;
    std::size_t stream;  ///< Among all of the file's streams.
    Channel<Packet> packets;
    Packet next;  ///< Null after the last.
};

class Assembly {
public:
    Assembly(const RenderPlan& plan, const RenderSettings& settings, RenderObserver& observer)
        : plan_(&plan),
          report_(observer),
          job_(prepare_job(plan, settings.cache)),
          producer_(plan, job_, settings.cache, report_, total_cost_of(plan, job_.schedule), false),
          workers_(plan.video() ? parallel_chunks(job_, settings) : 0),
          audio_workers_(
              audio_takes_longer(job_.schedule) ? parallel_audio_chunks(settings, plan.audio_streams().size()) : 1),
          chunks_(uncopied_chunks(job_.schedule)),
          queue_(chunks_.size(), report_, workers_ + 1) {}

    const Schedule& schedule() const { return job_.schedule; }

    void run(const std::filesystem::path& file) {
        std::vector<CodecParameters> parameters;
        std::vector<std::function<void()>> tasks{[this] { write_all(); }};
        if (plan_->video() != nullptr) {
            parameters.push_back(video_stream());
        }
        for (const AudioPlan* audio : plan_->audio_streams()) {
            const std::size_t index = audio_.size();
            CodecParameters& copied = job_.copied_audio[index];
            audio_.emplace_back(*audio, parameters.size(), report_);
            parameters.push_back(copied ? std::move(copied) : audio_parameters(plan_->encoding, audio->format));
            tasks.emplace_back([this, index] { make_audio(index); });
        }
        muxer_.emplace(*plan_, file, parameters, report_);
        tasks.resize(tasks.size() + std::min(workers_, chunks_.size()), [this] { make_chunks(); });
        run_together(report_, tasks);
        muxer_->finish();
        report_.progress(1);
    }

private:
    /// Every chunk's encoder has the same settings, so one that is opened for nothing else gives the header.
    CodecParameters video_stream() {
        const CodecContext encoder = job_.video->open();
        CodecParameters parameters = parameters_of(*encoder);
        const bool encodes = !chunks_.empty();
        reordering_ = encodes ? job_.video->reordering_of(*encoder) : 0;
        if (Bitstream* bitstream = job_.copier.bitstream()) {
            set_extradata(*parameters,
                          bitstream->merged_header(
                              job_.copies, encodes ? bytes_of(encoder->extradata, encoder->extradata_size) : ""));
        }
        reordering_ = std::max(reordering_, reordering_of(job_.copies));
        parameters->video_delay = reordering_;
        return parameters;
    }

    void make_chunks() {
        PacketProducer::Worker worker(producer_, std::min(workers_, chunks_.size()) == 1);
        queue_.work(
            [&](std::size_t at, const PacketSink& sink) { producer_.produce_chunk(*chunks_[at], worker, sink); });
    }

    void make_audio(std::size_t index) {
        AudioQueue& queue = audio_[index];
        std::vector<const AudioChunk*> chunks;
        for (const AudioChunk& chunk : job_.schedule.audio) {
            if (chunk.stream == index) {
                chunks.push_back(&chunk);
            }
        }
        if (chunks.at(0)->decision.action == Action::copy) {
            copy_audio(plan_->encoding, *queue.plan, sink_into(queue.packets));
        } else {
            produce_audio_chunks(producer_, chunks, audio_workers_, report_, sink_into(queue.packets));
        }
        queue.packets.push(nullptr);
    }

    void write_all() {
        for (AudioQueue& queue : audio_) {
            queue.next = queue.packets.pop();
        }
        auto copy = job_.copies.begin();
        for (const Chunk& chunk : job_.schedule.chunks) {
            if (chunk.decision.action == Action::copy) {
                job_.copier.copy(*copy++, ticks_, [&](Packet packet) { write_video(chunk, std::move(packet)); });
            } else {
                write_encoded(chunk);
            }
        }
        write_audio_before(std::nullopt);
    }

    void write_encoded(const Chunk& chunk) {
        const std::int64_t before = written_;
        const ChunkQueue::Packets packets = queue_.next();
        while (Packet packet = packets->pop()) {
            packet = as_sample(std::move(packet));
            packet->pts *= ticks_;
            packet->duration = ticks_;
            write_video(chunk, std::move(packet));
        }
        if (written_ - before != chunk.frames.count()) {
            throw Fault(FaultKind::engine_failure, fmt::format("the encoder gave {} frames where {} were due",
                                                               written_ - before, chunk.frames.count()));
        }
    }

    Packet as_sample(Packet encoded) const {
        const Bitstream* bitstream = job_.copier.bitstream();
        if (bitstream == nullptr) {
            return encoded;
        }
        Packet sample = new_packet(bitstream->encoded_sample(bytes_of(*encoded), written_ == 0));
        sample->pts = encoded->pts;
        sample->flags = encoded->flags;
        return sample;
    }

    /// Decoding stamps are dealt afresh, so that they run on across every seam: they are the times of showing, in order
    /// and some frames late.
    void write_video(const Chunk& chunk, Packet packet) {
        report_.check_running();
        packet->pts += chunk.frames.begin * ticks_;
        undealt_.insert(packet->pts);
        packet->dts =
            written_ < reordering_ ? (written_ - reordering_) * ticks_ : undealt_.extract(undealt_.begin()).value();
        ++written_;
        write_audio_before(packet->dts / (plan_->video()->format.rate * ticks_));
        muxer_->write(0, std::move(packet));
        producer_.advance(muxing_share * encoding_cost(plan_->video()->format, {0, 1}));
    }

    /// Takes turns among the streams by time. With no `end`, it writes all that is left.
    void write_audio_before(std::optional<Seconds> end) {
        for (;;) {
            AudioQueue* earliest = nullptr;
            for (AudioQueue& queue : audio_) {
                earliest = queue.next && (earliest == nullptr || queue.time() < earliest->time()) ? &queue : earliest;
            }
            if (earliest == nullptr || (end && earliest->time() >= *end)) {
                return;
            }
            report_.check_running();
            muxer_->write(earliest->stream, std::exchange(earliest->next, earliest->packets.pop()));
        }
    }

    const RenderPlan* plan_;
    RenderReport report_;
    RenderJob job_;
    PacketProducer producer_;
    std::size_t workers_;
    std::size_t audio_workers_;
    std::vector<const Chunk*> chunks_;
    ChunkQueue queue_;
    std::deque<AudioQueue> audio_;
    std::optional<Muxer> muxer_;
    int ticks_ = ticks_per_frame(plan_->encoding);
    std::multiset<std::int64_t> undealt_;
    std::int64_t written_ = 0;
    int reordering_ = 0;
};

}  // namespace

void assemble(const RenderPlan& plan, const std::filesystem::path& file, const RenderSettings& settings,
              RenderObserver& observer) {
    Assembly assembly(plan, settings, observer);
    assembly.run(file);
    if (settings.cache != nullptr) {
        settings.cache->unpin(assembly.schedule().keys());
    }
}

}  // namespace vidlang::ffmpeg
