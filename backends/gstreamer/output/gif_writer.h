#pragma once

#include <filesystem>
#include <functional>
#include <string_view>

#include "backends/core/plan/render_plan.h"

namespace vidlang::gst {

/// Takes one frame: rows of RGBA without padding, or an encoded image.
using ImageSink = std::function<void(std::string_view)>;

/// GStreamer has no GIF encoder. This one runs `paint` twice, so that no frame need be kept: once to choose the
/// colours from its RGBA frames, and once to write them.
void write_gif(const RenderPlan& plan, const std::filesystem::path& path,
               const std::function<void(const ImageSink&)>& paint);

}  // namespace vidlang::gst
