#pragma once

#include <optional>

#include "backends/core/timeline/source.h"
#include "backends/gstreamer/engine/pipeline.h"

namespace vidlang::gst {

/// One stream of a file, decoded by a pipeline that runs a little ahead, and timed from the file's zero.
class DecodedStream {
public:
    struct Piece {
        Sample sample;
        Seconds time;
    };

    /// `first` is the time of the first piece that the pipeline gives. Without it, the demuxer's times are trusted.
    DecodedStream(SourcePtr source, PipelineSpec decoding, std::optional<Seconds> first, Watchdog& watchdog);

    /// The next piece, without taking it. Null at the end.
    const Piece* peek();
    Piece take();
    /// Goes to a piece that starts at or before `time`, or else to the first. Demuxers land late, or fail to seek at
    /// all, so where it lands is checked, and in the last resort the file is opened again.
    void go_before(Seconds time, GstSeekFlags flags);
    /// Starts the file again, in a new pipeline.
    void open();
    /// Whether the next piece is the file's first.
    bool is_at_start() const { return at_start_; }
    bool can_seek() const { return seekable_; }
    /// From now on, going back starts the file again.
    void forgo_seeking() { seekable_ = false; }

private:
    Sample pull();
    const Piece* first_after_seek();
    std::optional<Seconds> stamp_of(const Sample& sample) const;

    SourcePtr source_;
    PipelineSpec decoding_;
    std::optional<Seconds> first_;
    Watchdog* watchdog_;
    bool seekable_;

    std::unique_ptr<Pipeline> pipeline_;
    std::optional<Piece> next_;
    bool ended_ = false;
    bool at_start_ = true;
    Seconds stamp_at_zero_;
    Seconds position_at_zero_;  ///< In the stream time that seeks take.
    Seconds first_time_;
    Seconds end_of_last_;
};

}  // namespace vidlang::gst
