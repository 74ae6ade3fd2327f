#pragma once

#include <sstream>
#include <string>
#include <vector>

namespace vidlang::test {

/// The scripts of a Markdown page, in order.
inline std::vector<std::string> vidlang_blocks(const std::string& page) {
    std::vector<std::string> blocks;
    bool inside = false;
    std::istringstream lines(page);
    for (std::string line; std::getline(lines, line);) {
        const std::size_t fence = line.find_first_not_of(' ');
        if (fence != std::string::npos && line.compare(fence, 3, "```") == 0) {
            inside = line.ends_with("```vidlang");
            blocks.resize(blocks.size() + (inside ? 1 : 0));
        } else if (inside) {
            blocks.back() += line + '\n';
        }
    }
    return blocks;
}

}  // namespace vidlang::test
