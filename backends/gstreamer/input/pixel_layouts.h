#pragma once

#include "backends/core/timeline/source.h"

namespace vidlang::gst {

/// Throws an `unsupported` Fault if the element that gives the source's frames would crash on their pixels, or garble
/// them.
void require_readable_layout(const Source& source, std::string_view factory);

}  // namespace vidlang::gst
