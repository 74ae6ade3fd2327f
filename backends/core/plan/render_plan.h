#pragma once

#include <algorithm>
#include <filesystem>
#include <optional>
#include <vector>

#include "backends/core/base/range.h"
#include "backends/core/plan/encoding.h"
#include "backends/core/plan/recipe.h"
#include "backends/core/plan/sound_plan.h"

namespace vidlang {

struct PictureFormat {
    Size size;
    Rational rate = 30;
    Matrix matrix = Matrix::bt709;
    bool full_chroma = false;  ///< Work in 4:4:4, because the codec keeps more than 4:2:0.
};

/// Output frames and how to make them. The recipe has the output's size and no alpha.
struct Segment {
    FrameRange frames;
    RecipePtr recipe;
};

/// Its segments tile the frames from 0, in order.
struct PicturePlan {
    PictureFormat format;
    std::int64_t frames = 0;
    std::vector<Segment> segments;

    std::vector<Segment>::const_iterator segment_at(std::int64_t frame) const {
        return std::partition_point(segments.begin(), segments.end(),
                                    [frame](const Segment& segment) { return segment.frames.end <= frame; });
    }
};

/// Everything that a back end needs to write one file.
struct RenderPlan {
    std::filesystem::path path;  ///< Where the file belongs in the end, as the script spelled it.
    Encoding encoding;
    Seconds length;
    std::optional<PicturePlan> picture;
    std::optional<SoundPlan> sound;
    std::vector<SourcePtr> sources;  ///< Each file that is read, once.
};

}  // namespace vidlang
