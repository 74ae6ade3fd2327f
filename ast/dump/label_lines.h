#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace vidlang {

/// The lines of `text`, each made printable.
std::vector<std::string> label_lines(std::string_view text);

/// The same, wrapped and cut short to fit a box in a picture.
std::vector<std::string> boxed_lines(std::string_view text);

}  // namespace vidlang
