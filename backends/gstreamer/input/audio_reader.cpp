#include "backends/gstreamer/input/audio_reader.h"

#include <algorithm>

#include "backends/gstreamer/engine/raw_formats.h"
#include "backends/gstreamer/input/audio_decoding.h"
#include "backends/gstreamer/input/decoders.h"

namespace vidlang::gst {
namespace {

/// Decoders need some packets before their output is right: MP3's bit reservoir reaches back furthest.
/// This is a whole number of samples at every usual rate.
const Seconds pre_roll(2, 5);
/// Decoding this much costs about as much as a seek.
constexpr int seconds_worth_decoding = 2;

std::optional<Seconds> time_of_first_sample(const Source& source, const AudioStream& audio) {
    const Timing timing = timing_of(source);
    if ((timing == Timing::absolute && !audio.edit_list) || (timing == Timing::coarse && audio.codec != "opus")) {
        return std::nullopt;
    }
    // Only the Opus decoder drops the encoder's delay by itself.
    return audio.codec == "opus" ? audio.start : audio.start - Seconds(audio.priming, audio.rate);
}

}  // namespace

AudioFileReader::AudioFileReader(const audio_source::Recording& recording, AudioFormat format, Watchdog& watchdog)
    : source_(recording.source),
      index_(recording.stream),
      format_(format),
      watchdog_(&watchdog),
      stream_(source_, audio_decoding(*source_, index_, format),
              time_of_first_sample(*source_, source_->audio_streams.at(index_)), watchdog),
      audible_{(source_->audio_streams[index_].start * format.rate).round(),
               (source_->audio_streams[index_].end * format.rate).round()},
      valid_from_(audible_.begin) {
    if (source_->audio_streams[index_].counted) {
        stream_.forgo_seeking();
    }
    advance();
}

void AudioFileReader::read(std::int64_t first, std::span<float> samples) {
    const int channels = format_.channels;
    std::fill(samples.begin(), samples.end(), 0.0F);
    const SampleRange wanted{std::max(first, audible_.begin),
                             std::min(first + std::ssize(samples) / channels, audible_.end)};
    if (wanted.empty()) {
        return;
    }
    const bool far = stream_.can_seek() && wanted.begin - held_.end > seconds_worth_decoding * format_.rate;
    if (wanted.begin < valid_from_ || (far && stream_.peek() != nullptr)) {
        seek(wanted.begin);
    }
    do {
        const SampleRange both{std::max(wanted.begin, held_.begin), std::min(wanted.end, held_.end)};
        if (!both.empty()) {
            note_damage();
            const Mapped<const float> block(block_.get());
            remixer_->apply(block.values().subspan((both.begin - held_.begin) * remixer_->inputs()),
                            samples.subspan((both.begin - first) * channels, both.count() * channels));
        }
    } while (held_.end < wanted.end && advance());
}

std::optional<Seconds> AudioFileReader::distance_to(const audio_source::Recording& recording) const {
    if (recording.source->path != source_->path || recording.stream != index_) {
        return std::nullopt;
    }
    return Seconds(recording.first < valid_from_ ? audible_.end : recording.first - valid_from_, format_.rate);
}

void AudioFileReader::seek(std::int64_t first) {
    const Seconds time = Seconds(first, format_.rate) - pre_roll;
    if (time <= source_->audio_streams[index_].start) {
        // A seek to the start skips the encoder's delay, which the decoder needs to warm up.
        stream_.open();
    } else {
        stream_.go_before(time, GST_SEEK_FLAG_ACCURATE);
    }
    valid_from_ = stream_.is_at_start() ? audible_.begin : first;
    block_ = {};
    advance();
}

void AudioFileReader::note_damage() const {
    // Tags often trail the last packet, and lose no audio.
    if (GST_BUFFER_FLAG_IS_SET(block_.get(), GST_BUFFER_FLAG_CORRUPTED) &&
        held_.end < audible_.end - format_.rate / 10) {
        watchdog_->report().damaged(*source_, {held_.begin, format_.rate});
    }
}

void AudioFileReader::follow_layout(const Caps& caps) {
    if (caps.get() == caps_.get()) {
        return;
    }
    caps_ = caps;
    // Some elements label any number of channels in the usual way, so the layout at the start is the probe's.
    const ChannelLayout own = source_->audio_streams[index_].layout();
    const ChannelLayout labelled = layout_of(caps);
    first_label_ = first_label_.value_or(labelled);
    const bool as_probed = labelled == *first_label_ && labelled.channels == own.channels;
    remixer_.emplace(as_probed ? own : labelled, own, format_.layout());
}

bool AudioFileReader::advance() {
    if (stream_.peek() == nullptr) {
        return false;
    }
    const DecodedStream::Piece piece = stream_.take();
    std::int64_t begin = (piece.time * format_.rate).round();
    if (block_) {
        valid_from_ = std::max(valid_from_, held_.end);
        // Rounded timestamps must not open a gap or drop a sample, which would click.
        begin = std::abs(begin - held_.end) <= format_.rate / 500 ? held_.end : begin;
    }
    block_ = piece.sample.buffer;
    follow_layout(piece.sample.caps);
    const std::size_t count = gst_buffer_get_size(block_.get()) / sizeof(float) / remixer_->inputs();
    held_ = {begin, begin + static_cast<std::int64_t>(count)};
    return true;
}

}  // namespace vidlang::gst
