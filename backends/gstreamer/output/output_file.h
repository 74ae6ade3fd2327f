#pragma once

#include <filesystem>

#include "backends/core/plan/render_plan.h"
#include "backends/gstreamer/engine/pipeline.h"

namespace vidlang::gst {

/// For each of a plan's streams, the chain that gives its frames or samples.
using OutputFeeds = std::vector<PipelineSpec>;

/// The one long-lived pipeline of an export, from its feeds through the encoders and the muxer to `file`.
PipelineSpec output_spec(const RenderPlan& plan, OutputFeeds feeds, const std::filesystem::path& file);

/// Throws an `unsupported` Fault if that pipeline cannot be built here.
void check_output(const RenderPlan& plan, OutputFeeds feeds);

/// Runs it to the end, and then completes the file's headers.
void write_output(const RenderPlan& plan, OutputFeeds feeds, const std::filesystem::path& file, Watchdog& watchdog);

}  // namespace vidlang::gst
