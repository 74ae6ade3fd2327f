#include "ast/driver/pending_export.h"

#include <fstream>
#include <set>

#include "backends/core/plan/output_names.h"
#include "backends/services/hls/segmenter.h"

namespace vidlang {
namespace {

FrameNames frame_names_of(const RenderPlan& plan) {
    return {plan.path, plan.encoding.frame_mark.value_or(0), plan.video()->frames};
}

/// The segments that an earlier export has listed in this playlist. Any other file that it names is not ours.
std::set<std::string> listed_segments(const std::filesystem::path& playlist) {
    const SegmentNames names(playlist);
    std::set<std::string> segments;
    std::ifstream file(playlist);
    for (std::string line; std::getline(file, line);) {
        if (names.includes(line)) {
            segments.insert(line);
        }
    }
    return segments;
}

}  // namespace

PendingExport::PendingExport(const RenderPlan& plan) : plan_(&plan), file_(plan.path) {
    if (plan.encoding.frame_mark || plan.encoding.container == Container::hls) {
        check_destination(plan);
        folder_.emplace(file_);
    }
}

std::filesystem::path PendingExport::render_path() const {
    if (!folder_) {
        return file_.path();
    }
    return plan_->encoding.frame_mark ? folder_->path() : folder_->path() / "whole";
}

std::uintmax_t PendingExport::commit() {
    if (!folder_) {
        return file_.commit();
    }
    return plan_->encoding.frame_mark ? commit_sequence(*folder_) : commit_playlist(*folder_);
}

std::uintmax_t PendingExport::commit_sequence(PendingFolder& folder) {
    const FrameNames names = frame_names_of(*plan_);
    std::vector<PendingFolder::Move> moves;
    moves.reserve(static_cast<std::size_t>(plan_->video()->frames));
    for (std::int64_t frame = 0; frame < plan_->video()->frames; ++frame) {
        moves.push_back({std::to_string(frame), names.name_of(frame)});
    }
    const std::uintmax_t bytes = folder.install(moves);
    folder.keep();
    return bytes;
}

std::uintmax_t PendingExport::commit_playlist(PendingFolder& folder) {
    const std::vector<HlsSegment> segments =
        split_transport_stream(*plan_, render_path(), folder.path(), check_not_stopped);
    std::set<std::string> outdated = listed_segments(plan_->path);
    std::vector<PendingFolder::Move> moves;
    for (const HlsSegment& segment : segments) {
        moves.push_back({segment.name, segment.name});
        outdated.erase(segment.name);
    }
    file_.append(hls_playlist(segments));
    std::uintmax_t bytes = folder.install(moves);
    bytes += file_.commit();
    folder.keep();
    for (const std::string& name : outdated) {
        std::error_code stays;
        std::filesystem::remove(folder.path().parent_path() / name, stays);
    }
    return bytes;
}

std::optional<std::filesystem::path> PendingExport::leftover_frame() const {
    if (!plan_->encoding.frame_mark) {
        return std::nullopt;
    }
    const std::filesystem::path next =
        plan_->path.parent_path() / frame_names_of(*plan_).name_of(plan_->video()->frames);
    std::error_code unknown;
    return std::filesystem::exists(next, unknown) ? std::optional(next) : std::nullopt;
}

void check_destination(const RenderPlan& plan) {
    check_destination(plan.path);
    if (plan.encoding.frame_mark) {
        const FrameNames names = frame_names_of(plan);
        for (std::int64_t frame = 0; frame < plan.video()->frames; ++frame) {
            check_destination(plan.path.parent_path() / names.name_of(frame));
        }
    }
}

}  // namespace vidlang
