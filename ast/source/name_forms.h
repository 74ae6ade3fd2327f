#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "backends/core/base/disk.h"

// Names that look alike and differ in their bytes. A Mac saves "é" as two characters, and puts a narrow space in the
// name of a screen recording.

namespace vidlang {

/// The name in composed form, with a plain space for every kind of space. One that is not UTF-8 stays as it is.
std::string plain_form(const std::string& name);

/// The plain form, also without the characters that show as nothing, such as marks of direction.
std::string visible_form(const std::string& name);

/// The names in `folder` that have the same plain form as `name`, sorted.
std::vector<std::string> names_alike(Disk& disk, const std::filesystem::path& folder, const std::string& name);

/// `path`, with each part that does not exist replaced by the one name that is alike, if that makes it exist.
std::filesystem::path path_on_disk(Disk& disk, const std::filesystem::path& path);

/// A string literal in ASCII alone, which tells such names apart.
std::string ascii_literal(const std::string& name);

}  // namespace vidlang
