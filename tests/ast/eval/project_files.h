#pragma once

#include <algorithm>
#include <filesystem>
#include <limits>
#include <sstream>
#include <string>
#include <vector>

#include "backends/core/base/disk.h"

namespace vidlang::test {

using Lines = std::vector<std::string>;

/// Paths here are relative to the root of the project.
inline std::string read_project_file(const std::filesystem::path& path) {
    return LocalDisk().read(VIDLANG_SOURCE_DIR / path, std::numeric_limits<std::size_t>::max());
}

inline std::vector<std::filesystem::path> project_files(const std::filesystem::path& folder,
                                                        std::string_view extension) {
    std::vector<std::filesystem::path> paths;
    for (const auto& entry : std::filesystem::recursive_directory_iterator(VIDLANG_SOURCE_DIR / folder)) {
        if (entry.path().extension() == extension) {
            paths.push_back(entry.path().lexically_relative(VIDLANG_SOURCE_DIR));
        }
    }
    std::sort(paths.begin(), paths.end());
    return paths;
}

inline Lines lines_of(const std::string& text) {
    Lines lines;
    std::istringstream stream(text);
    for (std::string line; std::getline(stream, line);) {
        lines.push_back(line);
    }
    return lines;
}

inline std::string repeated(std::string_view text, std::size_t times) {
    std::string whole;
    while (times-- > 0) {
        whole += text;
    }
    return whole;
}

}  // namespace vidlang::test
