#include "backends/ffmpeg/decode/audio_decoder.h"

#include <algorithm>
#include <limits>
#include <string_view>
#include <utility>

#include <fmt/format.h>

#include "backends/core/base/fault.h"

namespace vidlang::ffmpeg {
namespace {

/// The tags between joined MP3 files arrive at the front of the next frame, and the decoder would call that damage.
void skip_tags(AVPacket& packet) {
    constexpr std::size_t id3v1_bytes = 128;
    constexpr std::size_t id3v2_header_bytes = 10;
    for (;;) {
        const std::string_view bytes(reinterpret_cast<const char*>(packet.data), packet.size);
        std::size_t size = bytes.starts_with("TAG") ? id3v1_bytes : 0;
        if (bytes.starts_with("ID3") && bytes.size() > id3v2_header_bytes) {
            for (const char digit : bytes.substr(6, 4)) {
                size = size << 7 | (digit & 0x7f);
            }
            size += id3v2_header_bytes;
        }
        if (size == 0 || size >= bytes.size()) {
            return;
        }
        packet.data += size;
        packet.size -= static_cast<int>(size);
    }
}

/// False if the packet brings none.
bool adopt_new_header(const AVPacket& packet, AVCodecParameters& codec) {
    std::size_t size = 0;
    const std::uint8_t* header = av_packet_get_side_data(&packet, AV_PKT_DATA_NEW_EXTRADATA, &size);
    if (header == nullptr) {
        return false;
    }
    auto* copy = static_cast<std::uint8_t*>(allocated(av_mallocz(size + AV_INPUT_BUFFER_PADDING_SIZE)));
    std::copy_n(header, size, copy);
    av_free(std::exchange(codec.extradata, copy));
    codec.extradata_size = static_cast<int>(size);
    return true;
}

}  // namespace

AudioDecoder::AudioDecoder(const SourcePtr& source, int stream, const ReadingHooks& hooks)
    : facts_(&source->audio_streams.at(stream)), input_(source, facts_->index), hooks_(&hooks) {}

void AudioDecoder::read(std::int64_t first, std::span<float> samples) {
    const int channels = facts_->channels;
    const std::int64_t end = first + static_cast<std::int64_t>(samples.size()) / channels;
    std::fill(samples.begin(), samples.end(), 0.0F);
    wanted_ = first;
    if (!passed_ || first < *passed_ ||
        (first > block_range_.end + 2 * facts_->rate && !draining_ && !facts_->counted)) {
        seek(first);
    }
    do {
        const SampleRange both{std::max(first, block_range_.begin), std::min(end, block_range_.end)};
        if (block_ && !both.empty()) {
            const std::span<const float> part =
                samples_of(*block_).subspan((both.begin - block_range_.begin) * channels, both.count() * channels);
            std::copy(part.begin(), part.end(), samples.begin() + (both.begin - first) * channels);
        }
    } while (block_range_.end < end && decode_block());
}

Seconds AudioDecoder::decode_to_end() {
    seek(0);
    while (decode_block()) {
    }
    return facts_->start + decoded_;
}

void AudioDecoder::start_decoder() {
    decoder_ = open_decoder(input_.stream(), 1);
    if (!decoder_) {
        throw Fault(FaultKind::engine_failure,
                    fmt::format("FFmpeg cannot open a decoder for \"{}\"", input_.source()->shown));
    }
}

void AudioDecoder::seek(std::int64_t sample) {
    const Seconds warm_up = audio_warm_up(facts_->rate);
    const Seconds latest = Seconds(sample, facts_->rate) - warm_up;
    for (Seconds margin = 0;; margin = std::max(margin * 4, Seconds(1, 2))) {
        const bool from_start = !input_.seek(latest - margin > facts_->start && !facts_->counted ? latest - margin : 0);
        // A new decoder, because a flushed one would not skip the encoder's delay again.
        start_decoder();
        converter_.reset();
        block_.reset();
        block_range_ = {};
        draining_ = false;
        decoded_ = 0;
        packet_offset_ = -1;
        link_stamp_ = AV_NOPTS_VALUE;
        if (!from_start && facts_->codec == "opus") {
            // Opus shortens its first frame wherever it starts, and rounds that frame's stamp as it does.
            decode_block();
            block_.reset();
        }
        bool found = decode_block();
        while (found && unstamped_ && !from_start) {
            block_.reset();
            found = decode_block();
        }
        if (from_start || (found && Seconds(block_range_.begin, facts_->rate) <= latest + warm_up / 2)) {
            passed_ = from_start ? std::numeric_limits<std::int64_t>::min() : sample;
            return;
        }
    }
}

bool AudioDecoder::decode_block() {
    const auto note_failure = [&] {
        // The first packets after a seek may be partial, and tags often trail the last.
        const Seconds time(block_range_.end, facts_->rate);
        if (block_ && block_range_.end >= wanted_ && time < facts_->end - Seconds(1, 10)) {
            hooks_->damaged(*input_.source(), time);
        }
    };
    for (const Frame frame = new_frame();;) {
        hooks_->check_running();
        if (receive_frame(*decoder_, *frame, note_failure)) {
            if (take(*frame)) {
                return true;
            }
            continue;
        }
        if (draining_) {
            return false;
        }
        const Packet packet = next_packet();
        draining_ = !packet;
        if (!send_packet(*decoder_, packet.get())) {
            note_failure();
        }
    }
}

Packet AudioDecoder::next_packet() {
    Packet packet = input_.read();
    if (!packet) {
        return nullptr;
    }
    // These stamp only the first of the frames that they pack together. FFmpeg times the rest by the rate that the
    // track states, which is wrong for Opus and once the rate has changed.
    const std::string& container = input_.source()->container;
    unstamped_ = (container == "mpegts" && packet->pos < 0) ||
                 (container == "matroska" && packet->pos >= 0 && packet->pos == packet_offset_);
    packet_offset_ = packet->pos;
    if (container == "mp3") {
        skip_tags(*packet);
    }
    // FFmpeg 8 hands the headers of an Ogg file's next link over beside a packet, where its decoders ignore them.
    if (facts_->links > 1 && adopt_new_header(*packet, *input_.stream().codecpar)) {
        start_decoder();
        link_stamp_ = facts_->codec == "vorbis" ? packet->pts : AV_NOPTS_VALUE;
    }
    return packet;
}

bool AudioDecoder::take(AVFrame& frame) {
    // Each later link of a Vorbis chain gives a frame of its warm-up.
    if (facts_->links > 1 && facts_->codec == "vorbis" && frame.pts != AV_NOPTS_VALUE && frame.pts < 0) {
        return false;
    }
    // The demuxer counts the warm-up of a one-page link as audio, and cuts as much off its end. That time is kept.
    if (const std::int64_t stamp = std::exchange(link_stamp_, AV_NOPTS_VALUE);
        stamp != AV_NOPTS_VALUE && frame.pts > stamp) {
        decoded_ += Seconds(frame.pts - stamp, frame.sample_rate);
        block_rate_ = 0;
    }
    // These label the first frame after a change with the rate before it.
    if (facts_->codec == "mp2" || facts_->codec == "mp3") {
        frame.sample_rate = decoder_->sample_rate;
    }
    if (!converter_ || !converter_->takes(frame)) {
        converter_.emplace(format_of(frame), static_cast<AVSampleFormat>(frame.format), format());
    }
    const std::int64_t place = place_of(frame, std::exchange(block_rate_, frame.sample_rate) != frame.sample_rate);
    if (block_ && passed_) {
        passed_ = std::max(*passed_, block_range_.end);
    }
    block_ = converter_->convert(frame);
    block_range_ = {place, place + block_->nb_samples};
    decoded_ += Seconds(frame.nb_samples, frame.sample_rate);
    return true;
}

std::int64_t AudioDecoder::place_of(const AVFrame& frame, bool new_rate) const {
    const int rate = facts_->rate;
    const std::int64_t start = (facts_->start * rate).round();
    if (facts_->counted && new_rate) {
        // The last resampler kept some samples back.
        return start + (decoded_ * rate).round();
    }
    if (frame.pts == AV_NOPTS_VALUE || facts_->counted || (block_ && unstamped_)) {
        return block_ ? block_range_.end : start;
    }
    const std::int64_t stamped = (input_.time_of(frame.pts) * rate).round();
    const std::int64_t jitter = audio_jitter(rate);
    if (block_ && !new_rate && std::abs(stamped - block_range_.end) <= jitter) {
        return block_range_.end;
    }
    // Where stamps are coarser than samples, the size of the frames still tells exactly where they lie. Vorbis has
    // two sizes, which share a grain. The stream's own start is rounded too, hence two ticks.
    const std::int64_t tick = (from_av(input_.stream().time_base) * rate).floor();
    const std::int64_t grain = facts_->codec == "vorbis" ? 64 : std::max(frame.nb_samples, 1);
    const std::int64_t origin = start - facts_->priming;
    const std::int64_t counted = origin + Rational(stamped - origin, grain).round() * grain;
    return tick > 1 && tick <= jitter && stamped != start && std::abs(counted - stamped) <= 2 * tick ? counted
                                                                                                     : stamped;
}

}  // namespace vidlang::ffmpeg
