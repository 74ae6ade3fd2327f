#pragma once

#include <gtest/gtest.h>

#include "tests/support/markdown.h"
#include "tests/support/work_folder.h"

namespace vidlang::test {

/// Runs the scripts of the manual, as they stand on its pages, on one back end.
class PageSuite : public testing::TestWithParam<std::string> {
protected:
    /// The first script after a heading, such as "## 1. Trim".
    static std::string script_under(const Path& page, const std::string& heading) {
        const std::string text = read_file(repository_path(page));
        return vidlang_blocks(text.substr(text.find(heading + '\n'))).at(0);
    }

    WorkFolder work{GetParam()};
};

}  // namespace vidlang::test
