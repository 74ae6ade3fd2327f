#pragma once

#include "backends/gstreamer/input/decoded_stream.h"

namespace vidlang::gst {

/// Picks a file's frames by the language's rule. Quickest when the times go forwards.
class VideoFileReader {
public:
    VideoFileReader(const SourcePtr& source, Watchdog& watchdog);

    /// The last frame that starts before `time`, or the first if none does.
    const Sample& frame_at(Seconds time);
    /// For a `ReaderPool`.
    std::optional<Seconds> distance_to(const Source& source, Seconds time) const;

private:
    bool is_past(Seconds time) const;
    void seek(Seconds time);
    void advance();

    SourcePtr source_;
    Watchdog* watchdog_;
    DecodedStream stream_;
    Sample frame_;
    Seconds start_;  ///< Of `frame_`.
    bool is_first_ = true;
    /// Until then, a decoder that started in an open GOP misses references that no frame to be shown needs.
    Seconds settled_;
    /// The longest way yet from where a seek landed to the frame that was wanted, which hints at the keyframes'
    /// spacing.
    Seconds longest_run_up_;
};

}  // namespace vidlang::gst
