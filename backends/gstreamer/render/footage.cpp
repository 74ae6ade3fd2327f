#include "backends/gstreamer/render/footage.h"

#include <algorithm>

namespace vidlang::gst {
namespace {

/// Each window costs one run up from a keyframe, so a larger one is quicker.
constexpr std::size_t window_bytes = 128 << 20;

}  // namespace

FootageCursor::FootageCursor(primitive::Footage footage, std::int64_t frames, ReaderPool<VideoFileReader>& readers,
                             Watchdog& watchdog)
    : footage_(std::move(footage)), frames_(frames), readers_(&readers), watchdog_(&watchdog) {}

Sample FootageCursor::frame(std::int64_t number) {
    const Seconds time = footage_.time_at(number);
    if (footage_.source->video->still) {
        // It is read once, and a photo's decoder is too large to keep.
        return VideoFileReader(footage_.source, *watchdog_).frame_at(time);
    }
    if (footage_.step >= 0) {
        return reader_for(time).frame_at(time);
    }
    if (window_.empty()) {
        fill_window(number);
    }
    Sample next = std::move(window_.back());
    window_.pop_back();
    return next;
}

VideoFileReader& FootageCursor::reader_for(Seconds time) {
    if (!reader_) {
        reader_ = readers_->lend([&](const VideoFileReader& idle) { return idle.distance_to(*footage_.source, time); },
                                 [&] { return std::make_unique<VideoFileReader>(footage_.source, *watchdog_); });
    }
    return *reader_;
}

void FootageCursor::fill_window(std::int64_t first) {
    const VideoStream& video = *footage_.source->video;
    const std::size_t area = static_cast<std::size_t>(video.stored.width) * video.stored.height;
    const bool usual = video.pixel_format == "yuv420p" || video.pixel_format == "yuvj420p";
    const auto room = static_cast<std::int64_t>(window_bytes / (usual ? area * 3 / 2 : area * 4));
    Buffer original;
    for (std::int64_t number = first + std::clamp<std::int64_t>(room, 1, frames_ - first); number-- > first;) {
        const Seconds time = footage_.time_at(number);
        const Sample& frame = reader_for(time).frame_at(time);
        window_.push_back(frame.buffer.get() == original.get() ? window_.back()
                                                               : Sample{detached_copy(frame.buffer), frame.caps});
        original = frame.buffer;
    }
}

}  // namespace vidlang::gst
