#pragma once

#include <string>

#include "backends/services/text/handles.h"

// What the pixels of a text depend on, besides what was asked for.

namespace vidlang {

/// The font files that a layout uses, and each glyph with its place.
std::string glyph_identity(PangoLayout* layout);

/// This module's code, and the versions of the libraries that it draws with. Throws a Fault.
std::string drawing_code_identity();

}  // namespace vidlang
