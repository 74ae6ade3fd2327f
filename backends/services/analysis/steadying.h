#pragma once

#include "backends/core/effects/stabilize.h"
#include "backends/core/plan/render_plan.h"

/// Turns the camera's motion into corrections.
namespace vidlang {

/// Frames of one file, on the grid of its rate.
struct ShotFrames {
    SourcePtr source;
    FrameRange frames;
};

/// The moving footage that a plan shows. Pieces that lie close together in their file are one shot.
std::vector<ShotFrames> shots_shown(const VideoPlan& video);

/// The shot as it is stored, at the size at which its motion is measured.
VideoPlan motion_plan(const ShotFrames& shot);

struct SteadyingRule {
    double smoothing = 0.5;  ///< The standard deviation, in seconds, of the Gaussian that smooths the camera's path.
    double most_zoom = 1.15;
};

/// `moves` has each frame's move from the one before. No correction uncovers an edge.
SteadiedShot steadied(const ShotFrames& shot, const std::vector<CameraMove>& moves, const SteadyingRule& rule);

}  // namespace vidlang
