#pragma once

#include <filesystem>
#include <optional>

#include "backends/api/image_reader.h"

namespace vidlang {

/// The format of a file whose headers say that it may need the image reader. Nothing for any other path, so that
/// ordinary files never load that module.
std::optional<ImageFormat> sniff_image(const std::filesystem::path& path);

}  // namespace vidlang
