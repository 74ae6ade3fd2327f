#pragma once

#include <span>

#include "backends/core/plan/audio_plan.h"
#include "backends/core/samples/remixer.h"
#include "backends/gstreamer/input/decoded_stream.h"

namespace vidlang::gst {

/// Reads any range of a file's audio in the plan's format. Quickest when each range follows the last.
class AudioFileReader {
public:
    AudioFileReader(const audio_source::Recording& recording, AudioFormat format, Watchdog& watchdog);

    /// Writes the file's samples from `first` on, and silence wherever the file has none.
    void read(std::int64_t first, std::span<float> samples);
    /// For a `ReaderPool`.
    std::optional<Seconds> distance_to(const audio_source::Recording& recording) const;

private:
    void seek(std::int64_t first);
    bool advance();
    void follow_layout(const Caps& caps);
    void note_damage() const;

    SourcePtr source_;
    int index_;
    AudioFormat format_;
    Watchdog* watchdog_;
    DecodedStream stream_;
    SampleRange audible_;
    Caps caps_;
    std::optional<ChannelLayout> first_label_;
    std::optional<Remixer> remixer_;  ///< For `caps_`, which are those of `block_`.
    Buffer block_;
    SampleRange held_;         ///< Where `block_` lies.
    std::int64_t valid_from_;  ///< Reading anything earlier needs a seek.
};

}  // namespace vidlang::gst
