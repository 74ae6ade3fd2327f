#pragma once

#include "ast/eval/host.h"
#include "backends/core/timeline/edit.h"

namespace vidlang {

/// What opening an export's file would give, made from the exported media without rendering it.
Media stand_in_for(const Export& written, const std::string& opened_as, const edit::OpenOptions& options);

}  // namespace vidlang
