#pragma once

#include <functional>

#include "backends/api/probe.h"

// How far two renders of one plan lie apart. Whether that is too far is for tolerances.h to say.

namespace vidlang {

/// The largest of some measure, and the time at which it was met.
struct Peak {
    double amount = 0;
    Seconds time;

    void offer(double other, Seconds when) { *this = other > amount ? Peak{other, when} : *this; }
};

struct VideoDifference {
    /// A frame's mean squared error, over all three planes.
    Peak error;
    /// In levels: the difference in the mean of Y', Cb or Cr over one region of a frame.
    Peak tint;
    /// Where the second render first runs a frame behind the first, or ahead of it.
    std::optional<Seconds> slip;
    bool slips_late = false;
};

struct AudioDifference {
    /// In decibels, for one channel over a twentieth of a second.
    Peak level;
    /// The same where tempo or pitch is changed, allowing for audio that comes a little earlier or later.
    Peak stretched_level;
    /// In decibels, over the whole length.
    double overall_level = 0;
    /// Where the waveforms first cannot be laid over each other. Looked for only if the codec keeps waveforms.
    std::optional<Seconds> mismatch;
};

/// Both compare as much as the shorter render holds, and call `poll` often.
VideoDifference compare_video(FrameReader& first, FrameReader& second, Rational rate,
                              const std::function<void()>& poll);
AudioDifference compare_audio(AudioReader& first, AudioReader& second, const AudioPlan& plan, bool is_lossless,
                              const std::function<void()>& poll);

/// In decibels; infinite for equal frames.
double psnr_of(double mean_squared_error);

}  // namespace vidlang
