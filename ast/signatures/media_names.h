#pragma once

#include <string_view>

namespace vidlang {

/// Whether a file of this name is taken from a folder. Letter case does not matter.
bool has_media_extension(std::string_view name);

inline bool is_pattern(std::string_view path) {
    return path.find_first_of("*?") != std::string_view::npos;
}

/// `*` stands for any run of characters and `?` for one; everything else stands for itself.
bool matches_pattern(std::string_view pattern, std::string_view name);

/// Natural order: runs of digits compare as numbers, and letter case only breaks ties.
bool naturally_before(std::string_view a, std::string_view b);

}  // namespace vidlang
