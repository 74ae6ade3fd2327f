#pragma once

#include <string>

#include "backends/gstreamer/engine/pipeline_spec.h"

namespace vidlang::gst {

/// Initialises GStreamer and registers our own elements, once. Throws an `unsupported` Fault.
void start_gstreamer();

/// Null if no plugin provides it.
Object<GstElementFactory> find_factory(const std::string& factory);

/// Throws an `unsupported` Fault that names the Debian package, if the element is missing. `purpose` completes
/// "which is needed to".
void require_element(const std::string& factory, const std::string& purpose);
void require_elements(const PipelineSpec& spec, const std::string& purpose);

Object<GstElement> make_element(const std::string& factory);

}  // namespace vidlang::gst
