#pragma once

#include "backends/gstreamer/engine/raw_formats.h"
#include "backends/gstreamer/input/picture_reader.h"
#include "backends/gstreamer/input/reader_pool.h"

namespace vidlang::gst {

/// Gives the frames of a footage leaf in order, as they were decoded.
class FootageCursor {
public:
    FootageCursor(primitive::Footage footage, std::int64_t frames, ReaderPool<PictureReader>& readers,
                  Watchdog& watchdog);

    Sample frame(std::int64_t number);

private:
    PictureReader& reader_for(Seconds time);
    void fill_window(std::int64_t first);

    primitive::Footage footage_;
    std::int64_t frames_;
    ReaderPool<PictureReader>* readers_;
    Watchdog* watchdog_;
    ReaderPool<PictureReader>::Lease reader_;
    /// When playing backwards: the next frames, decoded forwards, so the very next is the last.
    std::vector<Sample> window_;
};

}  // namespace vidlang::gst
