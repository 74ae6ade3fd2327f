#pragma once

#include <filesystem>
#include <memory>
#include <string_view>

#include "backends/core/plan/render_plan.h"

namespace vidlang {

/// Takes the place of a muxer where each frame is encoded as an image file of its own.
class FrameFiles {
public:
    virtual ~FrameFiles() = default;
    virtual void add(std::string_view image) = 0;
    virtual void finish() = 0;
};

/// Whether the plan is a sequence or a WebP file.
bool has_frame_files(const RenderPlan& plan);

/// For a sequence, `path` is a folder, in which each frame is named by its plain number. The plan must outlive it.
std::unique_ptr<FrameFiles> open_frame_files(const RenderPlan& plan, const std::filesystem::path& path);

}  // namespace vidlang
