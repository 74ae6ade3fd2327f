#include "backends/ffmpeg/render/assembly.h"

#include <map>

#include <fmt/format.h>

#include "backends/core/base/fault.h"
#include "backends/ffmpeg/encode/audio_encoder.h"
#include "backends/ffmpeg/encode/muxer.h"
#include "backends/ffmpeg/render/packet_producer.h"
#include "backends/ffmpeg/render/threads.h"

namespace vidlang::ffmpeg {
namespace {

constexpr std::size_t chunk_queue_bytes = 16 << 20;
constexpr std::size_t audio_queue_bytes = 2 << 20;
/// What copying or reusing a frame costs beside encoding it, so that progress moves then too.
constexpr double muxing_share = 0.005;

PacketSink sink_into(Channel<Packet>& channel) {
    return [&channel](Packet packet) {
        const std::size_t weight = packet->size + sizeof(AVPacket);
        channel.push(std::move(packet), weight);
    };
}

void set_extradata(AVCodecParameters& parameters, const std::string& bytes) {
    av_freep(static_cast<void*>(&parameters.extradata));
    parameters.extradata =
        static_cast<std::uint8_t*>(allocated(av_mallocz(bytes.size() + AV_INPUT_BUFFER_PADDING_SIZE)));
    parameters.extradata_size =
        static_cast<int>(bytes.copy(reinterpret_cast<char*>(parameters.extradata), bytes.size()));
}

/// x264's packet as a sample. Only the file's first keeps the note in which x264 lists its settings.
Packet as_sample(const AVPacket& packet, bool is_first) {
    h264::NalUnits units = h264::split_byte_stream(bytes_of(packet));
    std::erase_if(units,
                  [&](std::string_view unit) { return !is_first && h264::type_of(unit) == h264::UnitType::sei; });
    Packet sample = new_packet(h264::join_sample(units));
    sample->pts = packet.pts;
    sample->flags = packet.flags;
    return sample;
}

double total_cost_of(const RenderPlan& plan, const Schedule& schedule) {
    const auto cost = [](const Decision& decision) { return decision.action == Action::encode ? decision.cost : 0; };
    double total = schedule.audio ? cost(*schedule.audio) : 0;
    for (const Chunk& chunk : schedule.chunks) {
        total += cost(chunk.decision) + muxing_share * encoding_cost(plan.video->format, chunk.frames);
    }
    return total;
}

/// Hands out the chunks that are not copied, in order, and never far ahead of the one being written.
class ChunkQueue {
public:
    ChunkQueue(const Schedule& schedule, const RenderReport& report, std::size_t lead) : report_(&report), lead_(lead) {
        for (const Chunk& chunk : schedule.chunks) {
            if (chunk.decision.action != Action::copy) {
                chunks_.push_back(&chunk);
            }
        }
    }

    std::size_t size() const { return chunks_.size(); }

    /// For workers. The chunk is null when none is left.
    std::pair<const Chunk*, std::shared_ptr<Channel<Packet>>> take() {
        std::unique_lock lock(mutex_);
        wait_until(changed_, lock, *report_, [&] { return open_.size() < lead_ || taken_ == chunks_.size(); });
        if (taken_ == chunks_.size()) {
            return {};
        }
        open_.push_back(std::make_shared<Channel<Packet>>(*report_, chunk_queue_bytes));
        changed_.notify_all();
        return {chunks_[taken_++], open_.back()};
    }

    /// For the writer: the packets of the next chunk.
    std::shared_ptr<Channel<Packet>> next() {
        std::unique_lock lock(mutex_);
        wait_until(changed_, lock, *report_, [&] { return !open_.empty(); });
        std::shared_ptr<Channel<Packet>> packets = std::move(open_.front());
        open_.pop_front();
        changed_.notify_all();
        return packets;
    }

private:
    const RenderReport* report_;
    std::size_t lead_;
    std::vector<const Chunk*> chunks_;
    std::size_t taken_ = 0;
    std::deque<std::shared_ptr<Channel<Packet>>> open_;
    std::mutex mutex_;
    std::condition_variable changed_;
};

class Assembly {
public:
    Assembly(const RenderPlan& plan, const RenderSettings& settings, RenderObserver& observer)
        : plan_(&plan),
          report_(observer),
          job_(prepare_job(plan, settings.cache)),
          producer_(plan, job_, settings.cache, report_, total_cost_of(plan, job_.schedule), false),
          workers_(plan.video ? parallel_chunks(job_, settings) : 0),
          chunks_(job_.schedule, report_, workers_ + 1),
          audio_(report_, audio_queue_bytes) {}

    const Schedule& schedule() const { return job_.schedule; }

    void run(const std::filesystem::path& file) {
        const CodecParameters video = plan_->video ? video_stream() : nullptr;
        const CodecParameters encoded_audio =
            plan_->audio && !job_.copied_audio ? parameters_of(*open_audio_encoder(*plan_)) : nullptr;
        muxer_.emplace(*plan_, file, video.get(), (encoded_audio ? encoded_audio : job_.copied_audio).get(), report_);
        std::vector<std::function<void()>> tasks{[this] { write_all(); }, [this] { make_audio(); }};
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
        // Only x264 is sure to say how far it reorders. Too much does no harm, and a pyramid of B-frames needs two.
        const bool may_reorder = encoder->codec_id == AV_CODEC_ID_H264 || encoder->codec_id == AV_CODEC_ID_HEVC;
        reordering_ = job_.video->is_own_h264()
                          ? encoder->has_b_frames
                          : std::max({encoder->has_b_frames, encoder->max_b_frames, may_reorder ? 2 : 0});
        if (job_.video->is_own_h264()) {
            h264::ParameterSets sets = job_.copier.parameter_sets(job_.copies);
            if (chunks_.size() == 0) {
                reordering_ = 0;
            } else if (!sets.merge(h264::ParameterSets::from_byte_stream(
                           bytes_of(encoder->extradata, encoder->extradata_size)))) {
                throw Fault(FaultKind::engine_failure, "x264's parameter sets clash with a source's",
                            "export with `copy: false`");
            }
            set_extradata(*parameters, sets.avcc());
        }
        for (const Copy& copy : job_.copies) {
            reordering_ = std::max(reordering_, copy.reordering);
        }
        parameters->video_delay = reordering_;
        return parameters;
    }

    void make_chunks() {
        PacketProducer::Worker worker(producer_);
        for (auto [chunk, packets] = chunks_.take(); chunk != nullptr; std::tie(chunk, packets) = chunks_.take()) {
            producer_.produce_chunk(*chunk, worker, sink_into(*packets));
            packets->push(nullptr);
        }
    }

    void make_audio() {
        if (job_.copied_audio) {
            copy_audio(*plan_->audio, sink_into(audio_));
        } else if (plan_->audio) {
            producer_.produce_audio(sink_into(audio_));
        }
        audio_.push(nullptr);
    }

    void write_all() {
        next_audio_ = audio_.pop();
        auto copy = job_.copies.begin();
        for (const Chunk& chunk : job_.schedule.chunks) {
            if (chunk.decision.action == Action::copy) {
                job_.copier.copy(*copy++, [&](Packet packet) { write_video(chunk, std::move(packet)); });
            } else {
                const std::shared_ptr<Channel<Packet>> packets = chunks_.next();
                while (Packet packet = packets->pop()) {
                    write_video(chunk,
                                job_.video->is_own_h264() ? as_sample(*packet, written_ == 0) : std::move(packet));
                }
            }
            if (written_ != chunk.frames.end) {
                throw Fault(FaultKind::engine_failure,
                            fmt::format("the encoder gave {} frames where {} were due", written_, chunk.frames.end));
            }
        }
        write_audio_before(std::numeric_limits<std::int64_t>::max());
    }

    /// Decoding stamps are dealt afresh, one a frame, so that they run on evenly across every seam.
    void write_video(const Chunk& chunk, Packet packet) {
        report_.check_running();
        packet->pts += chunk.frames.begin;
        packet->dts = written_++ - reordering_;
        if (plan_->audio) {
            write_audio_before((packet->dts / plan_->video->format.rate * plan_->audio->format.rate).ceil());
        }
        muxer_->write_video(std::move(packet));
        producer_.advance(muxing_share * encoding_cost(plan_->video->format, {0, 1}));
    }

    void write_audio_before(std::int64_t sample) {
        while (next_audio_ && next_audio_->pts < sample) {
            report_.check_running();
            muxer_->write_audio(std::exchange(next_audio_, audio_.pop()));
        }
    }

    const RenderPlan* plan_;
    RenderReport report_;
    RenderJob job_;
    PacketProducer producer_;
    std::size_t workers_;
    ChunkQueue chunks_;
    Channel<Packet> audio_;
    Packet next_audio_;
    std::optional<Muxer> muxer_;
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
