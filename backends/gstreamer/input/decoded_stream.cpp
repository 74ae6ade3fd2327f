#include "backends/gstreamer/input/decoded_stream.h"

#include <fmt/format.h>

#include "backends/gstreamer/input/corrections.h"
#include "backends/gstreamer/input/decoders.h"

namespace vidlang::gst {
namespace {

Seconds seconds_of(GstClockTime time) {
    return {static_cast<std::int64_t>(time), nanoseconds_per_second};
}

Seconds stream_time(const GstSegment& segment, GstClockTime stamp) {
    guint64 time = 0;
    const int sign = gst_segment_to_stream_time_full(&segment, GST_FORMAT_TIME, stamp, &time);
    return seconds_of(time) * sign;
}

Fault undecodable(const Source& source, const std::string& cause) {
    return {FaultKind::bad_media, fmt::format("GStreamer cannot read \"{}\": {}", source.shown, cause),
            "try `--backend=ffmpeg`"};
}

}  // namespace

DecodedStream::DecodedStream(SourcePtr source, PipelineSpec decoding, std::optional<Seconds> first, Watchdog& watchdog)
    : source_(std::move(source)),
      decoding_(std::move(decoding)),
      first_(first),
      watchdog_(&watchdog),
      seekable_(timing_of(*source_) != Timing::sequential) {
    open();
}

void DecodedStream::open() {
    next_.reset();
    pipeline_.reset();
    pipeline_ = std::make_unique<Pipeline>(decoding_, *watchdog_, [source = source_](const BusError& error) {
        return undecodable(*source, fmt::format("{} says \"{}\"", error.element, error.text));
    });
    Sample sample = pipeline_->pull();
    if (!sample) {
        throw undecodable(*source_, "nothing came out of its decoder");
    }
    const std::optional<Seconds> stamp = stamp_of(sample);
    stamp_at_zero_ = first_ ? stamp.value_or(0) - *first_ : source_->zero;
    first_time_ = stamp.value_or(0) - stamp_at_zero_;

    position_at_zero_ =
        stamp ? stream_time(pipeline_->segment(), GST_BUFFER_PTS(sample.buffer.get())) - first_time_ : 0;
    position_at_zero_ -= timing_of(*source_) == Timing::buffers ? mpeg_head_room : 0;
    next_ = Piece{std::move(sample), first_time_};
    ended_ = false;
    at_start_ = true;
}

std::optional<Seconds> DecodedStream::stamp_of(const Sample& sample) const {
    const GstClockTime stamp = GST_BUFFER_PTS(sample.buffer.get());
    if (!GST_CLOCK_TIME_IS_VALID(stamp) || pipeline_->segment().format != GST_FORMAT_TIME) {
        return std::nullopt;
    }
    return timing_of(*source_) == Timing::coarse ? seconds_of(stamp) : stream_time(pipeline_->segment(), stamp);
}

Sample DecodedStream::pull() {
    try {
        return pipeline_->pull();
    } catch (const Fault& fault) {
        // The plan asks for nothing beyond a known cut, so the demuxer's complaint about it is only the end.
        if (fault.kind() != FaultKind::bad_media || !source_->cut_off) {
            throw;
        }
        seekable_ = false;
        return {};
    }
}

const DecodedStream::Piece* DecodedStream::peek() {
    if (!next_ && !ended_) {
        Sample sample = pull();
        ended_ = !sample;
        if (sample) {
            const std::optional<Seconds> stamp = stamp_of(sample);
            next_ = Piece{std::move(sample), stamp ? *stamp - stamp_at_zero_ : end_of_last_};
        }
    }
    return next_ ? &*next_ : nullptr;
}

DecodedStream::Piece DecodedStream::take() {
    require(peek() != nullptr, "read past the end of a stream");
    Piece piece = *std::exchange(next_, std::nullopt);
    const GstClockTime duration = GST_BUFFER_DURATION(piece.sample.buffer.get());
    end_of_last_ = piece.time + (GST_CLOCK_TIME_IS_VALID(duration) ? seconds_of(duration) : 0);
    at_start_ = false;
    return piece;
}

const DecodedStream::Piece* DecodedStream::first_after_seek() {
    try {
        return peek();
    } catch (const Fault& fault) {
        // A decoder that can make nothing of the last packets fails its pipeline, though an earlier start would do.
        if (fault.kind() != FaultKind::bad_media) {
            throw;
        }
        open();
        take();
        return nullptr;
    }
}

void DecodedStream::go_before(Seconds time, GstSeekFlags flags) {
    for (Seconds lead = 0; seekable_; lead = std::max(lead * 4, Seconds(1, 2))) {
        const bool from_start = time - lead <= first_time_;
        if (from_start && at_start_) {
            return;
        }
        const Seconds position = from_start ? 0 : std::max(Seconds(0), time - lead + position_at_zero_);
        seekable_ = pipeline_->seek(nanoseconds(position), flags);
        next_.reset();
        ended_ = false;
        const Piece* landing = seekable_ ? first_after_seek() : nullptr;
        at_start_ = landing != nullptr && (landing->time - first_time_).abs() < Seconds(1, 100'000);
        if (at_start_ || (landing != nullptr && landing->time <= time && !from_start)) {
            return;
        }
        if (from_start) {
            break;
        }
    }
    if (!at_start_) {
        open();
    }
}

}  // namespace vidlang::gst
