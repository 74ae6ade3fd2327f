#pragma once

#include <gmock/gmock.h>

#include "tests/backends/services/images/image_files.h"
#include "tests/support/closeness.h"
#include "tests/support/fixtures.h"
#include "tests/support/playback.h"
#include "tests/support/work_folder.h"

namespace vidlang::test {

/// Runs the built program on one back end.
class Images : public testing::TestWithParam<std::string> {
protected:
    /// Runs an encoder in the work folder, on `png` saved as in.png.
    void encode(const std::string& png, const std::string& command);
    /// Each file of a folder, put through `edit` and exported as PNG, by its name without the extension.
    std::map<std::string, Frame> shown(const std::string& folder, const std::string& edit = "");
    /// Expects that colour in the middle of each of the folder's `count` files.
    void expect_all(const std::string& folder, std::size_t count, Colour colour, double tolerance);
    /// The frames of an edit, in R, G, B.
    DecodedVideo played(const std::string& edit, const std::string& options = "");
    /// What the export of a file says as it fails.
    std::string refusal_of(const std::string& name, std::string_view bytes);

    WorkFolder work{GetParam()};
};

/// Which quarter is brightest: "top left".
std::string bright_quarter(const Frame& frame);

}  // namespace vidlang::test
