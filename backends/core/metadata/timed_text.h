#pragma once

#include <string>
#include <vector>

#include "backends/core/base/origin.h"
#include "backends/core/base/rational.h"

namespace vidlang {

/// A cue of a subtitle track, or a chapter with its title.
struct TimedText {
    /// A stretch of plain text, never markup.
    struct Run {
        std::string text;
        bool bold = false;
        bool italic = false;
        friend bool operator==(const Run&, const Run&) = default;
    };

    Seconds from;
    Seconds to;
    std::vector<Run> runs;
    Origin origin;  ///< No part of its value.

    std::string plain() const;
    friend bool operator==(const TimedText& a, const TimedText& b) {
        return a.from == b.from && a.to == b.to && a.runs == b.runs;
    }
};

/// Texts in the order of their starts, which can be searched by time.
class TimedTexts {
public:
    explicit TimedTexts(std::vector<TimedText> texts);

    /// Those that show at some time from `from` until `to`, in order.
    std::vector<const TimedText*> during(Seconds from, Seconds to) const;

private:
    std::vector<TimedText> texts_;
    std::vector<Seconds> latest_ends_;  ///< Of each text and all before it.
};

/// The same cues on whole milliseconds, which is what subtitle formats count in. One that is left no time goes.
std::vector<TimedText> in_milliseconds(std::vector<TimedText> texts);

/// For formats that show one cue at a time: where cues overlap, one holds them all, the earliest on top.
/// `cues` are in the order of their starts.
std::vector<TimedText> without_overlaps(const std::vector<TimedText>& cues);

}  // namespace vidlang
