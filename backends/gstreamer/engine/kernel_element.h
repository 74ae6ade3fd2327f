#pragma once

#include <functional>
#include <string>

#include "backends/core/effects/effect_pass.h"
#include "backends/gstreamer/engine/mapped_frame.h"
#include "backends/gstreamer/engine/pipeline_spec.h"

namespace vidlang::gst {

/// Our filters, for work that no stock element does exactly. They are one element class under several names, and
/// differ in the kernel that their stage gives them.
enum class Filter { colour, effect, orient, scale, premultiply, unpremultiply, envelope, clip };

void register_kernel_elements();

Stage frame_filter_stage(Filter filter, std::string note, const FrameLayout& from, const FrameLayout& to,
                         FramePass kernel);

/// Changes interleaved samples in place. They start at the stream's sample `first`.
using AudioKernel = std::function<void(std::span<float> samples, std::int64_t first)>;
Stage audio_filter_stage(Filter filter, std::string note, AudioFormat format, AudioKernel kernel);

}  // namespace vidlang::gst
