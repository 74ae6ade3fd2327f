#include "backends/gstreamer/input/video_reader.h"

#include "backends/gstreamer/input/damage.h"
#include "backends/gstreamer/input/video_decoding.h"

namespace vidlang::gst {

VideoFileReader::VideoFileReader(const SourcePtr& source, Watchdog& watchdog) : source_(source), watchdog_(&watchdog) {
    open(decoding_threads(*source->video));
}

void VideoFileReader::open(int threads) {
    concealments_ = threads > 1 ? std::optional(threaded_concealments()) : std::nullopt;
    stream_.emplace(source_, video_decoding(*source_, threads), Seconds(0), *watchdog_);
    if (source_->video->several_descriptions) {
        // After a seek, `qtdemux` stays with the last description that it has read.
        stream_->forgo_seeking();
    }
    advance();
}

const Sample& VideoFileReader::frame_at(Seconds time) {
    const VideoStream& video = *source_->video;
    if (video.still) {
        return frame_;
    }
    advance_to(video.stored_time(time));
    if (concealments_ && *concealments_ != threaded_concealments()) {
        // Only one thread can tell whether the damage is in this file, and where.
        open(1);
        advance_to(video.stored_time(time));
    }
    return frame_;
}

void VideoFileReader::advance_to(Seconds time) {
    const VideoStream& video = *source_->video;
    const auto next_is_due = [&] {
        const DecodedStream::Piece* next = stream_->peek();
        return next != nullptr && video.frame_start(next->time) < time;
    };
    const bool far = stream_->can_seek() && time - start_ > std::max(Seconds(1), longest_run_up_ / 2);
    if (is_past(time) || (far && next_is_due())) {
        seek(time);
    }
    while (next_is_due()) {
        const Seconds before = start_;
        advance();
        // A program stream times only some of its frames, and the guesses between them can leave a gap.
        if (video.regular && source_->container != "mpeg" && (start_ - before) * video.rate > 1) {
            watchdog_->report().damaged(*source_, before + 1 / video.rate);
        }
    }
}

std::optional<Seconds> VideoFileReader::distance_to(const Source& source, Seconds time) const {
    if (source.path != source_->path) {
        return std::nullopt;
    }
    time = source.video->stored_time(time);
    return is_past(time) ? source.video->length : time - start_;
}

bool VideoFileReader::is_past(Seconds time) const {
    return start_ >= time && !is_first_;
}

void VideoFileReader::seek(Seconds time) {
    // An accurate seek would cut off the frame that is still showing at that time, so this one stops at a keyframe.
    constexpr auto flags = static_cast<GstSeekFlags>(GST_SEEK_FLAG_KEY_UNIT | GST_SEEK_FLAG_SNAP_BEFORE);
    constexpr int settling_frames = 2;
    const VideoStream& video = *source_->video;
    for (Seconds target = video.edit_list ? time : std::min(time, video.length);; target -= 1 / video.rate) {
        stream_->go_before(target, flags);
        settled_ = stream_->is_at_start() ? 0 : stream_->peek()->time + settling_frames / video.rate;
        advance();
        if (!is_past(time)) {
            break;
        }
    }
    longest_run_up_ = std::max(longest_run_up_, time - start_);
}

void VideoFileReader::advance() {
    is_first_ = stream_->is_at_start();
    DecodedStream::Piece piece = stream_->take();
    frame_ = std::move(piece.sample);
    start_ = source_->video->frame_start(piece.time);
    if (GST_BUFFER_FLAG_IS_SET(frame_.buffer.get(), GST_BUFFER_FLAG_CORRUPTED) && start_ >= settled_) {
        watchdog_->report().damaged(*source_, source_->video->shown_time(start_));
    }
}

}  // namespace vidlang::gst
