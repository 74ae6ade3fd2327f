#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <vector>

#include "backends/core/plan/render_plan.h"
#include "backends/gstreamer/engine/pipeline.h"

namespace vidlang::gst {

/// The chain that gives a stream's frames or samples.
struct OutputFeed : PipelineSpec {
    /// Set if it gives finished packets instead. Audio's hold this many samples before the first that is heard.
    std::optional<std::int64_t> copied_lead;
};
/// One for each of a plan's streams.
using OutputFeeds = std::vector<OutputFeed>;

/// The one long-lived pipeline of an export, from its feeds through the encoders and the muxer to `file`.
PipelineSpec output_spec(const RenderPlan& plan, OutputFeeds feeds, const std::filesystem::path& file);

/// Throws an `unsupported` Fault if that pipeline cannot be built here.
void check_output(const RenderPlan& plan, OutputFeeds feeds);

/// Runs it to the end, and then completes the file's headers.
void write_output(const RenderPlan& plan, OutputFeeds feeds, const std::filesystem::path& file, Watchdog& watchdog);

}  // namespace vidlang::gst
