// The part of `FileRegistry` that guards the frames of a sequence and the segments of a playlist.

#include <fmt/format.h>

#include "ast/eval/file_registry.h"
#include "backends/core/plan/output_names.h"

namespace vidlang {
namespace {

/// Whether the export of a group, whose own path has the entry `own`, writes or removes the file at `entry`.
bool is_in_group(const Export& group, const std::filesystem::path& own, const std::filesystem::path& entry) {
    if (entry.parent_path() != own.parent_path()) {
        return false;
    }
    if (!group.options.frame_mark) {
        return SegmentNames(group.path).includes(entry.filename().native());
    }
    const std::int64_t frames = (group.media.length() * group.options.fps.value_or(group.media.rate())).round();
    return FrameNames(group.path, *group.options.frame_mark, frames).includes(entry.filename().native());
}

/// The first user of a file of that group, or null.
template <class User>
const User* user_of_group(const std::map<std::string, User>& users, const Export& group, const std::string& own) {
    const std::string folder = std::filesystem::path(own).parent_path();
    for (auto user = users.lower_bound(folder); user != users.end() && user->first.starts_with(folder); ++user) {
        if (is_in_group(group, own, user->first)) {
            return &user->second;
        }
    }
    return nullptr;
}

[[noreturn]] void refuse_writing_twice(const std::string& path, Span later, Span earlier) {
    throw CommandFailure({Code::duplicate_export,
                          later,
                          fmt::format("\"{}\" would be written twice", path),
                          "give each file its own name",
                          {{earlier, "it is first written here"}}});
}

}  // namespace

const Export* FileRegistry::group_of(const std::string& entry) const {
    for (const auto& [index, own] : groups_) {
        if (is_in_group(outcome_.exports[index], own, entry)) {
            return &outcome_.exports[index];
        }
    }
    return nullptr;
}

void FileRegistry::check_outside_groups(const FileFacts& facts, const Writer& writer) const {
    if (const Export* group = group_of(facts.entry)) {
        refuse_writing_twice(writer.path, writer.span, group->span);
    }
}

void FileRegistry::claim_group(const Export& request, const FileFacts& facts) {
    if (!request.options.frame_mark && choose_encoding(request.path, request.options).container != Container::hls) {
        return;
    }
    if (const Reader* reader = user_of_group(readers_, request, facts.entry)) {
        refuse_overwriting({reader->path, request.span}, *reader);
    }
    if (const Writer* earlier = user_of_group(writers_, request, facts.entry)) {
        refuse_writing_twice(earlier->path, request.span, earlier->span);
    }
    groups_.emplace_back(outcome_.exports.size(), facts.entry);
}

}  // namespace vidlang
