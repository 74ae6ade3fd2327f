#pragma once

#include <filesystem>
#include <string_view>
#include <vector>

#include "ast/driver/interruption.h"
#include "backends/core/base/descriptor.h"

namespace vidlang {

/// Throws the `cannot_write` Fault that storing a file at `path` is sure to meet. Writes nothing.
void check_destination(const std::filesystem::path& path);

/// An empty file under a temporary name in its destination's folder, which is created if it is missing. Unless it is
/// committed, it goes again, with the folders that were made for it. Every failure is a `cannot_write` Fault.
///
/// A symbolic link at the destination stays a link, and a file that is replaced passes on its permissions.
class PendingFile {
public:
    explicit PendingFile(std::filesystem::path destination);
    ~PendingFile();
    PendingFile(const PendingFile&) = delete;
    PendingFile& operator=(const PendingFile&) = delete;

    const std::filesystem::path& path() const { return temporary_; }
    void append(std::string_view bytes);
    /// Renames the file to its destination, and gives its size in bytes.
    std::uintmax_t commit();

private:
    void create_folder(const std::filesystem::path& folder);
    void claim_temporary_name();
    void discard();

    std::filesystem::path destination_;
    std::filesystem::path target_;
    std::filesystem::path temporary_;
    std::vector<std::filesystem::path> created_folders_;
    /// Holds a lock, by which a later run tells this file from one that a killed run left.
    Descriptor file_;
    UndoOnSignal undo_{[this] { discard(); }};
};

}  // namespace vidlang
