#pragma once

#include <filesystem>
#include <optional>
#include <string>

namespace vidlang {

/// The `file://` URL of an absolute path, percent-encoded.
std::string file_url(const std::filesystem::path& path);

/// Nothing unless `url` names a local file.
std::optional<std::filesystem::path> path_of_url(std::string_view url);

}  // namespace vidlang
