#pragma once

#include <span>
#include <string_view>

#include "backends/core/native/native_chains.h"

/// What `native` may use. No listed filter opens a file, a library or a connection, or depends on an earlier frame.
namespace vidlang {

std::span<const std::string_view> allowed_ffmpeg_filters();
std::span<const std::string_view> allowed_gst_elements();

/// These throw an `out_of_range` Fault for a filter or an option that is not allowed. They may add an option.
void admit_ffmpeg_filter(NativeFilter& filter);
void admit_gst_element(const NativeFilter& element);

}  // namespace vidlang
