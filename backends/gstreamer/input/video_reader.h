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
    void open(int threads);
    void advance_to(Seconds time);
    bool is_past(Seconds time) const;
    void seek(Seconds time);
    void advance();

    SourcePtr source_;
    Watchdog* watchdog_;
    std::optional<DecodedStream> stream_;
    std::optional<std::uint64_t> concealments_;  ///< Their count when a decoder with threads was opened.
    Sample frame_;
    Seconds start_;  ///< Of `frame_`. This and all other times here are in the stream's `stored_time`.
    bool is_first_ = true;
    /// Until then, a decoder that started in an open GOP misses references that no frame to be shown needs.
    Seconds settled_;
    /// The longest way yet from where a seek landed to the frame that was wanted, which hints at the keyframes'
    /// spacing.
    Seconds longest_run_up_;
};

}  // namespace vidlang::gst
