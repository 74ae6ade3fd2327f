#include "cli/posix/scratch_folder.h"

#include <cstdlib>

#include <fmt/format.h>

#include "backends/core/base/descriptor.h"
#include "backends/core/base/fault.h"

namespace vidlang {

ScratchFolder::ScratchFolder() {
    const char* chosen = std::getenv("TMPDIR");
    const std::filesystem::path parent = std::filesystem::absolute(chosen != nullptr && *chosen != 0 ? chosen : "/tmp");
    std::string name = parent / "vidlang-XXXXXX";
    const auto lock = UndoOnSignal::hold();
    if (mkdtemp(name.data()) == nullptr) {
        throw Fault(FaultKind::cannot_write,
                    fmt::format("cannot make a temporary folder in \"{}\": {}", parent.string(), error_text()),
                    "set TMPDIR to a folder that can be written to");
    }
    path_ = name;
}

void ScratchFolder::discard() const {
    std::error_code ignored;
    std::filesystem::remove_all(path_, ignored);
}

}  // namespace vidlang
