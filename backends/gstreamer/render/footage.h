#pragma once

#include "backends/gstreamer/engine/raw_formats.h"
#include "backends/gstreamer/input/reader_pool.h"
#include "backends/gstreamer/input/video_reader.h"

namespace vidlang::gst {

/// Gives the frames of a footage leaf in order, as they were decoded.
class FootageCursor {
public:
    FootageCursor(primitive::Footage footage, std::int64_t frames, ReaderPool<VideoFileReader>& readers,
                  Watchdog& watchdog);

    Sample frame(std::int64_t number);

private:
    VideoFileReader& reader_for(Seconds time);
    void fill_window(std::int64_t first);

    primitive::Footage footage_;
    std::int64_t frames_;
    ReaderPool<VideoFileReader>* readers_;
    Watchdog* watchdog_;
    ReaderPool<VideoFileReader>::Lease reader_;
    /// When playing backwards: the next frames, decoded forwards, so the very next is the last.
    std::vector<Sample> window_;
};

}  // namespace vidlang::gst
