#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "backends/core/base/rational.h"

namespace vidlang::test {

/// The files that random scripts open.
struct SampleFiles {
    struct Clip {
        std::filesystem::path path;
        Seconds length;
    };
    /// Each has a picture.
    std::vector<Clip> clips;
    std::filesystem::path still;
    std::filesystem::path subtitles;
    std::filesystem::path styled_subtitles;  ///< ASS.
    std::filesystem::path lut;
};

/// A valid script of a few seconds that exports a picture and a sound, both without loss. The seed decides it.
std::string random_script(unsigned seed, const SampleFiles& sample_files);

}  // namespace vidlang::test
