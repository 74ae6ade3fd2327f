#pragma once

#include <filesystem>
#include <string>

#include "backends/core/timeline/source.h"

/// What cache keys know about files and about the code that renders them.
namespace vidlang::ffmpeg {

/// The same on every machine that mounts the file.
/// Throws a `missing_file` or `bad_media` Fault unless `path` is a readable regular file that holds something.
std::string file_identity(const std::filesystem::path& path, const std::string& shown);

/// Throws a `bad_media` Fault if the file was written since it was probed.
void check_unchanged(const Source& source);

/// Changes with any rebuild of this module, of FFmpeg or of a codec library.
const std::string& code_identity();

}  // namespace vidlang::ffmpeg
