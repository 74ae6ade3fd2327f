#pragma once

#include <optional>
#include <string>

#include "backends/core/base/geometry.h"
#include "backends/core/base/rational.h"
#include "backends/core/pixels/frame_format.h"
#include "backends/core/pixels/hdr_metadata.h"
#include "backends/core/timeline/track_edits.h"

namespace vidlang {

/// The part of each decoded frame that a container says to show.
struct FrameCrop {
    Size whole;
    Rect kept;
};

struct VideoStream {
    int index = 0;             ///< Among all of the container's streams.
    int ordinal = 0;           ///< Among its video streams, not counting cover art.
    std::string codec;         ///< As FFmpeg names it: "h264".
    std::string pixel_format;  ///< As FFmpeg names it: "yuv420p".
    Size stored;               ///< As decoded and cropped.
    Size size;                 ///< As shown: upright, with square pixels.
    Orientation orientation;   ///< What turns the stored frame upright.
    Rational rate = 30;        ///< The nearest standard rate, where the real one varies or is slightly off.
    bool regular = false;      ///< Frame n is known to start at n / rate, throughout.
    std::int64_t frames = 0;   ///< 0 when they were not counted.
    Seconds length;
    Seconds tick;        ///< The resolution of the container's timestamps.
    ColourSpace colour;  ///< Tagged or assumed.
    int depth = 8;
    Subsampling subsampling = Subsampling::yuv420;  ///< The least that holds all of its chroma.
    HdrMetadata hdr;
    bool rgb = false;  ///< Its pixels are R'G'B' or a palette, so the matrix says nothing.
    bool interlaced = false;
    bool alpha = false;
    bool still = false;
    bool dolby_vision = false;
    bool pulldown = false;              ///< Film whose frames are flagged to last two and three fields in turn.
    bool cropped_left = false;          ///< By the stream itself, which decoders follow only in part unless told to.
    bool several_descriptions = false;  ///< Its track has more than one set of codec settings.
    std::optional<FrameCrop> crop;
    std::optional<TrackEdits> edit_list;
    /// Why its packets would look wrong in another file, for `dump plan`. Empty if they can be copied.
    std::string copy_obstacle;

    /// Decoders count from the first stored frame, which differs from the file's time under an `edit_list`.
    Seconds stored_time(Seconds time) const { return edit_list ? edit_list->stored_time(time) : time; }
    Seconds shown_time(Seconds time) const { return edit_list ? edit_list->shown_time(time) : time; }

    /// When a frame starts, given its timestamp relative to the file's zero. Containers round timestamps, so one
    /// within a tick of the frame grid is moved onto it. Every back end must compare times through this.
    Seconds frame_start(Seconds stamp) const;
};

}  // namespace vidlang
