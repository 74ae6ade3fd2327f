#pragma once

#include <optional>

#include "backends/core/cache/cache.h"

namespace vidlang::lsp {

/// Speaks the Language Server Protocol on standard input and output until it is told to exit. Gives the exit status.
int serve(std::optional<Cache> cache);

}  // namespace vidlang::lsp
