#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "backends/core/base/bitmap.h"
#include "backends/core/base/rational.h"

namespace vidlang {

/// A picture that changes over time and is drawn above the back ends, such as a waveform. Its ground is transparent.
/// It is safe to call from several threads, and no result depends on earlier calls.
class Drawing {
public:
    struct Canvas {
        Size frame;   ///< In the script's pixels.
        Size pixels;  ///< What that frame is drawn at.
        friend bool operator==(Canvas, Canvas) = default;
    };

    /// The times in (from, to], over which the same things show.
    struct Interval {
        std::optional<Seconds> from;
        std::optional<Seconds> to;
        Rect area;  ///< The pixels that hold all that shows; empty if nothing does.
        bool moving = false;
        /// Differs wherever `draw` might.
        std::string fingerprint;
    };

    struct Words {
        Seconds from;
        Seconds to;
        std::string text;
    };

    virtual ~Drawing() = default;
    /// The command that makes it.
    virtual std::string_view name() const = 0;
    /// The words that show between two times, in order and without overlaps. Nothing if it is not made of words.
    virtual std::optional<std::vector<Words>> words_during(Seconds /*from*/, Seconds /*to*/) const {
        return std::nullopt;
    }
    virtual Interval interval_at(Seconds time, Canvas canvas) const = 0;
    /// `area` is that of the interval.
    virtual Bitmap draw(Seconds time, Canvas canvas, Rect area) const = 0;
};

}  // namespace vidlang
