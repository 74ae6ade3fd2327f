#pragma once

#include <filesystem>

#include "cli/posix/signals.h"

namespace vidlang {

/// A private folder under `TMPDIR`. It goes with all that it holds at the end of its scope, or on a signal.
class ScratchFolder {
public:
    /// Throws a `cannot_write` Fault.
    ScratchFolder();
    ~ScratchFolder() { discard(); }
    ScratchFolder(const ScratchFolder&) = delete;
    ScratchFolder& operator=(const ScratchFolder&) = delete;

    const std::filesystem::path& path() const { return path_; }

private:
    void discard() const;

    std::filesystem::path path_;
    UndoOnSignal undo_{[this] { discard(); }};
};

}  // namespace vidlang
