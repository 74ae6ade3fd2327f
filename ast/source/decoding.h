#pragma once

#include <string>
#include <string_view>

#include "ast/source/diagnostics.h"
#include "ast/source/source_file.h"
#include "backends/core/base/text_encoding.h"

namespace vidlang {

/// Decodes a script into `sources`. One that is too large or is not text is reported, and added as an empty file.
const SourceFile& decode_script(std::string name, std::string_view bytes, SourceSet& sources, Diagnostics& diagnostics);

}  // namespace vidlang
