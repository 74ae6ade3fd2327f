#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>

#include "ast/driver/pending_folder.h"
#include "backends/core/plan/render_plan.h"

namespace vidlang {

/// All the files of one export, which appear together or not at all: one file, a playlist with its segments, or a
/// sequence. Every failure is a Fault. The plan must outlive it.
class PendingExport {
public:
    explicit PendingExport(const RenderPlan& plan);

    /// For an export that no back end renders.
    PendingFile& file() { return file_; }
    /// What `Backend::render` is to write.
    std::filesystem::path render_path() const;
    /// Gives the size of all files in bytes.
    std::uintmax_t commit();
    /// The first frame that an earlier, longer sequence has left, if there is one.
    std::optional<std::filesystem::path> leftover_frame() const;

private:
    std::uintmax_t commit_sequence(PendingFolder& folder);
    std::uintmax_t commit_playlist(PendingFolder& folder);

    const RenderPlan* plan_;
    PendingFile file_;
    std::optional<PendingFolder> folder_;
};

/// Checks the destination of every file whose name is known before the render.
void check_destination(const RenderPlan& plan);

}  // namespace vidlang
