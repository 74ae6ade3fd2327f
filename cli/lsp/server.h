#pragma once

#include <optional>

#include "backends/core/cache/cache.h"

namespace vidlang::lsp {

/// Speaks the Language Server Protocol on standard input and output until it is told to exit, or the editor's process
/// ends. `client_process` is that process, or 0 to take it from `initialize`. Gives the exit status.
int serve(std::optional<Cache> cache, int client_process);

}  // namespace vidlang::lsp
