#include <algorithm>

#include <fmt/format.h>

#include "ast/eval/file_registry.h"
#include "ast/signatures/media_names.h"
#include "ast/source/name_forms.h"
#include "ast/source/path_faults.h"
#include "backends/core/base/utf8.h"

namespace vidlang {
namespace {

using FilePath = std::filesystem::path;

constexpr std::size_t steps_per_name = 10;

std::string as_prefix(const std::string& folder) {
    return folder.ends_with('/') ? folder : folder + '/';
}

/// A pattern that names an extension takes whatever it matches. Others take the extensions of media.
bool takes_file(const FilePath& pattern, std::string_view name) {
    return (pattern.has_extension() && !is_pattern(pattern.extension().native())) || has_media_extension(name);
}

}  // namespace

std::pair<std::string, FileFacts> FileRegistry::find(const std::string& typed) {
    FileFacts facts = look_up(typed);
    if (facts.kind != FileFacts::Kind::missing || is_file(facts) || is_folder(facts)) {
        return {typed, std::move(facts)};
    }
    const std::string path = path_on_disk(host_.disk(), typed);
    if (path != typed) {
        // A file of exactly the typed name would take its place.
        outcome_.inputs.insert(facts.target);
    }
    return {path, look_up(path)};
}

bool FileRegistry::is_folder(const FileFacts& facts) const {
    if (facts.kind != FileFacts::Kind::missing) {
        return facts.kind == FileFacts::Kind::folder;
    }
    const auto inside = exports_by_entry_.lower_bound(as_prefix(facts.target));
    return inside != exports_by_entry_.end() && inside->first.starts_with(as_prefix(facts.target));
}

bool FileRegistry::is_file(const FileFacts& facts) {
    return facts.kind == FileFacts::Kind::file || writer_of(facts) != nullptr;
}

std::vector<std::string> FileRegistry::names_in(const FilePath& folder) {
    const FileFacts facts = look_up(folder);
    outcome_.inputs.insert(facts.target);
    std::vector<std::string> names;
    if (facts.kind == FileFacts::Kind::folder) {
        names = host_.disk().list(folder);
    }
    const std::string prefix = as_prefix(facts.target);
    for (auto written = exports_by_entry_.lower_bound(prefix);
         written != exports_by_entry_.end() && written->first.starts_with(prefix); ++written) {
        const std::string below = written->first.substr(prefix.size());
        names.push_back(below.substr(0, below.find('/')));
    }
    runtime_.spend(steps_per_name * names.size());
    std::sort(names.begin(), names.end(), naturally_before);
    names.erase(std::unique(names.begin(), names.end()), names.end());
    return names;
}

std::vector<FilePath> FileRegistry::entries_like(const FilePath& folder, const std::string& pattern, bool in_any_form) {
    if (!is_pattern(pattern) || look_up(folder / pattern).kind != FileFacts::Kind::missing) {
        return {in_any_form ? FilePath(find(folder / pattern).first) : folder / pattern};
    }
    const auto compared = [&](const std::string& text) { return in_any_form ? plain_form(text) : text; };
    const std::string wanted = compared(pattern);
    std::vector<FilePath> entries;
    for (const std::string& name : names_in(folder)) {
        if (name.starts_with('.') == pattern.starts_with('.') && matches_pattern(wanted, compared(name))) {
            entries.push_back(folder / name);
        }
    }
    return entries;
}

std::vector<std::string> FileRegistry::media_in_folder(const std::string& folder) {
    std::vector<std::string> files;
    for (const std::string& name : names_in(folder)) {
        const FilePath file = FilePath(folder) / name;
        if (!name.starts_with('.') && has_media_extension(name) && !is_folder(look_up(file))) {
            files.push_back(file);
        }
    }
    if (files.empty()) {
        refuse_missing({},
                       {FaultKind::missing_file, fmt::format("the folder \"{}\" holds no media files", folder),
                        "files are known by their extension; for folders inside it, write a pattern such as */*.mp4"});
    }
    return files;
}

std::vector<std::string> FileRegistry::files_like(const std::string& pattern, bool in_any_form) {
    std::vector<FilePath> found{FilePath()};
    for (const FilePath& part : FilePath(pattern)) {
        std::vector<FilePath> deeper;
        for (const FilePath& folder : found) {
            const std::vector<FilePath> entries = entries_like(folder, part, in_any_form);
            deeper.insert(deeper.end(), entries.begin(), entries.end());
        }
        found = std::move(deeper);
    }
    std::vector<std::string> files;
    for (const FilePath& path : found) {
        if (takes_file(pattern, path.native()) && is_file(look_up(path))) {
            files.push_back(path);
        }
    }
    return files;
}

std::vector<std::string> FileRegistry::media_like(const std::string& pattern) {
    std::vector<std::string> files = files_like(pattern, false);
    if (files.empty()) {
        files = files_like(pattern, true);
    }
    if (files.empty()) {
        refuse_missing(
            {}, {FaultKind::missing_file, fmt::format("no media file matches \"{}\"", pattern), pattern_hint(pattern)});
    }
    return files;
}

std::string FileRegistry::pattern_hint(const FilePath& pattern) {
    const FilePath folder = pattern.parent_path();
    if (!is_pattern(folder.native()) && !is_folder(look_up(folder))) {
        return missing_file_fault(host_.disk(), folder, script_folder()).hint();
    }
    for (const std::string& name : names_in(folder)) {
        if (takes_file(pattern, name) && !name.starts_with('.') &&
            matches_pattern(ascii_lower(pattern.filename().native()), ascii_lower(name))) {
            return fmt::format("letter case matters, so it does not match \"{}\"", name);
        }
    }
    return "patterns are relative to the working directory, and skip hidden files, and extensions that are neither "
           "known nor named";
}

}  // namespace vidlang
