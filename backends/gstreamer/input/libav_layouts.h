#pragma once

#include "backends/timeline/source.h"

namespace vidlang::gst {

/// Throws an `unsupported` Fault if the libav plugin has no format for the source's pixels. It would crash on them.
void require_libav_layout(const Source& source);

}  // namespace vidlang::gst
