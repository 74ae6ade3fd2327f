#pragma once

#include <optional>
#include <vector>

#include "backends/core/effects/stabilize.h"
#include "backends/core/plan/render_plan.h"
#include "backends/core/timeline/text_spec.h"

namespace vidlang {

/// What one pass over a sound finds.
struct AudioAnalysis {
    static constexpr int windows_per_second = 100;
    double loudness = 0;        ///< EBU R128 integrated, in LUFS; minus infinity for silence.
    double peak = 0;            ///< The largest sample, where 1 is full scale.
    std::vector<float> levels;  ///< The largest sample of any channel in each window.

    struct Downmix {
        double loudness = 0;
        double peak = 0;
    };
    std::optional<Downmix> in_mono;  ///< The same two figures on one speaker. Nothing for mono.
};

/// All that evaluating a script may ask about media. Tests use a fake; the real one loads its modules on demand.
/// Every failure is a Fault.
class MediaServices {
public:
    virtual ~MediaServices() = default;
    /// As `Probe::inspect`.
    virtual SourcePtr inspect(const std::filesystem::path& path) = 0;
    virtual Typesetter& typesetter() = 0;
    virtual AudioAnalysis analyse(const AudioPlan& audio) = 0;
    /// For each frame, how much the picture changes there and stays changed, from 0 to 1.
    virtual std::vector<float> frame_changes(const VideoPlan& video) = 0;
    /// For each frame, how the whole picture has moved since the frame before. The plan is in 8 bits.
    virtual std::vector<CameraMove> camera_motion(const VideoPlan& video) = 0;
};

}  // namespace vidlang
