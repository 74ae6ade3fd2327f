#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "ast/driver/pending_file.h"

namespace vidlang {

/// A hidden folder beside a pending file, for an export that writes several files. They move out of it all together.
/// Unless they are then kept, they go again, and the files that they replaced come back.
class PendingFolder {
public:
    struct Move {
        std::string own_name;
        std::string final_name;
    };

    /// The file's lock covers the folder too, so it must outlive it.
    explicit PendingFolder(const PendingFile& beside);
    ~PendingFolder();
    PendingFolder(const PendingFolder&) = delete;
    PendingFolder& operator=(const PendingFolder&) = delete;

    const std::filesystem::path& path() const { return path_; }
    /// Moves files into the folder above, and gives their size in bytes. Throws a `cannot_write` Fault.
    std::uintmax_t install(const std::vector<Move>& moves);
    void keep();

private:
    std::filesystem::path replaced_file(std::size_t index) const;
    void discard();

    std::filesystem::path path_;
    std::vector<std::filesystem::path> installed_;
    UndoOnSignal undo_{[this] { discard(); }};
};

}  // namespace vidlang
