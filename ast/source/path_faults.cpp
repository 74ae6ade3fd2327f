#include "ast/source/path_faults.h"

#include <algorithm>
#include <climits>

#include <fmt/format.h>

#include "ast/source/name_forms.h"
#include "ast/source/spelling.h"
#include "backends/core/base/string_literal.h"
#include "backends/core/base/utf8.h"

namespace vidlang {

const char* const windows_path_hint = R"(in a Windows path, write each \ as / or as \\)";

namespace {

using Path = std::filesystem::path;

bool exists_on(Disk& disk, const Path& path) {
    return disk.look_up(path).kind != FileFacts::Kind::missing;
}

/// The name in `folder` that `name` misspells, or that it lacks the extension of.
std::string nearest_name(Disk& disk, const Path& folder, const std::string& name) {
    std::vector<std::string> names;
    try {
        names = disk.list(folder);
    } catch (const Fault&) {
        return {};
    }
    std::sort(names.begin(), names.end());
    Speller speller(name);
    for (const std::string& candidate : names) {
        if (candidate.starts_with(name + '.')) {
            return candidate;
        }
        speller.offer(candidate);
    }
    return speller.best();
}

std::string respelling_hint(Disk& disk, const Path& path) {
    Path mended;
    for (const Path& part : path) {
        if (const auto alike =
                exists_on(disk, mended / part) ? std::vector<std::string>() : names_alike(disk, mended, part);
            alike.size() > 1) {
            return fmt::format("several names look like it; write {} or {}", ascii_literal(alike[0]),
                               ascii_literal(alike[1]));
        }
        const Path next = exists_on(disk, mended / part) ? part : Path(nearest_name(disk, mended, part));
        if (next.empty()) {
            return {};
        }
        mended /= next;
    }
    const bool differs_in_case = ascii_lower(mended.string()) == ascii_lower(path.string());
    const bool may_look_alike = visible_form(mended) == visible_form(path);
    return fmt::format("did you mean {}?{}", may_look_alike ? ascii_literal(mended) : string_literal(mended.native()),
                       differs_in_case ? " Letter case matters." : "");
}

std::string missing_file_hint(Disk& disk, const Path& path, const Path& script_folder) {
    const std::string& text = path.native();
    if (text.find_first_of("\n\t\r") != std::string::npos) {
        return fmt::format(R"(\n, \t and \r are escapes; {})", windows_path_hint);
    }
    if (text.find('\\') != std::string::npos || text.find(":/") == 1) {
        return "this looks like a Windows path; here folders are separated by /, and there are no drive letters";
    }
    if (text.starts_with("~/")) {
        return "~ is not expanded; write the whole path";
    }
    if (path.is_relative() && exists_on(disk, script_folder / path)) {
        return fmt::format(
            "it exists beside the script, but paths are relative to the working directory; run with -C {}",
            script_folder.string());
    }
    std::string hint = respelling_hint(disk, path);
    if (hint.empty() && path.is_relative()) {
        hint = fmt::format("looked for {}", disk.look_up(path).target);
    }
    return hint;
}

}  // namespace

void check_path(const std::string& path) {
    if (path.empty() || path.find('\0') != std::string::npos) {
        throw Fault(FaultKind::missing_file, path.empty() ? "the path is empty" : "a path cannot hold a zero byte");
    }
    if (path.size() >= PATH_MAX) {
        throw Fault(FaultKind::missing_file, fmt::format("this path is over the limit of {} bytes", PATH_MAX - 1));
    }
    const std::size_t scheme = ascii_lower(path).find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789+");
    if (scheme > 1 && scheme != std::string::npos && path.compare(scheme, 3, "://") == 0) {
        throw Fault(FaultKind::missing_file, fmt::format("\"{}\" is a URL, but paths are local file names", path),
                    "download or upload the file with another tool");
    }
}

std::optional<std::string> path_as_meant(std::string_view path) {
    constexpr std::string_view odd = "\\\n\t\r";
    constexpr std::string_view letters = " ntr";
    std::string meant;
    for (const char letter : path) {
        const std::size_t at = odd.find(letter);
        meant += at == std::string_view::npos ? letter : '/';
        if (at != std::string_view::npos && at > 0) {
            meant += letters[at];
        }
    }
    return meant == path ? std::nullopt : std::optional(meant);
}

Fault missing_file_fault(Disk& disk, const Path& path, const Path& script_folder) {
    return {FaultKind::missing_file, fmt::format("there is no file \"{}\"", path.string()),
            missing_file_hint(disk, path, script_folder)};
}

std::string read_regular_file(Disk& disk, const Path& path, const Path& script_folder, std::size_t most) {
    const FileFacts::Kind kind = disk.look_up(path).kind;
    if (kind == FileFacts::Kind::missing) {
        throw missing_file_fault(disk, path, script_folder);
    }
    if (kind != FileFacts::Kind::file) {
        throw Fault(FaultKind::missing_file,
                    fmt::format("\"{}\" is {}, not a file", path.string(),
                                kind == FileFacts::Kind::folder ? "a folder" : "a pipe or a device"));
    }
    return disk.read(path, most);
}

}  // namespace vidlang
