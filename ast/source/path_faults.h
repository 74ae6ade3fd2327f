#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "backends/core/base/disk.h"
#include "backends/core/base/fault.h"

namespace vidlang {

extern const char* const windows_path_hint;

/// Throws a `missing_file` Fault for what cannot be a local path: nothing at all, a URL, or kilobytes of text.
void check_path(const std::string& path);

/// For a path with backslashes in it, or with the tabs and line breaks that they made: the same with slashes.
std::optional<std::string> path_as_meant(std::string_view path);

/// The Fault for a path that names nothing, with the likeliest reason as its hint.
Fault missing_file_fault(Disk& disk, const std::filesystem::path& path, const std::filesystem::path& script_folder);

/// The first `most` bytes of a regular file. Throws a Fault for anything else, without waiting on a pipe or device.
std::string read_regular_file(Disk& disk, const std::filesystem::path& path, const std::filesystem::path& script_folder,
                              std::size_t most);

}  // namespace vidlang
